"""Which company a record means, when numbers change hands or contradict one another."""

import itertools
from datetime import date
from pathlib import Path

import pytest

from pipeline import api
from pipeline.synthetic.accounts import Accounts
from pipeline.synthetic.filing import Header
from pipeline.synthetic.rendering import render_filing
from tests.extracts import NIP, OTHER_NIP, THIRD_NIP, current, full, transformed_from
from tests.scenario import Scenario
from tests.support import FAILING, HEALTHY, Registry, krscore

OLD, NEW, NEWEST = (f"{number:010}" for number in (1, 2, 3))
LINE = "select company_id, predecessor_id, successor_id from companies"
OWNERS = "select company_id || ' ' || total_assets::int from statements order by all"
DOUBTS = "select code from input_issues"


def filing(krs, nip, name, year, assets):
    period = {"period_start": date(year, 1, 1), "period_end": date(year, 12, 31)}
    header = Header(krs=krs, nip=nip, name=name, prepared_on=date(year + 1, 3, 1), **period)
    return render_filing(Accounts.in_zloty(cash=assets), header=header)


def year(krs, number, **more):
    return HEALTHY | {"company_id": krs, "nip": NIP, "period_end": f"{number}-12-31"} | more


def tuples(scenario, sql, **when):
    return [tuple(row.values()) for row in scenario.rows(sql, **when)]


@pytest.fixture(scope="module")
def transformed(tmp_path_factory):
    """A company that took a new form in September 2026, and has not filed under it."""
    registry = Registry(tmp_path_factory.mktemp("transformed"))
    registry.table("t.csv", year(OLD, 2024, pkd="4120Z"), year(OLD, 2025, pkd="4120Z"))
    registry.put("old.json", full(1, "01.02.2010", "10.09.2026", is_struck_off=True))
    registry.put("new.json", full(2, "01.09.2026", name="ALFA S.A.", sections=transformed_from(1)))
    registry.table("by_nip.csv", {"nip": NIP, "exposure": 1}, {"krs": 1, "nip": NIP, "exposure": 10})
    registry.table("by_old_krs.csv", {"krs": 1, "exposure": 100})
    registry.run("2026-12-20")
    return registry


def test_a_successor_is_rated_on_its_predecessors_statement_until_it_files(transformed):
    old, new = transformed.rows("from ratings join companies using (company_id) order by company_id")
    assert (old["status"], old["pd_1y"], old["successor_id"], old["closed_on"]) == (
        "closed",
        None,
        NEW,
        date(2026, 9, 1),
    )
    assert (new["status"], new["statement_company_id"], new["sector"]) == ("rated", OLD, "construction")
    assert new["pd_1y"] == transformed.column("select pd_1y from probabilities order by period_end")[-1]
    assert (new["verdict"], new["reason_1"] is None, new["has_negative_equity"]) == ("healthy", False, False)
    assert transformed.column("select company_id from statements") == [OLD, OLD]
    assert transformed.column("select company_id from events where event = 'transformation'") == [OLD, NEW]
    assert transformed.rows("from watchlist") == []


def test_a_nip_in_a_portfolio_is_the_live_company_and_a_closed_one_is_shown_apart(transformed):
    assert transformed.column("select company_id || ' ' || exposure::int from portfolio") == [
        f"{NEW} 11",
        f"{OLD} 100",
    ]
    risk = transformed.one("from portfolio_risk where portfolio = 'by_old_krs'")
    assert (risk["exposure_closed"], risk["exposure_unrated"]) == (100, 0)


@pytest.mark.slow
def test_explain_and_the_report_follow_the_line(transformed):
    at_home = ("--home", transformed.home.root)
    shown = krscore("explain", NIP, *at_home).stdout
    assert shown.startswith("ALFA S.A.")
    assert all(text in shown for text in (f"filed by its predecessor {OLD}", "2024-12-31", "Score"))
    assert f"It goes on as the company {NEW}." in krscore("explain", OLD, *at_home).stdout
    page = krscore("report", NEW, *at_home).stdout.strip()
    assert f"It continues the company {OLD}" in Path(page).read_text(encoding="utf-8")


def test_a_day_before_the_transformation_knows_nothing_of_it(transformed, scenario):
    select = "select company_id, status, successor_id from ratings join companies using (company_id)"
    assert tuples(scenario.ingest(transformed.inbox), select, as_of="2026-08-31") == [(OLD, "rated", None)]


def test_a_line_of_successors_has_the_ratios_and_signs_of_one_company(scenario, tmp_path):
    def history(*numbers):
        for period, krs in enumerate(numbers, 2019):
            changing = {"sales": 1000 * period, "cash": period, "related_party_liabilities": 0}
            yield FAILING | changing | {"company_id": krs, "nip": NIP, "period_end": f"{period}-12-31"}

    one = Scenario(tmp_path / "one").given(*history(*[OLD] * 6))
    scenario.given(*history(OLD, OLD, OLD, NEW, NEW, NEWEST))

    assert tuples(scenario, LINE) == [(OLD, None, NEW), (NEW, OLD, NEWEST), (NEWEST, NEW, None)]
    for table in ("ratios", "warning_signs"):
        select = f"select * exclude (company_id) from {table} order by period_end"
        assert scenario.rows(select) == one.rows(select)
    assert scenario.column("select is_presumed_over_indebted from warning_signs order by period_end")[-1]


def test_what_is_given_by_nip_goes_to_the_holder_at_the_time(scenario):
    scenario.given(year(OLD, 2023), year(NEW, 2024), year("", 2022), year("", 2025))
    scenario.table(
        "events.csv",
        {"nip": NIP, "event": "enforcement", "event_date": "2023-06-01"},
        {"nip": NIP, "event": "struck_off", "event_date": "2024-01-20"},
        {"nip": NIP, "event": "bankruptcy", "event_date": "2026-10-05"},
    )
    assert scenario.column("select company_id from statements order by period_end") == [OLD, OLD, NEW, NEW]
    assert scenario.column("select company_id from events order by event_date") == [OLD, OLD, NEW]
    assert scenario.column("select status from ratings") == ["closed", "in_proceedings"]


def test_a_failure_of_the_successor_is_the_outcome_of_the_predecessors_statement(scenario):
    scenario.given(year(OLD, 2022), year(NEW, 2024), HEALTHY | {"company_id": 9, "period_end": "2022-12-31"})
    scenario.table("events.csv", {"krs": 2, "event": "bankruptcy", "event_date": "2025-10-01"})
    sample = api.sample_from_home(
        scenario.ingest().home, 3, as_of=date(2026, 12, 1), outcomes_until=date(2026, 12, 1)
    )
    assert dict(zip(sample.rows.company_id, sample.rows.failed, strict=True)) == {
        OLD: True,
        "0000000009": False,
    }


@pytest.mark.parametrize(
    ("second", "owners"),
    [
        ((OLD, OTHER_NIP, "Beta sp. z o.o."), [f"{OLD} 1", f"{OTHER_NIP} 2"]),
        ((OLD, THIRD_NIP, "Gamma sp. z o.o."), [f"{OLD} 1", f"{NEWEST} 2"]),
        ((OLD, THIRD_NIP, "Alfa Spółka z o.o."), [f"{OLD} 1", f"{OLD} 2"]),  # the NIP is the mistake
        ((OLD, "9910000120", "Alfa Nova sp. z o.o."), [f"{OLD} 1", f"{OLD} 2"]),  # two digits are swapped
        ((NEW, NIP, "Alfa sp. z o.o."), [f"{OLD} 1", f"{OLD} 2"]),  # the register shows no transformation
    ],
)
def test_the_evidence_settles_a_contradiction_and_an_issue_names_both(scenario, second, owners):
    scenario.put("alfa.json", current(1))
    scenario.put("gamma.json", current(3, nip=THIRD_NIP, name="GAMMA SP. Z O.O."))
    scenario.put("first.xml", filing(OLD, NIP, "Alfa sp. z o.o.", 2024, 1))
    scenario.put("second.xml", filing(*second, 2025, 2))

    assert scenario.column(OWNERS) == owners
    (issue,) = scenario.rows("from input_issues")
    assert (issue["code"], issue["source"][-10:]) == ("conflicting_ids", "second.xml")
    assert all(number in issue["detail"] for number in second[:2])
    assert scenario.column(f"select nip from companies where krs = '{OLD}'") == [NIP]


def test_without_evidence_two_nips_under_one_number_are_kept_apart(scenario):
    scenario.put("a.xml", filing(OLD, NIP, "Alfa sp. z o.o.", 2025, 1))
    scenario.put("b.xml", filing(OLD, OTHER_NIP, "Beta sp. z o.o.", 2025, 2))
    assert (scenario.column(OWNERS), scenario.column(DOUBTS)) == (
        [f"{NIP} 1", f"{OTHER_NIP} 2"],
        ["conflicting_ids"] * 2,
    )


def test_a_wrong_number_between_two_right_ones_is_no_succession(scenario):
    for number, krs in enumerate([OLD, NEW, OLD]):
        scenario.put(f"{number}.xml", filing(krs, NIP, "Alfa sp. z o.o.", 2023 + number, number + 1))
    assert (tuples(scenario, LINE), scenario.column(DOUBTS)) == ([(OLD, None, None)], ["conflicting_ids"])


def test_a_clients_number_is_neither_another_company_nor_a_successor(scenario):
    scenario.put("a.xml", filing(OLD, NIP, "Alfa sp. z o.o.", 2024, 1))
    row = {"year": 2025, "total_assets": 2}
    scenario.table("clients.csv", row | {"ID firmy": 1, "nip": OTHER_NIP}, row | {"ID firmy": 77, "nip": NIP})
    scenario.table("loans.csv", {"ID firmy": 1, "nip": OTHER_NIP, "exposure": 5})
    assert scenario.column(OWNERS) == [f"{OLD} 1", f"{OLD} 2", f"{OTHER_NIP} 2"]
    assert scenario.column("select company_id from known_exposures") == [OTHER_NIP]


def test_an_event_under_a_nip_of_two_live_companies_is_reported(scenario):
    scenario.given(year(OLD, 2025), year(NEW, 2025))
    scenario.table("events.csv", {"nip": NIP, "event": "bankruptcy", "event_date": "2026-10-05"})
    assert scenario.column(DOUBTS) == ["ambiguous_company"]


def test_a_succession_to_an_older_number_is_doubted(scenario):
    scenario.given(year(NEW, 2024), year(OLD, 2025))
    assert scenario.column(DOUBTS) == ["doubtful_succession"]


def test_extracts_that_name_each_other_as_predecessor_hold_nothing_up(scenario):
    scenario.put("a.json", full(1, "01.02.2010", sections=transformed_from(2)))
    scenario.put("b.json", full(2, "01.02.2012", nip=OTHER_NIP, sections=transformed_from(1)))
    assert tuples(scenario, LINE) == [(OLD, None, None), (NEW, None, None)]


@pytest.mark.slow
def test_the_order_of_arrival_changes_nothing(tmp_path):
    files = {
        "old.xml": filing(OLD, NIP, "Alfa sp. z o.o.", 2024, 1),
        "mistyped.xml": filing(OLD, OTHER_NIP, "Beta sp. z o.o.", 2024, 2),
        "old.json": full(1, "01.02.2010", "10.09.2025", is_struck_off=True),
        "new.json": full(2, "01.09.2025", sections=transformed_from(1)),
        "events.csv": f"nip,event,event_date\n{NIP},petition,2026-01-05\n",
    }
    selects = (
        OWNERS,
        "from companies",
        "select * exclude (source) from events",
        "select code, detail from input_issues",
    )
    results = []
    for number, order in enumerate(itertools.islice(itertools.permutations(files), 0, None, 39)):
        scenario = Scenario(tmp_path / str(number))
        for name in order:
            scenario.ingest(scenario.put(name, files[name]))
        results.append([scenario.rows(select) for select in selects])
    assert results[1:] == results[:1] * 3
