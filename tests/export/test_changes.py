"""Exports follow the change: what is as it was is neither sent nor written again."""

import shutil
from collections import Counter

import psycopg
import pytest

from pipeline.engine import connect
from pipeline.errors import KrscoreError
from pipeline.export.automatic import export_published
from pipeline.export.changes import earlier_version
from pipeline.export.on_demand import export_postgres
from pipeline.export.source import open_source
from pipeline.home import Home
from pipeline.night.versions import kept_versions
from tests.export.contents import assert_holds_every_table, every_table, from_duckdb, from_postgres
from tests.operations.homes import companies
from tests.support import FAILING, Registry, krscore

CORRECTED = "0000000002"
PEERS = {row["company_id"] for row in companies(1, 10)}


@pytest.fixture(scope="module")
def two_nights(tmp_path_factory):
    """A home after its first night, and the same home after a second in which one company is corrected."""
    folder = tmp_path_factory.mktemp("two_nights")
    registry = Registry(folder)
    registry.configure("export.parquet = true\n")
    # Ten are enough for a sector's medians, and the correction moves them.
    peers = [row | {"pkd": "4120Z", "sales": 1_900_000 + n} for n, row in enumerate(companies(1, 10))]
    registry.table("first.csv", *peers, *companies(11, 25))
    registry.run()
    first = Home(shutil.copytree(registry.home.root, folder / "first", symlinks=True))
    registry.table("second.csv", FAILING | {"company_id": CORRECTED, "pkd": "4120Z", "sales": 9_000_000})
    registry.run()
    return first, registry.home


@pytest.fixture
def second(two_nights, tmp_path):
    return Home(shutil.copytree(two_nights[1].root, tmp_path / "second", symlinks=True))


@pytest.fixture
def exported(two_nights, url):
    export_postgres(two_nights[0], None, url, "krscore")
    return url


def rewritten(url, table):
    """The companies whose rows the last export wrote."""
    last = "select xmin::text from krscore_export limit 1"
    return {
        id_ for (id_,) in from_postgres(url, f"select company_id from {table} where xmin::text = ({last})")
    }


def test_every_table_has_a_key_that_is_unique_and_never_null(invented):
    with open_source(invented) as source:
        for table in source.tables():
            key = ", ".join(table.key)
            is_null = " or ".join(f"{name} is null" for name in table.key)
            faults = f"select 1 from {table.sql} group by {key} having count(*) > 1 or {is_null}"
            assert source.connection.execute(faults).fetchall() == [], table.name


def test_a_table_that_did_not_change_is_linked_and_the_others_are_written(two_nights):
    home = two_nights[1]
    files = list(home.published.glob("parquet/*.parquet"))
    linked = {path.stem for path in files if path.stat().st_nlink == 2}
    assert linked >= {"models", "master_scale", "events"}
    assert not linked & {"runs", "statements", "scores", "ratings"}
    for path in files:
        held = from_duckdb(home.database, f"from {path.stem}")
        assert Counter(from_duckdb(home.database, f"from '{path}'")) == Counter(held), path.name


def test_a_change_far_from_a_tables_end_is_not_missed(second, monkeypatch):
    monkeypatch.setattr("pipeline.export.changes._LAST_ROWS", 1)
    second.settings_file.write_text("export.parquet_tables = ['statements', 'models']\n")
    earlier = min((second.published / "parquet_sets").iterdir())
    (second.published / "parquet").unlink()
    (second.published / "parquet").symlink_to(earlier.relative_to(second.published))
    export_published(second)
    links = {path.stem: path.stat().st_nlink for path in second.published.glob("parquet/*.parquet")}
    assert links == {"statements": 1, "models": 2}


@pytest.mark.parametrize(
    "users_sql",
    [
        "select 1",
        "alter table statements add foreign key (company_id) references companies on delete cascade",
    ],
)
def test_postgresql_gets_only_the_changed_companys_rows(exported, second, users_sql):
    from_postgres(exported, users_sql)
    export_postgres(second, None, exported, "krscore")
    assert_holds_every_table(exported, second)
    for table in ("statements", "scores"):
        assert rewritten(exported, table) == {CORRECTED}
    assert rewritten(exported, "ratios") == PEERS
    assert from_postgres(exported, "select count(*) from pg_tables where schemaname = 'krscore'") == [
        (len(every_table(second.database)) + 1,)
    ]


@pytest.mark.parametrize(
    "users_sql", ["select 1", "alter table ratios add foreign key (company_id) references companies"]
)
def test_a_moved_median_sends_only_the_relative_columns_of_the_peers(exported, second, users_sql):
    from_postgres(exported, f"{users_sql}; update ratios set current_ratio = -7")
    export_postgres(second, None, exported, "krscore")
    assert from_postgres(exported, "select company_id from ratios where current_ratio <> -7") == [
        (CORRECTED,)
    ]
    relative = "select company_id, sales_to_assets_to_sector from ratios order by company_id"
    assert from_postgres(exported, relative) == from_duckdb(second.database, relative)


def test_a_moved_median_changes_no_row_of_a_users(exported, second):
    from_postgres(
        exported,
        """alter table ratios add unique (company_id, sales_to_assets_to_sector);
        create table public.noted as
            select company_id, sales_to_assets_to_sector from ratios where company_id = '0000000003';
        alter table public.noted add foreign key (company_id, sales_to_assets_to_sector)
            references ratios (company_id, sales_to_assets_to_sector) on update cascade""",
    )
    with pytest.raises(KrscoreError, match=r"Rows of public\.noted"):
        export_postgres(second, None, exported, "krscore")


def test_a_table_is_compared_once_for_all_exports(second):
    with open_source(second) as source:
        (models,), run_id = source.tables(["models"]), kept_versions(second)[-1].run_id
        compared = "select table_oid from duckdb_tables() where database_name = 'memory'"
        with earlier_version(source, run_id) as earlier:
            assert earlier.is_unchanged(models)
        (for_parquet,) = source.connection.execute(compared).fetchall()
        with earlier_version(source, run_id) as earlier, earlier.comparing([models]) as found:
            assert found["models"].result().keys is None
        assert source.connection.execute(compared).fetchall() == [for_parquet]


def lose_the_version(home, url):
    home.version(kept_versions(home)[-1].run_id).unlink()


def write_to_the_version(home, url):
    with connect(home.version(kept_versions(home)[-1].run_id)) as connection:
        connection.execute("delete from statements where company_id = '0000000004'")


def hold_another_homes_run(home, url):
    from_postgres(url, "update krscore_export set run_id = '../elsewhere'")


def empty_the_table(home, url):
    from_postgres(url, "truncate statements")


@pytest.mark.parametrize(
    "mishap", [lose_the_version, write_to_the_version, hold_another_homes_run, empty_the_table]
)
def test_a_table_is_sent_whole_if_there_is_nothing_to_continue_from(exported, second, mishap):
    mishap(second, exported)
    export_postgres(second, None, exported, "krscore")
    assert_holds_every_table(exported, second)
    assert len(rewritten(exported, "statements")) == 25


def test_full_undoes_a_users_edit(exported, second):
    from_postgres(exported, "update statements set sales = 1")
    assert krscore("export", "postgres", "--full", "--url", exported, "--home", second.root).returncode == 0
    assert_holds_every_table(exported, second)


def test_a_table_without_a_primary_key_gets_one_when_no_reader_holds_it_and_a_users_stays(exported, second):
    keys = "select pg_get_constraintdef(oid) from pg_constraint where conrelid = '{}'::regclass"
    from_postgres(
        exported,
        """alter table ratings drop constraint ratings_pkey;
        alter table companies drop constraint companies_pkey, add primary key (company_id, size_class)""",
    )
    with psycopg.connect(exported) as reader:
        reader.execute("table krscore.ratings")
        export_postgres(second, None, exported, "krscore")
    assert from_postgres(exported, keys.format("ratings")) == []
    export_postgres(second, None, exported, "krscore")
    assert from_postgres(exported, keys.format("ratings")) == [("PRIMARY KEY (company_id)",)]
    assert from_postgres(exported, keys.format("companies")) == [("PRIMARY KEY (company_id, size_class)",)]
    assert_holds_every_table(exported, second)
