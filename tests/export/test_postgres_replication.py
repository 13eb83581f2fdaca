"""The export into a database with a publication, and what its subscriber then holds."""

import subprocess
import time
from collections import Counter

import psycopg
import pytest

from pipeline.export.on_demand import export_postgres
from tests.export.contents import from_duckdb, from_postgres
from tests.report.homes import publish
from tests.services.airflow import or_give_up
from tests.services.postgres import programs_folder, running_postgres

TABLES = ["runs", "companies", "ratings", "model_scores", "checks"]


@pytest.fixture(scope="module")
def postgres():
    with running_postgres(wal_level="logical", wal_retrieve_retry_interval="100ms") as server:
        yield server


def export(home, url, database):
    export_postgres(publish(database, home), TABLES, url, "krscore")


def subscribe(subscriber, url):
    schema = subprocess.check_output([programs_folder() / "pg_dump", "-s", "-n", "krscore", url])
    subprocess.run(
        [programs_folder() / "psql", "-Xq", subscriber], input=schema, check=True, capture_output=True
    )
    # Within one server, a subscription that made its own slot would wait for itself.
    from_postgres(url, "select pg_create_logical_replication_slot('copy', 'pgoutput')::text")
    from_postgres(
        subscriber,
        f"create subscription copy connection '{url}' publication everything with (create_slot = false)",
    )


def assert_catches_up(subscriber, database):
    run = "select run_id from runs where is_current"
    is_there = or_give_up(
        lambda: (
            from_postgres(subscriber, "select bool_and(srsubstate = 'r') from pg_subscription_rel")
            == [(True,)]
            and from_postgres(subscriber, run) == from_duckdb(database, run)
        ),
        seconds=120,
    )
    while not is_there():
        time.sleep(0.1)
    for name in TABLES:
        columns = ", ".join(f'"{column}"' for column, *_ in from_duckdb(database, f"describe {name}"))
        select = f"select {columns} from {name}"
        assert Counter(from_postgres(subscriber, select)) == Counter(from_duckdb(database, select)), name


def test_a_subscriber_follows_rows_that_come_and_go_and_a_column_that_goes(home, url, nights, postgres):
    from_postgres(url, "create publication everything for all tables")
    export(home, url, nights.third)
    from_postgres(
        url,
        """alter table ratings add foreign key (company_id) references companies on delete cascade""",
    )
    subscriber = postgres.create_database()
    subscribe(subscriber, url)
    assert_catches_up(subscriber, nights.third)
    for database in (nights.first, nights.second, nights.third):
        export(home, url, database)
        assert_catches_up(subscriber, database)


def test_tables_of_an_earlier_release_get_a_replica_identity_and_a_users_own_do_not(home, url, nights):
    export(home, url, nights.first)
    for name in [*TABLES, "krscore_export"]:
        from_postgres(url, f"alter table {name} replica identity default")
    from_postgres(url, "create table mine (note text); create publication everything for all tables")
    export(home, url, nights.second)
    assert from_postgres(url, "select count(*) from companies") == from_duckdb(
        nights.second, "select count(*) from companies"
    )
    assert from_postgres(url, "select relreplident::text from pg_class where relname = 'mine'") == [("d",)]


def test_unchanged_rows_are_left_alone_and_a_reader_holds_nothing_up(home, url, nights):
    export(home, url, nights.first)
    from_postgres(url, "create publication everything for all tables")
    versions = "select xmin::text, company_id from companies order by company_id"
    with psycopg.connect(url, options="-c search_path=krscore") as reader:
        before = reader.execute(versions).fetchall()
        export(home, url, nights.first)
    assert from_postgres(url, versions) == before
