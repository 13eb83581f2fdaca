"""Turns the filed lines of XML filings into statement lines.

Parts never change, so each is mapped once and kept in the cache, until the mapping itself changes.
"""

import hashlib
import inspect
from collections.abc import Sequence
from pathlib import Path

import pyarrow as pa
import pyarrow.parquet as pq

from pipeline import durable, resources
from pipeline.catalogue import datafiles
from pipeline.catalogue.forms import form_lines
from pipeline.lake.parts import conform, table_files
from pipeline.lake.schemas import SCHEMAS
from pipeline.lake.views import parquet_sql
from pipeline.warehouse.filed_items import filed_items
from pipeline.warehouse.session import Session

_FILINGS_AT_A_TIME = 20_000


def _mapping_version() -> str:
    sources = [
        *sorted((resources.SQL / "mapping").glob("*.sql")),
        datafiles.FOLDER / "forms.yaml",
        datafiles.FOLDER / "lines.yaml",
        Path(inspect.getfile(filed_items)),
    ]
    return hashlib.sha256(b"".join(path.read_bytes() for path in sources)).hexdigest()[:16]


def keyed_rows_sql(files: Sequence[Path], sign: int) -> str:
    """The files' rows, each with a `row_key`. Nothing in a row is one: a document can be stored twice."""
    key = f"{sign} * (1 + (file_index::bigint << 32) + file_row_number) as row_key"
    return parquet_sql(files).replace("select *", f"select *, {key}", 1)


def create_filed_figures(session: Session, parts: Sequence[Path], cache: Path) -> None:
    """The view `filed_figures`, over all the parts."""
    folder = cache / f"figures-{_mapping_version()}"
    mapped = {path: folder / f"{path.parent.name}.parquet" for path in table_files(parts, "filings")}
    for source, target in mapped.items():
        if not target.exists():
            _map_part(session, source, target)
    if mapped:
        session.define("filed_figures", keyed_rows_sql(list(mapped.values()), 1), "temp view")
    else:
        no_figures = _map(session, SCHEMAS["filings"].empty_table())
        session.load("filed_figures", no_figures.append_column("row_key", pa.array([], pa.int64())))


def create_table_figures(session: Session, parts: Sequence[Path]) -> None:
    """The view `table_figures`: the rows of statement tables, which need no mapping."""
    rows = "select *, 0::bigint as row_key from lake_table_statements where false"
    if files := table_files(parts, "table_statements"):
        rows += f" union all by name {keyed_rows_sql(files, -1)}"
    session.define("table_figures", rows, "temp view")


def stale_cache_entries(parts: Sequence[Path], cache: Path) -> list[Path]:
    """What an older mapping, or a part that is gone, left in the cache."""
    folder = cache / f"figures-{_mapping_version()}"
    wanted = {folder / f"{part.name}.parquet" for part in parts}
    return [
        path
        for path in [*cache.glob("figures-*"), *folder.glob("*")]
        if path != folder and path not in wanted
    ]


def _map_part(session: Session, source: Path, target: Path) -> None:
    batches = pq.ParquetFile(source).iter_batches(_FILINGS_AT_A_TIME)
    figures = pa.concat_tables(_map(session, conform("filings", pa.table(batch))) for batch in batches)
    with durable.staged(target) as path:
        pq.write_table(figures, path, use_dictionary=["form", "schema_code", "voivodeship", "pkd"])


def _map(session: Session, filings: pa.Table) -> pa.Table:
    session.connection.register("filings", filings.append_column("filing", pa.arange(0, len(filings))))
    session.connection.register("filed_items", filed_items(filings, form_lines()))
    session.stage("mapping/cost_signs", "mapping/column_lines")
    figures = session.arrow(resources.read_sql("mapping/filed_figures"))
    session.connection.unregister("filings").unregister("filed_items")
    return figures
