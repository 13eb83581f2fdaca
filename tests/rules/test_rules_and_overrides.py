from math import sqrt

import pytest

from tests.rules.cases import Cases

HITS = "string_agg(rule, ', ' order by rule) from rule_hits group by all"
R2, R4, R7, R9 = (
    {"grade_rank": rank, "pd_1y": pd} for rank, pd in [(2, 0.0007), (4, 0.003), (7, 0.02), (9, 0.3)]
)


@pytest.fixture
def facts(sql):
    return Cases(sql, latest_statements={}, warning_signs={}, events=[], next_filings=[], standing_days=[])


@pytest.fixture
def rated(sql):
    return Cases(sql, model_ratings=R4 | {"status": "rated"}, rule_hits=[], known_overrides=[])


def hits(*rules):
    return [{"rule": rule} for rule in rules]


def override(rank, place=1):
    return {"grade_rank": rank, "reason": "Guaranteed", "place": place}


def test_a_filing_is_long_overdue_once_it_is_over_a_year_late(facts):
    facts.expect(None, next_filings={"days_overdue": 365})
    facts.expect("overdue", next_filings={"days_overdue": 366})
    assert facts.found(HITS) == facts.expected


def test_a_delay_of_over_five_years_counts_only_if_an_extract_confirms_it(facts):
    extract = {"standing_known_on": "2025-11-01"}
    facts.expect("overdue", next_filings={"days_overdue": 5 * 365})
    facts.expect(None, next_filings={"days_overdue": 5 * 365 + 1})
    facts.expect("overdue", next_filings={"days_overdue": 5 * 365 + 1}, standing_days=extract)
    facts.expect(None, next_filings={"days_overdue": 365}, standing_days=extract)
    assert facts.found(HITS) == facts.expected


def test_debts_are_negligible_from_nothing_to_just_under_5000_zloty(facts):
    facts.expect(None, latest_statements={"total_liabilities": -0.01})
    facts.expect("negligible_debts", latest_statements={"total_liabilities": 0})
    facts.expect("negligible_debts", latest_statements={"total_liabilities": 4999.99})
    facts.expect(None, latest_statements={"total_liabilities": 5000})
    assert facts.found(HITS) == facts.expected


def test_a_petition_counts_for_under_three_years_and_an_enforcement_until_it_ends(facts):
    facts.expect(None, events={"event": "petition", "event_date": "2022-12-01"})
    facts.expect("petition", events={"event": "petition", "event_date": "2022-12-02"})
    facts.expect(None, events={"event": "petition", "event_date": "2025-01-01", "ended_on": "2025-02-01"})
    facts.expect("enforcement", events={"event": "enforcement", "event_date": "2010-01-01"})
    facts.expect(None, events={"event": "curator", "event_date": "2025-01-01"})
    assert facts.found(HITS, as_of="2025-12-01") == facts.expected


def test_only_the_latest_statements_signs_set_off_a_rule(facts):
    signs = {"has_going_concern_threat": True, "is_presumed_over_indebted": True}
    facts.expect("going_concern", warning_signs={"has_going_concern_threat": True})
    facts.expect("over_indebted", warning_signs={"is_presumed_over_indebted": True})
    facts.expect(None, warning_signs=[signs | {"period_end": "2023-12-31"}, {}])
    assert facts.found(HITS) == facts.expected


def test_a_rule_limits_the_grade_and_the_worst_of_several_wins(rated):
    limits = {"petition": "R8", "enforcement": "R7", "over_indebted": "R7", "going_concern": "R6"}
    for rule, grade in (limits | {"overdue": "R6", "negligible_debts": "R2"}).items():
        rated.expect((grade, "rule", rule), rule_hits=hits(rule))
    rated.expect(("R8", "rule", "petition"), rule_hits=hits("overdue", "petition", "enforcement"))
    rated.expect(("R6", "rule", "overdue"), rule_hits=hits("negligible_debts", "overdue"))
    rated.expect(
        ("R6", "rule", "negligible_debts"), rule_hits=hits("negligible_debts", "overdue"), model_ratings=R9
    )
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
