"""The manual's commands, SQL, Python and files work as printed, and its generated parts are fresh."""

import re
import shlex
import tomllib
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
from tests.extracts import MENTIONS, bankrupt, entered, full, sound
from tests.ingest.tables.files import xlsx
from tests.services.postgres import running_postgres
from tests.support import krscore

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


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
    """A reader's folder after the README's first commands."""
    folder = tmp_path_factory.mktemp("desk")
    write_registry(folder / "filings", companies=1000)  # enough failures for a fit
    write_portfolio(folder / "filings/loans.csv", companies=1000)
    offline = [block for block in blocks("sh", PAGES[:1]) if not re.search("krscore sync|POSTGRES", block)]
    commands = [arguments for block in offline for arguments in commands_in(block)]
    assert {"run", "query", "report"} <= {arguments[0] for arguments in commands}
    for arguments in commands:
        result = krscore(*arguments, cwd=folder)
        assert result.returncode == 0, (arguments, result.stderr)
    return folder


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_a_page_is_fresh_and_its_links_lead_somewhere(page):
    text = page.read_text(encoding="utf-8")
    assert refreshed(text) == text, "run `make docs`"
    targets = re.findall(r"\]\((?!http|#)([^)#]+)", text)
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_every_code_block_is_of_a_known_kind():
    """A block under another name, such as `bash` or `py`, would escape the tests below."""
    fences = [fence for page in PAGES for fence in re.findall(r"^ *```(.*)$", page.read_text("utf-8"), re.M)]
    assert set(fences[::2]) == {"sh", "sql", "python", "toml", "yaml", "json", "text", "console", "mermaid"}


def test_no_generated_part_has_dropped_out_of_the_manual():
    text = "".join(page.read_text(encoding="utf-8") for page in PAGES)
    assert sorted(re.findall(r"<!-- generated: (\w+) -->\n", text)) == sorted(BLOCKS)


def test_the_readme_lists_every_page():
    assert all(f"(docs/{page.name})" in PAGES[0].read_text(encoding="utf-8") for page in PAGES[1:])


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


@pytest.mark.slow
def test_a_list_of_counterparties_becomes_a_list_of_those_in_trouble(tmp_path, register):
    def filed(krs, year):
        mention = entered(2, dataZlozenia=f"01.03.{year + 1}", zaOkresOdDo=str(year))
        return full(krs, "01.02.2010", f"01.03.{year + 1}", nip=None, sections={MENTIONS: mention})

    gone = full(3, "01.02.2010", "01.06.2024", nip=None, is_struck_off=True)
    register.extracts = {1: sound(1), 2: bankrupt(2), 3: gone, 4: filed(4, 2020)}
    (tmp_path / "loans.xlsx").write_bytes(
        xlsx(Lista=[["KRS", "exposure"], *([n, 1000] for n in range(1, 5))])
    )
    (tmp_path / "my_home").mkdir()
    settings = f"register = {{{register.addresses}, requests_per_second = 100}}"
    (tmp_path / "my_home" / "krscore.toml").write_text(settings)

    (block,) = [block for block in blocks("sh", PAGES[:1]) if "krscore sync" in block]
    for arguments in commands_in(block):
        assert arguments[arguments.index("--home") + 1] == "my_home"  # any other would ask the real register
        result = krscore(*arguments, cwd=tmp_path)
        assert result.returncode == 0, (arguments, result.stderr)
    assert re.findall(r"^0{9}(\d)", result.stdout, re.M) == ["2", "3", "4"]
    report = krscore("report", "--portfolio", "loans", "--home", "my_home", cwd=tmp_path).stdout.strip()
    assert Path(report).read_text(encoding="utf-8").count("<article") == 3


@pytest.mark.servers
def test_the_path_ends_with_an_export_and_a_dashboard(desk, monkeypatch):
    (block,) = [block for block in blocks("sh", PAGES[:1]) if "krscore dashboard" in block]
    (desk / "my_home/krscore.toml").write_text("export.postgres_tables = ['portfolio']")  # for speed
    with running_postgres() as server:
        monkeypatch.setenv(re.match(r"export (\w+)=", block)[1], server.url())
        assert [krscore(*arguments, cwd=desk).returncode for arguments in commands_in(block)] == [0, 0]
        assert len(from_postgres(server.url(), "table portfolio")) == 122
    assert is_zipfile(desk / "dashboard.zip")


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
