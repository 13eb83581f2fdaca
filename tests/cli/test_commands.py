import csv
import io
import json
import os
import subprocess
import sys
from datetime import date

import pytest

from pipeline.catalogue.models import shipped_models
from tests.ingest.unpacking import filing
from tests.support import HEALTHY, Registry, krscore, write_csv

NAMES = ["=1+1", "<script>alert(1)</script>", "[bold red]x[/]", "'; drop table companies; --"]


@pytest.fixture(scope="module")
def published(tmp_path_factory):
    registry = Registry(tmp_path_factory.mktemp("cli"))
    registry.table("t.csv", *(HEALTHY | {"company_id": n, "name": name} for n, name in enumerate(NAMES, 1)))
    registry.put("bad.xml", "<cut")
    registry.result = krscore(
        "run", registry.inbox, env=os.environ | {"KRSCORE_HOME": str(registry.home.root)}
    )
    return registry


def test_run_exits_0_with_a_rejected_file_and_names_it_on_stderr(published):
    assert (published.result.returncode, published.result.stdout) == (0, "")
    assert "Found 2 files: 1 loaded, 0 duplicate, 0 skipped, 1 rejected." in published.result.stderr
    assert "bad.xml: The XML is malformed" in published.result.stderr
    assert "Warning:" not in published.result.stderr  # no library speaks


@pytest.mark.slow
def test_run_exits_1_and_says_why_when_nothing_is_published(registry):
    result = krscore("run", registry.put("bad.xml", "<cut"), "--home", registry.home.root)
    assert result.returncode == 1
    assert "lake_has_data" in result.stderr
    assert not registry.home.database.exists()
    recorded = krscore("query", "select code from input_issues", "--history", "--home", registry.home.root)
    assert "malformed_xml" in recorded.stdout


def test_names_stay_text_in_every_format(published):
    def names(format_):
        return krscore(
            "query", "select name from companies", "--home", published.home.root, "--format", format_
        ).stdout

    assert [row["name"] for row in json.loads(names("json"))] == NAMES
    assert [row["name"] for row in csv.DictReader(io.StringIO(names("csv")))] == ["'=1+1", *NAMES[1:]]
    assert names("table").splitlines()[2:] == NAMES
    assert (
        "\x1b" not in krscore("query", "select chr(27) || '[2J' as x", "--home", published.home.root).stdout
    )


@pytest.mark.parametrize(
    ("arguments", "code", "message"),
    [
        (["query", "selec 1", "--home", "HOME"], 1, "syntax error"),
        (["query", "delete from companies", "--home", "HOME"], 1, "read-only"),
        (["query", "select 1", "--home", "INBOX"], 1, "is not a krscore home"),
        (["run", "INBOX"], 2, "--home"),
        (["run", "nowhere", "--home", "HOME"], 2, "nowhere"),
        (["run", "--home", "HOME", "--as-of", "31.12.2024"], 2, "--as-of"),
        (["run", "--home", "HOME", "--column", "Suma"], 2, "HEADER=NAME"),
        (["run", "--home", "HOME", "--decimal", ";"], 2, "--decimal"),
        (["score", "INBOX", "--model", "nobody"], 2, "nobody is neither a file nor"),
        (["demo", "--home", "HOME"], 2, "is not a demo"),
        (["synth", "INBOX"], 2, "empty"),
    ],
)
def test_a_mistake_gets_a_message_and_no_traceback(published, arguments, code, message):
    places = {"HOME": published.home.root, "INBOX": published.inbox}
    result = krscore(*(places.get(argument, argument) for argument in arguments))
    assert (result.returncode, result.stdout) == (code, "")
    assert message in result.stderr
    assert "Traceback" not in result.stderr


def test_score_prints_every_model_and_leaves_nothing_behind(tmp_path):
    (tmp_path / "sf.xml").write_bytes(filing())
    rows = json.loads(krscore("score", "sf.xml", "--format", "json", cwd=tmp_path).stdout)
    assert [row["model_id"] for row in rows] == sorted(shipped_models())
    assert os.listdir(tmp_path) == ["sf.xml"]


def test_a_published_model_can_be_copied_changed_and_scored_alone(tmp_path):
    own = tmp_path / "own.yaml"
    own.write_text(
        krscore("models", "pociecha_7", "--yaml").stdout.replace("intercept: 0.229", "intercept: 1")
    )
    table = write_csv(
        tmp_path / "t.csv",
        {"Suma" if key == "total_assets" else key: value for key, value in HEALTHY.items()},
    )
    result = krscore("score", table, "--model", own, "--column", "Suma=total_assets", "--format", "csv")
    (row,) = csv.DictReader(io.StringIO(result.stdout))
    assert float(row["score"]) == pytest.approx(1 - 2.762 * 170 / 380 - 1.001 * 0.6)


def test_models_lists_the_catalogue_and_shows_one_in_full():
    assert {row["model_id"] for row in json.loads(krscore("models", "--format", "json").stdout)} == set(
        shipped_models()
    )
    shown = krscore("models", "prusak_1").stdout
    assert all(text in shown for text in ("Prusak 2005", "6.5245", "below -0.13", "80.19%", "Misprint"))


def test_help_loads_no_heavy_library():
    code = "import sys, pipeline.cli; print(*sys.modules)"
    loaded = set(subprocess.check_output([sys.executable, "-c", code], text=True).split())
    assert "typer" in loaded
    assert not loaded & {"duckdb", "pandas", "pyarrow", "numpy", "pydantic", "lxml", "great_expectations"}


@pytest.mark.slow
def test_the_demo_runs_twice_and_says_that_it_is_invented(tmp_path):
    for companies in (60, 40):
        result = krscore("demo", "--companies", companies, cwd=tmp_path)
        assert result.returncode == 0, result.stderr
    assert "of 40 companies" in result.stderr
    assert "All of them are invented" in result.stdout
    assert result.stdout.count("\n009000") == 10
    assert "Invented" in (tmp_path / result.stdout.split()[-1]).read_text().title()


def test_a_folder_with_the_users_own_work_is_never_taken_for_a_home(tmp_path):
    table = write_csv(tmp_path / "work/t.csv", HEALTHY)
    result = krscore("run", table, "--home", tmp_path)
    assert (result.returncode, table.exists()) == (2, True)
    assert "already has a 'work'" in result.stderr


@pytest.mark.slow
def test_a_run_clears_only_its_own_folders_and_a_mistyped_year_holds_nothing_up(registry):
    table = write_csv(registry.home.work / "notes/t.csv", HEALTHY)
    registry.run("2162-01-01", [table])
    status = krscore("status", "--home", registry.home.root)
    assert "has not come" in status.stdout + status.stderr
    assert registry.run(str(date.today()), [table]).database == registry.home.database
    assert registry.column("select as_of from rating_history") == [date.today()]
    assert table.exists()


def test_a_terminal_without_some_signs_gets_the_rest(published):
    ascii_only = os.environ | {"PYTHONIOENCODING": "ascii"}
    assert "?" in krscore("query", "select 'Łódź'", "--home", published.home.root, env=ascii_only).stdout
