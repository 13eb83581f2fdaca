import subprocess
import sys
import traceback
from concurrent.futures import ThreadPoolExecutor
from threading import Event

import psycopg
import pytest

from pipeline.errors import KrscoreError
from pipeline.export.automatic import POSTGRES_URL_VARIABLE, export_published
from pipeline.export.on_demand import export_postgres
from pipeline.home import Home
from tests.export.contents import assert_holds_every_table, from_duckdb, from_postgres
from tests.report.homes import publish
from tests.support import krscore

FEW = ["runs", "companies", "model_scores"]
NIGHT = """
    select (select run_id from runs where is_current), (select count(*) from companies),
        (select count(*) from model_scores)
"""


def export(home, url, tables=FEW, schema="krscore"):
    export_postgres(home, tables, url, schema)


def test_a_night_copies_every_table_exactly_with_comments_and_plain_types(home, url, monkeypatch):
    home.settings_file.write_text("[export]\nparquet = false\n")
    monkeypatch.setenv(POSTGRES_URL_VARIABLE, url)
    export_published(home)
    assert_holds_every_table(url, home)
    columns = from_postgres(
        url,
        """select data_type, obj_description(table_name::regclass),
            col_description(table_name::regclass, ordinal_position)
        from information_schema.columns where table_schema = 'krscore' and table_name <> 'krscore_export'""",
    )
    assert all(all(column) for column in columns)
    assert {type_.split()[0] for type_, *_ in columns} == {
        *("text", "integer", "bigint", "double", "boolean", "date", "timestamp")
    }


def test_readers_see_whole_nights_and_never_fail(home, url, nights):
    export(home, url)
    databases = [nights.second, nights.third, nights.first]
    whole_nights = {from_duckdb(database, NIGHT)[0] for database in databases}
    is_over = Event()

    def read(order):
        seen = set()
        with psycopg.connect(url, options="-c search_path=krscore") as connection:
            while not is_over.is_set():
                for table in order:  # takes its locks one by one, as a deadlock needs
                    connection.execute(f"select count(*) from {table}")
                seen.add(connection.execute(NIGHT).fetchone())
                connection.commit()
        return seen

    with ThreadPoolExecutor() as pool:
        readers = [pool.submit(read, order) for order in (FEW, FEW[::-1])]
        try:
            for database in databases * 2:
                export(publish(database, home), url)
        finally:
            is_over.set()
    seen = set().union(*(reader.result() for reader in readers))
    assert len(seen) > 1
    assert seen <= whole_nights


def test_an_open_transaction_keeps_its_night_and_does_not_hold_the_export_up(home, url, nights):
    export(home, url)
    with psycopg.connect(url, options="-c search_path=krscore") as reader:
        reader.isolation_level = psycopg.IsolationLevel.REPEATABLE_READ
        reader.execute("table companies")
        export(publish(nights.second, home), url)
        assert reader.execute(NIGHT).fetchall() == from_duckdb(nights.first, NIGHT)
    assert from_postgres(url, NIGHT) == from_duckdb(nights.second, NIGHT)


def test_a_new_column_waits_for_a_reader_who_reads_on_meanwhile(home, url, nights):
    export(home, url)
    with ThreadPoolExecutor() as pool, psycopg.connect(url, options="-c search_path=krscore") as reader:
        reader.execute("table model_scores")
        exporting = pool.submit(export, publish(nights.third, home), url)
        while not exporting.done() and not from_postgres(url, "select 1 from pg_locks where not granted"):
            pass
        assert reader.execute(NIGHT).fetchall() == from_duckdb(nights.first, NIGHT)
    exporting.result()
    own_scores = "select own__score from model_scores order by 1"
    assert from_postgres(url, own_scores) == from_duckdb(nights.third, own_scores)


def test_grants_and_views_outlive_a_new_night_and_a_new_column(home, url, nights):
    export(home, url)
    from_postgres(url, "create view public.mine as select company_id from model_scores")
    from_postgres(url, "grant select on model_scores to pg_monitor")
    export(publish(nights.third, home), url)
    assert len(from_postgres(url, "table public.mine")) == len(from_duckdb(nights.third, "from model_scores"))
    assert from_postgres(url, "select has_table_privilege('pg_monitor', 'model_scores', 'select')") == [
        (True,)
    ]


def test_a_view_on_a_column_that_must_go_stops_the_export_and_nothing_changes(home, url, nights):
    export(publish(nights.third, home), url)
    from_postgres(url, "create view public.mine as select own__score from model_scores")
    with pytest.raises(KrscoreError, match="view mine depends on column own__score"):
        export(publish(nights.first, home), url)
    assert from_postgres(url, NIGHT) == from_duckdb(nights.third, NIGHT)


def test_a_table_left_out_stays_only_as_long_as_its_night(home, url, nights):
    listed = "select tablename::text from pg_tables where schemaname = 'krscore' order by 1"
    export(home, url, ["runs", "companies"])
    export(home, url, ["runs"])
    assert from_postgres(url, listed) == [("companies",), ("krscore_export",), ("runs",)]
    export(publish(nights.second, home), url, ["runs"])
    assert from_postgres(url, listed) == [("krscore_export",), ("runs",)]


def test_a_users_own_table_is_never_overwritten(home, url):
    from_postgres(url, "create table public.companies as select 'mine' as name")
    with pytest.raises(KrscoreError, match="companies that krscore did not make"):
        export(home, url, schema="public")
    assert from_postgres(url, "table public.companies") == [("mine",)]


def test_two_homes_exporting_at_once_leave_one_night(home, url, nights, tmp_path):
    other = publish(nights.second, Home.create(tmp_path / "other"))
    with ThreadPoolExecutor() as pool:
        list(pool.map(export, [home, other], [url, url]))
    assert from_postgres(url, NIGHT) in [from_duckdb(each.database, NIGHT) for each in (home, other)]


def test_the_command_takes_any_schema_name_and_keeps_the_password_to_itself(home, url, postgres):
    arguments = ["--url", url, "--schema", "My \"100%\" 'risk'", "--table", "runs", "--home", home.root]
    result = krscore("export", "postgres", *arguments)
    assert result.returncode == 0, result.stderr
    assert postgres.password not in result.stdout + result.stderr
    assert from_postgres(url, """select count(*) from "My ""100%"" 'risk'".runs""") == [(1,)]


@pytest.mark.parametrize(
    ("address", "message"),
    [
        ("postgresql://postgres:hunter2@127.0.0.1:{port}/postgres", "password authentication failed"),
        ("postgresql://postgres:x@hunter2@127.0.0.1:{port}/postgres", "malformed"),
        ("postgresql://postgres:hunter2/x@127.0.0.1:{port}/postgres", "malformed"),
        ("postgresql://postgres:hunter2%zz@127.0.0.1:{port}/postgres", "malformed"),
        ("postgresql+psycopg2://postgres:hunter2@127.0.0.1:{port}/postgres", "malformed"),
    ],
)
def test_no_error_shows_the_password(home, postgres, address, message):
    with pytest.raises(KrscoreError, match=message) as raised:
        export(home, address.format(port=postgres.port))
    assert "hunter2" not in "".join(traceback.format_exception(raised.value))


def test_without_psycopg_the_extra_is_named(home, url):
    program = "import sys; sys.modules['psycopg'] = None; from pipeline.cli import main; main()"
    command = [sys.executable, "-c", program, "export", "postgres", "--url", url, "--home", home.root]
    result = subprocess.run(command, capture_output=True, text=True, check=False)
    assert result.returncode == 1
    assert result.stderr.startswith("Error: The export to PostgreSQL needs the 'postgres' extra")
