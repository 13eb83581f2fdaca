from math import sqrt

import pytest

from pipeline.catalogue.events import LASTING_WARNINGS, PASSING_WARNINGS
from tests.rules.cases import Cases

HITS = "string_agg(rule, ', ' order by rule) from rule_hits group by all"
R2, R4, R7, R9 = (
    {"grade_rank": rank, "pd_1y": pd} for rank, pd in [(2, 0.0007), (4, 0.003), (7, 0.02), (9, 0.3)]
)


@pytest.fixture
def facts(sql):
    statement = {"latest_statements": {}, "filed_histories": {}, "warning_signs": {}, "statement_issues": []}
    return Cases(sql, **statement, adverse_events=[], next_filings=[], model_ratings=[])


@pytest.fixture
def rated(sql):
    return Cases(
        sql, model_ratings=R4 | {"status": "rated"}, rule_hits=[], known_overrides=[], adverse_events=[]
    )


def hits(*rules):
    return [{"rule": rule} for rule in rules]


def override(rank, place=1, began_on="2025-03-01"):
    start = {"began_on": began_on, "arrived_in": "run 2"}
    return {"grade_rank": rank, "stated_grade": f"R{rank}", "reason": "Guaranteed", "place": place, **start}


def warning(event, known_on="2025-03-02", **more):
    return {"event": event, "event_date": "2025-01-01", "known_on": known_on, "arrived_in": "run 2"} | more


def test_a_filing_is_long_overdue_once_it_is_over_a_year_late(facts):
    facts.expect(None, next_filings={"days_overdue": 365})
    facts.expect("overdue", next_filings={"days_overdue": 366})
    assert facts.found(HITS) == facts.expected


def test_a_statement_is_never_too_old_to_be_stale_or_overdue(facts):
    facts.expect("stale", model_ratings={"status": "stale"})
    facts.expect("overdue, stale", model_ratings={"status": "stale"}, next_filings={"days_overdue": 9999})
    facts.expect(None, model_ratings={"status": "rated"})
    assert facts.found(HITS) == facts.expected


def test_debts_are_negligible_from_nothing_to_just_under_5000_zloty(facts):
    facts.expect(None, latest_statements={"total_liabilities": -0.01})
    facts.expect("negligible_debts", latest_statements={"total_liabilities": 0})
    facts.expect("negligible_debts", latest_statements={"total_liabilities": 4999.99})
    facts.expect(None, latest_statements={"total_liabilities": 5000})
    assert facts.found(HITS) == facts.expected


def test_debts_are_not_negligible_in_a_statement_that_is_doubted(facts):
    for hit, issue in [
        (None, {"code": "suspected_wrong_unit"}),
        (None, {"code": "balance_does_not_add_up"}),
        ("negligible_debts", {"code": "period_start_assumed"}),
        ("negligible_debts", {"code": "suspected_wrong_unit", "period_end": "2023-12-31"}),
    ]:
        facts.expect(hit, latest_statements={"total_liabilities": 0}, statement_issues=issue)
    assert facts.found(HITS) == facts.expected


def test_a_single_decision_counts_for_under_three_years_and_any_other_warning_until_it_ends(facts):
    for event in PASSING_WARNINGS:
        facts.expect(None, adverse_events={"event": event, "event_date": "2022-12-01"})
        facts.expect(event, adverse_events={"event": event, "event_date": "2022-12-02"})
    for event in LASTING_WARNINGS:
        facts.expect(event, adverse_events={"event": event, "event_date": "2010-01-01"})
    facts.expect("liquidation", adverse_events={"event": "liquidation"})  # in its name
    for event in (*PASSING_WARNINGS, *LASTING_WARNINGS):
        facts.expect(None, adverse_events=warning(event, ended_on="2025-04-01"))
    assert facts.found(HITS, as_of="2025-12-01") == facts.expected


def test_only_the_latest_statements_signs_set_off_a_rule(facts):
    signs = {"has_sales_collapse": True, "is_presumed_over_indebted": True}
    facts.expect("over_indebted, sales_collapse", warning_signs=signs)
    facts.expect(None, warning_signs=[signs | {"period_end": "2023-12-31"}, {}])
    assert facts.found(HITS) == facts.expected


def test_going_concern_is_read_from_the_rated_statement_and_an_opening_balance_after_it(facts):
    threat = {"has_going_concern_threat": True, "is_going_concern_abandoned": False}
    abandoned = threat | {"is_going_concern_abandoned": True}
    both = "going_concern, going_concern_abandoned"
    facts.expect("going_concern", filed_histories=threat)
    facts.expect(both, filed_histories=abandoned)
    facts.expect(both, filed_histories=[{}, abandoned | {"period_end": "2025-01-01"}])
    facts.expect(None, filed_histories=[abandoned | {"period_end": "2024-12-30"}, {}])
    assert facts.found(HITS) == facts.expected


def test_a_rule_limits_the_grade_and_the_worst_of_several_wins(rated):
    limits = {
        "R8": ["petition", "arrangement_revoked", "going_concern_abandoned"],
        "R7": ["enforcement", "liquidation", "curator", "over_indebted"],
        "R6": ["suspension", "going_concern", "overdue", "stale"],
        "R5": ["sales_collapse"],
        "R2": ["negligible_debts"],
    }
    for grade, rules in limits.items():
        for rule in rules:
            rated.expect((grade, "rule", rule), rule_hits=hits(rule))
    rated.expect(("R8", "rule", "petition"), rule_hits=hits("overdue", "petition", "enforcement"))
    rated.expect(("R6", "rule", "going_concern"), rule_hits=hits("stale", "going_concern"))
    for model in (R2, R4, R9):
        owing_little = hits("negligible_debts", "overdue")
        rated.expect(("R6", "rule", "overdue"), rule_hits=owing_little, model_ratings=model)
    assert rated.found("grade, grade_basis, grade_reason from rating_states") == rated.expected


def test_a_rule_leaves_alone_a_grade_within_its_limit_and_gives_none_where_there_is_none(rated):
    dormant = {"status": "dormant", "grade_rank": None, "pd_1y": None}
    rated.expect(("R7", "model", 0.02), rule_hits=hits("enforcement"), model_ratings=R7)
    rated.expect(("R9", "model", 0.3), rule_hits=hits("enforcement"), model_ratings=R9)
    rated.expect(("R2", "model", 0.0007), rule_hits=hits("negligible_debts"), model_ratings=R2)
    rated.expect((None, None, None), rule_hits=hits("enforcement"), model_ratings=dormant)
    assert rated.found("grade, grade_basis, pd_1y from rating_states") == rated.expected


def test_a_rule_moves_the_probability_to_the_nearest_edge_that_is_within_its_grade(rated):
    rated.expect((pytest.approx(0.016 * (1 + 1e-9), rel=1e-13, abs=0), 0.003), rule_hits=hits("enforcement"))
    rated.expect((0.001, 0.003), rule_hits=hits("negligible_debts"))
    assert rated.found("pd_1y, model_pd_1y from rating_states") == rated.expected


def test_an_override_moves_the_probability_to_the_geometric_middle_of_its_grade(rated):
    rated.expect(pytest.approx(sqrt(0.00025 * 0.0005)), known_overrides=override(1))
    rated.expect(pytest.approx(sqrt(0.001 * 0.002)), known_overrides=override(3))
    rated.expect(0.003, known_overrides=override(4))
    rated.expect(pytest.approx(sqrt(0.064 * 0.128)), known_overrides=override(9))
    assert rated.found("pd_1y from rating_states") == rated.expected


def test_an_override_outranks_the_rules_but_not_proceedings_or_closure(rated):
    overridden = ("rated", "R3", "override", "Guaranteed")
    rated.expect(overridden, known_overrides=[override(3), override(5, place=2)], rule_hits=hits("petition"))
    for status in ["dormant", "too_little_data", "closed", "in_proceedings"]:
        answer = (status, None, None, None) if status in ("closed", "in_proceedings") else overridden
        unrated = {"status": status, "grade_rank": None, "pd_1y": None}
        rated.expect(answer, known_overrides=override(3), model_ratings=unrated)
    rated.expect(("stale", *overridden[1:]), known_overrides=override(3), model_ratings={"status": "stale"})
    assert rated.found("status, grade, grade_basis, grade_reason from rating_states") == rated.expected


def test_a_graver_warning_suspends_an_override_that_began_or_was_loaded_before_it(rated):
    def expect(answer, *warnings, rank=3, **tables):
        caps = hits(*(each["event"] for each in warnings))
        rated.expect(
            answer, known_overrides=override(rank), adverse_events=[*warnings], rule_hits=caps, **tables
        )

    holds, suspended = ("R3", "override", None), ("R8", "rule", "petition")
    expect(suspended, warning("petition"), warning("enforcement"))
    expect(holds, warning("petition", known_on="2025-03-01"))
    expect(suspended, warning("petition", known_on="2025-03-01", arrived_in="run 3"))
    expect(holds, warning("petition", ended_on="2025-04-01"))
    expect(("R8", "rule", "enforcement"), warning("petition", known_on="2025-01-01"), warning("enforcement"))
    expect(("R8", "override", None), warning("petition"), rank=8)
    expect(suspended, warning("petition"), rank=7)
    expect(("R9", "model", "petition"), warning("petition"), model_ratings=R9)
    unscored = {"status": "too_little_data", "grade_rank": None, "pd_1y": None}
    expect(suspended, warning("petition"), model_ratings=unscored)
    assert rated.found("grade, grade_basis, override_suspended_by from rating_states") == rated.expected
    assert rated.found("pd_1y from rating_states")[-1] == pytest.approx(0.032)


def test_a_warning_whose_rule_is_off_suspends_nothing(sql, rated):
    sql.configure("rules.petition = false")
    rated.expect("override", known_overrides=override(3), adverse_events=warning("petition"))
    assert rated.found("grade_basis from rating_states") == rated.expected


def test_the_analyst_is_told_of_an_override_that_is_suspended_or_loses_a_tie(rated):
    rated.expect(("override_suspended", None), known_overrides=override(3), adverse_events=warning("curator"))
    rated.expect(("overrides_tie", 9), known_overrides=[override(7), override(1, 2) | {"row_number": 9}])
    rated.expect(None, known_overrides=[override(7), override(7, 2), override(1, 3, "2025-02-28")])
    assert rated.found("code, row_number from override_issues") == rated.expected


def test_only_an_override_lowers_later_years_risks_and_they_rise_only_as_far_as_they_must(rated):
    def compounded(first, second, third):
        return pytest.approx((1 - (1 - first) * (1 - second), 1 - (1 - first) * (1 - second) * (1 - third)))

    model = {"pd_2y": 1 - 0.997 * 0.99, "pd_3y": 1 - 0.997 * 0.99 * 0.98}  # 0.3%, then 1% and 2%
    r3, r5, r9 = sqrt(0.001 * 0.002), sqrt(0.004 * 0.008), sqrt(0.064 * 0.128)
    relieved = compounded(r3, 0.01 * r3 / 0.003, 0.02 * r3 / 0.003)
    rated.expect(compounded(0.003, 0.01, 0.02), model_ratings=model)
    rated.expect(relieved, model_ratings=model, known_overrides=override(3))
    rated.expect(compounded(0.001, 0.01, 0.02), model_ratings=model, rule_hits=hits("negligible_debts"))
    rated.expect(compounded(r5, 0.01, 0.02), model_ratings=model, known_overrides=override(5))
    rated.expect(compounded(r9, r9 / 2, r9 / 4), model_ratings=model, known_overrides=override(9))
    assert rated.found("pd_2y, pd_3y from rating_states") == rated.expected


def test_an_override_that_cannot_hold_is_reported_with_the_reason(rated):
    rated.expect(None, known_overrides=override(3))
    rated.expect("Its grade is not on the master scale.", known_overrides=override(None))
    rated.expect("No other input knows the company.", known_overrides=override(3), model_ratings=[])
    for status, words in [("closed", "closed"), ("in_proceedings", "in proceedings")]:
        detail = f"The company is {words}, so it can have no grade."
        rated.expect(detail, known_overrides=override(3), model_ratings={"status": status})
    assert rated.found("detail from override_issues") == rated.expected


def test_an_overridden_company_that_the_model_is_certain_will_fail_still_has_a_second_year(rated):
    r8 = sqrt(0.032 * 0.064)
    certain = {"grade_rank": 9, "pd_1y": 1, "pd_2y": 1, "pd_3y": 1}
    rated.expect(pytest.approx(r8 + (1 - r8) * r8 / 2), model_ratings=certain, known_overrides=override(8))
    assert rated.found("pd_2y from rating_states") == rated.expected
