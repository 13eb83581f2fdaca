"""Nights in a home that a data engineer has extended as the manual shows."""

import csv
import json
import os
import subprocess
import sys
from datetime import date
from decimal import Decimal
from pathlib import Path

import pyarrow.parquet as pq
import pytest
from openpyxl import load_workbook
from prometheus_client.parser import text_string_to_metric_families

from pipeline.errors import KrscoreError
from pipeline.export.on_demand import export_postgres
from pipeline.night import draft
from pipeline.night.steps import BlockedError
from tests.export.contents import from_postgres
from tests.operations.homes import companies
from tests.support import krscore, write_csv
from tests.warehouse.test_parts import filing

pytestmark = pytest.mark.slow


def test_own_tables_are_published_and_exported_with_their_first_line(extended):
    (row,) = extended.rows("from my_sectors")
    assert (row["exposure"], row["risky_share"]) == (400, 0.75)
    assert pq.read_table(extended.home.published / "parquet/my_sectors.parquet").to_pylist() == [row]
    (comment,) = extended.column("select comment from duckdb_tables() where table_name = 'my_sectors'")
    assert comment.startswith("One row per portfolio and sector:")


@pytest.mark.parametrize(("column", "is_refused"), [("xmin", True), ("ą" * 32, True), ("a" * 63, False)])
def test_a_trial_refuses_a_column_that_postgresql_cannot_take(extended, tmp_path, column, is_refused):
    (path := tmp_path / "my_new.sql").write_text(f"select 1 as {column}", encoding="utf-8")
    tried = krscore("query", "--file", path, "--home", extended.home.root)
    assert (f'{path}: PostgreSQL cannot take the column "{column}"' in tried.stderr) is is_refused


def test_own_checks_are_in_the_table_and_the_status(extended):
    assert extended.column("select outcome from checks where suite = 'own' order by check_name") == [
        "passed",
        "failed",
    ]
    shown = krscore("status", "--home", extended.home.root, "--max-age", 100_000)
    assert shown.returncode == 0
    assert "Check risky_sectors (warning) failed" in shown.stdout
    assert "risky_share = 0.75." in shown.stdout


def test_own_types_and_names_reach_spreadsheets_as_numbers_and_text(extended, tmp_path):
    home = ["--home", extended.home.root]
    assert krscore("export", "xlsx", *home, "--out", tmp_path / "all.xlsx").returncode == 0
    book = load_workbook(tmp_path / "all.xlsx")
    assert [cell.value for cell in book["my_odd_types"][2]][:5] == [1, 2.5, 1.5, None, "[1, 2]"]
    assert len([name for name in book.sheetnames if name.startswith("my_table_whose")]) == 2
    assert (
        krscore(
            "export", "csv", *home, "--table=my_odd_types", "--polish-excel", "--out", tmp_path
        ).returncode
        == 0
    )
    with (tmp_path / "my_odd_types.csv").open(encoding="utf-8-sig") as file:
        (row,) = csv.DictReader(file, delimiter=";")
    assert (row["price"], row["'=a;b"]) == ("2,50", "'=1+1")


def test_own_numbers_are_numbers_in_postgresql(extended, postgres):
    url = postgres.create_database()
    for _ in range(2):  # the second finds the columns as it left them
        export_postgres(extended.home, ["my_odd_types", "statement_items"], url, "krscore")
    assert from_postgres(url, "select hashed from my_odd_types") == [(2**64 - 1,)]
    assert from_postgres(url, "select total, price, light from my_odd_types") == [(1, Decimal("2.50"), 1.5)]
    assert len(from_postgres(url, "table statement_items")) == len(extended.rows("from statement_items"))


def test_a_file_is_tried_with_the_tables_as_their_files_say_now(changeable):
    changeable.write("sql/my_sectors.sql", "select 0.9 as risky_share, 'new' as sector, 'p' as portfolio")
    check = changeable.home.own_checks / "risky_sectors.sql"
    tried = krscore("query", "--file", check, "--home", changeable.home.root, "--format", "json")
    assert [row["sector"] for row in json.loads(tried.stdout)] == ["new"]
    changeable.write("sql/my_sectors.sql", "select\n\nsectr from companies")
    tried = krscore("query", "--file", check, "--home", changeable.home.root)
    assert (tried.returncode, "my_sectors.sql, line 3: " in tried.stderr) == (1, True)


@pytest.mark.parametrize(
    ("name", "text", "error", "message"),
    [
        ("sql/my_b.sql", "select\nname::int from companies", KrscoreError, "my_b.sql, line 2: Conversion"),
        ("sql/my_b.sql", "select 1 / 0 as share", BlockedError, "For example: my_b."),
        ("sql/my_b.sql", "select 1 as xmax", KrscoreError, "my_b.sql: PostgreSQL cannot take the column"),
        ("checks/none.sql", "select 'x' as rowid", BlockedError, "found: 1. For example: rowid = x."),
        ("checks/none.sql", "select name from ratio_definitions", BlockedError, "none: The check crashed"),
    ],
)
def test_a_fault_in_the_users_sql_leaves_yesterdays_database(changeable, name, text, error, message):
    changeable.write(name, text)
    with pytest.raises(error, match=message):
        changeable.run("2025-12-02")
    assert changeable.column("select distinct as_of from ratings") == [date(2025, 12, 1)]


def test_a_night_on_changed_families_renews_lines_own_tables_and_changes(changeable, monkeypatch, tmp_path):
    monkeypatch.setattr(draft, "FEWEST_STATEMENTS", 0)
    changeable.write("sql/my_lines.sql", "select company_id, sum(amount) from statement_items group by all")
    changeable.run("2025-12-02", [write_csv(tmp_path / "many.csv", *companies(10, 40))])
    (changeable.home.own_tables / "my_odd_types.sql").unlink()
    (tmp_path / "new.xml").write_text(filing(1, prepared="2025-12-03"))
    changeable.run("2025-12-03", [tmp_path / "new.xml"])

    rebuilt = krscore(
        "query",
        "select count(*) from rebuilt_companies where cause = 'inputs'",
        "--history",
        "--home",
        changeable.home.root,
    )
    assert rebuilt.stdout.split()[-1] == "1"
    assert changeable.column("select distinct code like '%Mikro/%' from statement_items") == [True]
    assert changeable.rows("from my_lines") == changeable.rows(
        "select company_id, sum(amount) from statement_items group by all"
    )
    assert "my_odd_types" not in changeable.column("show tables")
    changes = changeable.rows(
        "select as_of, change, count(*) from changed_companies group by all order by all"
    )
    assert [(row["as_of"].day, *list(row.values())[1:]) for row in changes] == [
        (1, "added", 2),
        (2, "added", 31),
        (3, "changed", 1),
    ]


def test_filed_lines_are_not_published_unless_asked_for(typed):
    tables = krscore("query", "show tables", "--home", typed.root).stdout.split()
    assert ("ratings_monthly" in tables, "statement_items" in tables) == (True, False)


def metrics_in(text):
    """By name, and by the label that is not the home."""
    return {
        " ".join([name.removeprefix("krscore_"), *(labels[key] for key in labels if key != "home")]): value
        for family in text_string_to_metric_families(text)
        for name, labels, value, *_ in family.samples
    }


def test_the_metrics_give_the_age_outcome_counts_and_step_times(extended):
    shown = krscore("status", "--home", extended.home.root, "--format", "prometheus")
    metrics = metrics_in(shown.stdout)
    assert (shown.returncode, metrics["ok"]) == (0, 0)  # it is old
    assert metrics["published_age_days"] == (date.today() - date(2025, 12, 1)).days
    assert (metrics["last_run_outcome published"], metrics["last_run_outcome blocked"]) == (1, 0)
    assert (metrics["companies"], metrics["statements"], metrics["checks_failed warning"]) == (2, 2, 1)
    steps = {key.split()[1] for key in metrics if key.startswith("last_run_step_seconds")}
    assert steps == {"discover", "ingest", "build", "check", "publish", "export"}


def test_the_metrics_of_a_failed_first_night_give_no_counts(registry):
    registry.write("sql/my_a.sql", "from nowhere")
    with pytest.raises(KrscoreError):
        registry.run()
    metrics = metrics_in(krscore("status", "--home", registry.home.root, "--format", "prometheus").stdout)
    assert (metrics["ok"], metrics["last_run_outcome failed"], "companies" in metrics) == (0, 1, False)


def test_the_manuals_queries_and_commands_run(changeable, examples, tmp_path):
    *_, cash_flows, changes = examples("sql")
    assert [row["label"][:9] for row in changeable.rows(cash_flows)] == ["Przepływy"]
    assert [row["is_gone"] for row in changeable.rows(changes)] == [False] * 2

    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    environment = os.environ | {"KRSCORE_HOME": str(changeable.home.root), "PATH": path}
    subprocess.run(["sh", "-ec", "".join(examples("sh"))], cwd=tmp_path, env=environment, check=True)
    replayed = changeable.column(
        "select distinct month_end from ratings_monthly where is_replayed order by 1"
    )
    assert replayed == [date(2025, 10, 31), date(2025, 11, 30)]
    assert "my_sectors" in (tmp_path / "sources.yml").read_text()
    assert metrics_in((tmp_path / "krscore.prom").read_text())["ok"] == 1
