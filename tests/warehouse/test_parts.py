"""A statement is put together from its parts, and its missing totals are derived."""

import re
from datetime import date

import pytest

from pipeline.catalogue.lines import LINES
from pipeline.synthetic.accounts import Accounts
from pipeline.synthetic.filing import Form, Header, Style
from pipeline.synthetic.rendering import render_filing
from tests.support import FAILING, HEALTHY, krscore

KEY = {"company_id": "0000000001", "period_end": "2024-12-31"}
RESULTS = KEY | {line: amount for line, amount in HEALTHY.items() if line in LINES and LINES[line].flow}
SHEET = KEY | {line: amount for line, amount in HEALTHY.items() if line not in RESULTS}
TRADER = {
    "cash": 700_400,
    "inventory": 300_000,
    "share_capital": 5000,
    "trade_payables": 400_000,
    "sales": 2e6,
    "materials": 2.3e6,
}


def filing(krs=1, form=Form.MICRO, start="2024-01-01", end="2024-12-31", prepared="2025-03-01", **amounts):
    days = dict(
        zip(
            ("period_start", "period_end", "prepared_on"),
            map(date.fromisoformat, (start, end, prepared)),
            strict=True,
        )
    )
    header = Header(krs=f"{krs:010}", nip="", **days)
    return render_filing(Accounts.in_zloty(**TRADER | amounts), Style(form=form), header).decode()


def with_zero(xml, *elements):
    for element in elements:
        xml, count = re.subn(rf"(<\w+:{element}>\s*<\w+:KwotaA>)[^<]*", r"\g<1>0.00", xml)
        assert count == 1
    return xml


def codes(scenario):
    return scenario.column("select distinct code from input_issues where severity <> 'info' order by 1")


@pytest.mark.slow
def test_a_balance_sheet_and_results_from_two_nights_are_one_statement_and_explain_names_both(registry):
    registry.table("bilans.csv", SHEET)
    registry.run()
    assert registry.one("select status, missing_lines from ratings")["status"] == "too_little_data"
    assert "net_profit (Zysk (strata) netto)" in krscore("explain", 1, "--home", registry.home.root).stdout
    registry.table("rzis.csv", RESULTS)
    registry.run()

    assert registry.one("select status, missing_lines from ratings") == {
        "status": "rated",
        "missing_lines": None,
    }
    assert codes(registry) == []
    told = krscore("explain", 1, "--home", registry.home.root).stdout
    assert re.search(r"Balance sheet +\S+bilans.csv, row 2\n +Results +\S+rzis.csv, row 2", told)


def test_a_later_balance_sheet_replaces_the_earlier_whole_and_keeps_the_results(scenario):
    scenario.table("a.csv", HEALTHY | {"known_on": "2025-06-01"})
    scenario.table("b.csv", KEY | {"total_assets": 900_000, "equity": 1, "known_on": "2025-09-01"})
    select = "select total_assets, cash, sales, known_on::varchar as known_on from statements"
    assert list(scenario.one(select).values()) == [900_000, None, 2e6, "2025-09-01"]
    assert list(scenario.one(select, as_of="2025-08-01").values()) == [1e6, 200_000, 2e6, "2025-06-01"]


def test_sheets_of_assets_and_of_liabilities_join_only_within_one_version(scenario):
    for version, total in ((1, 1000), (2, 900)):
        dated = KEY | {"known_on": f"2025-0{version}-15"}
        scenario.table(
            f"aktywa{version}.csv",
            dated | {"total_assets": total, "cash" if version == 1 else "inventory": 7},
        )
        scenario.table(f"pasywa{version}.csv", dated | {"equity": total - 400, "total_liabilities": 400})
    assert list(scenario.one("select total_assets, equity, cash, inventory from statements").values()) == [
        900,
        500,
        None,
        7,
    ]


def test_a_cell_that_was_deleted_does_not_come_back(scenario):
    scenario.table("a.csv", HEALTHY)
    scenario.ingest().table("a.csv", HEALTHY | {"cash": ""})
    assert scenario.ingest().column("select cash from statements") == [None]


@pytest.mark.parametrize(
    "left_out", [r"<(\w+:RZiSJednostkaMikro)>.*</\1>", r"(?<=KwotaA>)(?:2[03]00000|-300000)\.00"]
)
def test_a_correction_without_results_keeps_the_earlier_ones(scenario, left_out):
    scenario.put("a.xml", filing())
    scenario.put("b.xml", re.sub(left_out, "", filing(prepared="2025-08-01", trade_payables=1), flags=re.S))
    assert scenario.one("select total_liabilities, sales from statements") == {
        "total_liabilities": 1,
        "sales": 2e6,
    }


def test_a_row_adds_to_a_filing_and_never_wipes_it(scenario):
    later = {"known_on": "2025-11-01"}
    rows = [
        {"market_value": 9},
        {"total_assets": 1_000_000, "equity": 600_000, "cash": 700_000} | later,  # the filing's, rounded
        {"net_profit": 1} | later,
    ]
    for krs, row in enumerate(rows, 1):
        scenario.put(f"{krs}.xml", filing(krs))
        scenario.table(f"{krs}.csv", KEY | {"company_id": f"{krs:010}"} | row)

    built = scenario.rows(
        "select form, total_assets, inventory, net_profit, cash, market_value from statements"
    )

    filed = {
        "form": "micro",
        "total_assets": 1_000_400,
        "inventory": 300_000,
        "net_profit": -300_000,
        "cash": None,
        "market_value": None,
    }
    assert built == [filed | {"market_value": 9}, filed | {"cash": 700_000}, filed]
    assert codes(scenario) == ["figures_not_used"]


def test_a_total_that_is_missing_or_left_at_zero_follows_from_the_others(scenario):
    whole = FAILING | {"income_tax": 0}
    totals = ["total_assets", "equity", "total_liabilities", "current_assets", "sales", "net_profit"]
    spoilt = {f"{line}_{amount}": (line, amount) for line in totals for amount in (None, 0)}
    scenario.given(
        whole, *(whole | {"company_id": name, line: amount} for name, (line, amount) in spoilt.items())
    )

    statements = {row["company_id"]: row for row in scenario.rows("from statements")}
    assert {name: (line, statements[name][line]) for name, (line, _) in spoilt.items()} == spoilt
    assert [statements[whole["company_id"]][line] for line in totals] == [whole[line] for line in totals]
    assert len(set(scenario.column("select pd_1y from ratings"))) == 1
    assert len(scenario.rows("select distinct * exclude (company_id) from ratios")) == 1


def test_a_filings_total_left_at_zero_does_not_change_its_rating(scenario):
    zeros = [
        (Form.MICRO, []),
        (Form.MICRO, ["Pasywa_B"]),
        (Form.MICRO, ["Aktywa", "Pasywa"]),
        (Form.MICRO, ["F"]),
        (Form.FULL, []),
        (Form.FULL, ["A"]),
        (Form.FULL, ["I", "L"]),
    ]
    for krs, (form, elements) in enumerate(zeros, 1):
        head, mark, rest = filing(krs, form).partition("Rachunek")
        scenario.put(f"{krs}.xml", with_zero(head, *elements) + mark + rest)
    pds = scenario.column("select pd_1y from ratings order by company_id")
    assert pds == [pds[0]] * 4 + [pds[4]] * 3


def test_a_true_zero_is_believed(scenario):
    scenario.given(
        {
            "equity": 1_000_000,
            "total_liabilities": 0,
            "pretax_profit": 30_000,
            "income_tax": 30_000,
            "net_profit": 0,
        }
    )
    assert scenario.one("select total_liabilities, net_profit from histories") == {
        "total_liabilities": 0,
        "net_profit": 0,
    }


def test_figures_that_cannot_be_right_are_reported_and_carry_no_warning_sign(scenario):
    scenario.given(
        {"share_capital": -350_000},
        {"company_id": "2", "current_assets": -5},
        {"company_id": "3", "short_term_liabilities": 9e6},
    )
    signs = scenario.rows("select has_loss_over_half_capital, fails_static_test from warning_signs")
    assert [list(row.values()) for row in signs] == [[None, False], [False, None], [False, None]]
    assert codes(scenario) == ["impossible_amount", "negative_amount"]


def test_zloty_on_a_form_in_thousands_are_reported(scenario):
    for krs, xml in enumerate(
        [filing(1), filing(2, cash=1.47, inventory=0), filing(3, cash=50, inventory=0)], 1
    ):
        scenario.put(f"{krs}.xml", xml.replace("WZlotych", "WTysiacach").replace("SFJMIZ", "SFJMIT"))
    assert scenario.column(
        "select company_id::int from input_issues where code = 'suspected_wrong_unit' order by 1"
    ) == [1, 2]


def test_the_one_day_statement_of_a_liquidation_is_kept_and_not_rated(scenario):
    scenario.put("last.xml", filing())
    scenario.put("opening.xml", filing(start="2025-01-01", end="2025-01-01", sales=0, materials=0))
    scenario.put("same_day.xml", filing(start="2024-12-31", prepared="2025-04-01", sales=1, materials=0))
    assert scenario.column("select sales from statements") == [2e6, 0]
    assert scenario.one("select status, period_end from ratings") == {
        "status": "rated",
        "period_end": date(2024, 12, 31),
    }


def test_of_a_filings_two_periods_the_possible_one_counts(scenario):
    slips = [
        {"OkresDo": "2042-12-31"},
        {"OkresOd": "2014-01-01"},
        {"OkresDo": "2025-12-31"},
        {"OkresDo": "2042-12-31", "DataOd": "2004-01-01"},
    ]
    for krs, typed in enumerate(slips, 1):
        xml = filing(krs)
        for element, day in typed.items():
            xml = re.sub(rf"(<\w+:{element}>)[^<]*", rf"\g<1>{day}", xml)
        scenario.put(f"{krs}.xml", xml)
    periods = scenario.column("select period_start || ' ' || period_end from statements")
    assert periods == ["2024-01-01 2024-12-31"] * len(slips)


def test_a_vendors_years_follow_the_filed_year_that_has_the_same_figures(scenario):
    scenario.put("a.xml", filing(start="2023-04-01", end="2024-03-31", prepared="2024-06-01"))
    rows = [
        {"year": 2024, "total_assets": 1_000_000, "sales": 2e6},
        {"year": 2025, "total_assets": 5, "sales": 6},
    ]
    scenario.table("vendor.csv", *({"krs": 1} | row for row in rows))
    assert scenario.column("select period_start || ' ' || period_end from statements") == [
        "2023-04-01 2024-03-31",
        "2024-04-01 2025-03-31",
    ]


def test_a_groups_figures_count_only_for_a_company_that_has_none_of_its_own(scenario):
    group = HEALTHY | {"Typ sprawozdania": "skonsolidowane"}
    scenario.table(
        "a.csv",
        FAILING | {"Typ sprawozdania": "jednostkowe"},
        group,
        group | {"period_end": "2025-12-31"},
        group | {"company_id": "2"},
        group | {"company_id": "3", "Typ sprawozdania": "prognoza"},
    )
    assert scenario.column("select equity from statements") == [-300_000, 600_000]
    assert codes(scenario) == ["group_figures"]


@pytest.mark.parametrize("year", [{"period_start": "2024-01-01"}, {}])
def test_a_quarter_never_replaces_or_adds_to_the_year_that_ends_with_it(scenario, year):
    scenario.table("a.csv", HEALTHY | year)
    scenario.table(
        "b.csv",
        HEALTHY | {"period_start": "2024-10-01", "sales": 5, "staff_costs": 1, "known_on": "2025-12-01"},
    )
    built = scenario.one("select period_start, sales, staff_costs from statements")
    assert built == {"period_start": date(2024, 1, 1), "sales": 2e6, "staff_costs": None}


def test_quarters_without_a_start_are_told_by_their_sales_or_left_out(scenario):
    ends = ["2023-12-31", "2024-03-31", "2024-06-30", "2024-09-30", "2024-12-31"]
    sales_and_months = [
        ([2000, 480, 1050, 1500, 2100], [12, 3, 6, 9, 12]),
        ([520, 480, 550, 500, 530], [3, 3, 3, 3, 3]),
        ([2000, 480, 550, 500, 2050], [12, 3, 3, 3, 12]),
        ([1500, 2000, 500, 1000, 1500], [9, 12, 3, 6, 9]),  # its year ends in March
        ([None, 500, 1000], [3, 6]),
        ([None, None, 1000, None, 2000], [6, 12]),
        ([0, 0, 0, 0], [3]),
    ]
    for krs, (sales, _) in enumerate(sales_and_months, 1):
        filed = [(end, amount) for end, amount in zip(ends, sales, strict=False) if amount is not None]
        scenario.table(
            f"{krs}.csv", *({"krs": krs, "period_end": end, "sales": amount} for end, amount in filed)
        )

    assert scenario.column("""
        select list(date_diff('month', period_start, period_end + 1) order by period_end)
        from statements group by company_id order by company_id
    """) == [months for _, months in sales_and_months]
    assert scenario.column("""
        select distinct company_id::int from input_issues
        where code = 'quarter_left_out' and severity <> 'info'
    """) == [7]


def test_two_versions_are_not_mixed_even_if_they_share_only_their_assets(scenario):
    scenario.table("a.csv", KEY | {"total_assets": 1000, "equity": 400, "known_on": "2025-04-01"})
    scenario.table("b.csv", KEY | {"total_assets": 1000, "total_liabilities": 1100, "known_on": "2025-06-01"})
    assert scenario.column("select equity from histories") == [-100]
