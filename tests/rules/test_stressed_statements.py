"""How a shock moves a statement. Each case is a company, and all are worked out in one query."""

from random import Random

import pytest

from pipeline import resources
from pipeline.catalogue.lines import LINES
from pipeline.home.stress_settings import StressSettings
from tests.given import Given

FILED = {
    "total_assets": 6000,
    "current_assets": 4000,
    "inventory": 1000,
    "receivables": 2000,
    "cash": 1000,
    "equity": 2000,
    "retained_earnings": 1500,
    "total_liabilities": 4000,
    "long_term_liabilities": 900,
    "short_term_liabilities": 3000,
    "short_term_financial_liabilities": 100,
    "sales": 10_000,
    "operating_costs": 9500,
    "staff_costs": 2500,
    "depreciation": 1000,
    "profit_on_sales": 500,
    "pretax_profit": 500,
    "income_tax": 0,
    "net_profit": 500,
    "period_start": "2024-01-01",
}
FALL, DEARER = {"sales": -0.2}, {"interest": 0.03}
NO_LOANS = {"long_term_liabilities": None, "short_term_financial_liabilities": None}
TAXED = {"income_tax": 100, "net_profit": 400}

# What differs from FILED, the shock, and the lines that must come of it.
CASES = {
    "costs follow sales in part": (
        {},
        FALL,
        {"sales": 8000, "staff_costs": 2400, "depreciation": 1000, "operating_costs": 8440}
        | {"net_profit": -440, "equity": 1060, "cash": 60, "total_assets": 5060, "total_liabilities": 4000},
    ),
    "costs that are not split": ({"staff_costs": None}, FALL, {"operating_costs": 8265, "net_profit": -265}),
    "costs that only the profit shows": (
        {"staff_costs": None, "operating_costs": None, "profit_on_sales": None},
        FALL,
        {"operating_costs": None, "net_profit": -265},
    ),
    "no more is saved than is lost": ({"sales": 1000}, FALL, {"operating_costs": 9300, "net_profit": 500}),
    "nothing is saved without sales": ({"sales": 0}, FALL, {"operating_costs": 9500, "net_profit": 500}),
    "nor if they are not known": ({"sales": None}, FALL, {"operating_costs": 9500, "net_profit": 500}),
    "prices rise on all but depreciation": ({}, {"costs": 0.1}, {"staff_costs": 2750, "net_profit": -350}),
    "and only on what is still bought": ({}, FALL | {"costs": 0.1}, {"operating_costs": 8440 + 744}),
    "interest falls on loans": (
        {"interest": 50},
        DEARER,
        {"interest": 80, "profit_on_sales": 500, "net_profit": 470},
    ),
    "or on a third of the liabilities": (NO_LOANS, DEARER, {"net_profit": 460}),
    "but on no less than the line that is given": (
        NO_LOANS | {"long_term_liabilities": 2000},
        DEARER,
        {"net_profit": 440},
    ),
    "a short period pays its share of a year": ({"period_start": "2024-08-08"}, DEARER, {"net_profit": 488}),
    "lower rates save no more than was paid": (
        {"interest": 10},
        {"interest": -0.03},
        {"interest": 0, "net_profit": 510},
    ),
    "the tax takes a small loss": (TAXED, DEARER, {"income_tax": 70, "net_profit": 400, "equity": 2000}),
    "and goes down to nothing": (TAXED, FALL, {"income_tax": 0, "net_profit": -440, "equity": 1160}),
    "also where only the profits show it": (
        {"income_tax": None, "net_profit": 400},
        FALL,
        {"net_profit": -440},
    ),
    "a tax credit stays": (
        {"income_tax": -50, "net_profit": 550},
        FALL,
        {"income_tax": -50, "net_profit": -390},
    ),
    "a gain is taxed and kept in cash": (
        TAXED,
        {"sales": 0.1},
        {"income_tax": 194, "net_profit": 776, "cash": 1376},
    ),
    "what cash cannot cover is borrowed": (
        {"cash": 300},
        FALL,
        {"cash": 0, "short_term_liabilities": 3640, "short_term_financial_liabilities": 740},
    ),
    "the micro form has its cash among the rest": (
        {"cash": None, "receivables": 2500},
        FALL,
        {"cash": None, "current_assets": 3500, "total_liabilities": 4440},
    ),
    "with no sign of cash, all is borrowed": (
        {"cash": None, "inventory": None},
        FALL,
        {"total_liabilities": 4940},
    ),
    "some assets stay": (
        {"total_assets": 500, "current_assets": 500, "cash": 500},
        FALL,
        {"total_assets": 1},
    ),
}

IDENTITIES = [
    "total_assets - equity - total_liabilities",
    "total_assets - equity_and_liabilities",
    "total_assets - fixed_assets - current_assets",
    "current_assets - inventory - receivables - cash",
    "total_liabilities - provisions - long_term_liabilities - short_term_liabilities",
    "equity - share_capital - retained_earnings",
    "sales - operating_costs - profit_on_sales",
    "value_added - staff_costs - depreciation - profit_on_sales",
    "total_revenue - sales",
    "operating_profit - profit_on_sales",
    "operating_profit - financial_costs - pretax_profit",
    "financial_costs - interest",
    "pretax_profit - income_tax - net_profit",
    "retained_earnings - net_profit",
]


def stressed(blank, cases, **settings):
    statements = [
        {"company_id": key, "statement_company_id": key, **lines} for key, (lines, _) in cases.items()
    ]
    shocks = [
        {
            "company_id": key,
            **{f"{name}_shock": float(shock.get(name, 0)) for name in ("sales", "costs", "interest")},
        }
        for key, (_, shock) in cases.items()
    ]
    rows = (
        Given(blank)
        .given("histories", *statements)
        .given("shocks", *shocks)
        .rows(
            f"""
        with known_histories as (from histories),
        shocked_companies as (
            select shocks.*, statement_company_id, period_end from shocks join histories using (company_id)
        )
        from ({resources.read_sql("stress/stressed_statements")})
        """,
            **StressSettings(**settings).model_dump(),
        )
    )
    return {row["company_id"]: row for row in rows}


@pytest.fixture(scope="module")
def worked(blank):
    return stressed(blank, {name: (FILED | lines, shock) for name, (lines, shock, _) in CASES.items()})


@pytest.mark.parametrize("case", CASES)
def test_a_shock_moves_the_lines_by_the_method(worked, case):
    *_, expected = CASES[case]
    assert {line: worked[case][line] for line in expected} == pytest.approx(expected)


def test_the_shares_are_settings(blank):
    cases = {"split": (FILED, FALL), "unsplit": (FILED | NO_LOANS | {"staff_costs": None}, FALL | DEARER)}
    shares = {
        "staff_costs": 0.4,
        "depreciation": 0.1,
        "other_costs": 0.5,
        "unsplit_costs": 0.9,
        "debt_share": 0.5,
    }
    rows = stressed(blank, cases, **{f"stress_{name}": share for name, share in shares.items()})
    assert (rows["split"]["depreciation"], rows["split"]["operating_costs"]) == (980, 9500 - 200 - 20 - 600)
    assert rows["unsplit"]["net_profit"] == 500 - 2000 + 1710 - 60


def random_statement(luck):
    """Every identity holds in it."""

    def amounts(names):
        return {name: luck.choice([0, 1, 1, 10]) * luck.randint(1, 10**7) / 100 for name in names.split()}

    line = amounts("fixed_assets inventory receivables cash share_capital provisions long_term_liabilities")
    line |= amounts("short_term_liabilities sales staff_costs depreciation interest income_tax")
    line["current_assets"] = line["inventory"] + line["receivables"] + line["cash"]
    line["total_assets"] = line["equity_and_liabilities"] = line["fixed_assets"] + line["current_assets"]
    line["total_liabilities"] = (
        line["provisions"] + line["long_term_liabilities"] + line["short_term_liabilities"]
    )
    line["equity"] = line["total_assets"] - line["total_liabilities"]
    line["retained_earnings"] = line["equity"] - line["share_capital"]
    line["operating_costs"] = line["staff_costs"] + line["depreciation"] + luck.uniform(0, line["sales"])
    line["profit_on_sales"] = line["operating_profit"] = line["sales"] - line["operating_costs"]
    line["value_added"] = line["profit_on_sales"] + line["staff_costs"] + line["depreciation"]
    line["total_revenue"], line["financial_costs"] = line["sales"], line["interest"]
    line["pretax_profit"] = line["operating_profit"] - line["interest"]
    line["net_profit"] = line["pretax_profit"] - line["income_tax"]
    return line | {"period_start": luck.choice(["2024-01-01", "2024-06-01", "2023-05-01"])}


def test_any_shock_keeps_every_identity_and_an_adverse_one_never_adds_profit(blank):
    luck, cases = Random(2026), {}
    for number in range(120):
        way = -1 if number % 4 else 1
        sizes = {
            "sales": way * luck.choice([0, 1, luck.random()]),
            "costs": -way * luck.choice([0, luck.random()]),
        }
        cases[str(number)] = random_statement(luck), sizes | {"interest": -way * luck.choice([0, 0.05])}

    for key, after in stressed(blank, cases).items():
        before, shock = cases[key]
        gaps = {each: eval(each, {}, after) - eval(each, {}, before) for each in IDENTITIES}
        assert gaps == pytest.approx(dict.fromkeys(IDENTITIES, 0), abs=0.001), key
        assert min(after[line] for line in ("sales", "staff_costs", "interest", "income_tax", "cash")) > -0.01
        if not any(shock.values()):
            assert {line: after[line] for line in before if line in LINES}.items() <= before.items()
        if int(key) % 4:
            assert after["net_profit"] <= before["net_profit"] + 0.01, key
