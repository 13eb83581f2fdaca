from collections import Counter

import pytest

from pipeline.catalogue.ratios import RATIOS
from tests.support import FAILING, HEALTHY

MICRO = dict.fromkeys(
    [
        "cash",
        "retained_earnings",
        "long_term_liabilities",
        "short_term_liabilities",
        "operating_profit",
        "financial_costs",
        "interest",
    ]
)
FACTORS = {"2024-01-01": 1, "2024-01-17": 1, "2024-01-18": 365 / 349, "2023-07-01": 365 / 550}
CASH = {2015: 900_000, 2019: 10_000, 2021: 20_000, 2022: 90_000, 2023: 40_000, 2024: None}

# Each company's statements, as they differ from a healthy one.
COMPANIES = {
    **{f"from_{start}": [{"period_start": start}] for start in FACTORS},
    "gap": [
        {"period_start": "2019-07-02", "period_end": "2019-12-31", "total_assets": 500_000, "sales": 500_000},
        {"period_end": "2020-12-31"},
        {"period_end": "2022-12-31", "total_assets": 4_000_000},
    ],
    "window": [{"period_end": f"{year}-12-31", "cash": amount} for year, amount in CASH.items()],
    "micro": [MICRO],
    "no_stand_in": [{"operating_profit": None, "profit_on_sales": None, "operating_costs": None}],
    "nothing_due": [{"short_term_liabilities": 0}],
    "dust": [{"short_term_liabilities": 0.3, "special_funds": 0.1, "short_term_financial_liabilities": 0.2}],
    **{f"profit_{n}": [{"financial_costs": 0, "operating_profit": n}] for n in (-5, 0, 5)},
    "dormant": [{name: 0 for name, value in HEALTHY.items() if isinstance(value, int)}],
    "new_loan": [
        MICRO | {"period_end": "2023-12-31", "total_liabilities": 100_000, "provisions": None},
        {"long_term_liabilities": 880_000},
    ],
}


@pytest.fixture(scope="module")
def built(module_scenario):
    """Finds a company's rows of a table, in order of period."""
    for name, rows in COMPANIES.items():
        module_scenario.given(*(row | {"company_id": name} for row in rows))
    tables = {
        table: module_scenario.rows(f"from {table} order by period_end")
        for table in ("statements", "ratios", "scores")
    }

    def rows(table, company_id, **equal):
        wanted = {"company_id": company_id, **equal}
        return [row for row in tables[table] if row.items() >= wanted.items()]

    return rows


def test_each_papers_list_is_whole_and_each_ratio_is_defined_once():
    listed = Counter(paper for ratio in RATIOS.values() for paper in ratio.papers)
    assert listed == {"pociecha": 19, "nbp": 25, "kisielinska": 15, "antonowicz": 9}
    for names in zip(*((r.formula.text, r.english, r.polish) for r in RATIOS.values()), strict=True):
        assert len(set(names)) == len(RATIOS)


@pytest.mark.parametrize(("start", "factor"), FACTORS.items())
def test_flows_are_annualised_past_15_days_from_a_year(built, start, factor):
    (row,) = built("ratios", f"from_{start}")
    assert (row["sales_to_assets"], row["current_ratio"]) == (pytest.approx(2 * factor), 2)


def test_opening_figures_come_from_the_statement_just_before_and_never_across_a_gap(built):
    _, next_year, after_gap = built("ratios", "gap")
    assert next_year["sales_to_average_assets"] == pytest.approx(2_000_000 / 750_000)
    assert next_year["sales_growth"] == pytest.approx(2_000_000 / (500_000 * 365 / 183) - 1)
    assert (after_gap["sales_to_average_assets"], after_gap["sales_growth"]) == (0.5, None)
    _, next_year, after_gap = built("scores", "gap", model_id="prusak_3")
    assert next_year["basis"] == "exact"
    assert "opening assets taken as closing" in after_gap["basis_detail"]


def test_a_window_holds_years_not_rows(built):
    *_, full, lacking = built("ratios", "window")
    assert full["cash_to_assets_mean_3y"] == pytest.approx(0.05)
    assert full["cash_to_assets_median_3y"] == pytest.approx(0.04)
    assert full["cash_to_assets_median_6y"] == pytest.approx(0.03)
    assert lacking["cash_to_assets_mean_3y"] is None


def test_a_micro_filer_is_scored_on_stand_ins_and_keeps_its_nulls(built):
    (statement,), (ratios,) = built("statements", "micro"), built("ratios", "micro")
    assert (statement["interest"], statement["short_term_liabilities"]) == (None, None)
    names = ("current_ratio", "operating_profit_to_assets", "retained_earnings_to_assets")
    assert [ratios[name] for name in names] == [600 / 380, 0.16, 0.5]
    basis = {row["model_id"]: [row["basis"], row["basis_detail"]] for row in built("scores", "micro")}
    assert basis["taffler"] == [
        "approximated",
        "short-term liabilities taken as total liabilities less provisions",
    ]
    assert basis["nbp_1"] == ["missing_line", "cash; financial_costs"]


def test_a_stand_in_that_is_itself_missing_gives_a_reason(built):
    (row,) = built("scores", "no_stand_in", model_id="inepan_g")
    assert (row["score"], row["basis"], row["basis_detail"]) == (None, "missing_line", "operating_profit")


def test_a_zero_divisor_gives_a_reason_and_no_score(built):
    (row,) = built("scores", "nothing_due", model_id="poznan")
    assert (row["score"], row["verdict"], row["basis"]) == (None, None, "zero_denominator")
    assert row["basis_detail"] == "short_term_liabilities"


def test_what_rounding_leaves_of_zero_is_zero(built):
    (row,) = built("ratios", "dust")
    assert row["costs_to_average_operating_liabilities"] is None


def test_profit_over_no_financial_costs_falls_in_the_top_bin_and_a_loss_in_the_bottom(built):
    (loss,), (nothing,), (profit,) = (built("scores", f"profit_{n}", model_id="nbp_1") for n in (-5, 0, 5))
    assert (profit["score"] - loss["score"], nothing["score"]) == (327, None)


def test_a_dormant_company_has_no_score_and_says_why(built):
    found = {(row["score"], row["pd"], row["basis"]) for row in built("scores", "dormant")}
    assert found == {(None, None, "dormant")}


def test_relative_ratios_need_ten_peers_of_the_sector_and_year(scenario):
    traders = [{"company_id": f"t{n:02}", "pkd": "4690Z", "sales": n * 1_000_000} for n in range(1, 12)]
    scenario.given(*traders, {"company_id": "u", "pkd": "4120Z"}, traders[0] | {"period_end": "2023-12-31"})
    relative = scenario.column("select sales_to_assets_to_sector from ratios order by year desc, company_id")
    assert relative == [*(pytest.approx(n / 6) for n in range(1, 12)), None, None]


@pytest.mark.slow
def test_a_company_scores_the_same_alone_and_among_a_thousand(scenario):
    own = "from scores where company_id = '0000000001' order by model_id"
    alone = scenario.given({"pkd": "4690Z"}).rows(own)
    scenario.given(
        *(FAILING | {"company_id": n, "pkd": "4690Z", "sales": n * 999} for n in range(2, 1002))
    ).ingest()
    assert scenario.rows(own) == alone


def test_a_new_long_term_loan_is_not_taken_off_last_years_micro_liabilities(built):
    (row,) = built("ratios", "new_loan", year=2024)
    assert row["costs_to_average_short_term_debt"] == 1_840_000 / 200_000
