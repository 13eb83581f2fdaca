"""Whether a company still stands, what warns of its fall, and when it filed."""

import csv
from datetime import date

import pytest

from pipeline import api
from tests.extracts import MENTIONS, NIP, OTHER_NIP, current, entered, full
from tests.support import HEALTHY

STATUS = "select status from ratings"
WHY = "select why_listed from watchlist"


def event(kind, day, krs=1, **more):
    return {"krs": krs, "event": kind, "event_date": day, **more}


def listed(*filings):
    """Each is the day of filing and the period."""
    return {MENTIONS: [{"dataZlozenia": day, "zaOkresOdDo": period} for day, period in filings]}


@pytest.mark.slow
def test_a_company_struck_off_in_bankruptcy_is_closed_and_still_a_failure(scenario):
    case = {
        "informacjaOOgloszeniuUpadlosci": entered(2, 3, data="01.10.2025"),
        "opisZakonczeniaProcesuUpadlosci": entered(3, 3, data="01.08.2026"),
    }
    days = ("01.02.2010", "01.11.2025", "15.09.2026")
    scenario.given({}).put(
        "e.json", full(1, *days, is_struck_off=True, sections={"dzial6.postepowanieUpadlosciowe": [case]})
    )

    days = ("2025-10-31", "2026-09-14", "2026-09-15")
    statuses = [scenario.column("select status from model_ratings", as_of=day) for day in days]
    assert statuses == [["rated"], ["in_proceedings"], ["closed"]]
    assert scenario.one("select status, pd_1y, is_filing_overdue from ratings") == {
        "status": "closed",
        "pd_1y": None,
        "is_filing_overdue": False,
    }
    sample = api.sample_from_home(scenario.home, as_of=date(2026, 12, 1), outcomes_until=date(2026, 12, 1))
    assert list(sample.rows.failed) == [True]


def test_an_events_table_closes_a_company_unless_it_has_gone_on(scenario):
    scenario.given(*({"company_id": number, "period_end": "2025-12-31"} for number in range(1, 6)))
    scenario.table(
        "events.csv",
        event("wykreślenie z KRS", "2026-05-01"),
        event("struck_off", "2026-05-01", 2, ended_on="2026-06-01"),
        event("przekształcenie", "2026-05-01", 3),
        event("transformation", "2020-05-01", 4),
        event("merger", "2026-05-01", 5),
    )
    assert scenario.column(STATUS) == ["closed", "rated", "closed", "rated", "rated"]


def test_each_warning_is_a_reason_while_it_is_recent_or_stands(scenario):
    kinds = ("egzekucja", "kurator", "zawieszenie", "likwidacja", "wniosek o upadłość", "uchylenie układu")
    scenario.given(*({"company_id": number, "period_end": "2025-12-31"} for number in (1, 2, 3, 4)))
    scenario.table(
        "events.csv",
        *(event(kind, "2026-05-01") for kind in kinds),
        *(event(kind, "2024-05-01", 2) for kind in kinds),
        *(event(kind, "2020-05-01", 3) for kind in kinds),
        *(event(kind, "2024-05-01", 4, ended_on="2024-06-01") for kind in kinds),
    )
    assert scenario.column(STATUS) == ["rated"] * 4
    assert scenario.column(WHY) == [
        "event within a year: arrangement_revoked, curator, enforcement, liquidation, petition, suspension"
        "; high probability of failure",
        "still standing: arrangement_revoked, curator, enforcement, liquidation, petition, suspension"
        "; high probability of failure",
        "still standing: curator, enforcement, liquidation, suspension; high probability of failure",
    ]


def test_the_end_of_one_enforcement_leaves_another_open(scenario):
    scenario.table(
        "e.csv", event("enforcement", "2024-01-01"), event("enforcement", "2024-02-01", ended_on="2024-09-01")
    )
    assert scenario.column("select ended_on from events") == [None, date(2024, 9, 1)]


def test_a_warning_that_a_later_extract_no_longer_lists_has_ended(scenario):
    scenario.put(
        "a.json", current(1, "01.03.2024", sections={"dzial5.kurator": [{"dataPowolania": "01.02.2024"}]})
    )
    scenario.put("b.json", current(1, "01.03.2025"))
    ends = [scenario.column("select ended_on from events", as_of=day) for day in ("2025-02-28", "2025-03-01")]
    assert ends == [[None], [date(2025, 3, 1)]]


def test_only_the_end_of_a_name_tells_of_proceedings(scenario):
    names = {
        "ALFA SP. Z O.O. W UPADŁOŚCI": "bankruptcy",
        '"Beta S.A. w  upadłości likwidacyjnej"': "bankruptcy",
        "Gamma sp. z o.o. w likwidacji w upadlosci ukladowej": "bankruptcy",
        "Delta S.A. (w restrukturyzacji)": "restructuring",
        "Eta sp. z o.o. w likwidacji z siedzibą w Łodzi": "liquidation",
        "Centrum Upadłości i Restrukturyzacji sp. z o.o.": None,
        "Partner w Restrukturyzacji sp. z o.o.": None,
        "Jota sp. z o.o. w upadłości sp.k.": None,
        "Fundacja Pomocy w Upadłości": None,
    }
    scenario.given(
        *({"company_id": n, "name": name, "period_end": "2025-12-31"} for n, name in enumerate(names, 1))
    )
    assert scenario.column("select proceedings_in_name from companies") == list(names.values())
    assert scenario.column(STATUS) == ["in_proceedings"] * 4 + ["rated"] * 5
    assert (len(scenario.column(WHY)), scenario.rows("from events")) == (5, [])


def test_a_suffix_counts_unless_a_later_name_or_an_event_says_more(scenario):
    named = {"period_end": "2025-12-31", "name": "Alfa sp. z o.o. w restrukturyzacji"}
    scenario.given(
        *(named | {"company_id": krs, "nip": nip} for krs, nip in enumerate([NIP, OTHER_NIP, "", ""], 1))
    )
    scenario.put("later.json", current(1))
    scenario.put("earlier.json", current(2, "01.03.2020", nip=OTHER_NIP))
    scenario.table("crm.csv", {"krs": 3, "name": "Alfa"})
    scenario.table("ended.csv", event("restructuring", "2025-01-01", 4, ended_on="2026-06-01"))
    assert scenario.column(STATUS) == ["rated", "in_proceedings", "in_proceedings", "rated"]


def test_a_suffix_gives_a_sample_no_failure_and_no_false_survivor(scenario):
    named = {"name": "Alfa sp. z o.o. w upadłości", "period_end": "2022-12-31"}
    scenario.given(named, named | {"company_id": 2}, {"company_id": 3, "period_end": "2022-12-31"})
    scenario.table("events.csv", event("bankruptcy", "2024-01-05", 2))
    sample = api.sample_from_home(
        scenario.ingest().home, as_of=date(2026, 1, 1), outcomes_until=date(2026, 1, 1)
    )
    assert list(zip(sample.rows.company_id, sample.rows.failed, strict=True)) == [
        ("0000000002", True),
        ("0000000003", False),
    ]
    assert sample.left_out == {"in proceedings from an unknown day": 1}


def test_a_placeholder_is_no_end(scenario):
    placeholders = [
        "1900-01-01",
        "0000-00-00",
        "01.01.0001",
        "1899-12-30 00:00:00",
        "99991231",
        "0",
        "2958465",
    ]
    for krs, day in enumerate(placeholders, 1):
        scenario.table(f"{krs}.csv", event("restructuring", "2026-02-03", krs, ended_on=day, known_on=day))
    found = scenario.rows("select known_on, ended_on from events")
    assert found == [{"known_on": date(2026, 2, 3), "ended_on": None}] * len(placeholders)


def test_the_register_dates_statements_and_lists_those_that_are_missing(scenario):
    scenario.given(
        {"period_end": "2022-12-31"},
        {"period_end": "2023-12-31", "known_on": "2024-04-01"},
        {"company_id": NIP},
    )
    filings = listed(
        ("09.07.2012", "2011 ROK"),
        ("25.07.2023", "2022"),
        ("05.04.2024", "01.01.2023 - 31.12.2023"),
        ("12.05.2025", "OD 01.01.2024 DO 31.12.2024"),
        ("12.09.2025", "OD 01.01.2024 DO 31.12.2024"),
        ("20.07.2026", "OD 01.01.2025 DO 31.12.2025"),
    )
    scenario.put("e.json", current(1, sections=filings))

    dated = "select known_on || ' ' || filing_delay_days from statements"
    assert scenario.column(dated) == ["2023-07-25 8", "2024-04-01 0", "2025-05-12 0"]
    missing = "select concat_ws(' ', period_end, filed_on, filing_delay_days) from missing_filings"
    assert scenario.column(missing) == ["2011-12-31 2012-07-09 0", "2025-12-31 2026-07-20 5"]
    assert scenario.column("select is_filing_overdue from ratings") == [False]
    assert scenario.column("select is_filing_overdue from warning_signs") == [False] * 3


@pytest.mark.slow
def test_a_past_day_sees_no_filing_that_was_listed_later(scenario):
    mention = {"pozycja": entered(2, dataZlozenia="20.07.2026", zaOkresOdDo="OD 01.01.2025 DO 31.12.2025")}
    scenario.given({}).put("e.json", full(1, "01.02.2010", "22.07.2026", sections={MENTIONS: [mention]}))
    for day, overdue, missing in (("2026-07-15", 0, 0), ("2026-07-21", 6, 0), ("2026-07-22", 0, 1)):
        assert scenario.column("select days_overdue from ratings", as_of=day) == [overdue]
        assert len(scenario.rows("from missing_filings", as_of=day)) == missing


def test_a_period_listed_twice_dates_the_original_and_its_correction(scenario):
    scenario.given({"prepared_on": "2025-03-31"}, {"prepared_on": "2025-08-30", "cash": 7})
    scenario.put("e.json", current(1, sections=listed(("12.05.2025", "2024"), ("12.09.2025", "2024"))))
    days = ("2025-05-11", "2025-09-11", "2025-09-12")
    assert [scenario.column("select cash from statements", as_of=day) for day in days] == [
        [],
        [HEALTHY["cash"]],
        [7],
    ]
    assert scenario.column("select filed_on from statements") == [date(2025, 5, 12)]


def test_deadlines_follow_the_law_of_their_year(scenario):
    deadlines = {
        "2018-12-31": "2019-07-15",
        "2019-09-30": "2020-07-15",
        "2019-12-31": "2020-10-15",
        "2020-06-30": "2021-01-14",
        "2020-12-31": "2021-10-15",
        "2021-12-31": "2022-10-15",
        "2022-04-30": "2023-02-14",
        "2022-12-31": "2023-07-15",
    }
    scenario.given(*({"company_id": n, "period_end": end} for n, end in enumerate(deadlines, 1)))
    assert scenario.column("select known_on::varchar from statements") == list(deadlines.values())


def sectors(scenario, codes):
    scenario.table("companies.csv", *({"company_id": f"c{code}", "pkd": code} for code in codes))
    return {
        row["company_id"][1:]: (row["sector"], row["sector_group"]) for row in scenario.rows("from companies")
    }


def test_a_class_that_moved_in_2025_keeps_its_sector(scenario):
    moves = {
        "41.10.Z": "68.12.A",
        "45.20.Z": "95.31.A",
        "45.40.Z": "95.32.Z",
        "96.04.Z": "96.23.Z",
        "68.10.Z": "68.11.Z",
    }
    sector = sectors(scenario, [*moves, *moves.values()])
    assert [sector[old] for old in moves] == [sector[new] for new in moves.values()]
    assert (sector["68.12.A"][0], sector["68.11.Z"][0]) == ("construction", "real_estate")


def test_every_class_of_2007_keeps_its_sector_in_2025(shared, scenario):
    with (shared / "register/pkd_2007_to_2025.csv").open() as file:
        moves = [(old, new) for old, new in csv.reader(file) if len(old) in (2, 4, 5) and old[0].isdigit()]
    sector = sectors(scenario, {code for move in moves for code in move})
    assert len(moves) > 900
    assert [(old, new) for old, new in moves if sector[old] != sector[new]] == []
