import pytest

from tests.given import COMPANY
from tests.rules.cases import of_companies, pick


def give_rated(sql, ratings):
    sql.given("ratings", *({"status": "rated"} | rating for rating in ratings))
    sql.given("companies", *({"company_id": rating["company_id"]} for rating in ratings))


def test_the_changes_are_those_of_the_last_30_days_with_the_commonest_cause_first(sql):
    change = {"as_of": "2025-11-02", "cause": "new_filing", "status_before": "rated", "status_after": "rated"}
    moves = [change | {"grade_move": move, "notches_worse": 1} for move in ("upgrade", None, "downgrade")]
    event = change | {"cause": "event", "status_after": "closed"}
    sql.given("runs", {"as_of": "2025-12-01", "is_current": True})
    sql.given("rating_changes", *moves, event, event | {"as_of": "2025-11-01"})
    counts = pick(sql.rows("report/changes"), "cause", "changes", "downgrades", "upgrades", "new_statuses")
    assert counts == [("new_filing", 3, 1, 1, 0), ("event", 1, 0, 0, 1)]


def test_the_riskiest_are_the_ten_rated_companies_with_the_highest_probability(sql):
    rated = [{"company_id": str(percent), "pd_1y": percent / 100} for percent in range(1, 12)]
    give_rated(sql, [*rated, {"company_id": "stale", "status": "stale", "pd_1y": 0.9}])
    assert sql.column("report/riskiest") == [str(percent) for percent in range(11, 1, -1)]


def test_the_movers_are_the_eight_greatest_rises_and_the_eight_greatest_falls(sql):
    moves = [*range(1, 19, 2), *range(-2, -20, -2)]
    give_rated(
        sql, [{"company_id": str(move), "model_id": "m", "model_pd_1y": 0.5 + move / 100} for move in moves]
    )
    before = {"model_id": "m", "period_end": "2023-12-31", "pd_1y": 0.5}
    sql.given("probabilities", *(before | {"company_id": str(move)} for move in moves))
    greatest = sorted(set(moves) - {1, -2}, key=abs, reverse=True)
    assert pick(sql.rows("report/movers"), "company_id") == [str(move) for move in greatest]


def test_a_move_is_any_difference_from_the_statement_just_before_under_the_same_model(sql):
    now = {"model_id": "m", "pd_1y": 0.5}
    before = now | {"period_end": "2024-12-30"}
    overridden = {"model_id": "m", "model_pd_1y": 0.5, "pd_1y": 0.01}
    give_rated(sql, of_companies(**dict.fromkeys(("up", "down", "still", "reformed"), overridden)))
    sql.given(
        "probabilities",
        *of_companies(up=before | {"pd_1y": 0.499}, down=before | {"pd_1y": 0.5001}, still=before),
        *of_companies(up=now, down=now, reformed=before | {"model_id": "micro", "pd_1y": 0.1}),
        *of_companies(still=before | {"period_end": "2022-12-31", "pd_1y": 0.1}),
    )
    moves = pick(sql.rows("report/movers"), "company_id", "pd_1y", "rise")
    assert moves == [("up", 0.5, pytest.approx(0.001)), ("down", 0.5, pytest.approx(-0.0001))]


def test_the_ten_with_most_at_stake_count_the_whole_exposure_to_a_failed_or_closed_company(sql):
    rated = {"status": "rated", "pd_1y": 0.1, "exposure": 1000}
    rows = [rated | {"company_id": str(zloty), "expected_exposure_failing": zloty} for zloty in range(1, 10)]
    others = of_companies(
        failed={"status": "in_proceedings", "exposure": 8.5},
        closed={"status": "closed", "exposure": 10},
        stranger={"status": "unknown", "exposure": 1000},
    )
    sql.given("portfolio", *rows, *others)
    assert pick(sql.rows("report/exposures"), "company_id") == ["closed", "9", "failed", *"8765432"]


def test_twelve_kinds_of_problem_are_shown_the_gravest_and_then_the_commonest_first(sql):
    notes = [{"severity": "info", "code": code} for code in "abcdefghijkk"]
    sql.given(
        "input_issues", *notes, {"severity": "warning", "code": "w"}, {"severity": "error", "code": "x"}
    )
    assert pick(sql.rows("report/issues"), "code", "kinds") == [(code, 13) for code in "xwkabcdefghi"]


def test_a_tenth_of_the_votes_includes_its_lower_edge_and_the_last_includes_unanimity(sql):
    voted = {"status": "rated", "verdict": "healthy", "models_voting": 100}
    shares = [voted | {"models_distressed": count} for count in (0, 9, 10, 89, 90, 100)]
    sql.given("ratings", *shares, shares[0] | {"status": "stale"}, shares[0] | {"verdict": None})
    assert pick(sql.rows("report/vote_shares"), "companies") == [2, 1, 0, 0, 0, 0, 0, 0, 1, 2]


def test_a_companys_trend_grades_each_statement_with_upper_edges_from_the_oldest(sql):
    years = {"2024-12-31": 0.0040001, "2023-12-31": 0.004, "2022-12-31": 0}
    sql.given("statements", *({"period_end": day} for day in years), {"company_id": "other"}).given("votes")
    sql.given("probabilities", *({"period_end": day, "pd_1y": pd} for day, pd in years.items()))
    assert pick(sql.rows("report/trend", company_id=COMPANY), "grade") == ["R1", "R4", "R5"]


def test_the_overview_and_the_grades_count_only_rated_companies(sql):
    rated = [{"status": "rated", "grade": "R9", "pd_1y": pd} for pd in (0.1, 0.2, 0.7)]
    sql.given(
        "ratings", *rated, {"status": "stale", "grade": "R9", "pd_1y": 0.9}, {"status": "in_proceedings"}
    )
    sql.given("runs", {"is_current": True}, {"is_current": False}).given("watchlist")
    figures = ("companies_rated", "companies_in_proceedings", "median_pd_1y", "mean_pd_1y")
    assert pick(sql.rows("report/overview"), *figures) == [(3, 1, 0.2, 0.3333333333)]
    assert pick(sql.rows("report/grades"), "companies") == [0] * 8 + [3]
    statuses = pick(sql.rows("report/statuses"), "status", "share")
    assert statuses == [("rated", 0.6), ("in_proceedings", 0.2), ("stale", 0.2)]


def test_coverage_adds_up_a_forms_years_with_the_commonest_form_first(sql):
    years = [("full", 3, 3), ("micro", 1, 1), ("micro", 3, 0)]
    rows = [
        {"form": form, "statements": filed, "statements_with_vote": voted} for form, filed, voted in years
    ]
    sql.given("data_coverage", *rows)
    assert pick(sql.rows("report/coverage"), "form", "with_vote") == [("micro", 0.25), ("full", 1)]
