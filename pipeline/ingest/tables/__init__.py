"""Tables of statements, companies, events and exposures."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import pyarrow as pa
import pyarrow.csv
import pyarrow.parquet

from pipeline.ingest.identifiers import normalise_krs, normalise_nip
from pipeline.ingest.reading import Reading, RefusalError
from pipeline.ingest.tables import codes
from pipeline.lake.schemas import SCHEMAS
from pipeline.settings import Limits, TableOptions

if TYPE_CHECKING:
    import pandas as pd


def read_table(data: bytes, name: str, options: TableOptions, limits: Limits) -> Reading:
    table = _identify(_load(data))
    if "event" in table.column_names:
        return Reading("events_table", {"events": _fit(table, "events")})
    if "exposure" in table.column_names:
        if "portfolio" not in table.column_names:
            table = table.append_column("portfolio", pa.repeat(name.split(".")[0], len(table)))
        return Reading("portfolio", {"exposures": _fit(table, "exposures")})
    if "period_end" in table.column_names:
        return Reading("statement_table", {"table_statements": _fit(table, "table_statements")})
    return Reading("company_table", {"company_facts": _fit(table, "company_facts")})


def read_labelled(
    data: bytes, name: str, options: TableOptions, limits: Limits, keep: Sequence[str]
) -> Reading:
    table = _identify(_load(data))
    rows = _fit(table, "table_statements")
    for column in keep:
        if column not in table.column_names:
            raise RefusalError(codes.MISSING_COLUMN, f"There is no column {column}.")
        rows = rows.append_column(column, table[column].cast(pa.string()))
    return Reading("statement_table", {"table_statements": rows})


def read_plain(data: bytes, name: str, options: TableOptions, limits: Limits) -> "pd.DataFrame":
    return _load(data).to_pandas()


def _load(data: bytes) -> pa.Table:
    try:
        if data.startswith(b"PAR1"):
            return pyarrow.parquet.read_table(pa.BufferReader(data))
        types = dict.fromkeys(("company_id", "krs", "nip", "pkd"), pa.string())
        options = pyarrow.csv.ConvertOptions(column_types=types, strings_can_be_null=True)
        return pyarrow.csv.read_csv(pa.BufferReader(data), convert_options=options)
    except pa.ArrowException as error:
        raise RefusalError(codes.NOT_A_TABLE, "It is not a table.") from error


def _identify(table: pa.Table) -> pa.Table:
    table = table.append_column("row_number", pa.array(range(2, len(table) + 2)))
    if "company_id" in table.column_names:
        ids = table["company_id"].to_pylist()
        nips = [normalise_nip(text) for text in ids]
        krs = [None if nip else normalise_krs(text) for text, nip in zip(ids, nips, strict=True)]
        others = [None if a or b else text for text, a, b in zip(ids, nips, krs, strict=True)]
        for name, values in {"krs": krs, "nip": nips, "other_id": others}.items():
            if name not in table.column_names:
                table = table.append_column(name, pa.array(values, pa.string()))
    elif not {"krs", "nip"} & set(table.column_names):
        raise RefusalError(codes.NOT_A_TABLE, "No column names a company.")
    return table


def _fit(table: pa.Table, lake_table: str) -> pa.Table:
    schema = pa.schema(field for field in SCHEMAS[lake_table] if field.name in table.column_names)
    return table.select(schema.names).cast(schema)
