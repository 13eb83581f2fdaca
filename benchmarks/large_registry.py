"""An invented registry written straight into a real lake, with the ledger that its XML would have left."""

from datetime import date
from pathlib import Path

import pyarrow as pa
import pyarrow.compute as pc

from pipeline.home import Home
from pipeline.lake.parts import commit_part
from pipeline.lake.revisions import REVISIONS
from pipeline.synthetic.batches import lake_batches

YEARS = 8
LAST_YEAR = 2025
AS_OF = date(2026, 9, 30)

_RUN_ID = "20260101T000000000000-0000"


def _ledger(ids: pa.Array, kind: str) -> dict[str, pa.Table]:
    def same(value: object) -> pa.Array:
        return pa.repeat(value, len(ids))

    paths = pc.binary_join_element_wise(
        "/srv/registry/inbox/", pc.utf8_slice_codeunits(ids, 0, 24), ".xml", ""
    )
    reading = {"run_id": same(_RUN_ID), "path": paths, "stripe": same(0)}
    file = {"stripes": 1, "size": 500_000, "modified_ns": 0, "changed_ns": 0, "reader": ""}
    document = {"position": 1, "kind": kind, "outcome": "read", "ingested_on": AS_OF, "is_stored": True}
    reader = "filing" if kind == "filings" else "register"
    document |= {"reader": reader, "revision": REVISIONS[reader]}
    return {
        "files": pa.table(reading | {name: same(value) for name, value in file.items()}),
        "documents": pa.table(
            reading
            | {"source": paths, "content_id": ids, "document_id": ids}
            | {name: same(value) for name, value in document.items()}
        ),
    }


def write_large_registry(root: Path, companies: int) -> Home:
    home = Home.create(root)
    batches = lake_batches(
        companies=companies, years=YEARS, last_year=LAST_YEAR, seed=1, file_every_year=True
    )
    for tables in batches:
        ledgers = [
            _ledger(pc.unique(rows["document_id"]), name) for name, rows in tables.items() if len(rows)
        ]
        joined = {
            name: pa.concat_tables(ledger[name] for ledger in ledgers) for name in ("files", "documents")
        }
        commit_part(home.lake, tables | joined)
    return home
