import pytest

from tests.rules.cases import Cases


@pytest.fixture
def cases(sql):
    rated = {"status": "rated", "sector": "trade", "size_class": "small", "pd_1y": 0.01}
    return Cases(sql, rating_states=rated, next_filings=[], rating_reasons=[], rating_confidence=[])


def test_the_percentile_is_the_share_of_other_rated_companies_of_the_sector_and_size_that_are_safer(cases):
    for percentile, pd in [(0, 0.01), (25, 0.02), (25, 0.02), (75, 0.03), (100, 0.04)]:
        cases.expect((4, percentile), rating_states={"pd_1y": pd})
    cases.expect((0, None), rating_states={"sector": "transport"})
    cases.expect((0, None), rating_states={"size_class": "large"})
    cases.expect((None, None), rating_states={"status": "stale"})
    assert cases.found("peers, peer_percentile from ratings") == cases.expected


def test_a_statement_ages_in_whole_months_and_the_next_is_overdue_from_the_first_day(cases):
    cases.expect((12, True), rating_states={"period_end": "2024-12-01"}, next_filings={"days_overdue": 1})
    cases.expect((11, False), rating_states={"period_end": "2024-12-02"}, next_filings={"days_overdue": 0})
    found = cases.found("statement_age_months, is_filing_overdue from ratings", as_of="2025-12-01")
    assert found == cases.expected
