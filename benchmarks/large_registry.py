"""An invented registry written straight into a real lake, with the ledger that its files would have left."""

from datetime import date
from pathlib import Path

import pyarrow as pa
import pyarrow.compute as pc

from pipeline.engine import connect
from pipeline.home import Home
from pipeline.lake.parts import commit_part, conform
from pipeline.lake.revisions import REVISIONS
from pipeline.synthetic.batches import lake_batches

YEARS = 8
LAST_YEAR = 2025
AS_OF = date(2026, 9, 30)

_RUN_ID = "20260101T000000000000-0000"
_COMPLICATIONS = Path(__file__).with_name("complications.sql")
# The reader and kind of the documents behind each table. Events and listed filings come in the extracts.
_DOCUMENTS = {
    "filings": ("filing", "filing"),
    "company_facts": ("register", "krs_extract"),
    "bulletins": ("register", "bulletin"),
    "table_statements": ("table", "statement_table"),
}


def _ledger(ids: pa.Array, reader: str, kind: str) -> dict[str, pa.Table]:
    def same(value: object) -> pa.Array:
        return pa.repeat(value, len(ids))

    paths = pc.binary_join_element_wise(
        "/srv/registry/inbox/", pc.utf8_slice_codeunits(ids, 0, 24), ".xml", ""
    )
    reading = {"run_id": same(_RUN_ID), "path": paths, "stripe": same(0)}
    file = {"stripes": 1, "size": 500_000, "modified_ns": 0, "changed_ns": 0, "reader": ""}
    document = {"position": 1, "kind": kind, "outcome": "read", "ingested_on": AS_OF, "is_stored": True}
    document |= {"reader": reader, "revision": REVISIONS[reader]}
    return {
        "files": pa.table(reading | {name: same(value) for name, value in file.items()}),
        "documents": pa.table(
            reading
            | {"source": paths, "content_id": ids, "document_id": ids, "reading_id": _reading_ids(ids)}
            | {name: same(value) for name, value in document.items()}
        ),
    }


def _reading_ids(document_ids: pa.Array) -> pa.Array:
    return pc.utf8_slice_codeunits(document_ids, 32, 64)


def _with_complications(invented: dict[str, pa.Table]) -> dict[str, pa.Table]:
    with connect() as connection:
        connection.execute("set variable as_of = ?", [AS_OF])
        for name, rows in invented.items():
            connection.register(f"invented_{name}", rows.drop_columns("reading_id"))
        connection.execute(_COMPLICATIONS.read_text())
        tables = {
            name: connection.sql(f"from {name}").to_arrow_table()
            for name in [*_DOCUMENTS, "events", "listed_filings"]
        }
    return {
        name: conform(name, rows.append_column("reading_id", _reading_ids(rows["document_id"])))
        for name, rows in tables.items()
    }


def write_large_registry(root: Path, companies: int) -> Home:
    home = Home.create(root)
    batches = lake_batches(
        companies=companies, years=YEARS, last_year=LAST_YEAR, seed=1, file_every_year=True
    )
    for tables in map(_with_complications, batches):
        ledgers = [_ledger(pc.unique(tables[name]["document_id"]), *how) for name, how in _DOCUMENTS.items()]
        joined = {
            name: pa.concat_tables(ledger[name] for ledger in ledgers) for name in ("files", "documents")
        }
        commit_part(home.lake, tables | joined)
    return home
