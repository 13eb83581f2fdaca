"""What the gate takes for new, lost or shrunk, from night to night."""

import json
import shutil

import pytest

from pipeline.catalogue.lines import LINES
from pipeline.errors import FinalError
from pipeline.lake.parts import list_parts
from pipeline.lake.revisions import REVISIONS
from pipeline.night.steps import BlockedError
from pipeline.operations.withdrawal import set_withdrawn
from tests.ingest.unpacking import filing, zip_of
from tests.operations.homes import companies
from tests.support import HEALTHY

pytestmark = pytest.mark.slow

NEW = "select files_new, files_newly_rejected, rows_new, rows_newly_rejected from this_run"


def new(scenario):
    return tuple(scenario.ingest().one(NEW).values())


def feed(good, bad):
    return [*companies(1, good), *companies(good + 1, good + bad, period_end="31 XII")]


def test_a_reject_is_new_only_the_first_time(scenario, monkeypatch):
    bad = {"cut.xml": b"<a><b>", "empty.xml": b"", "junk.xml": b"\x00\x01", "cut.zip": b"PK\x03\x04cut"}
    for name, content in bad.items():
        scenario.put(f"a/{name}", content)
    scenario.table("a/t.csv", *feed(3, 7))
    assert new(scenario) == (5, 4, 10, 7)
    assert new(scenario) == (5, 4, 10, 7)  # a blocked night is not excused by running it again
    scenario.pass_gate()

    for path in scenario.inbox.glob("a/*"):
        path.chmod(0o600)
    assert new(scenario) == (0, 0, 0, 0)
    scenario.configure("limits.filing_mb = 300\n[[tables]]\ndate_order = 'dmy'")
    for reader in REVISIONS:
        monkeypatch.setitem(REVISIONS, reader, REVISIONS[reader] + 1)
    (scenario.inbox / "a").rename(scenario.inbox / "b")
    scenario.put("packed.zip", zip_of({"renamed.xml": bad["cut.xml"]}))
    assert new(scenario) == (0, 0, 0, 0)

    scenario.put("b/cut.xml", b"<a><other>")
    assert new(scenario) == (1, 1, 0, 0)


def test_rows_that_a_new_rule_rejects_are_new(scenario):
    scenario.table("t.csv", *companies(1, 4), *companies(5, 9, cash="1.5"))
    scenario.ingest().pass_gate().configure("[[tables]]\ndecimal = ','")
    assert new(scenario) == (0, 0, 9, 5)


def test_every_rejected_row_counts_listed_or_not(scenario):
    scenario.table("long.csv", *feed(1, 1200))
    scenario.table("all_bad.csv", *feed(0, 30))
    scenario.put("list.json", json.dumps([{"odpis": {"naglowekA": {"numerKRS": "x"}}}] * 8))
    assert new(scenario) == (3, 2, 1239, 1238)


def test_a_feed_that_loses_its_rows_blocks_until_it_is_mended(registry):
    registry.table("feed.csv", *feed(1, 200))
    with pytest.raises(BlockedError, match=r"rows_rejected = 200, rows_allowed = 10.*feed\.csv \[bad_date\]"):
        registry.run()

    registry.table("feed.csv", *feed(191, 10))
    registry.run()
    failed = "select check_name from checks semi join (from runs where is_current) using (run_id) "
    assert registry.column(failed + "where outcome <> 'passed'") == ["no_row_rejected"]


def test_a_lost_part_blocks_although_more_arrives_until_it_is_given_up(registry):
    registry.run(inputs=[registry.table("a.csv", *companies(1, 2))])
    (part,) = list_parts(registry.home.lake)
    (registry.inbox / "a.csv").touch()
    registry.run()  # a later part now says that a.csv was read, but has none of its rows
    shutil.rmtree(part)
    registry.table("b.csv", *companies(3, 9))

    for _ in range(2):
        with pytest.raises(BlockedError, match=f"lake_is_whole.*{part.name}"):
            registry.run()
    registry.run(allow_shrink=True, reread=True)

    assert registry.run().outcome.counts["statements"] == 9


def test_a_lost_withdrawal_blocks_before_any_night_has_used_it(nights, after_second):
    before = list_parts(after_second.home.lake)
    set_withdrawn(after_second.home, ["2024.csv"], True)
    (part,) = set(list_parts(after_second.home.lake)) - set(before)
    shutil.rmtree(part)

    with pytest.raises(BlockedError, match="lake_is_whole"):
        after_second.run(nights.SECOND)


@pytest.mark.parametrize("spoil", [lambda path: path.unlink(), lambda path: path.write_bytes(b"PAR1")])
def test_a_damaged_part_is_named_and_can_be_set_aside(nights, after_first, spoil):
    (part,) = list_parts(after_first.home.lake)
    spoil(part / "table_statements.parquet")

    with pytest.raises(FinalError, match=rf"{part.name}/table_statements\.parquet is missing or has changed"):
        after_first.run(nights.SECOND)

    assert after_first.run(nights.SECOND, allow_shrink=True, reread=True).outcome.counts["statements"] == 22
    assert part.with_name(f"damaged-{part.name}").is_dir()


def test_a_row_that_links_two_numbers_does_not_look_like_a_loss(registry):
    years = [HEALTHY | {"period_end": f"{year}-12-31"} for year in range(2015, 2025)]
    registry.table("t.csv", *years, *(year | {"company_id": "9900100003"} for year in years))
    registry.run()
    registry.table("link.csv", {"krs": 1, "nip": "9900100003", "name": "Jedna"})

    assert registry.run().outcome.counts["statements"] == 10


def test_no_absurd_cell_blocks_the_registry(registry):
    amounts = ["1E-305", "-5E-324", "1E-9", "0.0001", "1E+15", "-1E+15", "1E+308", "0"]
    days = ["0001-01-01", "1899-12-31", "2024-12-31", "9999-12-31"]
    lines = {name: HEALTHY.get(name, 7) for name in LINES}
    odd = [{line: amount} for line in LINES for amount in amounts]
    odd += [dict.fromkeys(LINES, small) | {line: "1E+15"} for line in LINES for small in ("1E-305", "2E-9")]
    odd += [
        {field: day} for field in ("period_start", "period_end", "prepared_on", "known_on") for day in days
    ]
    rows = [
        HEALTHY | lines | {"company_id": f"odd{n}", "pkd": "4120Z"} | cells for n, cells in enumerate(odd)
    ]
    registry.table("t.csv", HEALTHY, *rows, *(row | {"period_end": "2023-12-31"} for row in rows[::3]))
    registry.put("sf.xml", filing(2).replace(b"1234.56", b"1E-305"))
    for number, day in enumerate(days):
        registry.table(f"e{number}.csv", {"krs": 3, "event": "merger", "event_date": day, "ended_on": day})
        registry.table(f"c{number}.csv", {"krs": 3, "name": "X", "known_on": day, "registered_on": day})
    # The budgets are for many bad rows, and each of these stands for a single one.
    registry.configure("gate.unbalanced_share = 1\ngate.rejected_row_share = 1")

    registry.run()

    assert registry.column("select status from ratings where company_id = '0000000001'") == ["rated"]
    assert registry.column("select count(*) from ratings where status = 'rated'")[0] > 250
