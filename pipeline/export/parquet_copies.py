"""Copies of the Parquet set under `export.parquet_url`: a dated folder for each run, and a pointer."""

import json
import re
from datetime import date
from pathlib import Path

from pipeline.stores import AbsentError, Store, StoreError

POINTER = "latest.json"

# The day, the run and the set's shape. Nothing else under the address is ever deleted.
_COPIED = re.compile(r"(\d{4}-\d\d-\d\d/\d{8}T\d{12}-\w+-\w+)/[^/]+")


def copy_set(parquet_set: Path, run_id: str, as_of: date, store: Store, keep: int) -> None:
    """The pointer moves only when every file is there, and old copies go only after it has moved."""
    folder = f"{as_of}/{parquet_set.name}"
    stored = {entry.key: entry.size for entry in store.entries()}
    files = sorted(parquet_set.glob("*.parquet"))
    for file in files:
        if stored.get(key := f"{folder}/{file.name}") != file.stat().st_size:
            store.upload(file, key)

    kept = list(dict.fromkeys([folder, *_kept(store)]))[:keep]
    pointer = {
        "as_of": str(as_of),
        "run_id": run_id,
        "tables": {file.stem: store.address_of(f"{folder}/{file.name}") for file in files},
        "kept": kept,
    }
    store.write(POINTER, json.dumps(pointer, indent=1, ensure_ascii=False).encode())
    store.delete(key for key in stored if (copied := _COPIED.fullmatch(key)) and copied[1] not in kept)


def _kept(store: Store) -> list[str]:
    """The whole copies, the latest first. One that was cut short never got into the pointer."""
    try:
        return list(json.loads(store.read(POINTER))["kept"])
    except AbsentError:
        return []
    except (ValueError, KeyError, TypeError):
        raise StoreError(
            f"{store.address_of(POINTER)} is not krscore's. Delete it, or change `export.parquet_url`."
        ) from None
