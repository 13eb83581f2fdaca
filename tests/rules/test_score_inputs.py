from datetime import date

from pipeline.catalogue.ratios import RATIOS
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


def test_growth_counts_in_full_only_between_long_periods_and_from_large_sales(sql):
    def before(sales, start="2023-01-01"):
        return {"period_start": start, "period_end": "2023-12-31", "sales": sales}

    now, half = YEAR | {"sales": 3e6}, "2023-07-05"  # 180 days
    cases = Cases(sql)
    for sales, weight in ((-1, 0), (0, 0), (100_000, 0), (550_000, 0.5), (1e6, 1)):
        cases.expect(weight, histories=[before(sales), now])
        cases.expect(weight, histories=[now | {"prior_sales": sales}])
    for start, end, weight in (("10-03", "03-30", 0), ("07-05", "06-28", 0.5), ("04-06", "09-26", 1)):
        cases.expect(weight, histories=[before(1e6, f"2023-{start}"), now])
        cases.expect(weight, histories=[before(1e6), now | {"period_end": f"2024-{end}"}])
    cases.expect(0.5, histories=[before(1e6, half), now | {"prior_sales": 1.09e6}])
    cases.expect(0, histories=[before(1e6, half), now | {"prior_sales": 1.11e6}])  # of some other period
    cases.expect(1, histories=[before(1e6), now | {"prior_sales": 2e6}])  # a year, restated
    cases.expect(None, histories=[before(1e6), now | {"period_start": "2024-02-01"}])
    weight = RATIOS["sales_growth_weight"].formula.sql()
    assert cases.found(f"{weight} from inputs where year(period_end) = 2024") == cases.expected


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
