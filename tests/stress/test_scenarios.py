"""Scenario files as people type them, and what may be asked."""

import pytest

from pipeline.errors import UsageError
from pipeline.language import speaking
from pipeline.report import stress_words
from pipeline.report.stress_request import StressRequest
from pipeline.stress.scenario import SECTORS, SHIPPED, Shock, find_scenario

BY_SECTOR = """
sales = -10
interest = 2.5

[sectors."Real estate"]
sales = -30
costs = 5
"""


def test_a_sector_takes_what_it_leaves_out_from_the_general_shock(tmp_path):
    (path := tmp_path / "bad year.toml").write_text(BY_SECTOR, encoding="utf-16")
    scenario = find_scenario(path)
    assert scenario.shock_to("real_estate") == Shock(sales=-30, costs=5, interest=2.5)
    assert scenario.shock_to("unknown") == Shock(sales=-10, costs=0, interest=2.5)
    assert [stress_words.title(scenario), *stress_words.shocks(scenario)] == [
        "bad year",
        "Real estate: sales -30%, prices of operating costs +5%, interest +2.5 pp.",
        "Other sectors: sales -10%, interest +2.5 pp.",
    ]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "gives no shock"),
        ("[sectors.trade]", "gives no shock"),
        ("sales: -20", "not valid TOML"),
        ("sales = -20%", "not valid TOML"),
        ("sales = -2,5", "not valid TOML"),
        ('sales = "-20"', "sales: Input should be a valid number"),
        ("sales = true", "sales: Input should be a valid number"),
        ("sales = nan", "sales: Input should be a finite number"),
        ("sales = -120", "sales: Input should be greater than or equal to -100"),
        ("interest = 300", "interest: Input should be less than or equal to 100"),
        ("sale = -20", "sale: unknown field"),
        ("[trade]\nsales = -20", "trade: unknown field"),
        ("sectors.trade = -20", "sectors.trade: Input should be a valid dictionary"),
        ("sectors.trade.cost = 5", "sectors.trade.cost: unknown field"),
        ("sectors.building.sales = -20", "'building' is none of the sectors agriculture, mining"),
        ("sectors.trade.sales = -5\nsectors.Trade.sales = -9", "trade is given twice"),
    ],
)
def test_a_wrong_file_is_named_with_the_cause(tmp_path, text, cause):
    (path := tmp_path / "mine.toml").write_text(text)
    with pytest.raises(UsageError, match=rf"mine\.toml.*{cause}"):
        find_scenario(path)


@pytest.mark.parametrize("name", SHIPPED)
def test_a_shipped_scenario_is_adverse_everywhere_and_called_judgement(name):
    scenario = find_scenario(name)
    shocks = [scenario.shock_to(sector) for sector in SECTORS]
    assert all(each.sales <= 0 <= min(each.costs, each.interest) and each != Shock() for each in shocks)
    assert "judgement" in stress_words.title(scenario)
    with speaking("pl"):
        assert SHIPPED[name] not in stress_words.title(scenario)


def test_naming_sectors_spares_the_others():
    scenario = StressRequest(scenario="recession", sectors=["Construction", "trade"]).find_scenario()
    assert [scenario.shock_to(name).sales for name in ("construction", "trade", "mining")] == [-25, -10, 0]


@pytest.mark.parametrize(
    ("asked", "cause"),
    [
        ({}, "Give either shocks"),
        ({"sales": 0, "scenario": "recession"}, "Give either shocks"),
        ({"scenario": "recesion"}, "neither a file nor a shipped scenario: recession, dearer_money"),
        ({"sales": -101}, "sales: Input should be greater"),
        ({"costs": float("inf")}, "costs: Input should be a finite number"),
        ({"sales": -20, "sectors": ["budowa"]}, "'budowa' is none of the sectors"),
    ],
)
def test_a_wrong_request_is_refused(asked, cause):
    with pytest.raises(UsageError, match=cause):
        StressRequest(**asked).find_scenario()
