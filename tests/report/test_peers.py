from statistics import quantiles

import pytest

from pipeline.report.company import write_company_report
from pipeline.report.explanation import outline
from pipeline.report.peers import Peers, Quartiles
from pipeline.report.reader import reading
from tests.report.pages import cells, opened, section
from tests.support import HEALTHY, Registry

# Twelve builders, whose current ratios are 0.5, 0.6 ... 1.6 in 2024, and twice that in 2023.
RATIOS = {str(number): round(0.4 + number / 10, 1) for number in range(1, 13)}


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    def statement(company_id, ratio, year=2024, **more):
        assets = {"current_assets": ratio * 300_000, "fixed_assets": 1_000_000 - ratio * 300_000}
        return (
            HEALTHY
            | assets
            | {"company_id": company_id, "period_end": f"{year}-12-31", "pkd": "4120Z"}
            | more
        )

    registry = Registry(tmp_path_factory.mktemp("peers"))
    registry.table(
        "statements.csv",
        *(statement(company_id, ratio) for company_id, ratio in RATIOS.items()),
        *(statement(company_id, 2 * ratio, 2023) for company_id, ratio in RATIOS.items()),
        statement("50", 3, pkd="4690Z", depreciation=""),  # another sector
        statement("51", 3, sales=30_000_000),  # another size
    )
    registry.table(
        "events.csv",
        {"company_id": "1", "event": "petition", "event_date": "2025-03-01", "ended_on": ""},
        {"company_id": "1", "event": "suspension", "event_date": "2025-01-10", "ended_on": "2025-04-01"},
    )
    registry.run()
    return registry.home


def compared(home, number, period=None):
    with reading(home) as reader:
        return Peers(reader).compare(outline(reader, f"{number:010}", period))


def test_quartiles_are_of_the_same_sector_size_and_year(home):
    comparison = compared(home, 1)
    earlier, later = comparison.figures["current_ratio"]
    expected = quantiles(RATIOS.values(), method="inclusive")
    assert (later.value, comparison.peers) == (0.5, 12)
    assert list(vars(later.peers).values()) == pytest.approx(expected)
    assert earlier.peers.median == pytest.approx(2 * expected[1])
    assert [period["year"] for period in compared(home, 1, "2023").periods] == [2023]


def test_the_weak_quarter_is_on_the_ratios_risky_side(home):
    quarters = [compared(home, number).figures["current_ratio"][-1].quarter for number in (1, 6, 12)]
    assert quarters == ["weak", None, "strong"]
    debt = compared(home, 1).figures["liabilities_to_assets"][-1]
    assert debt.quarter is None  # all are alike
    assert type(debt)(debt.ratio, 0.9, False, debt.peers).quarter == "weak"


def test_a_lone_company_has_no_quartiles_and_a_stand_in_is_marked(home):
    figures = {ratio: own[-1] for ratio, own in compared(home, 50).figures.items()}
    assert {figure.peers for figure in figures.values()} == {None}
    assert [ratio for ratio, figure in figures.items() if figure.is_approximated] == ["cash_flow_to_debt"]


def test_a_place_never_leaves_the_strip():
    assert [Quartiles(1, 2, 3).place(value) for value in (-99, 1, 3, 99)] == pytest.approx([0, 0.3, 0.7, 1])
    assert [Quartiles(1, 1, 1).place(value) for value in (0, 1, 2)] == [0, 0.5, 1]


def test_the_page_shows_the_ratios_over_time_and_the_timeline_in_order(browser, home, tmp_path):
    page = opened(browser, write_company_report(home, "1", tmp_path / "company.html"))
    name, *figures = (cell.strip() for cell in cells(section(page, "Ratios against peers"))[0])
    assert (name, figures[:2], figures[-2]) == ("Current ratio", ["● 1.00", "● 0.50"], "1.05")
    assert section(page, "Legal timeline").locator(".timeline li").all_inner_texts() == [
        "2025-01-10\nbusiness suspended",
        "2025-03-01\npetition for bankruptcy or restructuring",
        "2025-04-01\nended: business suspended",
    ]
