"""The export into a database where users have added foreign keys."""

from collections import Counter

import pytest

from pipeline.errors import KrscoreError
from pipeline.export.on_demand import export_postgres
from tests.export.contents import from_duckdb, from_postgres
from tests.report.homes import SOUND, publish

TABLES = ["ratings", "model_scores", "companies", "statements", "runs"]
NEW = "0000000009"  # from the second night on
ACTIONS = ["no action", "restrict", "cascade", "set null", "no action deferrable initially deferred"]


def export(home, url, database, tables=TABLES):
    export_postgres(publish(database, home), tables, url, "krscore")


def assert_holds(url, database, tables=TABLES):
    for name in tables:
        columns = ", ".join(f'"{column}"' for column, *_ in from_duckdb(database, f"describe {name}"))
        select = f"select {columns} from {name}"
        assert Counter(from_postgres(url, select)) == Counter(from_duckdb(database, select)), name


def add_notes(url, action, company_id):
    from_postgres(
        url,
        f"""create table public.notes (
            company_id text constraint noted references companies on delete {action}
        );
        insert into public.notes values ('{company_id}')""",
    )


@pytest.mark.parametrize("action", ACTIONS)
def test_keys_and_a_users_rows_outlive_rows_and_columns_that_come_and_go(home, url, nights, action):
    export(home, url, nights.first)
    add_notes(url, action, SOUND)
    from_postgres(
        url,
        f"""alter table statements add foreign key (company_id) references companies on delete {action};
        alter table model_scores add foreign key (company_id, period_end) references statements
            on delete {action};
        alter table ratings add foreign key (company_id, period_end) references model_scores
            on delete {action};
        alter table companies add foreign key (company_id) references ratings on delete {action}""",
    )
    for database in (nights.third, nights.first):
        export(home, url, database)
        assert_holds(url, database)
    assert from_postgres(url, "table public.notes") == [(SOUND,)]
    assert from_postgres(url, "select count(*) from pg_constraint where contype = 'f'") == [(5,)]
    assert from_postgres(url, "select count(*) from pg_tables where schemaname = 'krscore'") == [(6,)]


@pytest.mark.parametrize("action", ACTIONS)
def test_a_row_that_must_go_and_is_referred_to_stops_the_export(home, url, nights, action):
    export(home, url, nights.second)
    add_notes(url, action, NEW)
    with pytest.raises(KrscoreError, match="noted"):
        export(home, url, nights.first)
    assert from_postgres(url, "table public.notes") == [(NEW,)]
    assert_holds(url, nights.second)

    from_postgres(url, "delete from public.notes")
    export(home, url, nights.first)
    assert_holds(url, nights.first)


def test_rows_that_the_exporting_role_cannot_see_are_guarded_too(home, url, nights, postgres):
    from_postgres(
        url,
        f"""create role exporter login password '{postgres.password}';
        create schema krscore authorization exporter""",
    )
    exporters = url.replace("//postgres:", "//exporter:")
    export(home, exporters, nights.first)
    add_notes(url, "cascade", SOUND)
    export(home, exporters, nights.second)
    from_postgres(url, f"insert into public.notes values ('{NEW}')")
    with pytest.raises(KrscoreError, match=r"public\.notes refer to a row of companies"):
        export(home, exporters, nights.first)
    assert from_postgres(url, "select count(*) from public.notes") == [(2,)]


def test_without_the_counters_a_cascade_is_not_risked(home, url, nights):
    export(home, url, nights.second)
    add_notes(url, "cascade", NEW)
    with pytest.raises(KrscoreError, match="track_counts"):
        export(home, f"{url}?options=-ctrack_counts%3Doff", nights.first)
    assert from_postgres(url, "table public.notes") == [(NEW,)]


def test_a_key_that_the_new_rows_repeat_loses_none_of_them(home, url, nights):
    export(home, url, nights.first)
    from_postgres(
        url,
        """delete from statements where period_end <> '2024-12-31';
        alter table statements add unique (company_id);
        create table public.notes (company_id text references statements (company_id))""",
    )
    with pytest.raises(KrscoreError, match="unique in statements"):
        export(home, url, nights.second)


def test_tables_that_refer_to_each_other_are_dropped_together(home, url, nights):
    export(home, url, nights.first)
    from_postgres(
        url,
        """alter table statements add foreign key (company_id) references ratings""",
    )
    export(home, url, nights.second, ["runs"])
    assert from_postgres(url, "select count(*) from pg_tables where schemaname = 'krscore'") == [(2,)]
