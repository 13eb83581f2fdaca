"""Older homes are shown in today's shape by pipeline/formats and sql/formats, and by no other code."""

import gzip
import re
import shutil
from pathlib import Path

import pytest

from pipeline import api, resources
from pipeline.engine import connect
from pipeline.formats.database import add_missing, attach_complete
from pipeline.formats.upgrade import require_upgraded
from pipeline.home import FORMAT_VERSION
from pipeline.modelling.measures.validating import validate
from pipeline.night.migration import migrate
from pipeline.operations.monitoring import update_monitoring
from pipeline.warehouse.database import open_published
from pipeline.warehouse.graph import declared_build
from tests.support import HEALTHY

HERE = Path(__file__).parent
STORED = sorted(path.name for path in HERE.glob("home_format_*"))
OLDER_FORMAT = re.compile(
    r"(?<![a-z])format[ _]\d|format_version\(|\b(first|old|older|earlier) (format|release)|older krscore",
    re.IGNORECASE,
)
# They hold the version number, the heading of the subject `formats`, and the words for one of its issues.
MAY_NAME_ONE = {"home/folder.py", "build.yaml", "dictionary.yaml"}


def unpacked(name, folder):
    root = shutil.copytree(HERE / name, folder / "home")
    packed = root / "published/krscore.duckdb.gz"
    packed.with_suffix("").write_bytes(gzip.decompress(packed.read_bytes()))
    return api.Home.open(root)


def shape(connection, prefix=""):
    """Columns and their types, but for those of each ratio and model, which vary with the catalogue."""
    return {
        (table, column, kind)
        for table in set(declared_build().published) - {"model_scores", "scores"}
        for column, kind, *_ in connection.execute(f"describe {prefix}{table}").fetchall()
        if table != "ratios" or column.endswith("_flags")
    }


def test_no_other_code_names_an_older_format():
    naming = {
        path.relative_to(root).as_posix()
        for root in (resources.PACKAGE, resources.SQL, resources.DAGS)
        for path in root.rglob("*")
        if path.suffix in (".py", ".sql", ".yaml", ".html") and OLDER_FORMAT.search(path.read_text("utf-8"))
    }
    assert {path for path in naming if not path.startswith("formats/")} == MAY_NAME_ONE


def test_the_ledger_reads_documents_and_withdrawals_only_through_the_formats():
    stored = {"lake_documents", "lake_withdrawals"}
    tables = declared_build().tables.values()
    readers = {table.name for table in tables if table.subject != "formats" and stored & set(table.reads)}
    assert readers == {"stored_readings"}  # it looks only at `is_stored`, which no older row has


def test_every_stored_database_shows_todays_tables_and_columns(registry, tmp_path):
    """A table or column that is published anew must be listed in pipeline/formats/database.py."""
    registry.table("t.csv", HEALTHY)
    registry.run()
    with open_published(registry.home) as connection:
        today = shape(connection)
        add_missing(connection)
        assert connection.execute("from duckdb_views() where temporary and not internal").fetchall() == []
    assert STORED
    for name in STORED:
        home = unpacked(name, tmp_path / name)
        with open_published(home) as connection:
            add_missing(connection)
            assert today - shape(connection) == set(), name
        with connect() as connection:
            attach_complete(connection, home.database, "published")
            assert today - shape(connection, "published.") == set(), name


def test_an_older_database_is_monitored_but_not_validated(tmp_path):
    home = unpacked("home_format_1", tmp_path)
    update_monitoring(home)
    with connect(home.monitoring) as connection:
        assert connection.execute("from stability").fetchall()
    with pytest.raises(api.KrscoreError, match="An older krscore published"):
        validate(home)


def test_a_run_goes_on_only_in_a_home_that_was_upgraded_to_todays_format(tmp_path):
    home = unpacked("home_format_1", tmp_path)
    with pytest.raises(api.KrscoreError, match="An older krscore began run tonight"):
        require_upgraded(home, "tonight")
    migrate(home)
    assert home.format_version() == FORMAT_VERSION
