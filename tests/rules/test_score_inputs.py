from datetime import date

from tests.rules.cases import Cases, of_companies

YEAR = {"period_start": "2024-01-01", "period_end": "2024-12-31"}
TWO_FIFTHS_OF_2023 = {"period_start": "2023-08-08", "period_end": "2023-12-31"}  # 146 days


def test_flows_are_scaled_to_a_year_before_the_size_is_judged_and_balances_are_not(sql):
    cases = Cases(sql, histories=TWO_FIFTHS_OF_2023 | {"total_assets": 100})
    cases.expect((9_000_000, 100, "micro"), histories={"sales": 3_600_000})
    cases.expect((9_000_002.5, 100, "small"), histories={"sales": 3_600_001})
    assert cases.found("sales, total_assets, size_class from annualised") == cases.expected


def test_last_years_figures_come_from_the_filing_or_else_from_the_statement_just_before(sql):
    before = TWO_FIFTHS_OF_2023 | {"total_assets": 700, "sales": 100}
    stated = {"prior_total_assets": 800, "prior_sales": 200}
    cases = Cases(sql)
    cases.expect((700, 250), histories=[before, YEAR])
    cases.expect((800, 500), histories=[before, YEAR | stated])
    cases.expect((800, 250), histories=[before, YEAR | {"prior_total_assets": 800}])
    cases.expect((800, 200), histories=[YEAR | stated])
    cases.expect((None, None), histories=[before, YEAR | {"period_start": "2024-02-01"}])
    found = cases.found("prior_total_assets, prior_sales from inputs where year(period_end) = 2024")
    assert found == cases.expected


def test_a_line_is_not_believed_if_it_is_negative_or_more_than_its_own_total(sql):
    assets, debts = ["current_assets", "inventory", "receivables"], ["provisions", "short_term_liabilities"]
    totals = {"total_assets": 1000, "total_liabilities": 100}
    highest = dict.fromkeys(assets, 1012) | dict.fromkeys(debts, 103)  # 1% and 2 zł are rounding
    cases = Cases(sql, histories=totals)
    cases.expect((1000, 100, *highest.values()), histories=highest)
    cases.expect((1000, 100, *[None] * 5), histories={line: most + 0.01 for line, most in highest.items()})
    cases.expect((None,) * 7, histories=dict.fromkeys(totals | highest, -0.01))
    assert cases.found(f"{', '.join(totals | highest)} from believed_histories") == cases.expected


def test_a_transformed_company_is_as_old_as_its_first_predecessor(sql):
    days = {"first": date(2001, 1, 1), "next": date(2020, 1, 1), "other": date(2010, 1, 1)}
    sql.given("companies", *({"company_id": name, "registered_on": day} for name, day in days.items()))
    sql.given("lineage", *of_companies(first={"first_id": "first"}, next={"first_id": "first"}))
    founded = sql.column("select founded_on from attributes order by company_id")
    assert founded == [days["first"], days["first"], days["other"]]
