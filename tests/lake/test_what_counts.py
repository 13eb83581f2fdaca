"""docs/ledger.md, a rule at a time."""

import shutil

import pytest

from pipeline.home.settings import TableOptions
from pipeline.lake.parts import list_parts
from pipeline.lake.revisions import REVISIONS
from tests.ingest.unpacking import filing, zip_of

pytestmark = pytest.mark.slow

ASSETS = "select total_assets from statements order by company_id"
CODES = "select code from input_issues order by code"
EXPOSURES = "select portfolio || ' ' || exposure::int from known_exposures order by all"
HARMLESS = "[[tables]]\ndate_order = 'dmy'\n"
THOUSANDS = "[[tables]]\nmatch = 'vendor/*'\nunit = 'thousands'\n"
IN_THOUSANDS = {"table_options": TableOptions(unit="thousands")}


def row(assets, krs=1):
    return {"krs": krs, "rok": 2024, "total_assets": assets}


def move(path, target):
    target.parent.mkdir(exist_ok=True)
    return path.rename(target)


def under(scenario, rules):
    scenario.configure(rules)
    return scenario.ingest()


def count(scenario, name):
    return scenario.one("from this_run")[name]


@pytest.mark.parametrize("is_rule_first", [True, False])
def test_a_withdrawn_table_stays_out_however_it_is_read(scenario, is_rule_first):
    path = scenario.table("vendor/t.csv", row(9), row("abc", 2))
    under(scenario, THOUSANDS if is_rule_first else "").withdraw(path)

    assert under(scenario, "" if is_rule_first else THOUSANDS).column(ASSETS) == []
    move(path, scenario.inbox / "copy.csv")
    assert scenario.ingest(**IN_THOUSANDS, reread=True).column(ASSETS) == []
    assert scenario.column(CODES) == []
    assert scenario.withdraw(path, undo=True).ingest().column(ASSETS) == [9000]


def test_the_id_of_any_reading_withdraws_the_content(scenario):
    scenario.table("vendor/t.csv", row(9))
    (document_id,) = under(scenario, THOUSANDS).column("select document_id from statements")
    assert under(scenario.withdraw(document_id[:12]), "").column(ASSETS) == []


@pytest.mark.parametrize("is_file_gone", [False, True])
def test_taking_a_rule_out_undoes_it(scenario, is_file_gone):
    path = scenario.table("vendor/t.csv", row(9))
    assert under(scenario.ingest(), THOUSANDS).column(ASSETS) == [9000]
    if is_file_gone:
        path.unlink()
    assert under(scenario, "").column(ASSETS) == [9]
    assert count(scenario, "files_outdated") == 0


def test_a_table_keeps_its_rule_when_it_is_archived_and_gets_one_when_it_is_moved_under_it(scenario):
    path = scenario.table("t.csv", row(9))
    under(scenario, THOUSANDS)
    path = move(path, scenario.inbox / "vendor/t.csv")
    assert scenario.ingest().column(ASSETS) == [9000]
    move(path, scenario.inbox / "old/t.csv")
    assert under(scenario, THOUSANDS + HARMLESS).column(ASSETS) == [9000]


def test_a_table_that_the_rules_make_unreadable_does_not_count_until_they_are_mended(scenario):
    scenario.table("vendor/t.csv", row(9))
    under(scenario.ingest(), THOUSANDS + "columns = { rok = 'yaer' }")
    assert (scenario.column(ASSETS), scenario.column(CODES)) == ([], ["bad_column_option"])
    assert (under(scenario, THOUSANDS).column(ASSETS), scenario.column(CODES)) == ([9000], [])


def test_a_flag_stays_through_other_flags_rules_and_moves_until_it_is_stated_again(scenario):
    path = scenario.table("t.csv", row(9))
    scenario.ingest(**IN_THOUSANDS).ingest(table_options=TableOptions(decimal=","))
    move(path, scenario.inbox / "old/t.csv")
    scenario.table("later.csv", row(7, 2))
    assert under(scenario, HARMLESS).column(ASSETS) == [9000, 7]
    assert scenario.ingest(table_options=TableOptions(unit="millions")).ingest().column(ASSETS) == [9e6, 7e6]
    assert scenario.ingest(forget_flags=True).ingest().column(ASSETS) == [9, 7]


def test_of_a_flag_and_a_rule_the_later_wins(scenario):
    scenario.table("vendor/t.csv", row(9))
    under(scenario, THOUSANDS).ingest(table_options=TableOptions(unit="zloty"))
    assert scenario.ingest().column(ASSETS) == [9]
    assert under(scenario, THOUSANDS.replace("thousands", "millions")).column(ASSETS) == [9e6]
    assert under(scenario, "").column(ASSETS) == [9]


def test_a_flag_that_agrees_with_a_rule_outlasts_it(scenario):
    scenario.table("vendor/t.csv", row(9))
    under(scenario, THOUSANDS).ingest(**IN_THOUSANDS)
    assert under(scenario, "").column(ASSETS) == [9000]


def test_a_mistyped_flag_costs_nothing_and_does_not_stay(scenario):
    scenario.table("t.csv", row(9))
    scenario.ingest().ingest(table_options=TableOptions(columns={"rok": "yaer"}))
    assert (scenario.column(ASSETS), scenario.column(CODES)) == ([9], ["bad_column_option"])
    assert (scenario.ingest().column(ASSETS), scenario.column(CODES)) == ([9], [])


def test_a_flagged_table_that_is_saved_over_is_read_without_flags_and_says_so(scenario):
    scenario.table("t.csv", row(9))
    scenario.ingest(**IN_THOUSANDS).table("t.csv", row(8))
    assert (scenario.ingest().column(ASSETS), scenario.column(CODES)) == ([8], ["flags_not_repeated"])
    assert (scenario.ingest(**IN_THOUSANDS).column(ASSETS), scenario.column(CODES)) == ([8000], [])


def test_a_correction_wins_while_the_versions_before_it_are_archived(scenario):
    path = scenario.table("t.csv", row(1))
    for assets in (2, 3, 1, 4):
        scenario.ingest()
        move(path, scenario.inbox / "old/t.csv")
        scenario.table("t.csv", row(assets))
        assert (scenario.ingest().column(ASSETS), scenario.column(CODES)) == ([assets], [])


def test_an_archived_original_does_not_outrank_the_correction_of_a_filing_an_event_or_a_fact(scenario):
    def save(cash, day, pkd):
        return [
            scenario.put("sf.xml", filing().replace(b"1234.56", cash)),
            scenario.table("events.csv", {"krs": 1, "event": "bankruptcy", "event_date": day}),
            scenario.table("facts.csv", {"krs": 1, "pkd": pkd}),
        ]

    originals = save(b"1111", "2025-03-01", "4120Z")
    scenario.ingest()
    for path in originals:
        move(path, scenario.inbox / "a" / path.name)
    save(b"2222", "2025-03-09", "4690Z")
    select = "select total_assets, event_date::varchar as day, pkd from statements, events, companies"
    assert scenario.ingest().rows(select) == [{"total_assets": 2222, "day": "2025-03-09", "pkd": "4690Z"}]


@pytest.mark.parametrize("assets", [(1, 2), (2, 1)])
def test_of_two_undated_tables_the_later_wins_with_a_warning_even_if_both_are_read_again(scenario, assets):
    for name, amount in zip(("b.csv", "a.csv"), assets, strict=True):
        scenario.table(name, row(amount))
        scenario.ingest()
    assert under(scenario, HARMLESS).column(ASSETS) == [assets[1]]
    assert scenario.column(CODES) == ["conflicting_statements"]


def test_snapshots_of_a_portfolio_never_add_up_by_being_read_again(scenario):
    for month, exposure in enumerate((100, 110, 120)):
        scenario.table(f"{month}.csv", {"krs": 1, "portfolio": "bank", "exposure": exposure})
        scenario.ingest()
    assert under(scenario, HARMLESS).column(EXPOSURES) == ["bank 120"]
    assert scenario.ingest(reread=True).column(EXPOSURES) == ["bank 120"]
    assert scenario.withdraw("2.csv").ingest().column(EXPOSURES) == ["bank 110"]


def test_an_archived_snapshot_does_not_become_a_portfolio_of_its_new_name(scenario):
    path = scenario.table("loans.csv", {"krs": 1, "exposure": 100})
    scenario.ingest()
    move(path, scenario.inbox / "loans_november.csv")
    scenario.table("loans.csv", {"krs": 1, "exposure": 120})
    assert under(scenario.ingest(), HARMLESS).column(EXPOSURES) == ["loans 120"]


def test_a_new_revision_reads_again_only_its_own_files_that_are_still_there(scenario, monkeypatch):
    scenario.put("sf.xml", filing())
    scenario.put("pack.zip", zip_of({"sf.xml": filing(2), "a.pdf": b"%PDF-", "bad.xml": b"<"}))
    scenario.table("kept.csv", row(3, 3))
    gone = scenario.table("gone.csv", row(4, 4))
    scenario.ingest().pass_gate()
    gone.unlink()
    monkeypatch.setitem(REVISIONS, "table", REVISIONS["table"] + 1)
    monkeypatch.setattr("pipeline.ingest.tables.kinds.amounts._default_unit", lambda *_: (1000, False))

    assert scenario.ingest().column(ASSETS) == [1234.56, 1234.56, 3000, 4]
    read = f"select source from sightings where run_id = '{scenario.last_run.run_id}'"
    assert scenario.column(read) == [str(scenario.inbox / "kept.csv")]
    assert [count(scenario, name) for name in ("files_read_again", "files_outdated", "files_new")] == [
        1,
        1,
        0,
    ]
    parts = list_parts(scenario.home.lake)
    assert list_parts(scenario.ingest().home.lake) == parts


def test_reread_takes_up_what_a_reader_now_gives_and_stores_nothing_that_is_the_same(scenario, monkeypatch):
    scenario.put("sf.xml", filing())
    scenario.table("t.csv", row(3, 3))
    scenario.ingest().ingest(reread=True)
    assert len(scenario.rows("from figures")) == 2
    monkeypatch.setattr("pipeline.ingest.tables.kinds.amounts._default_unit", lambda *_: (1000, False))
    assert scenario.ingest().column(ASSETS) == [1234.56, 3]
    assert scenario.ingest(reread=True).column(ASSETS) == [1234.56, 3000]
    assert len(scenario.rows("from figures")) == 3


def test_problems_leave_with_their_file_and_come_back_with_it(scenario, tmp_path):
    scenario.table("feed/t.csv", row(1), row("abc", 2))
    scenario.put("feed/bad.xml", "<cut")
    scenario.put("feed/note.pdf", "%PDF-")
    elsewhere = scenario.put("other/sf.xml", filing(5))
    problems = ["bad_number", "malformed_xml", "pdf"]
    assert scenario.ingest().ingest(elsewhere).column(CODES) == problems

    away = shutil.move(scenario.inbox / "feed", tmp_path / "away")
    assert (scenario.ingest().column(CODES), scenario.column(ASSETS)) == ([], [1, 1234.56])
    assert scenario.ingest(elsewhere).column(CODES) == []

    shutil.move(away, scenario.inbox / "back")
    assert scenario.ingest().column(CODES) == problems
    assert all("/back/" in source for source in scenario.column("select source from input_issues"))
