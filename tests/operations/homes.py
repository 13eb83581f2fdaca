"""Small registries, and what two homes must agree on."""

import shutil

from pipeline.engine import connect
from pipeline.warehouse.comments import published_relations
from tests.support import FAILING, HEALTHY, Registry

_NAMES_OF_RUNS = {"run_id", "first_run_id", "started_at"}

# They tell which nights there were, and what each of them read.
_DIARY = ("runs", "checks")


def companies(first, last, like=HEALTHY, **changes):
    return [like | {"company_id": f"{number:010}"} | changes for number in range(first, last + 1)]


def tables_of(database, without=()):
    with connect(database, read_only=True) as connection:
        return _rows_of(connection, without)


def _rows_of(connection, without):
    """Every table and view, less what names a run. Sums made in parallel may differ in the last bit."""
    tables = {}
    for name in published_relations(connection).keys() - set(without):
        columns = [
            f"printf('%.12g', \"{column}\")" if kind == "DOUBLE" else f'"{column}"'
            for column, kind, *_ in connection.execute(f"describe {name}").fetchall()
            if column not in _NAMES_OF_RUNS
        ]
        tables[name] = connection.execute(f"select {', '.join(columns)} from {name} order by all").fetchall()
    return tables


def litter_in(home):
    return [*home.work.glob("*"), *home.lake.glob(".staging-*"), *home.history.glob("[.p]*")]


def results_of(registry):
    """`scores` is a view of `model_scores`, and takes longer to plan than all the rest to read.

    Its SQL stands for its rows: the same view of the same table gives the same rows.
    """
    with connect(registry.home.database, read_only=True) as connection:
        ((view,),) = connection.execute(
            "select sql from duckdb_views() where view_name = 'scores'"
        ).fetchall()
        return _rows_of(connection, without=(*_DIARY, "scores")) | {"scores": view}


class TwoNights:
    """A home after its first night, an inbox with news in it, and what an undisturbed second night gives."""

    FIRST, SECOND = "2025-12-01", "2025-12-02"

    def __init__(self, folder):
        registry = Registry(folder)
        self.inbox = registry.inbox
        registry.table("2023.csv", *companies(1, 10, period_end="2023-12-31"))
        registry.run(self.FIRST)
        self._after_first = shutil.copytree(registry.home.root, folder / "after_first", symlinks=True)
        self.before = results_of(registry)
        registry.table("2024.csv", *companies(1, 12, FAILING))
        registry.run(self.SECOND)
        self._after_second = registry.home.root
        self.after = results_of(registry)

    def copy(self, folder, *, after_second=False):
        registry = Registry(folder)
        source = self._after_second if after_second else self._after_first
        shutil.copytree(source, registry.home.root, symlinks=True, dirs_exist_ok=True)
        registry.inbox = self.inbox
        return registry
