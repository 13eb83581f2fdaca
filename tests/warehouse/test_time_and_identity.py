import itertools
import json
from datetime import date, timedelta

import pytest

from pipeline.home.settings import TableOptions
from pipeline.synthetic.accounts import Accounts
from pipeline.synthetic.filing import Header
from pipeline.synthetic.rendering import render_filing
from tests.scenario import Scenario
from tests.support import HEALTHY

KRS, NIP = Header().krs, Header().nip
ASSETS = "select total_assets from statements order by period_end"


def filing(assets, prepared="2025-03-31", year=2024, **header):
    dates = {
        "period_start": date(year, 1, 1),
        "period_end": date(year, 12, 31),
        "prepared_on": date.fromisoformat(prepared),
    }
    return render_filing(Accounts.in_zloty(cash=assets), header=Header(**dates, **header))


def metadata(name, prepared, published, **more):
    kind = {"id": 18, "kodKRS": "SF", "nazwa": "Roczne sprawozdanie finansowe"}
    period = {"okresSprawozdawczyPoczatek": "2024-01-01", "okresSprawozdawczyKoniec": "2024-12-31"}
    dates = {"dataSporzadzenia": prepared, "dataDodania": published}
    return json.dumps({"rodzajDokumentu": kind, "nrKRS": KRS, "nazwaPliku": name, **period, **dates, **more})


def test_a_correction_is_unknown_before_it_is_filed(scenario):
    scenario.put("z.xml", filing(900, "2025-07-01"))
    scenario.put("a.xml", filing(400, "2025-09-01"))
    assert [scenario.column(ASSETS, as_of=day) for day in ("2025-07-14", "2025-08-01", "2025-10-01")] == [
        [],
        [900],
        [400],
    ]


def test_the_last_published_wins_whatever_was_prepared_last(scenario):
    for name, assets, prepared, published in (
        ("a", 900, "2025-04-02", "2025-05-01"),
        ("b", 400, "2025-04-01", "2025-06-01"),
    ):
        scenario.put(f"{name}/sf.xml", filing(assets, prepared))
        scenario.put(f"{name}/meta.json", metadata("sf.xml", prepared, published))
    assert [scenario.column(ASSETS, as_of=day) for day in ("2025-04-30", "2025-05-01", "2025-06-01")] == [
        [],
        [900],
        [400],
    ]


def test_a_correction_under_the_same_name_and_date_is_told_by_its_folder(scenario):
    for name, assets, published in (("a", 900, "2025-05-01"), ("b", 400, "2025-06-01")):
        scenario.put(f"{name}/sf.xml", filing(assets))
        scenario.put(f"{name}/meta.json", metadata("sf.xml", "2025-03-31", published))
    assert [scenario.column(ASSETS, as_of=day) for day in ("2025-05-01", "2025-06-01")] == [[900], [400]]


def test_a_corrections_metadata_does_not_date_the_original(scenario):
    scenario.put("a/sf.xml", filing(900))
    scenario.put("b/sf.xml", filing(400, "2025-08-20"))
    scenario.put("meta.json", metadata("sf.xml", "2025-08-20", "2025-09-01"))
    assert [scenario.column(ASSETS, as_of=day) for day in ("2025-08-25", "2025-09-01")] == [[900], [400]]


def test_a_filing_that_the_court_deleted_stops_counting_that_day(scenario):
    scenario.put("sf.xml", filing(900))
    scenario.put(
        "meta.json",
        metadata("sf.xml", "2025-03-31", "2025-05-01", dataUsunieciaDokumentuPrzezSad="2025-10-01"),
    )
    assert [scenario.column(ASSETS, as_of=day) for day in ("2025-09-30", "2025-10-01")] == [[900], []]


def test_a_statement_in_hand_is_known_before_its_deadline(scenario):
    today = date.today()
    scenario.given({"period_end": today - timedelta(10)}, {"period_end": today + timedelta(10)})
    assert scenario.column("select known_on from statements", as_of=str(today)) == [today]
    assert "period_not_ended" in scenario.column("select code from input_issues", as_of=str(today))


@pytest.mark.slow
def test_the_order_of_arrival_never_changes_the_result(tmp_path):
    files = [tmp_path / name for name in ("original.xml", "correction.xml", "rival.xml")]
    for path, content in zip(
        files,
        [filing(900, krs=None), filing(400, "2025-09-01"), filing(500, "2025-09-01", name="Inna")],
        strict=True,
    ):
        path.write_bytes(content)
    results = []
    for number, order in enumerate(itertools.permutations(files)):
        scenario = Scenario(tmp_path / str(number))
        for path in order:
            scenario.ingest(path)
        session = scenario.session("companies", "input_issues")
        results.append(
            [
                session.rows(sql)
                for sql in ("from statements", "from companies", "select code from input_issues")
            ]
        )
    assert all(result == results[0] for result in results)
    assert results[0][2] == [("conflicting_statements",)]


@pytest.mark.slow
def test_a_table_saved_over_replaces_its_own_rows_and_keeps_the_rest(scenario):
    def save(*years_and_assets):
        scenario.table(
            "t.csv", *({"krs": 1, "rok": year, "total_assets": assets} for year, assets in years_and_assets)
        )
        return scenario.ingest().column(ASSETS)

    assert save((2023, 5), (2024, 900)) == [5, 900]
    assert save((2024, 400)) == [5, 400]
    assert save((2023, 5), (2024, 900)) == [5, 900]


@pytest.mark.slow
def test_stating_a_unit_reads_a_loaded_table_again_and_holds(scenario):
    path = scenario.table("t.csv", {"krs": 1, "rok": 2024, "total_assets": 9})
    assert scenario.ingest().column(ASSETS) == [9]
    assert scenario.ingest(table_options=TableOptions(unit="thousands")).column(ASSETS) == [9000]
    path.touch()
    assert scenario.ingest().column(ASSETS) == [9000]
    scenario.configure(
        '[[tables]]\nmatch = "inbox/*.csv"\nunit = "millions"\n[[tables]]\nmatch = "u.csv"\nunit = "zloty"'
    )
    assert scenario.ingest().column(ASSETS) == [9_000_000]


def test_two_periods_of_one_year_are_both_kept_and_annualised(scenario):
    scenario.given({"period_end": "2024-03-31"}, {"period_end": "2024-12-31"})
    rows = scenario.rows(
        "select period_start, sales_to_assets from statements join ratios using (period_end) order by all"
    )
    assert [tuple(row.values()) for row in rows] == [
        (date(2023, 4, 1), 2),
        (date(2024, 4, 1), pytest.approx(2 * 365 / 275)),
    ]


def test_a_nip_in_one_year_and_a_krs_in_another_are_one_company(scenario):
    scenario.put("2023.xml", filing(1, "2024-03-31", 2023, krs=None))
    scenario.put("2024.xml", filing(2))
    scenario.table("events.csv", {"company_id": NIP, "event_date": "2025-09-01", "event": "bankruptcy"})
    everyone = " union all ".join(
        f"select company_id from {table}" for table in ("statements", "events", "companies")
    )
    assert scenario.column(everyone) == [KRS] * 4
    assert scenario.column(everyone, as_of="2024-12-31") == [NIP] * 2


def test_two_krs_numbers_are_never_one_company(scenario):
    scenario.put("a.xml", filing(1, krs="0000000001"))
    scenario.put("b.xml", filing(2, krs="0000000002"))
    scenario.put("c.xml", filing(3, "2024-03-31", 2023, krs=None))
    assert scenario.column("select company_id from companies") == ["0000000001", "0000000002", NIP]
    assert scenario.column("select code from input_issues") == ["ambiguous_company"]


def test_lost_zeros_join_and_a_placeholder_nip_does_not(scenario):
    scenario.table(
        "t.csv",
        {"krs": "123456", "nip": "0", "rok": 2023, "sales": 1},
        {"krs": "0000123456", "nip": "", "rok": 2024, "sales": 1},
        {"krs": "7", "nip": "0", "rok": 2024, "sales": 1},
    )
    assert scenario.column("select company_id from statements") == ["0000000007", "0000123456", "0000123456"]


def test_an_event_counts_from_the_day_it_was_known(scenario):
    event = {
        "company_id": 1,
        "event_date": "2025-03-01",
        "event": "restructuring",
        "known_on": "2025-04-01",
        "ended_on": "2025-10-01",
    }
    scenario.table("events.csv", event)
    days = ("2025-03-31", "2025-04-01", "2025-10-01")
    assert [scenario.column("select ended_on from events", as_of=day) for day in days] == [
        [],
        [None],
        [date(2025, 10, 1)],
    ]


@pytest.mark.parametrize("listing", ["pkd_2007.csv", "pkd_2025.csv"])
def test_every_pkd_division_has_a_sector_and_only_finance_is_finance(shared, scenario, listing):
    divisions = [
        row.split(",")[1]
        for row in (shared / "register" / listing).read_text().splitlines()
        if row.startswith("DZIAŁ")
    ]
    scenario.table(
        "companies.csv",
        *({"company_id": f"d{division}", "pkd": f"{division}.10.Z"} for division in divisions),
    )
    rows = scenario.rows("from companies")
    assert len(rows) == len(divisions) > 80
    assert all(row["sector"] for row in rows)
    assert [row["company_id"] for row in rows if row["sector"] == "finance"] == ["d64", "d65", "d66"]
    assert {row["sector_group"] for row in rows} == {
        "industry",
        "construction",
        "trade",
        "transport",
        "other_services",
        None,
    }


def test_legal_forms_regions_and_sizes_get_one_spelling(scenario):
    cases = [
        ("ALFA SPÓŁKA Z OGRANICZONĄ ODPOWIEDZIALNOŚCIĄ", "ŁÓDZKIE", 9e6, ("sp. z o.o.", "łódzkie", "micro")),
        (
            "Beta Sp. z o.o. Sp. K.",
            "woj. kujawsko - pomorskie",
            9e6 + 1,
            ("sp.k.", "kujawsko-pomorskie", "small"),
        ),
        ("Gamma SA w upadłości", "slaskie", 1e8, ("S.A.", "śląskie", "medium")),
        ("Delta P.S.A.", "14", 1e9, ("P.S.A.", "mazowieckie", "large")),
        ("Karma dla psa", "Atlantyda", 1, (None, None, "micro")),
    ]
    scenario.given(
        *(
            {"company_id": n, "name": case[0], "voivodeship": case[1], "sales": int(case[2])}
            for n, case in enumerate(cases, 1)
        )
    )
    rows = scenario.rows("select legal_form, voivodeship, size_class from companies")
    assert [tuple(row.values()) for row in rows] == [case[3] for case in cases]


def test_a_thousandfold_jump_is_a_suspected_wrong_unit(scenario):
    scenario.put("2023.xml", filing(50_000, "2024-03-31", 2023))
    scenario.put("2024.xml", filing(55_000_000))
    assert scenario.column("select code from input_issues") == ["suspected_wrong_unit"]


@pytest.mark.slow
def test_a_correction_holds_after_its_feed_has_moved_on(scenario):
    for assets in range(1, 5):
        scenario.table("daily.csv", {"krs": 1, "rok": 2024, "total_assets": assets})
        scenario.ingest()
        scenario.table("daily.csv", {"krs": 2, "rok": 2020, "total_assets": 0, "name": assets})
        assert scenario.ingest().column(ASSETS) == [0, assets]


@pytest.mark.slow
def test_a_mended_table_takes_its_errors_with_it(scenario):
    for sales, issues in (("abc", 1), (5, 0)):
        scenario.table("t.csv", {"krs": 1, "rok": 2024, "sales": 1}, {"krs": 2, "rok": 2024, "sales": sales})
        assert len(scenario.ingest().rows("from input_issues")) == issues


@pytest.mark.parametrize(("published", "winner"), [("2025-06-29", 900), ("2025-09-01", 400)])
def test_a_vendors_row_displaces_the_xml_only_if_it_is_plainly_later(scenario, published, winner):
    scenario.put("sf.xml", filing(900))
    scenario.table(
        "v.csv", {"krs": KRS, "rok": 2024, "total_assets": 400, "equity": 1, "published_on": published}
    )
    assert scenario.column(ASSETS) == [winner]


def test_a_correction_without_metadata_beats_an_original_that_has_it(scenario):
    scenario.put("sf.xml", filing(900))
    scenario.put("meta.json", metadata("sf.xml", "2025-03-31", "2025-06-29"))
    scenario.put("korekta.xml", filing(400, "2025-06-15"))
    assert scenario.column(ASSETS) == [400]


def test_a_mistyped_year_does_not_outrank_a_correction(scenario):
    scenario.put("sf.xml", filing(900, "2152-03-31"))
    scenario.put("korekta.xml", filing(400, "2025-09-01"))
    assert scenario.column(ASSETS, as_of=str(date.today())) == [400]


def test_a_vendors_year_beside_a_filed_financial_year_is_not_taken_for_a_quarter(scenario):
    doubled = {line: 2 * amount for line, amount in HEALTHY.items() if isinstance(amount, int)}
    scenario.given(
        {"period_start": "2023-10-01", "period_end": "2024-09-30"}, {"period_end": "2024-12-31"} | doubled
    )
    assert scenario.column("select sales_to_assets from ratios") == [2, 2]
    assert scenario.column("select code from input_issues") == ["overlapping_periods"]


def test_an_events_table_saved_over_corrects_itself(scenario):
    def save(name, day, ended_on):
        scenario.table(name, {"krs": 1, "event": "restructuring", "event_date": day, "ended_on": ended_on})
        return scenario.ingest().column("select ended_on::varchar from events")

    assert save("e.csv", "2025-03-01", "2025-04-01") == ["2025-04-01"]
    assert save("e.csv", "2025-03-04", "") == [None]
    assert save("other.csv", "2025-03-10", "2025-09-01") == ["2025-09-01"] * 2


def test_an_old_portfolio_read_again_does_not_add_to_the_new(scenario):
    for name, exposure in (("jan.csv", 100), ("feb.csv", 120)):
        scenario.table(name, {"krs": 1, "portfolio": "bank", "exposure": exposure})
        scenario.ingest()
    for path in scenario.inbox.iterdir():
        path.touch()
    assert scenario.ingest().column("select exposure from known_exposures") == [120]


def test_company_tables_that_disagree_are_reported(scenario):
    for name, pkd in (("a.csv", "4120Z"), ("b.csv", "6419Z")):
        scenario.table(name, {"krs": 1, "pkd": pkd})
    assert scenario.column("select code from input_issues") == ["conflicting_facts"]
