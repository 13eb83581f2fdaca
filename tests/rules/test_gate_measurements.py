import pytest

from pipeline.resources import read_sql
from tests.given import YEAR_END
from tests.rules.cases import of_companies, pick

OF_STATEMENTS = ["statements", "ratios", "model_scores", "votes", "probabilities", "warning_signs"]


@pytest.fixture
def whole(sql):
    """Every table that the gate counts has its one row."""
    for table in ["companies", "ratings", *OF_STATEMENTS]:
        sql.given(table, {})
    return sql


def volume(sql, before, now):
    runs = [
        {"run_id": "0", "is_current": False, "companies": 9999},
        {"run_id": "2", "is_current": True} | now,
    ]
    sql.given("runs", *runs, {"run_id": "1", "is_current": False} | before)
    rows = sql.rows("checks/volume", compared_run_id="1")
    return {row["subject"]: (row["lost"], row["allowed"]) for row in rows}


def test_a_hundredth_of_the_rows_may_go_but_nothing_of_the_ledger(sql):
    before = {"ledger_entries": 1000, "companies": 1000, "statements": 999}
    now = {"ledger_entries": 999, "companies": 1, "statements": 1000}
    assert volume(sql, before, now) == {
        "ledger_entries": (1, 0),
        "companies": (999, 10),
        "statements": (0, 9),
    }


def test_no_budget_excuses_losing_every_row(sql):
    assert volume(sql, {"companies": 1}, {"companies": 0})["companies"] == (1, 0)


def test_a_first_run_has_lost_nothing(sql):
    sql.given("runs", {"run_id": "1", "is_current": True, "companies": 0})
    assert pick(sql.rows("checks/volume"), "subject", "lost") == [("companies", 0)]


@pytest.mark.parametrize(("merged_before", "lost"), [(2, 3), (None, 10)])
def test_merged_statements_are_not_lost_if_both_runs_counted_them(sql, merged_before, lost):
    before, now = (
        {"statements": 100, "statements_merged": merged_before},
        {"statements": 90, "statements_merged": 9},
    )
    assert volume(sql, before, now)["statements"] == (lost, 5)


def test_a_run_that_did_not_count_merged_statements_has_as_many_as_it_says(sql):
    assert volume(sql, {"statements": 699}, {"statements": 699})["statements"] == (0, 6)


def test_files_and_rows_each_have_their_own_budget_of_rejections(sql):
    fates = {"files_loaded": 1, "files_duplicate": 2, "files_skipped": 4, "files_rejected": 8}
    sql.given("runs", {"is_current": True, "files_found": 16, "files_new": 200, "rows_new": 1000} | fates)
    sql.given("lost_parts", {"part": "part-1"})
    rows = sql.rows("checks/inputs", rejected_row_share=0.02)
    assert pick(rows, "unaccounted", "allowed", "rows_allowed", "parts_lost") == [(1, 10, 20, 1)]


def test_fetched_files_do_not_widen_the_budget_of_rejections(sql):
    sql.given("runs", {"is_current": True, "files_new": 5200, "files_fetched": 5000})
    sql.given("lost_parts", {"part": "part-1"})
    assert pick(sql.rows("checks/inputs"), "allowed") == [10]


def test_companies_that_turn_out_to_be_one_are_not_lost(sql):
    before, now = {"companies": 700, "companies_merged": 0}, {"companies": 600, "companies_merged": 90}
    assert volume(sql, before, now)["companies"] == (10, 7)


def test_a_balance_sheet_is_off_beyond_a_hundredth_of_its_assets_and_the_worst_file_is_named_first(sql):
    def sheet(source, liabilities):
        return {"source": source, "total_assets": 1000, "equity": 500, "total_liabilities": liabilities}

    rows = of_companies(a=sheet("x", 510), b=sheet("x", 510.01), c=sheet("y", 489.99), d=sheet("y", 0))
    sql.given("statements", *rows)
    assert pick(sql.rows("checks/statements"), "statements", "unbalanced", "allowed") == [(4, 3, 5)]
    assert sql.column("checks/examples/unbalanced") == ["company c in y", "company b in x"]


def test_each_kind_of_contradiction_in_a_rating_is_counted_and_named(sql):
    sound = {"status": "rated", "pd_1y": 0.004, "pd_2y": 0.004, "pd_3y": 1, "grade": "R4", "grade_rank": 4}
    ratings = of_companies(
        sound=sound,
        unrated={"status": "dormant"},
        falling=sound | {"pd_2y": 0.0039},
        closed=sound | {"status": "closed"},
        misgraded=sound | {"grade": "R5", "grade_rank": 5},
    )
    sql.given("ratings", *ratings)
    faults = {
        "impossible_probabilities": "falling",
        "grades_against_status": "closed",
        "grades_against_pd": "misgraded",
    }
    assert sql.one("checks/ratings") == {"subject": "ratings"} | dict.fromkeys(faults, 1)
    for fault, company in faults.items():
        assert sql.column(f"checks/examples/{fault}") == [f"company {company}"]


def test_whole_tables_have_no_fault_of_keys_or_coverage(whole):
    assert set(pick(whole.rows("checks/keys"), "repeated_keys", "null_keys")) == {(0, 0)}
    assert set(pick(whole.rows("checks/completeness"), "rows_off")) == {0}
    assert whole.rows("checks/examples/bad_keys") == whole.rows("checks/examples/uncovered") == []


def test_one_repeated_key_or_one_null_key_is_a_fault(whole):
    whole.given("ratings", *[{"company_id": "twice"}] * 2).given(
        "votes", {"company_id": "undated", "period_end": None}
    )
    counts = pick(whole.rows("checks/keys"), "subject", "repeated_keys", "null_keys")
    assert {row for row in counts if any(row[1:])} == {("ratings", 1, 0), ("votes", 0, 1)}
    assert whole.column("checks/examples/bad_keys") == [
        "company twice in ratings",
        "company undated in votes",
    ]


def test_one_row_too_few_or_too_many_is_a_fault_of_coverage(whole):
    whole.given("votes").given("ratios", {}, {"company_id": "extra"})
    counts = pick(whole.rows("checks/completeness"), "subject", "rows_off")
    assert {subject: off for subject, off in counts if off} == {"votes": 1, "ratios": 1}
    assert whole.column("checks/examples/uncovered") == ["company 0000000001", "company extra"]


def test_the_newest_rejections_are_named_first_and_then_the_files_with_most_rejected_rows(sql):
    def issue(source, first_run_id, row_number=None, **rest):
        error = {"run_id": "3", "severity": "error", "code": "bad", "detail": ""}
        return error | {"source": source, "first_run_id": first_run_id, "row_number": row_number} | rest

    files = [issue("a.xml", "1"), issue("b.xml", "2"), issue("gone.xml", "2", run_id="2")]
    rows = [issue("a.csv", "1", 1), issue("b.csv", "1", 1), issue("b.csv", "1", 2), issue("c.csv", "2", 1)]
    others = [issue("b.csv", "1", code="more_rows_rejected"), issue("d.csv", "3", 1, severity="warning")]
    sql.given("runs", {"run_id": "3", "is_current": True}).given("input_issues", *files, *rows, *others)
    assert sql.column("checks/examples/rejected_files") == ["b.xml [bad]", "a.xml [bad]"]
    assert sql.column("checks/examples/rejected_rows") == ["c.csv [bad]", "b.csv [bad]", "a.csv [bad]"]


def test_the_file_that_lost_most_statements_is_named_first_and_lost_companies_last(sql):
    sources = {"kept": "x", "b": "x", "c": "y", "d": "y"}
    before = [{"company_id": name, "period_end": YEAR_END, "source": file} for name, file in sources.items()]
    sql.given("previous_statements", *before).given("previous_companies", *of_companies(a={}, kept={}))
    sql.given("statements", {"company_id": "kept"}).given("companies", {"company_id": "kept"})
    select = read_sql("checks/examples/lost_companies").replace("previous.", "previous_").replace("main.", "")
    assert sql.column(select) == ["company c in y", "company b in x", "company a"]
