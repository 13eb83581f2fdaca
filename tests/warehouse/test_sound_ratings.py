"""The shipped rating behaves as a credit analyst expects, far beyond the companies that it learnt from."""

import random

import pytest

from pipeline.catalogue.ratios import RATIOS
from tests.scenario import PUBLISHED

PROFITS = ("profit_on_sales", "pretax_profit", "net_profit")
DEBTS = ("total_liabilities", "short_term_liabilities")


def company(assets=1e6, equity=6e5, sales=2e6, profit=1e5, liquid=0.5, is_micro=True, **lines):
    row = {
        "year": 2025,
        "total_assets": assets,
        "equity": equity,
        "total_liabilities": assets - equity,
        "sales": sales,
    }
    row |= {"current_assets": assets * liquid, "inventory": 0} | dict.fromkeys(PROFITS, profit)
    details = {"cash": assets * liquid / 3, "short_term_liabilities": (assets - equity) / 2}
    return row | ({} if is_micro else details) | lines


def invented(chance):
    def size():
        return chance.choice([0, 1, 1, 1, 1, 1]) * 10 ** chance.uniform(-4, 1.5)

    assets = 10 ** chance.uniform(3, 9)
    equity, profit = assets * (1 - size()), assets * size() * chance.choice([-1, 0.1]) or -1
    row = company(assets, equity, assets * size(), profit, chance.random(), chance.random() < 0.5)
    return row | ({"profit_on_sales": None} if chance.random() < 0.2 else {})


def plus(row, amount, *lines):
    return row | {line: row[line] + amount for line in lines if row.get(line) is not None}


def file(scenario, **companies):
    scenario.table("a.csv", *({"company_id": name} | row for name, row in companies.items()))


def rated(scenario, columns, **companies):
    file(scenario, **companies)
    rows = scenario.rows(f"select company_id, {columns} from ratings")
    return {row.pop("company_id"): row for row in rows}


def test_more_profit_or_less_debt_never_raises_the_risk_and_a_little_profit_moves_it_little(scenario):
    chance, companies = random.Random(0), {}
    for n in range(600):
        row = invented(chance)
        gain, swap = row["total_assets"] * chance.random(), row["total_liabilities"] / 2 * chance.random()
        companies |= {
            f"base_{n}": row,
            f"profit_{n}": plus(row, gain, *PROFITS),
            f"kept_{n}": plus(row, gain, *PROFITS, "equity", "total_assets", "current_assets", "cash"),
            f"swap_{n}": plus(plus(row, swap, "equity"), -swap, *DEBTS),
            f"nudge_{n}": plus(row, row["total_assets"] / 1000, *PROFITS),
        }
    found = rated(scenario, "pd_1y, pd_2y, pd_3y, model_pd_1y", **companies)

    for n in range(600):
        base = found[f"base_{n}"]
        for change in ("profit", "kept", "swap"):
            assert all(found[f"{change}_{n}"][pd] <= base[pd] * (1 + 1e-9) for pd in base), companies[
                f"base_{n}"
            ]
        assert found[f"nudge_{n}"]["pd_1y"] > 0.9 * base["pd_1y"]
        assert base["pd_1y"] * 1.2 < base["pd_2y"] < base["pd_3y"] / 1.05 or base["pd_1y"] > 0.5


@pytest.fixture(scope="module")
def weakest(module_scenario):
    """Each company on the micro form, and with the details of a larger one."""
    companies = {
        **{f"equity{n}": {"equity": -n * 1e5, "profit": -3e5} for n in (3, 10, 30)},
        **{f"sales{sales}": {"equity": 1e5, "sales": sales, "profit": -3e5} for sales in (1, 0, -1)},
        "no_assets": {"assets": 0, "equity": -2e6, "sales": 0, "profit": -5e4},
        "nothing": {"assets": 0, "equity": -2e6, "sales": 0, "profit": 0},
        "idle": {"assets": 1000, "equity": -5e6, "sales": 0, "profit": 0},
        "written_off": {"assets": 2e7, "equity": -3e7, "sales": 4e7, "profit": -4e7, "profit_on_sales": 3e6},
    }
    rows = {
        f"{form}_{name}": company(is_micro=form == "micro", **lines)
        for form in ("micro", "full")
        for name, lines in companies.items()
    }
    return rated(module_scenario, "pd_1y, grade_rank", **rows)


@pytest.mark.parametrize("form", ["micro_", "full_"])
def test_the_weakest_companies_are_rated_as_such(weakest, form):
    found = {name.removeprefix(form): row for name, row in weakest.items() if name.startswith(form)}
    pds = {name: row["pd_1y"] for name, row in found.items()}
    assert pds["equity3"] * 1.1 < pds["equity10"] < pds["equity30"] / 1.1
    assert pds["sales1"] == pds["sales0"] == pds["sales-1"]
    assert min(found[name]["grade_rank"] for name in ("no_assets", "nothing", "idle", "written_off")) >= 7


def test_no_ratio_has_a_value_over_a_negative_divisor_and_no_model_finds_health_in_one(scenario):
    weak = company(
        equity=-1e5, profit=-6e5, is_micro=False, operating_profit=-6e5, financial_costs=0, staff_costs=5e5
    )
    file(
        scenario,
        tiny=weak | {"sales": 1, "value_added": 1},
        negative=weak | {"sales": -1e4, "value_added": -1e4},
    )
    ratios = scenario.one("from ratios where company_id = 'negative'")
    over_negatives = [
        name
        for name, ratio in RATIOS.items()
        if {"sales", "equity", "value_added"} & ratio.formula.zero_tests.keys()
    ]
    assert len(over_negatives) > 15
    assert [name for name in over_negatives if ratios[name] is not None] == []
    verdicts = {(row["company_id"], row["model_id"]): row["verdict"] for row in scenario.rows("from scores")}
    assert [
        key
        for key in PUBLISHED
        if (verdicts["tiny", key], verdicts["negative", key]) == ("distressed", "healthy")
    ] == []


def test_bins_and_bounds_take_the_end_on_a_ratios_side_unless_they_have_points_for_no_value(scenario):
    terms = {
        "binned": "net_margin: {bins: {0: -1, .inf: 1}}",
        "bounded": "net_margin: {weight: 2, clip: [-3, 4]}",
        "curved": "net_margin: {curve: {-1: 5, 1: 7}, missing: 9}",
        "stored": "net_margin: {bins: {0: -1, .inf: 1}, missing: 9}",
        "assumed": "net_margin: {bins: {0: -1, .inf: 1}, stand_in: 9}",
        "held": "net_margin: {weight: 2, clip: [-3, 4], stand_in: 9}",
    }
    for name, term in terms.items():
        (scenario.home.models / f"{name}.yaml").write_text(f"id: {name}\nterms:\n  {term}")
    file(
        scenario,
        a=company(sales=0, profit=-5),
        b=company(sales=-1, profit=5),
        c=company(sales=10, profit=5),
        d=company(sales=None),
    )
    scores = scenario.rows(f"select {', '.join(f'{name}__score' for name in terms)} from model_scores")
    assert [list(row.values()) for row in scores] == [
        [-1, -6, 5, 9, -1, -6],
        [1, 8, 7, 9, 1, 8],
        [1, 1, 6.5, 1, 1, 1],
        [None, None, 9, 9, 9, 9],
    ]


def test_a_few_days_are_not_blown_up_to_a_year(scenario):
    starts = {"a": "2025-12-22", "b": "2025-12-01", "c": "2025-07-02"}
    file(scenario, **{name: company(profit=-1e4, period_start=start) for name, start in starts.items()})
    assert scenario.column("select round(return_on_assets, 3) from ratios") == [-0.01, -0.041, -0.02]


def test_reasons_are_measured_from_the_base_rate_and_know_a_zero(scenario):
    chance = random.Random(1)
    companies = {f"c{n}": invented(chance) for n in range(300)} | {"no_sales": company(sales=0, profit=0)}
    found = rated(
        scenario, "model_pd_1y as pd, reason_1, concat(reason_1, reason_2, reason_3) as reasons", **companies
    )
    assert {(row["pd"] > 0.003, "raises" in row["reason_1"]) for row in found.values()} == {
        (True, True),
        (False, False),
    }
    assert not any("not known" in row["reasons"] for row in found.values())
    assert "off the scale (sales: zero or less)" in found["no_sales"]["reasons"]


def test_confidence_names_its_causes(scenario):
    found = rated(
        scenario,
        "confidence, confidence_causes",
        plain=company(),
        shell=company(assets=20_000, equity=19_000, sales=0, profit=-600),
        young=company(period_start="2025-06-01"),
        holding=company(pkd="70.10.Z"),
        extreme=company(equity=-9e7),
        doubtful=company(total_liabilities=3e5),
        old=company(year=2023),
    )
    assert {name: tuple(row.values()) for name, row in found.items()} == {
        "plain": ("high", None),
        "shell": ("low", "shell; unseen_ratios"),
        "young": ("medium", "start_up"),
        "holding": ("medium", "holding"),
        "extreme": ("medium", "unseen_ratios"),
        "doubtful": ("medium", "doubtful_statement"),
        "old": ("low", "old_statement"),
    }


def test_age_and_growth_of_assets_are_ratios_only_where_they_are_known(scenario):
    scenario.table("facts.csv", {"company_id": "a", "registered_on": "2015-12-31"})
    scenario.table("before.csv", {"company_id": "a"} | company(assets=8e5, year=2024))
    file(scenario, a=company(), b=company())
    rows = scenario.rows("select round(company_age) as age, assets_growth from ratios")
    assert [tuple(row.values()) for row in rows] == [(9, None), (10, 0.25), (None, None)]


def test_over_indebtedness_is_presumed_after_24_months_however_many_statements_they_hold(scenario):
    owing = company(equity=-5e5, provisions=0, related_party_liabilities=0, year=None)
    ends = ["2023-12-31", "2024-03-31", "2024-12-31", "2025-12-31"]
    starts = ["2023-01-01", "2024-01-01", "2024-04-01", "2025-01-01"]
    scenario.table(
        "a.csv",
        *(
            {"company_id": "a", "period_start": start, "period_end": end} | owing
            for start, end in zip(starts, ends, strict=True)
        ),
    )
    signs = scenario.rows("select months_over_indebted, is_presumed_over_indebted from warning_signs")
    assert [tuple(row.values()) for row in signs] == [(0, None), (3, None), (12, None), (24, True)]
    assert scenario.column("select rule from rule_hits") == ["over_indebted"]
