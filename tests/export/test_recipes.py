"""Runs the SQL and the settings of docs/bi.md."""

import re
from pathlib import Path

import psycopg
import pytest

from pipeline.export.automatic import export_published
from pipeline.export.on_demand import export_postgres
from tests.export.contents import from_duckdb, from_postgres
from tests.report.homes import SOUND

PAGE = (Path(__file__).parents[2] / "docs/bi.md").read_text(encoding="utf-8")
BLOCKS = re.findall(r"```sql\n(.*?)```", PAGE, re.DOTALL)
FOR_BOTH = [block.replace("0090000001", SOUND) for block in BLOCKS if not block.startswith("--")]
(FOR_DUCKDB,) = [block for block in BLOCKS if block.startswith("-- DuckDB only")]
(FOR_POSTGRES,) = [block for block in BLOCKS if block.startswith("-- PostgreSQL only")]


@pytest.fixture(scope="module")
def exported(nights, postgres):
    url = postgres.create_database()
    export_postgres(nights.home, None, url, "krscore")
    return url


def test_no_block_is_left_out():
    assert FOR_BOTH
    assert len(FOR_BOTH) + 2 == len(BLOCKS) == PAGE.count("```sql")


@pytest.mark.parametrize("recipe", FOR_BOTH, ids=range(len(FOR_BOTH)))
def test_a_recipe_finds_rows_in_duckdb(nights, recipe):
    assert from_duckdb(nights.third, recipe)


@pytest.mark.parametrize("recipe", FOR_BOTH, ids=range(len(FOR_BOTH)))
def test_a_recipe_finds_the_same_in_postgres(nights, exported, recipe):
    assert from_postgres(exported, recipe) == from_duckdb(nights.third, recipe)


def test_the_recipe_for_one_model_agrees_with_its_verdicts(invented):
    (recipe,) = [block for block in FOR_BOTH if "poznan" in block]
    verdicts = """
        select count(score), count(*) filter (scores.verdict = 'distressed')
        from scores join ratings using (company_id, period_end)
        where scores.model_id = 'poznan' and status = 'rated'
    """
    assert from_duckdb(invented.database, recipe) == from_duckdb(invented.database, verdicts)


def test_the_parquet_recipe_reads_what_the_settings_export(home, monkeypatch):
    home.settings_file.write_text(re.search(r"```toml\n(.*?)```", PAGE, re.DOTALL)[1])
    export_published(home)
    monkeypatch.chdir(home.published)
    assert from_duckdb(home.database, FOR_DUCKDB) == from_duckdb(home.database, FOR_BOTH[1])


def test_the_readers_role_reads_tables_exported_before_and_after_it(home, url):
    export_postgres(home, ["runs"], url, "krscore")
    from_postgres(url, FOR_POSTGRES)
    export_postgres(home, ["runs", "ratings"], url, "krscore")
    as_reader = f"{url}?options=-c%20role%3Dkrscore_reader"
    with psycopg.connect(as_reader) as reader:
        counted = "select current_user::text, count(*) > 0 from krscore.ratings, krscore.runs"
        assert reader.execute(counted).fetchall() == [("krscore_reader", True)]
