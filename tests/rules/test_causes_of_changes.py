import pytest

from tests.rules.cases import Cases, pick

RATING = {
    "status": "rated",
    "grade": "R4",
    "grade_rank": 4,
    "figures": "first",
    "method": "old",
    "grade_basis": "model",
}
R6, R7 = {"grade": "R6", "grade_rank": 6}, {"grade": "R7", "grade_rank": 7}
RULED = R7 | {"grade_basis": "rule", "grade_reason": "enforcement"}
OVERRIDDEN = R6 | {"grade_basis": "override", "grade_reason": "Guaranteed"}
UNGRADED = {"grade": None, "grade_rank": None, "grade_basis": None}
NEXT_YEAR = {"period_end": "2025-12-31", "figures": "next"}
NEW_METHOD, READ_ANEW = {"method": "new"}, {"is_method_change": True}


@pytest.fixture
def cases(sql):
    return Cases(sql, rating_history=RATING | {"is_method_change": False}, probabilities=[])


def runs(before, after):
    return [{"run_id": "1", "as_of": "2026-07-01"} | before, {"run_id": "2", "as_of": "2026-07-02"} | after]


def test_only_a_new_grade_or_status_is_a_change(cases):
    cases.expect(None, rating_history=runs({}, NEXT_YEAR))
    cases.expect(("R4", "R6", 2), rating_history=runs({}, R6))
    cases.expect(("R7", "R4", -3), rating_history=runs(R7, {}))
    cases.expect(("R4", "R4", 0), rating_history=runs({}, {"status": "financial_sector"}))
    assert cases.found("grade_before, grade_after, notches_worse from rating_changes") == cases.expected


def test_an_event_comes_before_an_override_a_rule_a_filing_and_a_change_of_method(cases):
    failed = UNGRADED | {"status": "in_proceedings"}
    cases.expect(("event", None), rating_history=runs(OVERRIDDEN, failed | NEXT_YEAR))
    cases.expect(("event", None), rating_history=runs(failed, {}))
    cases.expect(("event", None), rating_history=runs({}, UNGRADED | {"status": "closed"}))
    cases.expect(("override", "Guaranteed"), rating_history=runs(RULED, OVERRIDDEN | NEXT_YEAR))
    cases.expect(("override", "Guaranteed"), rating_history=runs(OVERRIDDEN, RULED))
    cases.expect(("rule", "enforcement"), rating_history=runs({}, RULED | NEXT_YEAR))
    cases.expect(("new_filing", None), rating_history=runs({}, R6 | NEXT_YEAR | NEW_METHOD))
    cases.expect(("model_or_settings", None), rating_history=runs({}, RULED | NEW_METHOD))
    cases.expect(("company_data", None), rating_history=runs({}, R6))
    assert cases.found("cause, cause_detail from rating_changes") == cases.expected


def test_a_rule_that_ceases_is_the_cause_only_if_the_statement_is_the_same(cases):
    cases.expect("rule", rating_history=runs(RULED, {}))
    cases.expect("new_filing", rating_history=runs(RULED, NEXT_YEAR))
    cases.expect("correction", rating_history=runs(RULED, {"figures": "corrected"}))
    assert cases.found("cause from rating_changes") == cases.expected


def test_a_later_period_is_a_new_filing_an_earlier_one_a_withdrawal_and_the_same_a_correction(cases):
    none = UNGRADED | {"status": "too_little_data", "period_end": None}
    earlier, corrected = R6 | {"period_end": "2024-12-30"}, R6 | {"figures": "corrected"}
    cases.expect("new_filing", rating_history=runs({}, R6 | {"period_end": "2025-01-01"}))
    cases.expect("new_filing", rating_history=runs(none, {}))
    cases.expect("withdrawal", rating_history=runs({}, earlier))
    cases.expect("withdrawal", rating_history=runs({}, none))
    cases.expect("withdrawal", rating_history=runs({}, earlier | READ_ANEW | NEW_METHOD))
    cases.expect("correction", rating_history=runs({}, corrected))
    cases.expect("model_or_settings", rating_history=runs({}, earlier | READ_ANEW))
    cases.expect("model_or_settings", rating_history=runs({}, corrected | READ_ANEW))
    assert cases.found("cause from rating_changes") == cases.expected


def test_staleness_is_the_cause_only_if_a_day_has_passed_and_the_grade_is_the_same(cases):
    stale = {"status": "stale"}
    cases.expect("stale", rating_history=runs({}, stale))
    cases.expect("stale", rating_history=runs(RULED, stale | R7))
    cases.expect("model_or_settings", rating_history=runs({}, stale | NEW_METHOD | {"as_of": "2026-07-01"}))
    cases.expect("model_or_settings", rating_history=runs({}, stale | NEW_METHOD | R6))
    cases.expect("rule", rating_history=runs({}, stale | RULED))
    assert cases.found("cause from rating_changes") == cases.expected


def test_a_grade_that_falls_as_its_statement_turns_stale_has_that_cause(cases):
    capped = R6 | {"status": "stale", "grade_basis": "rule", "grade_reason": "stale"}
    cases.expect(("stale", 2), rating_history=runs({}, capped))
    cases.expect(("withdrawal", 2), rating_history=runs({}, capped | {"period_end": "2020-12-31"}))
    cases.expect(("model_or_settings", 0), rating_history=runs({"status": "stale"}, capped | NEW_METHOD))
    assert cases.found("cause, own_notches_worse from rating_changes") == cases.expected


def test_a_warning_that_suspends_an_override_is_the_companys_own_news(cases):
    suspended = RULED | {"override_suspended_by": "enforcement"}
    cases.expect(("event", "enforcement", 1), rating_history=runs(OVERRIDDEN, suspended))
    cases.expect(("override", "Guaranteed", 0), rating_history=runs(suspended, OVERRIDDEN))
    assert cases.found("cause, cause_detail, own_notches_worse from rating_changes") == cases.expected


@pytest.mark.parametrize(
    ("before", "after", "cause"),
    [
        ({}, UNGRADED | {"status": "in_proceedings"}, "event"),
        (OVERRIDDEN, RULED | {"override_suspended_by": "enforcement"}, "event"),
        ({}, OVERRIDDEN, "override"),
        ({}, RULED, "rule"),
    ],
)
def test_a_new_method_that_makes_old_news_count_is_the_cause_and_real_news_stays_news(
    cases, before, after, cause
):
    upgraded = after | NEW_METHOD | READ_ANEW
    cases.expect("model_or_settings", rating_history=runs(before, upgraded | {"has_legal_news": False}))
    cases.expect(cause, rating_history=runs(before, upgraded | {"has_legal_news": True}))
    assert cases.found("cause from rating_changes") == cases.expected


def test_an_event_or_override_is_news_if_it_arrived_or_became_known_since_the_last_publication(sql):
    cases = Cases(sql, rating_states={}, earlier_ratings=[], adverse_events=[], known_overrides=[])
    for table, day in [("adverse_events", "known_on"), ("known_overrides", "began_on")]:
        old = {day: "2025-06-01", "arrived_in": "1"}
        cases.expect(False, **{table: old})
        cases.expect(True, **{table: old | {day: "2025-06-02"}})
        cases.expect(True, **{table: old | {"arrived_in": "2"}})
    last = {"last_published_run_id": "1", "last_published_as_of": "2025-06-01"}
    assert cases.found("has_legal_news from new_ratings", **last) == cases.expected


def test_own_notches_leave_out_overrides_and_compare_two_statements_under_one_method(cases):
    today = [{"pd_1y": 0.008}, {"pd_1y": 0.009, "period_end": "2025-12-31"}]  # R5 and R6
    cases.expect((2, 2), rating_history=runs({}, R6 | NEXT_YEAR))
    cases.expect((2, 0), rating_history=runs({}, OVERRIDDEN))
    cases.expect((2, 0), rating_history=runs({}, R6 | NEW_METHOD))
    cases.expect((2, 1), rating_history=runs({}, R6 | NEXT_YEAR | NEW_METHOD), probabilities=today)
    cases.expect((2, 0), rating_history=runs({}, R6 | NEW_METHOD | {"figures": "corrected"}))
    cases.expect((None, None), rating_history=runs({}, UNGRADED | {"status": "dormant"} | NEW_METHOD))
    assert cases.found("notches_worse, own_notches_worse from rating_changes") == cases.expected


def test_only_a_move_for_the_companys_own_reasons_is_a_downgrade_or_an_upgrade(cases):
    cases.expect("downgrade", rating_history=runs({}, R6 | NEXT_YEAR))
    cases.expect("downgrade", rating_history=runs({}, RULED))
    cases.expect("upgrade", rating_history=runs(R6, NEXT_YEAR))
    cases.expect(None, rating_history=runs({}, OVERRIDDEN))
    cases.expect(None, rating_history=runs(OVERRIDDEN, {}))
    cases.expect(None, rating_history=runs({}, R6 | NEW_METHOD))
    assert cases.found("grade_move from rating_changes") == cases.expected


def test_a_rating_is_recorded_if_it_differs_from_the_last_and_says_whether_only_the_method_moved(sql):
    method = sql.value("getvariable('method')")
    last = {"run_id": "2", "grade": "R4", "method": method}
    cases = Cases(sql, rating_states={"grade": "R4"}, earlier_ratings=last, changed_figures=[])
    cases.expect(None, earlier_ratings=[{"run_id": "1", "grade": "R6"}, {}])
    cases.expect(False, earlier_ratings=[{"run_id": "1"}, {"grade": "R6"}])
    cases.expect(False, earlier_ratings=[])
    cases.expect(True, earlier_ratings={"method": "old"})
    cases.expect(False, earlier_ratings={"method": "old"}, changed_figures={"has_news": True})
    cases.expect(True, earlier_ratings={"grade": "R6"}, changed_figures={"is_read_anew": True})
    assert cases.found("is_method_change from new_ratings") == cases.expected


def test_a_backfill_sees_the_ratings_recorded_up_to_its_own_day(sql):
    cases = Cases(sql, recorded_ratings={"run_id": "1"})
    cases.expect("1", recorded_ratings={"as_of": "2025-07-01"})
    cases.expect(None, recorded_ratings={"as_of": "2025-07-02"})
    assert cases.found("run_id from earlier_ratings", as_of="2025-07-01") == cases.expected


def test_ratings_under_older_numbers_count_until_the_first_under_the_present_one(sql):
    always = {"company_id": "krs", "held_from": "2000-01-01", "held_until": "2100-01-01"}
    recorded = [
        ("1", "nip", "R1", "2024-12-31"),
        ("1", "other", "R2", "2023-12-31"),
        ("2", "nip", "R3", "2024-12-31"),
        ("2", "krs", "R4", "2024-12-31"),
        ("3", "nip", "R5", "2024-12-31"),
    ]
    columns = ("run_id", "company_id", "grade", "period_end")
    sql.given("aliases", always | {"filed_as": "nip"}, always | {"filed_as": "other"})
    sql.given(
        "recorded_ratings", *(dict(zip(columns, row, strict=True), as_of="2025-07-01") for row in recorded)
    )
    rows = sql.rows("from earlier_ratings order by run_id")
    assert pick(rows, "company_id", "run_id", "grade") == [("krs", "1", "R1"), ("krs", "2", "R4")]
