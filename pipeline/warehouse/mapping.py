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
from pipeline.formats.lake import with_reading_id
from pipeline.lake.parts import conform, table_files
from pipeline.lake.schemas import SCHEMAS
from pipeline.warehouse.build import Build, Inputs
from pipeline.warehouse.filed_items import pick_items
from pipeline.warehouse.sources import keyed_rows_sql, no_keyed_rows_sql

_FILINGS_AT_A_TIME = 20_000

# The columns that each version of the mapping yields. Finding them takes a run of it on no filings.
_MAPPED_COLUMNS: dict[str, pa.Schema] = {}


def _mapping_version() -> str:
    sources = [
        *sorted((resources.SQL / "mapping").glob("*.sql")),
        datafiles.FOLDER / "forms.yaml",
        datafiles.FOLDER / "lines.yaml",
        Path(inspect.getfile(pick_items)),
        Path(inspect.getfile(with_reading_id)),
    ]
    return hashlib.sha256(b"".join(path.read_bytes() for path in sources)).hexdigest()[:16]


def filed_figures(build: Build) -> str:
    """The mapped filings of all the parts."""
    assert build.inputs.cache
    folder = build.inputs.cache / f"figures-{_mapping_version()}"
    sources = table_files(build.inputs.parts, "filings")
    mapped = {path: folder / f"{path.parent.name}.parquet" for path in sources}
    for source, target in mapped.items():
        if not target.exists():
            _map_part(build, source, target)
    if mapped:
        return keyed_rows_sql(list(mapped.values()), 1)
    if folder.name not in _MAPPED_COLUMNS:
        _MAPPED_COLUMNS[folder.name] = _map(build).schema
    return no_keyed_rows_sql(_MAPPED_COLUMNS[folder.name])


def no_filings(build: Build) -> pa.Table:
    """A batch is given in its place. Without one, the mapping still yields its columns."""
    return _numbered(SCHEMAS["filings"].empty_table())


def filed_items(build: Build) -> pa.Table:
    return pick_items(build.arrow("filings"), form_lines())


def stale_cache_entries(parts: Sequence[Path], cache: Path) -> list[Path]:
    """What an older mapping, or a part that is gone, left in the cache."""
    folder = cache / f"figures-{_mapping_version()}"
    wanted = {folder / f"{part.name}.parquet" for part in parts}
    return [
        path
        for path in [*cache.glob("figures-*"), *folder.glob("*")]
        if path != folder and path not in wanted
    ]


def _map_part(build: Build, source: Path, target: Path) -> None:
    batches = pq.ParquetFile(source).iter_batches(_FILINGS_AT_A_TIME)
    figures = pa.concat_tables(_map(build, conform("filings", pa.table(batch))) for batch in batches)
    with durable.staged(target) as path:
        pq.write_table(figures, path, use_dictionary=["form", "schema_code", "voivodeship", "pkd"])


def _map(build: Build, filings: pa.Table | None = None) -> pa.Table:
    batch = Build(build.session, Inputs(parts=[]), build.graph)
    if filings is not None:
        batch.give("filings", _numbered(filings))
    figures = batch.make("mapped_filings").arrow(with_reading_id("from mapped_filings"))
    batch.drop(list(batch.made))
    return figures


def _numbered(filings: pa.Table) -> pa.Table:
    return filings.append_column("filing", pa.arange(0, len(filings)))
