"""The tables of the ledger that need Python: the readers' revisions, and how each table should be read."""

import pyarrow as pa

from pipeline.lake.options import Instructions, KnownTable, document_id
from pipeline.lake.revisions import REVISIONS
from pipeline.warehouse.build import Build

_WANTED = pa.schema(
    {
        "content_id": pa.string(),
        "wanted_document_id": pa.string(),
        "is_frozen": pa.bool_(),
        "has_rules": pa.bool_(),
        "has_new_flags": pa.bool_(),
    }
)


def revisions(build: Build) -> pa.Table:
    return pa.table({"reader": list(REVISIONS), "current_revision": list(REVISIONS.values())})


def wanted_readings(build: Build) -> pa.Table:
    """One row per table's content: the id of the document that today's rules and flags would make of it.

    If there are no rules or flags today, tables that never had flags are left out, to save time. Readers then
    use the content id, which is the document id of a table without options.
    """
    instructions, rows = build.inputs.instructions, []
    concerned = (
        "true" if instructions != Instructions() else "coalesce(flags, frozen_document_id) is not null"
    )
    tables = build.session.arrow(f"from known_tables where {concerned}")
    for row in (row for batch in tables.to_batches(10_000) for row in batch.to_pylist()):
        known = KnownTable.of(row)
        table = instructions.with_flags(known)
        wanted = table.frozen_document_id or document_id(row["content_id"], instructions.options(table))
        rows.append(
            {
                "content_id": row["content_id"],
                "wanted_document_id": wanted,
                "is_frozen": table.frozen_document_id is not None,
                "has_rules": bool(instructions.ruled(table)),
                "has_new_flags": table != known,
            }
        )
    return pa.Table.from_pylist(rows, _WANTED)
