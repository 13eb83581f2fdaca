"""A sample from a table in which a column says which companies failed."""

import gzip
import tempfile
import zlib
from collections.abc import Collection
from datetime import date
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from pipeline.catalogue.lines import LINES
from pipeline.catalogue.ratios import RATIOS
from pipeline.errors import KrscoreError, UsageError
from pipeline.home.settings import Limits, Settings, TableOptions
from pipeline.ingest.containers.streams import MB
from pipeline.ingest.reading import RefusalError
from pipeline.ingest.tables import codes, read_labelled, read_plain
from pipeline.lake.parts import commit_part, conform
from pipeline.lake.schemas import SCHEMAS
from pipeline.modelling.samples.frames import sample_from_frame, with_outcomes
from pipeline.modelling.samples.past import build_as_first_known, fetch
from pipeline.modelling.samples.sample import Sample

# Ratios need a period, and a sample need not give one.
_ANY_YEAR_END = date(1900, 12, 31)
_WHEN_ALL_IS_KNOWN = date(2999, 12, 31)


def sample_from_table(
    path: Path | str,
    label: str,
    *,
    failed_value: str | int | None = None,
    fold_column: str | None = None,
    horizon_years: int | None = None,
    options: TableOptions | None = None,
    lines: Collection[str] = LINES,
) -> Sample:
    """The table holds statement lines, of which only `lines` are read, or else ratios under their names."""
    path, options = Path(path), options or TableOptions()
    if not path.is_file():
        raise UsageError(f"{path} is not a file.")
    data = _unpacked(path)
    if (frame := _table_of_ratios(data, path.name, options)) is not None:
        return sample_from_frame(
            frame,
            label,
            failed_value=failed_value,
            fold_column=fold_column,
            horizon_years=horizon_years,
            origin=path.name,
        )
    kept = [label, fold_column] if fold_column else [label]
    if taken := [name for name in kept if name in SCHEMAS["table_statements"].names]:
        raise UsageError(f"{taken[0]} is part of a statement, so it cannot hold outcomes or folds.")
    try:
        reading = read_labelled(data, path.name, options, Limits(), kept)
    except RefusalError as refusal:
        is_misnamed = refusal.issue.code == codes.MISSING_COLUMN
        raise (UsageError if is_misnamed else KrscoreError)(f"{path.name}: {refusal}") from refusal

    table = pa.table(reading.rows["table_statements"])
    unread = [name for name in table.column_names if name in LINES and name not in lines]
    # The build has one value of these for a company, but a sample's rows each keep their own.
    classes = [name for name in ("exporter_class", "ownership") if name in table.column_names]
    rows = _ratios_of(conform("table_statements", table.drop_columns([*{*kept, *unread, *classes}])))
    rows = rows.assign(**{name: table[name].to_pandas() for name in classes})
    if fold_column:
        rows = rows.assign(fold=table[fold_column].to_pandas())
    problems = [issue for issue in reading.issues if issue.code.severity == "error"]
    unreadable = len({issue.row_number for issue in problems})
    left_out = (
        {f"unreadable (row {problems[0].row_number}: {problems[0].detail})": unreadable} if problems else {}
    )
    sample = Sample(rows, path.name, horizon_years, left_out=left_out)
    sample = with_outcomes(sample, table[label].to_pandas().rename(label), failed_value)
    return sample.where(~sample.rows["is_empty"], "dormant")


def _unpacked(path: Path) -> bytes:
    data = path.read_bytes()
    if not data.startswith(b"\x1f\x8b"):
        return data
    try:
        with gzip.open(path) as file:
            return file.read(int(Limits().table_mb * MB) + 1)  # the reader refuses one byte too many
    except (OSError, EOFError, zlib.error) as error:
        raise KrscoreError(f"{path.name}: the archive is damaged or cut short.") from error


def _table_of_ratios(data: bytes, name: str, options: TableOptions) -> pd.DataFrame | None:
    try:
        frame = read_plain(data, name, options, Limits()).rename(columns=options.columns)
    except RefusalError:
        return None
    return frame if frame.columns.isin(RATIOS).sum() > frame.columns.isin(LINES).sum() else None


def _ratios_of(statements: pa.Table) -> pd.DataFrame:
    """One row of ratios for each of the table's, in its order."""
    keys = pd.DataFrame(
        {
            "company_id": pc.coalesce(*statements.select(["krs", "nip", "other_id"]).columns).to_pandas(),
            "period_end": statements["period_end"].to_pandas(date_as_object=False),
        }
    )
    # A build keeps one statement for a company and period, so a repeated row gets a company id of its own.
    repeat = keys.groupby(list(keys), dropna=False).cumcount()
    stand_ins = {
        "document_id": pa.repeat("sample", len(keys)),
        "row_number": pa.array(np.arange(len(keys)) + 1),
        "other_id": pa.array(repeat.astype("str") + ":" + keys["company_id"]),
        "period_end": statements["period_end"].fill_null(_ANY_YEAR_END),
    }
    dropped = {"krs", "nip", "prepared_on", "published_on"}
    columns = {name: statements[name] for name in statements.column_names if name not in dropped}
    document = {"document_id": "sample", "content_id": "sample", "source": "sample", "run_id": "sample"}
    documents = pa.Table.from_pylist([document | {"outcome": "read", "ingested_on": _WHEN_ALL_IS_KNOWN}])
    with tempfile.TemporaryDirectory(prefix="krscore-") as lake:
        part = commit_part(
            Path(lake), {"documents": documents, "table_statements": pa.table(columns | stand_ins)}
        )
        with build_as_first_known([part], _WHEN_ALL_IS_KNOWN, Settings()) as build:
            rows = fetch(build, "table_rows")
    if len(rows) != len(keys):
        raise KrscoreError(f"{len(keys) - len(rows)} rows have a period that is unclear. Give period_start.")
    return rows.assign(**keys, year=keys["period_end"].dt.year)
