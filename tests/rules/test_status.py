import pytest

from tests.rules.cases import Cases

IDLE = {"annual_sales": 0, "operating_costs": 0, "net_profit": 0, "total_liabilities": 0}


@pytest.fixture
def cases(sql):
    trading = {"annual_sales": 1000, "total_assets": 1000}
    return Cases(sql, companies={}, events=[], latest_statements=trading, probabilities={"pd_1y": 0.003})


def ended(event, day):
    return {"event": event, "event_date": "2020-01-01", "ended_on": day}


def test_a_company_gets_the_first_status_that_applies_and_only_three_have_a_probability(cases):
    old, finance = {"period_end": "2020-12-31"}, {"sector": "finance"}
    bankrupt, unscored = ended("bankruptcy", None), {"pd_1y": None}
    closed = {"closed_on": "2025-01-01"}
    cases.expect(("closed", None, None), companies=closed, events=bankrupt)
    cases.expect(("in_proceedings", None, None), events=bankrupt, latest_statements=IDLE)
    cases.expect(("in_proceedings", None, None), companies={"proceedings_in_name": "restructuring"})
    cases.expect(("dormant", None, None), latest_statements=IDLE)
    cases.expect(("dormant", None, None), latest_statements=IDLE, probabilities=unscored)
    cases.expect(("too_little_data", None, None), latest_statements=old, probabilities=old | unscored)
    cases.expect(("too_little_data", None, None), latest_statements=[])
    cases.expect(("stale", 0.003, "R4"), latest_statements=old, probabilities=old, companies=finance)
    cases.expect(("financial_sector", 0.003, "R4"), companies=finance)
    cases.expect(("rated", 0.003, "R4"), companies={"proceedings_in_name": "liquidation"})
    cases.expect(("rated", 0.003, "R4"), events=ended("liquidation", None))
    assert cases.found("status, pd_1y, grade from model_ratings") == cases.expected


def test_a_statement_is_stale_from_the_day_that_it_is_24_months_old(cases):
    for status, day in [("stale", "2023-12-01"), ("rated", "2023-12-02")]:
        cases.expect(status, latest_statements={"period_end": day}, probabilities={"period_end": day})
    assert cases.found("status from model_ratings", as_of="2025-12-01") == cases.expected


def test_an_ended_bankruptcy_or_dismissal_holds_until_a_statement_reaches_its_last_day(cases):
    cases.expect("rated", events=ended("bankruptcy", "2024-12-31"))
    cases.expect("in_proceedings", events=ended("bankruptcy", "2025-01-01"))
    cases.expect(
        "in_proceedings", events=[ended("bankruptcy", "2021-01-01"), ended("dismissed", "2025-01-01")]
    )
    cases.expect("in_proceedings", events=ended("bankruptcy", "2021-01-01"), latest_statements=[])
    cases.expect("rated", events=ended("restructuring", "2025-01-01"))
    assert cases.found("status from model_ratings") == cases.expected


def test_a_grade_includes_its_upper_edge_and_each_doubles_the_one_before(cases):
    cases.expect("R1", probabilities={"pd_1y": 0})
    for rank, edge in enumerate([0.0005, 0.001, 0.002, 0.004, 0.008, 0.016, 0.032, 0.064], start=1):
        cases.expect(f"R{rank}", probabilities={"pd_1y": edge})
        cases.expect(f"R{rank + 1}", probabilities={"pd_1y": edge + 1e-12})
    cases.expect("R9", probabilities={"pd_1y": 1})
    assert cases.found("grade from model_ratings") == cases.expected


def test_the_last_event_is_the_one_that_began_last(cases):
    merger = {"event": "merger", "event_date": "2020-01-02"}
    cases.expect(("merger", "2020-01-02"), events=[merger, ended("petition", "2025-01-01")])
    assert cases.found("last_event, last_event_date::varchar from model_ratings") == cases.expected
