"""Which of several filings for one period counts, and how their parts are put together."""

import pytest

from tests.given import TODAY, YEAR_END, after

FILING = {"row_number": 0, "times_overwritten": 0, "is_interim": False, "is_comparative": False}
TABLE = {"row_number": 1}
SHEET = {"total_assets": 100, "equity": 40}
RESULTS = {"sales": 100, "net_profit": 10}


def lasting(days, end=YEAR_END):
    """A period whose start is so many days before its end."""
    return {"period_start": after(end, -days), "period_end": end}


def keyed(rows):
    return [row | {"row_key": key} for key, row in enumerate(rows)]


def ranked(sql, column, *filings):
    sql.given("vendors_years").given("superseded_groups")
    sql.given("identified_filings", *keyed(FILING | filing for filing in filings))
    return sql.column(f"select {column} from ranked_filings order by row_key")


def offer(sql, *rivals):
    """Pairs of a filing and its figures, the best-ranked first."""
    rank = {"row_number": 0, "times_overwritten": 0, "is_part_of_another": False, "has_rivals": True}
    filings = [
        rank | {"standing": place, "tier": place} | filing for place, (filing, _) in enumerate(rivals, 1)
    ]
    sql.given("ranked_filings", *keyed(filings))
    return sql.given("rival_figures", *keyed(figures for _, figures in rivals))


def parts(sql, column, *rivals):
    return offer(sql, *rivals).column(f"select {column} from part_sources order by row_key")


@pytest.mark.parametrize(
    ("loser", "winner", "is_tied"),
    [
        (TABLE | {"is_interim": True}, {"is_comparative": True}, False),
        ({"is_comparative": True, "published_on": TODAY}, {}, False),
        ({"published_on": "2025-05-01", "prepared_on": "2025-04-02"}, {"published_on": "2025-05-02"}, False),
        ({}, TABLE | {"published_on": "2025-05-01"}, False),
        ({"published_on": TODAY}, TABLE | {"published_on": TODAY, "prepared_on": "2025-04-01"}, False),
        (
            {"published_on": TODAY, "prepared_on": "2025-04-01"},
            {"published_on": TODAY, "prepared_on": "2025-04-02"},
            False,
        ),
        (TABLE | {"arrived_in": "2"}, {"times_overwritten": 1}, False),
        (
            TABLE | {"arrived_in": "1", "content_id": "a"},
            TABLE | {"arrived_in": "2", "content_id": "b"},
            True,
        ),
        ({"times_overwritten": 1, "content_id": "a"}, {"content_id": "b"}, False),
        (TABLE, {"row_number": 2}, True),
    ],
    ids=[
        "a year beats a quarter",
        "a year's own figures beat a prior-year column",
        "the later publication",
        "a publication beats none",
        "a preparation beats none",
        "the later preparation",
        "a filing beats a table",
        "the later table",
        "the file saved over the other",
        "the later row",
    ],
)
def test_the_better_filing_stands_first_and_is_tied_only_if_mere_order_decides(sql, loser, winner, is_tied):
    assert ranked(sql, "[standing, tier]", loser, winner) == [[2, 1 if is_tied else 2], [1, 1]]


@pytest.mark.parametrize(("published_on", "standing"), [("2025-07-15", [2, 1]), ("2025-07-16", [1, 2])])
def test_against_a_day_of_preparation_a_publication_counts_only_after_the_deadline(
    sql, published_on, standing
):
    published = {"prepared_on": "2025-03-01", "published_on": published_on}
    assert ranked(sql, "standing", published, {"prepared_on": "2025-03-02"}) == standing


@pytest.mark.parametrize(
    ("short", "long", "is_part"),
    [
        (TABLE | lasting(329), {}, True),
        (TABLE | lasting(330), {}, False),
        (lasting(6), {}, True),
        (lasting(7), {}, False),
        (TABLE | {"is_interim": True}, lasting(121), True),
        (TABLE | {"is_interim": True}, lasting(120), False),
        (lasting(0), {"times_overwritten": 1}, False),
    ],
)
def test_a_row_under_330_days_or_a_filing_under_7_is_part_of_a_period_over_30_days_longer(
    sql, short, long, is_part
):
    assert ranked(sql, "is_part_of_another", short, long) == [is_part, False]


@pytest.mark.parametrize("copies", [1, 2])
def test_a_period_is_ranked_from_the_day_it_ends_and_has_rivals_from_the_second_filing(sql, copies):
    filings = [{"period_end": TODAY}, {"period_end": after(TODAY, 1)}] * copies
    assert ranked(sql, "has_rivals", *filings) == [copies == 2] * copies
    assert sql.value("[min(standing), max(tier)] from ranked_filings") == [1, 1]


@pytest.mark.parametrize(
    ("filed", "amounts", "filed_amounts", "months"),
    [
        (lasting(330, "2024-03-31"), SHEET, SHEET, [-9]),
        (lasting(329, "2024-03-31"), SHEET, SHEET, []),
        (lasting(364, "2024-01-31"), SHEET, SHEET, [-11]),
        (lasting(364, "2025-11-30"), SHEET, SHEET, [11]),
        (lasting(364, "2023-11-30"), SHEET, SHEET, []),
        (lasting(364), SHEET, SHEET, []),
        (lasting(364, "2024-03-31"), {"sales": 0.01}, {"sales": 0.01}, [-9]),
        (lasting(364, "2024-03-31"), {"sales": 0}, {"sales": 0}, []),
        (lasting(364, "2024-03-31"), SHEET | {"sales": 7}, SHEET | {"sales": 8}, []),
    ],
)
def test_a_vendors_year_is_the_financial_year_within_11_months_that_has_its_figures(
    sql, filed, amounts, filed_amounts, months
):
    sql.given("identified_filings", *keyed([FILING, FILING | filed]))
    sql.given("figures", *keyed([amounts, filed_amounts]))
    assert sql.column("select months_later from vendors_years") == months


def test_a_part_is_whole_with_two_totals_unless_they_are_a_filings_zeros(sql):
    zeros = {"total_assets": 0, "equity": 0}
    whole = [({}, zeros | {"cash": 0.01}), ({}, zeros | {"cash": -0.01}), (TABLE, zeros), ({}, RESULTS)]
    partial = [({}, zeros), ({}, {"total_assets": 100}), ({}, {"sales": 100})]
    flags = offer(sql, *whole, *partial).column("select is_whole from offered_parts order by row_key")
    assert flags == [True] * len(whole) + [False] * len(partial)


def test_a_start_may_be_a_week_off_the_leading_versions(sql):
    rivals = [(lasting(365 + days), RESULTS) for days in (0, -8, -7, 7, 8)]
    assert parts(sql, "agrees", *rivals) == [True, False, True, True, False]


def test_a_quarter_agrees_with_a_year_only_if_they_share_a_figure(sql):
    quarter = {"is_part_of_another": True}
    rivals = [({}, RESULTS), (quarter, {"interest": 1}), (quarter, {"sales": 100}), ({}, {"interest": 1})]
    assert parts(sql, "agrees", *rivals) == [True, False, True, True]


@pytest.mark.parametrize(
    ("second", "figures", "turn"),
    [
        ({}, SHEET | {"cash": 5}, 2),
        ({}, SHEET, None),
        ({}, SHEET | {"cash": 5, "equity": 41}, None),
        ({"times_overwritten": 1}, SHEET | {"cash": 5}, None),
    ],
)
def test_a_second_source_adds_new_lines_if_it_agrees_and_was_not_saved_over(sql, second, figures, turn):
    assert parts(sql, "turn", ({}, SHEET), (second, figures)) == [1, turn]


def test_of_two_additions_that_contradict_each_other_the_better_is_used(sql):
    additions = [{"cash": 5}, {"cash": 6, "inventory": 1}, {"receivables": 1}]
    assert parts(sql, "turn", ({}, SHEET), *(({}, lines) for lines in additions)) == [1, 2, None, 3]


def test_a_filing_goes_before_a_table_that_agrees_with_it(sql):
    assert parts(sql, "turn", (TABLE, SHEET), ({}, SHEET)) == [None, 1]


def test_a_contradiction_is_doubted_if_it_outranks_or_ties_with_the_whole_version_that_leads(sql):
    other = SHEET | {"equity": 50}
    doubts = parts(sql, "doubt", ({}, {"equity": 50}), ({}, SHEET), ({"tier": 2}, other), ({}, other))
    assert doubts == ["figures_not_used", None, "conflicting_statements", None]


@pytest.mark.parametrize("figures", [[RESULTS, SHEET], [{"market_value": 9}, RESULTS]])
def test_a_statement_goes_by_the_filing_of_its_balance_sheet_or_else_of_its_results(sql, figures):
    offer(sql, *(({}, each) for each in figures))
    assert sql.value("[row_key, balance_gap, results_gap] from assembled_figures") == [1, 0, 0]


@pytest.mark.parametrize(("second", "has_results"), [(RESULTS, True), (SHEET, False)])
def test_a_statement_has_results_if_one_of_its_filings_has(sql, second, has_results):
    assert offer(sql, ({}, SHEET), ({}, second)).value("has_results from assembled_figures") is has_results


@pytest.mark.parametrize(
    ("days", "has_results", "is_kept"), [(329, True, False), (330, True, True), (329, False, True)]
)
def test_results_without_a_start_take_the_balance_sheets_only_from_330_days(sql, days, has_results, is_kept):
    sql.given("usable_filings", {"row_key": 1, "has_rivals": True} | lasting(days))
    sql.given("assembled_figures", {"row_key": 1, "has_results": has_results})
    assert sql.value("period_start from chosen_filings") == (after(YEAR_END, -days) if is_kept else None)


def test_only_a_table_gives_a_statement_or_its_source_a_row_number(sql):
    offer(sql, ({}, SHEET), (TABLE, RESULTS)).given("chosen_figures", {"row_key": 0})
    sql.given("statement_periods", {"row_key": 0, "row_number": 0})
    assert sql.value("row_number from statements") is None
    assert sql.column("select row_number from statement_sources") == [None, 1]
