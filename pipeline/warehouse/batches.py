"""Runs the ordinary build on the records of some families only, a batch of them at a time."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from pipeline.engine import literal, second_connection
from pipeline.lake.views import parquet_sql
from pipeline.resources import read_sql
from pipeline.warehouse.build import Build, Inputs
from pipeline.warehouse.families import best_id_sql
from pipeline.warehouse.session import Session

# In values of records. It is about 150,000 statements: fewer waste time on planning, and more need memory.
BATCH_SIZE = 14_000_000

_PARQUET = "format parquet, compression uncompressed, dictionary_size_limit 200"


@dataclass(frozen=True)
class Batch:
    """Its records are in files, since one connection cannot see another's temporary tables."""

    number: int
    folders: dict[str, Path]

    @contextmanager
    def open(self, whole: Build, inputs: Inputs | None = None) -> Iterator[Build]:
        """A build on a connection of its own, which knows no other family and writes to no database.

        Other `inputs` give it another day or method.
        """
        with second_connection(whole.session.connection) as connection:
            build = Build(Session(connection), inputs or whole.inputs, whole.graph.for_batches())
            for name, path in self.folders.items():
                rows = parquet_sql(sorted(path.glob("*.parquet")))
                build.session.define(name, f"select * exclude (batch) from ({rows})", "temp view")
                build.made.add(name)
            yield build


def deal_batches(build: Build, ids: str, folder: Path) -> list[Batch]:
    """Of the families of the `ids`, a SELECT. There is always a batch, even if it is empty."""
    session, names = build.session, [*build.graph.records, "documents"]
    build.make("families", *names, keep_staged=True)  # the registry tables read the ledger too
    session.set(batch_size=BATCH_SIZE)
    session.define("wanted_ids", ids, "temp view")
    session.define("batches", read_sql("merge/batches"))
    numbers = [number for (number,) in session.rows("select distinct batch from batches order by all")] or [0]

    folder.mkdir(parents=True)
    readings = []
    for name in build.graph.records:
        columns = session.columns(name)
        with build.timing(f"{name} of batches", "step") as timing:
            timing["row_count"] = _deal(session, name, f"batches on id = {best_id_sql(columns)}", folder)
        if timing["row_count"] and "reading_id" in columns:
            dealt = parquet_sql(sorted((folder / name).glob("batch=*/*.parquet")))
            readings.append(f"select reading_id, batch from ({dealt})")
    with build.timing("documents of batches", "step") as timing:
        needed = " union ".join(["select null::varchar as reading_id, 0 as batch", *readings])
        timing["row_count"] = _deal(session, "documents", f"({needed}) using (reading_id)", folder)
    return [Batch(number, {name: _folder_of(folder / name, number) for name in names}) for number in numbers]


def _deal(session: Session, name: str, batches: str, folder: Path) -> int:
    """Reads the table once, however many batches there are."""
    ((count,),) = session.rows(
        f"copy (select {name}.*, batch from {name} join {batches}) "
        f"to {literal(folder / name)} ({_PARQUET}, partition_by batch, write_partition_columns)"
    )
    empty = folder / name / "none" / "rows.parquet"
    empty.parent.mkdir(parents=True)
    session.connection.execute(f"copy (select *, 0 as batch from {name} limit 0) to {literal(empty)}")
    return int(count)


def _folder_of(dealt: Path, batch: int) -> Path:
    own = dealt / f"batch={batch}"
    return own if own.exists() else dealt / "none"
