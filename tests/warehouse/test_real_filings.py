"""One real night on the real filings, through the command line."""

import csv
from datetime import date

import duckdb
import pyarrow.parquet as pq
import pytest

from pipeline.catalogue.lines import LINES
from tests.support import Registry, krscore


@pytest.fixture(scope="module")
def night(shared, tmp_path_factory):
    registry = Registry(tmp_path_factory.mktemp("real"))
    inputs = [shared / "filings/real", *shared.glob("register/*.json")]
    registry.result = krscore("run", *inputs, "--home", registry.home.root)
    assert registry.result.returncode == 0, registry.result.stderr
    return registry


def expected(shared, name):
    with (shared / "filings" / name).open() as file:
        return list(csv.DictReader(file))


def test_statements_are_equal_to_the_grosz(shared, night):
    published = {row["source"].rpartition("/")[2]: row for row in night.rows("from statements")}
    rows = expected(shared, "expected_statements.csv")
    assert len(published) == len(rows) == 23
    for row in rows:
        found = published[row.pop("file")]
        amounts = {name: float(text) if text else None for name, text in list(row.items())[3:]}
        assert [str(found[name]) for name in list(row)[:3]] == list(row.values())[:3]
        assert {name: found[name] for name in amounts} == amounts


def test_scores_equal_the_independent_ones(shared, night):
    published = {
        (row["company_id"], str(row["period_end"]), row["model_id"]): row["score"]
        for row in night.rows("from scores")
    }
    rows = expected(shared, "expected_scores.csv")
    assert len(rows) > 300
    # The reference reads this loss over negative equity as a return of 155%. krscore gives no score.
    unscored = {("0009000006", "2021-12-31", f"pociecha_{number}") for number in (1, 2, 3)}
    for row in rows:
        key = (row["company_id"], row["period_end"], row["model_id"])
        wanted = None if key in unscored else pytest.approx(float(row["score"]), abs=1e-6)
        assert published.get(key) == wanted


def test_exported_statements_load_again_with_their_lines_and_days(night, scenario):
    export = krscore(
        "export", "csv", "--table=statements", "--home", night.home.root, "--out", scenario.inbox
    )
    assert export.returncode == 0, export.stderr
    statements = f"select company_id, period_start, period_end, known_on, {', '.join(LINES)} from statements"
    assert scenario.rows(statements, as_of=str(night.one("from runs")["as_of"])) == night.rows(statements)


def test_only_the_filing_that_is_off_gets_a_warning(night):
    issue = night.one("from input_issues")
    assert (issue["company_id"], issue["code"]) == ("0009000005", "balance_does_not_add_up")
    assert "71,000.00" in issue["detail"]


def test_a_restatement_of_half_a_balance_sheet_is_not_used(night):
    assert night.one("from statements where company_id = '0009000005'")["prior_total_assets"] == 805_582_000


def test_the_register_adds_what_filings_lack(night):
    assert night.one("from statements where company_id = '0009000013'")["known_on"] == date(2026, 6, 29)
    assert night.one("from companies where company_id = '0009000006'")["pkd"] == "6312Z"
    event = night.one("from events")
    assert (event["company_id"], event["event_date"], event["known_on"]) == (
        "0009000012",
        date(2025, 8, 5),
        date(2025, 8, 13),
    )


def test_no_person_reaches_the_home_or_the_log(night):
    files = [path for path in night.home.root.rglob("*") if path.is_file()]
    # Compression would hide the marker from a search of the bytes.
    texts = [str(pq.read_table(path).to_pydict()) for path in files if path.suffix == ".parquet"]
    texts += [str(night.rows(f"from {table}")) for table in night.column("show tables")]
    texts += [path.read_bytes().decode("latin-1") for path in files]
    assert any("Żuraw 11" in text for text in texts)
    assert not any("PERSON-MARKER" in text for text in [*texts, night.result.stdout, night.result.stderr])


def test_the_lake_keeps_lines_that_no_mapping_uses(night):
    paths = {
        path
        for file in night.home.lake.glob("*/filings.parquet")
        for row in pq.read_table(file)["paths"].to_pylist()
        for path in row
    }
    assert "RZiSJednostkaInna/RZiSPor/A/PozycjaUszczegolawiajaca_6" in paths
    assert any(path.startswith("ZestZmianWKapitale") for path in paths)


def test_every_table_and_column_has_a_comment_and_a_plain_type(night):
    with duckdb.connect(night.home.database, read_only=True) as connection:
        own = "where database_name = current_database() and not internal"
        tables = connection.sql(
            f"select comment from duckdb_tables() {own} union all select comment from duckdb_views() {own}"
        ).fetchall()
        columns = connection.sql(f"select comment, data_type from duckdb_columns() {own}").fetchall()
    assert len(tables) > 20
    assert all(row[0] for row in [*tables, *columns])
    assert {row[1] for row in columns} == {
        "VARCHAR",
        "DOUBLE",
        "INTEGER",
        "BIGINT",
        "BOOLEAN",
        "DATE",
        "TIMESTAMP",
    }
