"""Which statements get a warning."""

import pytest

from tests.given import COMPANY, TODAY, YEAR_END, after


@pytest.fixture
def sql(sql):
    """Each warning is tested on its own tables, so those that would be made from them stay empty."""
    for table in (
        "aliases",
        "id_conflicts",
        "known_filings",
        "ranked_filings",
        "part_sources",
        "chosen_filings",
    ):
        sql.given(table)
    return sql.given("statements").given("statement_sources").given("assumed_starts")


def doubted(sql, code, statements, year_before=None):
    """Those of the statements that get the warning. Each is a company's own, after `year_before` if given."""
    rows = []
    for place, statement in enumerate(statements):
        company = {"company_id": str(place)}
        if year_before is not None:
            rows.append(company | {"period_end": "2023-12-31"} | year_before)
        rows.append(company | statement)
    sql.given("statements", *rows)
    places = sql.column(f"select distinct company_id::integer from statement_issues where code = '{code}'")
    return [statements[place] for place in sorted(places)]


def each(line, *amounts, **others):
    return [others | {line: amount} for amount in amounts]


@pytest.mark.parametrize(
    ("code", "lines", "amount"),
    [
        ("balance_does_not_add_up", ["balance_gap"], 0.01),
        ("results_do_not_add_up", ["results_gap"], 0.01),
        ("negative_amount", ["total_assets", "current_assets", "sales", "depreciation"], -0.01),
        ("negative_amount", ["total_liabilities", "short_term_liabilities"], -0.01),
        ("impossible_amount", ["share_capital", "inventory", "receivables", "cash", "provisions"], -0.01),
    ],
)
def test_a_gap_or_a_negative_amount_of_one_grosz_is_doubted(sql, code, lines, amount):
    wrong = [{line: amount} for line in lines]
    assert doubted(sql, code, [dict.fromkeys(lines, 0), *wrong]) == wrong


@pytest.mark.parametrize(
    ("total", "parts"),
    [
        ("total_assets", ["current_assets", "inventory", "receivables", "cash"]),
        ("total_liabilities", ["short_term_liabilities", "provisions"]),
    ],
)
def test_a_part_may_exceed_its_total_by_1_percent_and_2_zloty_or_any_total_of_zero(sql, total, parts):
    sound = each(total, 1000, 0, **dict.fromkeys(parts, 1012))
    wrong = [{total: 1000, part: 1012.01} for part in parts]
    assert doubted(sql, "impossible_amount", sound + wrong) == wrong


def test_assets_that_grow_or_shrink_300_to_3000_times_may_be_in_the_wrong_unit(sql):
    sound = each("total_assets", 0, 0.9999, 10.01, 899_999.99, 9_000_000.01)
    wrong = each("total_assets", 1, 10, 900_000, 9_000_000)
    assert doubted(sql, "suspected_wrong_unit", sound + wrong, {"total_assets": 3000}) == wrong


@pytest.mark.parametrize(("before", "now"), [(0.01, 10), (10, 0.01)])
def test_a_jump_from_or_to_one_grosz_is_doubted_too(sql, before, now):
    wrong = each("total_assets", now)
    assert doubted(sql, "suspected_wrong_unit", wrong, {"total_assets": before}) == wrong


def test_a_jump_is_real_if_the_prior_year_column_is_within_half_to_twice_the_last_statement(sql):
    sound = each("prior_total_assets", 500, 2000, total_assets=1e6)
    wrong = each("prior_total_assets", 499.99, 2000.01, total_assets=1e6)
    assert doubted(sql, "suspected_wrong_unit", sound + wrong, {"total_assets": 1000}) == wrong


def test_a_form_in_thousands_is_doubted_for_fractions_or_for_assets_too_large_for_it(sql):
    readings = [("thousands", "counts", 1000), ("złoty", "counts", 1), ("złoty", "was replaced", 1000)]
    sql.given(
        "filed_figures", *({"document_id": d, "reading_id": r, "unit": unit} for d, r, unit in readings)
    )
    sql.given("documents", {"reading_id": "counts"})

    def filed(form, assets, unit="thousands"):
        return {"form": form, "total_assets": assets, "document_id": unit}

    sound = [
        filed("micro", 1e8),
        filed("small", 5e9),
        filed("full", 1e12 + 1000),
        filed("micro", 10, "złoty"),
    ]
    wrong = [filed("micro", 1e8 + 1000), filed("small", 5e9 + 1000), filed("full", 1010), filed("full", 1500)]
    assert doubted(sql, "suspected_wrong_unit", sound + wrong) == wrong


def test_sales_from_another_source_are_doubted_over_200_times_the_assets_or_under_a_300th(sql):
    sound = each("sales", 0, 10, 600_000, total_assets=3000)
    sound += [{"total_assets": 3000, "sales": 1, "net_profit": -10}, {"total_assets": 0, "sales": 1}]
    wrong = [*each("sales", 0.01, 9.99, 600_000.01, total_assets=3000), {"total_assets": 0.01, "sales": 3}]
    sources = [{"company_id": str(place), "part": "results"} for place in range(len(sound + wrong))]
    sql.given("statement_sources", *sources)
    assert doubted(sql, "suspected_wrong_unit", sound + wrong) == wrong


def test_a_period_under_four_weeks_or_over_two_years_is_unusual(sql):
    sound = each("period_start", "2024-12-04", "2023-01-01")
    wrong = each("period_start", "2024-12-05", "2022-12-31")
    assert doubted(sql, "unusual_period", sound + wrong) == wrong
    assert "lasts 27 days" in sql.value("min(detail) from statement_issues")


def test_a_period_overlaps_if_it_starts_over_a_week_before_the_last_one_ends(sql):
    sound, wrong = each("period_start", "2023-12-24"), each("period_start", "2023-12-23")
    assert doubted(sql, "overlapping_periods", sound + wrong, year_before={}) == wrong


def test_an_assumed_start_is_reported_if_it_cuts_over_15_days_off_the_year(sql):
    sql.given("chosen_filings", *({"company_id": str(key), "row_key": key} for key in (0, 1)))
    sql.given("assumed_starts", *({"row_key": key} for key in (0, 1)))
    sound, wrong = each("period_start", "2024-01-16"), each("period_start", "2024-01-17")
    assert doubted(sql, "period_start_assumed", sound + wrong) == wrong


@pytest.mark.parametrize(("as_of", "read_on"), [(TODAY, YEAR_END), (YEAR_END, TODAY)])
def test_a_period_has_not_ended_if_it_ends_after_both_the_runs_day_and_its_reading(sql, as_of, read_on):
    sql.given("documents", {"reading_id": "a", "ingested_on": read_on})
    sql.given("table_figures", *each("period_end", TODAY, after(TODAY, 1), reading_id="a"))
    issue = sql.one("select code, period_end from statement_issues", as_of=as_of)
    assert issue == {"code": "period_not_ended", "period_end": after(TODAY, 1)}


@pytest.mark.parametrize("doubt", ["conflicting_statements", "figures_not_used"])
def test_one_disputed_part_is_enough_for_a_warning(sql, doubt):
    sources = {1: "used.csv", 2: "other.csv"}
    filings = [
        {"row_key": key, "source": name, "row_number": 0, "has_rivals": True} for key, name in sources.items()
    ]
    sql.given("ranked_filings", *filings)
    sql.given("part_sources", {"row_key": 1, "turn": 1}, {"row_key": 2, "doubt": doubt})
    source = "used.csv" if doubt == "conflicting_statements" else "other.csv"
    issue = sql.one("select code, source, row_number from statement_issues")
    assert issue == {"code": doubt, "source": source, "row_number": None}


@pytest.mark.parametrize("column", ["pkd", "exporter_class", "ownership"])
def test_undated_tables_conflict_if_they_differ_and_neither_was_saved_over(sql, column):
    sql.given("documents", *({"reading_id": str(times), "times_overwritten": times} for times in (0, 1)))
    facts = [
        (COMPANY, "0", "a"),
        (COMPANY, "0", "b"),
        ("other", "0", "a"),
        ("other", "0", "a"),
        ("other", "1", "b"),
    ]
    sql.given(
        "lake_company_facts", *({"krs": krs, "reading_id": file, column: value} for krs, file, value in facts)
    )
    assert sql.column("select [company_id, code] from statement_issues") == [[COMPANY, "conflicting_facts"]]


def test_a_successors_first_statement_is_compared_with_its_predecessors_last(sql):
    before = {"period_end": "2023-12-31", "total_assets": 3_000_000, "is_inherited": True}
    first = {"period_start": "2023-06-01", "total_assets": 3000, "is_inherited": False}
    sql.given("filed_histories", before, first)
    assert sql.column("select code from statement_issues") == ["suspected_wrong_unit"]
