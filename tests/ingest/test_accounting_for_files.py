"""Files found = loaded + duplicate + skipped + rejected, night after night."""

import os

import pyarrow.parquet as pq
import pytest
from openpyxl import Workbook

from pipeline.errors import UsageError
from pipeline.ingest import discovery
from pipeline.ingest.shards import Shard
from pipeline.ingest.workers import ingest_shards
from pipeline.lake.parts import list_parts
from pipeline.night.planning import plan_ingestion
from pipeline.night.run import Run
from tests.ingest.unpacking import filing, zip_of


def counts(scenario):
    return tuple(
        scenario.one(
            "select files_found, files_loaded, files_duplicate, files_skipped, files_rejected from this_run"
        ).values()
    )


def stored_filings(scenario):
    return sum(pq.read_metadata(path).num_rows for path in scenario.home.lake.glob("*/filings.parquet"))


@pytest.mark.slow
def test_one_filing_of_ten_has_invalid_bytes(scenario):
    for number in range(1, 10):
        scenario.put(f"{number}.xml", filing(number))
    bad = scenario.put("bad.xml", filing(10).replace(b"Fikcyjna", b"Fik\xffyjna"))
    assert counts(scenario) == (10, 9, 0, 0, 1)
    issue = scenario.one("from input_issues")
    assert (issue["source"], issue["severity"], issue["code"]) == (str(bad), "error", "malformed_xml")
    assert "Invalid bytes on line" in issue["detail"]

    assert counts(scenario.ingest()) == (10, 0, 9, 0, 1)
    again = scenario.one("from input_issues")
    assert again["run_id"] > again["first_run_id"] == issue["run_id"]

    bad.write_bytes(filing(10))
    assert counts(scenario.ingest()) == (10, 1, 9, 0, 0)
    assert scenario.rows("from input_issues") == []


def test_a_file_is_known_by_its_content(scenario):
    scenario.put("b.xml", filing())
    scenario.put("all.zip", zip_of({"copy.xml": filing(), "other.xml": filing(2), "a.pdf": b"%PDF-"}))
    assert counts(scenario) == (4, 2, 1, 1, 0)
    scenario.put("renamed.xml", filing())
    assert counts(scenario.ingest()) == (5, 0, 4, 1, 0)
    assert stored_filings(scenario) == 2


def test_a_night_with_nothing_new_adds_nothing_to_the_lake(scenario):
    scenario.put("a.xml", filing())
    parts = list_parts(scenario.ingest().home.lake)
    assert list_parts(scenario.ingest().home.lake) == parts


def test_a_document_that_two_workers_stored_at_once_counts_once(scenario, tmp_path):
    scenario.put("a.xml", filing())
    scenario.given({"company_id": 2})
    run = scenario.last_run = Run.begin()
    (shard,) = plan_ingestion(scenario.home, run, [scenario.inbox]).shards
    for lake in (scenario.home.lake, tmp_path / "unseen"):
        Shard.load(shard).ingest(lake)
    for part in list_parts(tmp_path / "unseen"):
        part.rename(scenario.home.lake / part.name)
    assert stored_filings(scenario) == 2
    assert counts(scenario) == (2, 2, 0, 0, 0)
    assert scenario.column("select company_id from statements") == ["0000000001", "0000000002"]


@pytest.mark.slow
def test_workers_sharing_one_zip_give_what_one_worker_gives(scenario, tmp_path, monkeypatch):
    archive = scenario.put(
        "all.zip", zip_of({f"{n}.xml": filing(n) for n in range(1, 8)} | {"bad.xml": b"<"})
    )
    plain = type(scenario)(tmp_path / "plain").ingest(archive)
    monkeypatch.setattr(discovery, "_SMALLEST_STRIPED_ZIP", 1)
    monkeypatch.setattr(discovery, "_SMALLEST_SHARD", 1)
    scenario.configure("[resources]\nworkers = 3")
    scenario.last_run = Run.begin()
    shards = plan_ingestion(scenario.home, scenario.last_run, [archive]).shards
    assert len(shards) == 3

    ingest_shards(shards[:2], scenario.home.lake, 2, lambda: None)
    assert counts(scenario) == (1, 0, 0, 0, 0)  # which the gate does not let by
    ingest_shards(shards[2:], scenario.home.lake, 2, lambda: None)
    assert counts(scenario) == counts(plain) == (8, 7, 0, 0, 1)
    assert scenario.rows("from statements") == plain.rows("from statements")


def test_odd_entries_of_a_folder_are_all_accounted_for(scenario):
    scenario.put("deep/a.xml", filing())
    scenario.put(os.fsdecode(b"sp\xf3\xb3ka [1]'.xml"), filing(2))
    (scenario.inbox / "deep/loop").symlink_to(scenario.inbox)
    (scenario.inbox / "dangling.xml").symlink_to("nowhere")
    os.mkfifo(scenario.inbox / "pipe")
    scenario.ingest(scenario.inbox, scenario.inbox / "deep", scenario.inbox / "deep/a.xml")
    assert counts(scenario) == (4, 2, 0, 1, 1)


def test_the_home_is_never_an_input(scenario):
    scenario.put("a.xml", filing())
    scenario.configure("")
    assert counts(scenario.ingest().ingest(scenario.home.root.parent)) == (1, 0, 1, 0, 0)


def test_a_missing_input_is_named(scenario):
    with pytest.raises(UsageError, match="nowhere: no such file"):
        scenario.ingest(scenario.inbox / "nowhere")


def test_rows_with_one_number_on_two_sheets_stay_apart(scenario):
    book = Workbook()
    for year, assets in ((2023, 5), (2024, 7)):
        sheet = book.create_sheet(str(year))
        sheet.append(["KRS", "Rok", "Aktywa razem"])
        sheet.append([1, year, assets])
    book.save(scenario.inbox / "years.xlsx")
    assert scenario.column("select total_assets from statements") == [5, 7]


def test_an_upload_that_ends_between_listing_and_reading_is_no_fault(scenario):
    uploading = scenario.put(".a.xml.Xk3p9Q", filing())
    scenario.last_run = Run.begin()
    (shard,) = plan_ingestion(scenario.home, scenario.last_run, [scenario.inbox]).shards
    uploading.rename(scenario.inbox / "a.xml")
    Shard.load(shard).ingest(scenario.home.lake)
    assert counts(scenario) == (1, 0, 0, 1, 0)


def test_a_file_that_has_just_changed_waits_but_a_reply_of_the_register_does_not(scenario):
    scenario.put("saved_over.xml", filing(1))
    scenario.ingest().configure("inputs.settle_seconds = 3600")
    scenario.put("saved_over.xml", filing(1)[:500])
    os.utime(scenario.put("copied_with_its_old_time.xml", filing(2)), (0, 0))
    scenario.home.replies.mkdir(parents=True)
    (scenario.home.replies / "3.xml").write_bytes(filing(3))

    assert counts(scenario.ingest()) == (3, 1, 1, 1, 0)
    assert scenario.column("select code from settling_issues") == ["file_not_settled"] * 2

    scenario.configure("inputs.settle_seconds = 0.001")
    assert counts(scenario.ingest()) == (3, 1, 1, 0, 1)
