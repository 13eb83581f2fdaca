import pytest

from tests.rules.cases import Cases, of_companies, pick


def test_migration_starts_from_the_grade_of_a_year_ago_or_else_from_the_first(sql):
    history = [
        ("old", "2024-11-30", "R1"),
        ("old", "2024-12-01", "R2"),
        ("old", "2024-12-02", "R3"),
        ("new", "2024-12-02", "R2"),
        ("new", "2025-06-01", "R5"),
        ("other", "2020-01-01", "R7"),
    ]
    rows = [{"company_id": name, "run_id": day, "as_of": day, "grade": grade} for name, day, grade in history]
    sql.given("rating_history", *rows)
    sql.given("ratings", *of_companies(old={"grade": "R3"}, new={"status": "closed"}, other={"grade": "R7"}))
    moves = pick(sql.rows("from grade_migration", as_of="2025-12-01"), "grade_before", "grade_after", "share")
    assert moves == [("R2", "R3", 0.5), ("R2", "closed", 0.5), ("R7", "R7", 1)]


def test_a_gap_of_one_grosz_in_either_part_is_a_statement_that_does_not_add_up(sql):
    gaps = {"a": (0, 0), "b": (0.01, 0), "c": (0, 0.01)}
    rows = [
        {"company_id": name, "balance_gap": sheet, "results_gap": rest}
        for name, (sheet, rest) in gaps.items()
    ]
    sql.given("statements", *rows).given("probabilities", *of_companies(a={"pd_1y": 0.1}, b={}, c={}))
    sql.given("votes", *of_companies(a={"models_voting": 1, "models_approximated": 1}, b={}, c={}))
    counts = ("statements", "statements_not_adding_up", "statements_with_probability", "approximated_share")
    assert pick(sql.rows("from data_coverage"), *counts) == [(3, 2, 1, 1)]


def test_a_segments_risk_is_that_of_its_rated_companies_to_ten_places(sql):
    ratings = of_companies(
        a={"status": "rated", "pd_1y": 0.1, "verdict": "healthy"},
        b={"status": "rated", "pd_1y": 0.2, "verdict": "distressed"},
        c={"status": "rated", "pd_1y": 0.7},
        d={"status": "stale", "pd_1y": 0.9, "verdict": "distressed"},
        e={"status": "in_proceedings"},
    )
    sql.given("ratings", *ratings)
    sql.given(
        "companies", *({"company_id": name, "sector": "trade", "size_class": "small"} for name in "abcde")
    )
    risk = {"companies": 5, "companies_rated": 3, "companies_in_proceedings": 1}
    risk |= {"mean_pd_1y": 0.3333333333, "median_pd_1y": 0.2, "distressed_share": 0.5}
    assert sql.one("from risk_by_sector") == {"sector": "trade"} | risk
    assert sql.one("from risk_by_size") == {"size_class": "small"} | risk
    assert sql.one("from risk_by_region") == {"voivodeship": "unknown"} | risk


def test_a_years_risk_is_that_of_all_its_statements_to_ten_places(sql):
    sql.given("probabilities", *of_companies(a={"pd_1y": 0.1}, b={"pd_1y": 0.2}, c={"pd_1y": 0.7}))
    sql.given(
        "votes",
        *of_companies(a={"verdict": "healthy"}, b={"verdict": "ambiguous"}, c={"verdict": "distressed"}),
    )
    risk = pick(sql.rows("from risk_by_year"), "year", "mean_pd_1y", "median_pd_1y", "distressed_share")
    assert risk == [(2024, 0.3333333333, 0.2, pytest.approx(1 / 3))]


def test_a_portfolio_is_summed_to_the_grosz_and_weighted_over_the_part_with_a_probability(sql):
    exposures = {"a": 1, "b": 2, "failed": 10.111, "closed": 20.222, "stranger": 40.444}
    rows = [
        {"portfolio": "loans", "company_id": name, "exposure": zloty} for name, zloty in exposures.items()
    ]
    ratings = of_companies(
        a={"status": "rated", "pd_1y": 0.111},
        b={"status": "stale", "pd_1y": 0.1},
        failed={"status": "in_proceedings"},
        closed={"status": "closed"},
    )
    sql.given("known_exposures", *rows).given("ratings", *ratings)
    assert sql.one("from portfolio_risk") == {
        "portfolio": "loans",
        "companies": 5,
        "exposure": 73.78,
        "exposure_in_proceedings": 10.11,
        "exposure_closed": 20.22,
        "exposure_unrated": 40.44,
        "expected_exposure_failing": 0.31,
        "weighted_pd_1y": 0.1036666667,
    }


def test_a_portfolio_has_an_exposure_of_zero_to_each_kind_that_it_lacks(sql):
    sql.given("portfolio", {"status": "rated", "exposure": 1, "pd_1y": 0.5, "expected_exposure_failing": 0.5})
    kinds = ("exposure_in_proceedings", "exposure_closed", "exposure_unrated", "weighted_pd_1y")
    assert pick(sql.rows("from portfolio_risk"), *kinds) == [(0, 0, 0, 0.5)]


def test_proceedings_are_known_from_the_night_that_loaded_them_unless_that_was_the_first(sql):
    nights = (("1", "2025-06-01"), ("2", "2025-07-01"))
    sql.given("nights", *({"run_id": run, "published_in": run, "published_on": day} for run, day in nights))
    case = {"event": "bankruptcy", "event_date": "2025-01-01", "known_on": "2025-02-01", "arrived_in": "1"}
    later = {"arrived_in": "2"}
    cases = Cases(sql, companies={}, adverse_events=case)
    cases.expect("2025-02-01")
    cases.expect("2025-02-01", adverse_events={"event_date": None})
    cases.expect("2025-07-01", adverse_events=later)
    cases.expect("2025-02-01", adverse_events=later | {"ended_on": "2025-06-30"})
    cases.expect("2025-02-01", adverse_events=[{}, later | {"event_date": "2025-04-01"}])  # the same case
    cases.expect("2025-07-01", adverse_events=[{}, later | {"event_date": "2025-04-02"}])
    cases.expect(None, adverse_events={"event": "petition"})
    cases.expect(None, companies={"successor_id": "heir"})
    assert cases.found("learnt_on::text from proceedings") == cases.expected


def test_a_company_is_indexed_by_its_numbers_and_by_its_name_with_and_without_polish_letters(sql):
    cases = Cases(sql, companies={}, ratings={})
    cases.expect("0")
    cases.expect("1 · ŻÓŁW · zolw", companies={"name": "ŻÓŁW"})
    cases.expect(
        "2 · Alfa · NIP 526-025-02-74 · 526-02-50-274 · PL5260250274",
        companies={"name": "Alfa", "nip": "5260250274"},
    )
    cases.expect("3 · " + "a" * 200, companies={"name": "a" * 9000})
    assert cases.found("search_text from company_index") == cases.expected


def test_a_successor_has_every_earlier_company_of_its_line_and_how_far_its_statements_count(sql):
    line = of_companies(a={"place": 0}, b={"place": 1}, c={"place": 2})
    sql.given("lineage", *(each | {"first_id": "a"} for each in line))
    inherited = {"company_id": "c", "statement_company_id": "a", "is_inherited": True}
    sql.given("successors_statements", inherited, inherited | {"period_end": "2023-12-31"})
    found = sql.rows("select company_id, predecessor_id, year(statements_until) from predecessors")
    assert [tuple(row.values()) for row in found] == [("b", "a", None), ("c", "a", 2024), ("c", "b", None)]


def test_exposure_by_segment_has_each_months_last_balance_and_the_latest_two(sql):
    days = [{"portfolio": "p", "day": f"2025-{day}"} for day in ("10-30", "10-31", "11-27", "11-28", "11-29")]
    sql.given("kept_parts", *(row | {"is_current": row is days[-1]} for row in days)).given("companies")
    history = [{"portfolio": "p", "balance_on": row["day"]} for row in days]
    sql.given("portfolio_history", *(row | {"exposure": owes} for row in history for owes in (5, -2)))
    found = sql.rows("select day(balance_on) as day, * from exposure_by_segment")
    assert pick(found, "day", "is_last_of_month", "balances_ago", "exposure", "exposure_owed") == [
        (31, True, None, 3, 5),
        (28, False, 1, 3, 5),
        (29, True, 0, 3, 5),
    ]
