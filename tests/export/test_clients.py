"""The published file, as other processes and older drivers see it."""

import os
import pickle
import shutil
import subprocess
import sys
from collections import Counter
from contextlib import ExitStack
from pathlib import Path

import pytest

from pipeline import durable
from tests.export.contents import every_table, from_duckdb
from tests.services import unavailable
from tests.support import HEALTHY

READ_EVERYTHING = """
import pickle, sys, duckdb
connection = duckdb.connect("alone.duckdb", read_only=True, config={"autoinstall_known_extensions": False})
connection.execute("set enable_progress_bar = false")
names = [name for (name,) in connection.execute("show tables").fetchall()]
tables = {name: connection.sql(f"from {name}").fetchall() for name in names}
pickle.dump((duckdb.__version__, tables), sys.stdout.buffer)
"""

STREAM_SCORES = """
import pickle, sys, duckdb
connection = duckdb.connect("alone.duckdb", read_only=True, config={"threads": 2})
connection.execute("set enable_progress_bar = false")
pickle.dump(connection.execute("select model_id, score from scores").fetchall(), sys.stdout.buffer)
"""

COUNT_ON_REQUEST = """
import sys, duckdb
connection = duckdb.connect(sys.argv[1], read_only=True)
for _ in sys.stdin:
    print(connection.execute("select count(*) from ratings").fetchall()[0][0], flush=True)
"""


@pytest.fixture(scope="module")
def old_client():
    """A folder with DuckDB 1.4 in it, kept between test runs."""
    cache = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
    folder = cache / "krscore-tests" / f"duckdb-1.4-{sys.implementation.cache_tag}"
    if not folder.exists():
        uv = shutil.which("uv", path=Path(sys.executable).parent) or shutil.which("uv")
        if not uv:
            unavailable("needs uv, to install DuckDB 1.4")
        with durable.staged(folder) as draft:
            command = [uv, "pip", "install", "--python", sys.executable, "--target", draft, "duckdb==1.4.*"]
            installing = subprocess.run(command, capture_output=True, text=True, check=False)
            if installing.returncode:
                unavailable(f"DuckDB 1.4 cannot be installed: {installing.stderr}")
    return folder


@pytest.fixture
def read_with_old_client(old_client, tmp_path):
    def read(database, program):
        shutil.copyfile(database, tmp_path / "alone.duckdb")
        reading = subprocess.run(
            [sys.executable, "-c", program],
            cwd=tmp_path,
            env={**os.environ, "PYTHONPATH": str(old_client)},
            stdout=subprocess.PIPE,
            check=True,
            timeout=60,
        )
        return pickle.loads(reading.stdout)

    return read


def test_duckdb_1_4_reads_every_table_and_view_from_the_file_alone(read_with_old_client, invented, nights):
    for database in (invented.database, nights.third):
        version, tables = read_with_old_client(database, READ_EVERYTHING)
        assert version.startswith("1.4.")
        expected = every_table(database)
        assert tables.keys() == expected.keys()
        for name, rows in expected.items():
            assert Counter(tables[name]) == Counter(rows), name


def test_duckdb_1_4_streams_every_row_of_scores(read_with_old_client, invented):
    expected = from_duckdb(invented.database, "select model_id, score from scores")
    assert Counter(read_with_old_client(invented.database, STREAM_SCORES)) == Counter(expected)


@pytest.mark.slow
def test_two_clients_holding_the_database_open_do_not_stop_a_run(registry):
    def count(client):
        print(file=client.stdin, flush=True)
        return int(client.stdout.readline())

    registry.table("first.csv", HEALTHY)
    registry.run()
    command = [sys.executable, "-c", COUNT_ON_REQUEST, registry.home.database]
    with ExitStack() as stack:
        clients = [
            stack.enter_context(
                subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)
            )
            for _ in range(2)
        ]
        assert [count(client) for client in clients] == [1, 1]
        registry.table("second.csv", HEALTHY | {"company_id": "0000000002"})
        registry.run("2025-12-02")
        assert [count(client) for client in clients] == [1, 1]
        assert registry.column("select count(*) from ratings") == [2]
