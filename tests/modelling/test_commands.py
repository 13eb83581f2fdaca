import csv
import io
import json
import os
import sys

import pytest

from pipeline.catalogue.model_files import read_model
from pipeline.cli import main
from tests.modelling.panels import ratio_frame
from tests.services.browser import running_browser
from tests.support import krscore


@pytest.fixture
def command(monkeypatch, capsys):
    """In this process, which has the libraries loaded already."""

    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["krscore", *map(str, arguments)])
        with pytest.raises(SystemExit) as stop:
            main()
        return (stop.value.code, *capsys.readouterr())

    monkeypatch.delenv("KRSCORE_HOME", raising=False)
    return run


@pytest.fixture
def table(tmp_path):
    path = tmp_path / "<script>.csv"
    ratio_frame().to_csv(path, index=False)
    return path


def test_a_fit_may_take_an_id_that_was_free_in_an_earlier_release(table, tmp_path, command):
    out = tmp_path / "own.yaml"
    assert command("fit", "lda", table, "--label", "failed", "--id", "pd_2y", "--out", out)[0] == 0
    assert read_model(out).id == "pd_2y"


@pytest.mark.slow
def test_a_fit_is_quiet_repeatable_and_ignores_the_default_home(table, tmp_path, command):
    arguments = ["fit", "scorecard", table, "--label", "failed", "--folds", 2, "--format", "json", "--out"]
    done = krscore(*arguments, tmp_path / "a.yaml", env=os.environ | {"KRSCORE_HOME": "nowhere"})
    assert [line.split()[0] for line in done.stderr.splitlines()] == [
        "Sample:",
        "Kept",
        "AUC",
        "Probabilities",
        "Wrote",
    ]
    assert [row["variable"] for row in json.loads(done.stdout)] == list(read_model(tmp_path / "a.yaml").terms)

    assert command(*arguments, tmp_path / "b.yaml")[0] == 0
    assert (tmp_path / "a.yaml").read_bytes() == (tmp_path / "b.yaml").read_bytes()
    assert str(tmp_path) not in (tmp_path / "a.yaml").read_text()


@pytest.mark.slow
def test_a_homes_own_model_is_fitted_evaluated_and_recalibrated(panel, command):
    home = ["--home", panel.root]
    status, _, messages = command(
        "fit", "logit", *home, "--test-from", 2019, "--out", panel.models / "own.yaml"
    )
    assert status == 0
    assert "complete up to 2023-03-01" in messages

    _, rows, messages = command("evaluate", *home, "--from-year", 2019, "--format", "csv")
    best = next(csv.DictReader(io.StringIO(rows)))
    assert (best["model_id"], best["in_sample"]) == ("fitted_logit", "False")
    recorded = read_model(panel.models / "own.yaml").fitted["validation"]
    assert float(best["auc"]) == pytest.approx(recorded["auc"], abs=1e-4)

    _, rows, messages = command("evaluate", *home, "--model", "fitted_logit", "--by", "grade")
    assert "R9" in rows
    assert "flatters them: fitted_logit" in messages

    _, rows, _ = command("recalibrate", *home, "--format", "json")
    assert json.loads(rows)[0]["measured"] == "level and slope"


@pytest.mark.parametrize(("show", "rows"), [("ratios", 4), ("correlations", 6), ("paths", 32)])
def test_profile_prints_json(table, command, show, rows):
    printed = json.loads(
        command("profile", table, "--label", "failed", "--show", show, "--format", "json")[1]
    )
    assert len(printed) == rows


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("evaluate", "Give a TABLE"),
        ("profile TABLE", "--label"),
        ("profile absent.csv --label failed", "not a file"),
        ("evaluate TABLE --label failed --failure insolvency", "for a home"),
        ("evaluate TABLE --label failed --model absent", "neither a file"),
        ("fit lda TABLE --label failed --out TABLE", "overwritten"),
        ("fit lda TABLE --label failed --out OUT --rounds 5", "--rounds does not apply to lda"),
        ("fit lda TABLE --label failed --out OUT --cut-off half", "--cut-off"),
        ("fit lda TABLE --label failed --out OUT --cut-off 3", "between 0 and 1"),
        ("fit lda TABLE --label failed --out OUT --group luck", "liquidity"),
        ("fit lda TABLE --label failed --out OUT --variable sector", "categories"),
        ("fit lda TABLE --label failed --out OUT --id pd_1y", "already called"),
        ("fit lda TABLE --label failed --out OUT --id Mine", "cannot be an id"),
    ],
)
def test_wrong_usage_is_explained_and_writes_nothing(table, tmp_path, command, arguments, message):
    paths = {"TABLE": table, "OUT": tmp_path / "model.yaml"}
    status, printed, messages = command(*(paths.get(word, word) for word in arguments.split()))
    assert (status, printed) == (2, "")
    assert message in messages
    assert list(tmp_path.iterdir()) == [table]


@pytest.mark.servers
def test_the_reports_draw_their_charts_and_need_nothing_else(table, tmp_path, command):
    source, model = [table, "--label", "failed"], tmp_path / "model.yaml"
    command("fit", "boosted", *source, "--sampling", "nbp", "--folds", 2, "--out", model)
    command("fit", "lda", *source, "--folds", 0, "--out", tmp_path / "untested.yaml")
    command("evaluate", *source, "--model", model, "--model", "poznan", "--report", tmp_path / "league.html")
    with running_browser() as browser:
        for name, charts, text in [
            ("model", 3, "Kolmogorov-Smirnov"),
            ("untested", 0, "has not been tested"),
            ("league", 3, "Can score no row: poznan"),
        ]:
            visit = browser.open(tmp_path / f"{name}.html")
            assert visit.requests == visit.problems == []
            assert "<script>.csv" in visit.page.inner_text("h1")
            assert text in visit.page.inner_text("main")
            assert [
                chart.bounding_box()["height"] > 150 for chart in visit.page.get_by_role("img").all()
            ] == [True] * charts
