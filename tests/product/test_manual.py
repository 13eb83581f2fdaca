"""The manual's commands, SQL, Python and files work as printed, and its generated parts are fresh."""

import os
import re
import shlex
import subprocess
import sys
import tomllib
from collections import Counter
from datetime import date
from pathlib import Path
from zipfile import is_zipfile

import pytest
import typer

from docs.generate import BLOCKS, reader_codes, refreshed
from pipeline import api, resources
from pipeline.catalogue.model_files import parse_model
from pipeline.cli import app
from pipeline.home.settings import Settings
from pipeline.synthetic.folder import write_registry
from pipeline.synthetic.portfolio import write_portfolio
from pipeline.warehouse.comments import Dictionary
from tests.export.contents import from_postgres
from tests.extracts import NIP, OTHER_NIP, bankrupt, sound
from tests.support import HEALTHY, krscore, write_csv

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]
GUIDES = [page for page in PAGES if page.parent.name != "reference"]
_LINK = re.compile(r"\]\((?!http)([^)#]*)#?([^)]*)")


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(encoding="utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


def blocks(language, pages=PAGES):
    pattern = re.compile(rf"```{language}\n(.*?)```", re.DOTALL)
    found = [block for page in pages for block in pattern.findall(page.read_text(encoding="utf-8"))]
    assert found
    return found


def commands_in(text):
    lines = text.replace("\\\n", "").splitlines()
    return [shlex.split(line, comments=True)[1:] for line in lines if line.startswith("krscore ")]


@pytest.fixture(scope="module")
def desk(tmp_path_factory):
    """A reader's folder with a home that is large enough for the manual's examples."""
    folder = tmp_path_factory.mktemp("desk")
    write_registry(folder / "filings", companies=1000)  # enough failures for a fit
    write_portfolio(folder / "filings/loans.csv", companies=1000)
    assert krscore("run", "filings", "--home", "my_home", cwd=folder).returncode == 0
    return folder


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_a_page_is_fresh_and_its_links_lead_somewhere(page):
    text = page.read_text(encoding="utf-8")
    assert refreshed(text) == text, "run `make docs`"
    links = [(page.parent / path if path else page, part) for path, part in _LINK.findall(text)]
    assert [
        (path, part) for path, part in links if not path.exists() or (part and part not in anchors(path))
    ] == []


def test_only_the_reference_is_generated_but_for_one_picture():
    guides = "".join(page.read_text("utf-8") for page in GUIDES)
    assert re.findall(r"<!-- generated: (\w+)", guides) == ["lineage"]


def test_the_guides_say_nothing_twice():
    prose = re.sub(r"```.*?```", "", "".join(page.read_text("utf-8") for page in GUIDES), flags=re.DOTALL)
    words = re.findall(r"\w+", _LINK.sub("", prose).lower())
    passages = Counter(" ".join(words[start : start + 10]) for start in range(len(words)))
    assert [passage for passage, times in passages.items() if times > 1] == []


def test_every_code_block_is_of_a_known_kind():
    """A block under another name, such as `bash` or `py`, would escape the tests below."""
    fences = [fence for page in PAGES for fence in re.findall(r"^ *```(.*)$", page.read_text("utf-8"), re.M)]
    assert set(fences[::2]) == {"sh", "sql", "python", "toml", "yaml", "json", "text", "console", "mermaid"}


def test_no_generated_part_has_dropped_out_of_the_manual():
    text = "".join(page.read_text(encoding="utf-8") for page in PAGES)
    assert sorted(re.findall(r"<!-- generated: (\w+) -->\n", text)) == sorted(BLOCKS)


def test_the_readme_lists_every_page():
    assert all(f"({page.relative_to(ROOT)})" in PAGES[0].read_text(encoding="utf-8") for page in PAGES[1:])


def test_every_issue_code_is_documented_once():
    doubts = "".join(path.read_text(encoding="utf-8") for path in resources.SQL.glob("*/*_issues.sql"))
    doubts += resources.read_sql("macros")
    in_sql = set(re.findall(r",\s+'(\w+_\w+)'(?: as code)?,\n", doubts))
    notices = set(re.findall(r"run_id, '(\w+)' as code", resources.read_sql("books/coded_notices")))
    in_sql |= notices - {"rows_rejected"}  # each of those rows has an error
    assert in_sql == set(Dictionary().warnings)
    names = [*(code.name for code in reader_codes()), *in_sql]
    assert len(set(names)) == len(names)


def test_every_command_and_flag_that_the_manual_names_exists():
    texts = [page.read_text(encoding="utf-8") for page in PAGES]
    inline = [span for text in texts for span in re.findall(r"`(krscore [^`\n]+)`", text)]
    in_blocks = [arguments for text in blocks("sh") for arguments in commands_in(text)]
    assert in_blocks
    assert inline
    for arguments in [*in_blocks, *(arguments for span in inline for arguments in commands_in(span))]:
        command, words = typer.main.get_command(app), list(arguments)
        while hasattr(command, "commands") and words and not words[0].startswith("-"):
            command = command.commands[words.pop(0).replace("METHOD", "boosted")]
        known = {"--help", *(option for parameter in command.params for option in parameter.opts)}
        assert {word for word in words if word.startswith("--")} <= known, arguments


@pytest.mark.servers
def test_the_readme_leads_from_a_ledger_of_nips_to_a_dashboard(tmp_path, register, postgres):
    (ledger,), (_, *steps) = blocks("text", PAGES[:1]), blocks("sh", PAGES[:1])
    (tmp_path / "loans.csv").write_text(ledger, encoding="utf-8")
    register.taxpayers, register.extracts = {NIP: 1, OTHER_NIP: 2}, {1: sound(1), 2: bankrupt(2)}
    last_year = date.today().year - 1
    statement = HEALTHY | {"period_end": f"{last_year}-12-31", "known_on": f"{last_year}-12-31"}
    write_csv(tmp_path / "filings/alfa.csv", statement)
    (tmp_path / ".venv/bin").mkdir(parents=True)
    (tmp_path / ".venv/bin/activate").touch()
    (tmp_path / "my_home").mkdir()
    addresses = f"register.url = '{register.url}'\nregister.nip_url = '{register.nip_url}'\n"
    (tmp_path / "my_home/krscore.toml").write_text(f"{addresses}register.requests_per_second = 100\n")
    # Any other home would ask the real register.
    assert [words for step in steps for words in commands_in(step) if words[0] == "sync"] == [
        ["sync", "--home", "my_home"]
    ]

    url, path = postgres.create_database(), f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    alerted, rated, _ = (
        subprocess.run(
            ["bash", "-ec", step.replace("postgresql://USER:PASSWORD@HOST/DATABASE", url)],
            cwd=tmp_path,
            env=os.environ | {"PATH": path},
            stdout=subprocess.PIPE,
            text=True,
            check=True,
        ).stdout
        for step in steps
    )
    assert "bankruptcy" in alerted.lower()
    assert "FIRMA 1 SP. Z O.O." in rated
    assert from_postgres(url, "select company_id, exposure, status from portfolio order by 1") == [
        ("0000000001", 250_000, "rated"),
        ("0000000002", 80_000, "in_proceedings"),
    ]
    assert "<article" in (tmp_path / "my_home/published/reports/portfolios/loans.html").read_text("utf-8")
    assert is_zipfile(tmp_path / "ratings.xlsx")
    assert is_zipfile(tmp_path / "dashboard.zip")


@pytest.mark.slow
def test_the_sql_runs(desk):
    # The recipes for BI tools and for engineers have tests of their own.
    for sql in blocks("sql", [page for page in PAGES if page.name not in ("bi.md", "engineers.md")]):
        assert len(api.query(sql, desk / "my_home").columns) > 1


@pytest.mark.slow
def test_the_example_of_a_rules_test_passes(sql):
    (code,) = (code for code in blocks("python") if "def test_" in code)
    exec(code, {"pytest": pytest}, defined := {})
    (example,) = defined.values()
    for case in example.pytestmark[0].args[1]:
        example(sql, *case)


@pytest.mark.slow
def test_the_python_runs(desk, monkeypatch):
    monkeypatch.chdir(desk)
    outcomes = """
        select statements.* exclude (form, source, document_id), (last_event is not null)::int as failed
        from statements join ratings using (company_id, period_end)
    """
    api.query(outcomes, "my_home").to_csv("outcomes.csv", index=False)
    for code in (code for code in blocks("python") if "def test_" not in code):
        Path("ours.yaml").unlink(missing_ok=True)
        exec(code, {})
        assert api.read_model(Path("ours.yaml")).probability


@pytest.mark.slow
def test_the_settings_and_the_model_file_are_valid(desk):
    assert all(Settings.model_validate(tomllib.loads(text)) != Settings() for text in blocks("toml"))
    for text in blocks("yaml"):
        scores = api.score(min((desk / "filings").rglob("*.xml")), parse_model(text, "the manual"))
        assert list(scores.model_id) == ["own"]
