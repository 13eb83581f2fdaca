"""A company's rows depend only on its family's records, and on the day only as `due_days` says."""

from dataclasses import replace
from datetime import date, timedelta

import pytest

from pipeline.catalogue.ratio_sql import no_medians_sql
from pipeline.synthetic.folder import write_registry
from pipeline.warehouse import batches
from pipeline.warehouse.batches import deal_batches
from pipeline.warehouse.build import Build
from pipeline.warehouse.graph import Graph, declared_build
from tests.extracts import NIP, full, transformed_from
from tests.scenario import Scenario
from tests.support import HEALTHY, write_csv

GRAPH = declared_build()
OF_FAMILIES = [table for table in GRAPH.tables.values() if table.scope == "family"]
# A new reader of the day needs its line in sql/families/due_days.sql, unless it compares a record's own date.
READERS_OF_THE_DAY = {
    *("known_facts", "outdated_extracts", "event_reports", "id_records", "known_events", "last_extracts"),
    *("dated_filings", "known_filings", "ranked_filings", "known_listings", "statement_issues"),
    *("exemptions", "warning_signs", "record_dates", "due_days"),
}


def families_of(sql, *mentions):
    sql.given("mentions", *({"mark": 1, "size": 1} | ids for ids in mentions))
    return sql.column("select list(id order by id) from families group by family order by family")


def test_ids_that_records_tie_together_are_one_family_however_long_the_chain(sql):
    mentions = [
        {"krs": "04", "nip": "52"},
        {"krs": "03", "nip": "52"},
        {"krs": "03", "predecessor_krs": "05"},
        {"krs": "05", "nip": "51"},
        {"nip": "51", "other_id": "C-7"},
        {"krs": "01", "other_id": "C-7"},
        {"krs": "02"},
        {"other_id": "C-8"},
    ]
    assert families_of(sql, *mentions) == [["01", "03", "04", "05", "51", "52", "C-7"], ["02"], ["C-8"]]


def test_a_family_table_reads_only_its_families_or_what_no_input_changes():
    looked_up = {"documents", "filed_lines", "sector_medians"}
    allowed = {*GRAPH.records, *looked_up, *(table.name for table in OF_FAMILIES)}
    others = {read for table in OF_FAMILIES for read in table.reads} - allowed
    assert [name for name in GRAPH.order(others) if GRAPH.tables[name].subject == "sources"] == []
    assert [name for name in GRAPH.order(GRAPH.records) if GRAPH.tables[name].scope == "family"] == []


@pytest.fixture(scope="module")
def invented(tmp_path_factory):
    scenario = Scenario(tmp_path_factory.mktemp("families"))
    write_registry(scenario.inbox, companies=40, years=3)
    (scenario.inbox / "old.json").write_text(full(901, "01.02.2010", "01.03.2025", is_struck_off=True))
    (scenario.inbox / "new.json").write_text(full(902, "01.02.2025", sections=transformed_from(901)))
    rows = [HEALTHY | {"company_id": NIP, "period_end": f"{year}-12-31"} for year in (2023, 2024)]
    write_csv(scenario.inbox / "by_nip.csv", *rows)
    yield scenario.ingest()
    scenario.close()


def kept_rows(build):
    """For each id, its rows in all the kept tables."""
    build.give("sector_medians", build.session.arrow(no_medians_sql()))
    session, rows = build.make(*GRAPH.kept), {}
    for name in GRAPH.kept:
        select = f"select {GRAPH.tables[name].id}, hash(*columns(*)) from {name} order by all"
        for id_, digest in session.rows(select):
            rows.setdefault(id_, []).append((name, digest))
    return rows


def test_a_family_table_reads_nothing_of_the_run_and_the_day_only_where_it_is_known_to(invented):
    build = invented.build()
    build.make(*GRAPH.records)
    selects = {table.name: str(build.definition(table)) for table in OF_FAMILIES}
    assert {name for name, select in selects.items() if "'as_of'" in select} == READERS_OF_THE_DAY
    of_the_run = [f"getvariable('{name}')" for name in build.inputs.arguments]
    assert [name for name, select in selects.items() if any(each in select for each in of_the_run)] == []


def test_the_dates_of_every_record_are_watched(invented):
    session = invented.build().make(*GRAPH.records)
    dated = {name for name in GRAPH.records if "DATE" in session.columns(name).values()}
    assert dated == set(GRAPH.tables["record_dates"].reads) - {"documents"}


def test_batches_of_families_give_the_rows_of_a_build_in_one_piece(invented, tmp_path, monkeypatch):
    monkeypatch.setattr(batches, "BATCH_SIZE", 5000)
    whole, in_batches = invented.build(), {}
    dealt = deal_batches(whole, "select id from families", tmp_path / "batches")
    assert len(dealt) > 1
    for batch in dealt:
        with batch.open(whole) as build:
            in_batches |= kept_rows(build)
    assert in_batches == kept_rows(whole)


def test_ratios_made_alongside_other_tables_are_the_same_and_leave_nothing_staged(invented):
    def anew():
        invented.close()
        build = invented.build()
        build.session.connection.execute("set threads = 2")
        return build

    expected = anew().arrow("ratios")
    build = anew()
    session = build.make_alongside("ratios", "warning_signs", "votes")
    assert session.arrow("from ratios") == expected
    assert session.count("votes") == session.count("warning_signs") == len(expected)
    assert session.rows("from information_schema.tables where table_catalog = 'temp'") == []
    timed = [timing["table_name"] for timing in build.timings]
    assert timed.count("ratios") == timed.count("inputs") == 1
    invented.close()


@pytest.mark.slow
@pytest.mark.parametrize("failing", ["ratios", "warning_signs"])
def test_a_failure_on_either_connection_stops_the_build(invented, failing):
    build = invented.build()
    build.session.connection.execute("set threads = 2")
    broken = replace(GRAPH.tables[failing], made_by="sources.lake no_such_table")
    with pytest.raises(KeyError, match="no_such_table"):
        Build(build.session, build.inputs, Graph({**GRAPH.tables, failing: broken})).make_alongside(
            "ratios", "warning_signs"
        )
    invented.close()


def test_one_id_brings_its_family_and_no_other_for_any_day(invented, tmp_path):
    whole = invented.build()
    (batch,) = deal_batches(whole, f"select '{NIP}' as id", tmp_path / "one")
    for day, known in ((date(2025, 1, 1), ["0000000901"]), (date(2025, 12, 1), ["0000000901", "0000000902"])):
        with batch.open(whole, replace(whole.inputs, as_of=day)) as build:
            assert build.arrow("companies")["company_id"].to_pylist() == known


@pytest.mark.slow
def test_no_familys_rows_change_before_its_due_day(invented, tmp_path):
    whole = invented.build()
    (batch,) = deal_batches(whole, "select id from families", tmp_path / "all")
    family_of = dict(whole.session.rows("select id, family from families"))
    days = [date(2023, 6, 1) + timedelta(80 * step) for step in range(16)]
    rows, due, held = {}, {}, 0
    for day in days:
        with batch.open(whole, replace(whole.inputs, as_of=day)) as build:
            before, rows = rows, kept_rows(build)
            touched = {family_of[id_] for id_, due_on in due.items() if due_on <= day}
            due = dict(build.session.rows("from due_days"))
        for id_ in [id_ for id_, family in family_of.items() if family not in touched and day != days[0]]:
            assert rows.get(id_) == before.get(id_), (id_, day)
            held += id_ in rows
    assert held > 200
