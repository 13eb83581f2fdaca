"""Which statement a company owes next."""

from datetime import date

import pytest

from tests.given import COMPANY, TODAY, after
from tests.rules.cases import Cases

FOR_2022, FOR_2023, FOR_2024 = date(2023, 7, 17), date(2024, 7, 15), date(2025, 7, 15)


@pytest.fixture
def cases(sql):
    last = {"period_end": "2021-12-31"}
    return Cases(sql, latest_statements=last, companies={}, missing_filings=[], exemptions=[], events=[])


def suspended(first_day, resumed_on=None):
    return {"event": "suspension", "event_date": first_day, "ended_on": resumed_on}


def test_no_statement_is_due_for_a_year_without_a_day_in_business(cases):
    cases.expect(FOR_2022)
    cases.expect(None, events=suspended("2022-01-01"))
    cases.expect(FOR_2022, events=suspended("2022-01-02"))
    cases.expect(FOR_2022, events=suspended("2023-01-01"))
    cases.expect(FOR_2022, events=suspended("2021-06-01", "2022-12-31"))
    cases.expect(FOR_2023, events=suspended("2021-06-01", "2023-01-01"))
    cases.expect(FOR_2022, events=suspended("2019-06-01", "2020-01-01"))
    cases.expect(
        FOR_2024, events=[suspended("2021-06-01", "2022-06-01"), suspended("2022-06-01", "2024-03-01")]
    )
    cases.expect(FOR_2022, events=[suspended("2021-06-01", "2022-06-01"), suspended("2022-06-02")])
    cases.expect(FOR_2022, events=suspended("2021-06-01") | {"event": "curator"})
    june = {"period_end": "2022-06-30"}
    cases.expect(date(2025, 1, 14), latest_statements=june, events=suspended("2022-07-01", "2023-07-01"))
    assert cases.found("deadline from next_deadlines") == cases.expected


def test_no_statement_is_due_for_a_year_that_the_register_exempts(cases):
    cases.expect(FOR_2022, exemptions={"exempt_until": "2019-12-31"})
    cases.expect(FOR_2022, exemptions={"exempt_until": "2022-12-23"})
    cases.expect(FOR_2023, exemptions={"exempt_until": "2022-12-24"})
    cases.expect(FOR_2024, exemptions={"exempt_until": "2023-12-31"})
    february = {"period_end": "2023-02-28"}
    cases.expect(date(2025, 9, 12), latest_statements=february, exemptions={"exempt_until": "2024-02-29"})
    cases.expect(None, exemptions={"exempt_until": "2022-12-31"}, events=suspended("2023-01-01"))
    cases.expect(FOR_2023, exemptions={"exempt_until": "2022-12-31"}, events=suspended("2023-01-02"))
    assert cases.found("deadline from next_deadlines") == cases.expected


@pytest.mark.parametrize(("struck_out_on", "stands"), [(TODAY, False), (after(TODAY, 1), True)])
def test_an_exemption_stands_until_later_facts_lack_it(sql, struck_out_on, stands):
    facts = {"krs": COMPANY, "reading_id": "r", "extract_on": TODAY}
    listed = facts | {"known_on": "2025-06-30", "exempt_until": "2024-12-31"}
    sql.given("documents", {"reading_id": "r"})
    no_extract = facts | {"known_on": TODAY, "extract_on": None}
    sql.given("lake_company_facts", listed, no_extract, facts | {"known_on": struck_out_on})
    assert sql.value("exempt_until is not null from exemptions") is stands
