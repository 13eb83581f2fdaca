"""The columns that describe a company. A bad cell here is left empty, and its row is kept."""

import re

import pyarrow as pa
import pyarrow.compute as pc

from pipeline.ingest.identifiers import normalise_pkd
from pipeline.ingest.tables import codes
from pipeline.ingest.tables.cells.arrays import is_filled, map_distinct
from pipeline.ingest.tables.cells.column import Column
from pipeline.ingest.tables.cells.faults import name_headers
from pipeline.ingest.tables.layouts.table import Table
from pipeline.ingest.tables.vocabulary.fields import AS_WRITTEN, CLASS_FIELDS, PKD_FIELDS
from pipeline.ingest.tables.vocabulary.values import allowed_values, read_values


def read_description(table: Table) -> dict[str, pa.Array]:
    description = {field: column.text for field, column in table.columns(AS_WRITTEN).items()}
    return description | (_read_pkd(table) if table.has(*PKD_FIELDS) else {})


def read_classes(table: Table) -> dict[str, pa.Array]:
    """The exporter class and ownership, which no filing gives."""
    if not table.has(*CLASS_FIELDS):
        return {}
    ownership = pc.coalesce(_words(table, "ownership"), _words(table, "foreign_ownership"))
    return {"exporter_class": _words(table, "exporter_class"), "ownership": ownership}


def _read_pkd(table: Table) -> dict[str, pa.Array]:
    pkd, version = pa.nulls(len(table), pa.string()), pa.nulls(len(table), pa.int64())
    stated = _words(table, "pkd_version").cast(pa.int64())
    for field, column in table.columns(PKD_FIELDS).items():
        found = map_distinct(column.text, _pkd, pa.string())
        _warn_of_unread(table, column, found, "a code such as 68.20.Z")
        is_first = is_filled(found) & ~is_filled(pkd)
        pkd, version = pc.coalesce(pkd, found), pc.if_else(is_first, PKD_FIELDS[field] or stated, version)
    return {"pkd": pkd, "pkd_version": version}


def _pkd(cell: str) -> str | None:
    code = re.sub(r"(?<=[0-9A-Z])\s+[-–]?\s*[^\W\d]{2}\D*$", "", cell)  # drops a description after it
    code = re.sub(r"^([0-9]{3,4})\.0$", r"\1", code).replace(",", ".")
    if re.fullmatch(r"[0-9]{3}", code):
        return None  # ambiguous: 111 is 11.1, or 01.11 that lost its leading zero
    has_lost_its_zero = re.fullmatch(r"[1-9](?:\..*)?|[0-9]{3}[A-Za-z]", code)
    return normalise_pkd(f"0{code}" if has_lost_its_zero else code)


def _words(table: Table, field: str) -> pa.Array:
    column = table.column(field)
    values = read_values(column, field)
    _warn_of_unread(table, column, values, f"one of {allowed_values(field)}")
    return values


def _warn_of_unread(table: Table, column: Column, values: pa.Array, expected: str) -> None:
    detail = f"Cells under {name_headers([column])} that are not {expected} were left out."
    table.faults.warn(codes.CELLS_IGNORED, detail, column.filled & ~is_filled(values))
