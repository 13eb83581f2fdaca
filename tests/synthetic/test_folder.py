import csv

import pytest

from pipeline.errors import UsageError
from pipeline.synthetic.folder import write_registry


def contents(folder):
    return {str(path.relative_to(folder)): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def rows(path):
    return list(csv.DictReader(path.read_text("utf-8").splitlines()))


def test_the_summary_counts_what_was_written(registry):
    folder, summary = registry
    companies, events = rows(folder / "companies.csv"), rows(folder / "events.csv")
    assert (summary.companies, summary.events) == (len(companies), len(events))
    assert summary.filings == len(list(folder.rglob("*.xml")))
    assert list(events[0]) == ["company_id", "event_date", "event"]
    assert (
        ",".join(companies[0])
        == "company_id,pkd,pkd_version,legal_form,registered_on,exporter_class,ownership"
    )
    assert "invented" in (folder / "README.txt").read_text("utf-8")


def test_filings_up_to_2023_obey_the_ministrys_schemas(registry, schema_errors):
    folder, _ = registry
    paths = [path for path in folder.rglob("*.xml") if path.parent.name <= "2023"]
    assert len(paths) > 500
    assert {path.name: errors for path in paths if (errors := schema_errors(path.read_bytes()))} == {}


def test_the_seed_decides_every_byte(tmp_path):
    for name, seed in [("first", 1), ("again", 1), ("other", 2)]:
        write_registry(tmp_path / name, companies=10, years=2, seed=seed)
    assert contents(tmp_path / "first") == contents(tmp_path / "again") != contents(tmp_path / "other")


def test_progress_adds_up_to_the_companies(tmp_path):
    steps = []
    write_registry(tmp_path, companies=510, years=1, on_progress=steps.append)
    assert steps == [500, 10]


@pytest.mark.parametrize("name", ["notes.txt", "README.txt", "companies.csv"])
def test_someone_elses_folder_is_left_alone(tmp_path, name):
    (tmp_path / name).write_text("mine")
    with pytest.raises(UsageError, match="new or empty folder"):
        write_registry(tmp_path, companies=5)
    assert contents(tmp_path) == {name: b"mine"}


def test_a_file_is_not_a_folder(tmp_path):
    (tmp_path / "file").touch()
    with pytest.raises(UsageError):
        write_registry(tmp_path / "file", companies=5)


def test_rewriting_replaces_its_own_files_and_no_others(tmp_path):
    write_registry(tmp_path / "used", companies=20, years=3)
    mine = {"notes.txt": b"mine", "filings/2023/0000012345_2023.xml": b"real"}
    for name, content in mine.items():
        (tmp_path / "used" / name).write_bytes(content)
    for name in ("used", "fresh"):
        write_registry(tmp_path / name, companies=5, years=1)
    assert contents(tmp_path / "used") == contents(tmp_path / "fresh") | mine


def test_the_extracts_show_what_only_the_register_knows(scenario):
    write_registry(scenario.inbox, companies=300, years=3)
    assert scenario.rows("from input_issues where source like '%.json'") == []
    kinds = set(scenario.column("select event from events where source like '%.json'"))
    assert kinds >= {"struck_off", "transformation", "petition"}
    assert kinds & {"enforcement", "curator", "suspension"}
    assert scenario.column("select count(predecessor_id) from companies")[0] > 0
    assert scenario.column("select count(*) from missing_filings")[0] > 0
    assert scenario.column("select max(filing_delay_days) from statements")[0] > 0
