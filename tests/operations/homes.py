"""Small registries, and what two homes must agree on."""

from pipeline.engine import connect
from pipeline.warehouse.comments import published_relations
from tests.support import HEALTHY

_NAMES_OF_RUNS = {"run_id", "first_run_id", "started_at"}

# They tell which nights there were, and what each of them read.
_DIARY = ("runs", "checks")


def companies(first, last, like=HEALTHY, **changes):
    return [like | {"company_id": f"{number:010}"} | changes for number in range(first, last + 1)]


def tables_of(database, without=()):
    """Every table and view, less what names a run. Sums made in parallel may differ in the last bit."""
    tables = {}
    with connect(database, read_only=True) as connection:
        for name in published_relations(connection).keys() - set(without):
            columns = [
                f"printf('%.12g', \"{column}\")" if kind == "DOUBLE" else f'"{column}"'
                for column, kind, *_ in connection.execute(f"describe {name}").fetchall()
                if column not in _NAMES_OF_RUNS
            ]
            tables[name] = connection.execute(
                f"select {', '.join(columns)} from {name} order by all"
            ).fetchall()
    return tables


def litter_in(home):
    return [*home.work.glob("*"), *home.lake.glob(".staging-*"), *home.history.glob("[.p]*")]


def results_of(registry):
    return tables_of(registry.home.database, without=_DIARY)
