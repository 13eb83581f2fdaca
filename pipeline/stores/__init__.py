"""Files kept outside the home: in a folder, or under a prefix of an S3 bucket."""

import re
from pathlib import Path
from typing import TYPE_CHECKING

from pipeline.errors import UsageError
from pipeline.stores.addresses import SCHEME, is_address, split
from pipeline.stores.folder import Folder
from pipeline.stores.store import AbsentError, Entry, Store, StoreError, WithheldError

if TYPE_CHECKING:
    from pipeline.stores.bucket import Bucket

__all__ = [
    "AbsentError",
    "Entry",
    "Store",
    "StoreError",
    "WithheldError",
    "is_address",
    "open_bucket",
    "open_store",
]


def open_store(address: Path | str) -> Store:
    """For a folder's path or `s3://bucket/prefix`. Nothing is read or made until the store is used."""
    if is_address(address):
        return open_bucket(*split(address))
    if other := re.match(r"[a-z][a-z0-9]+:/", str(address)):
        raise UsageError(f"An address that starts with {other[0]}/ is not known. Give a folder, or {SCHEME}.")
    return Folder(Path(address))


def open_bucket(name: str, prefix: str = "") -> "Bucket":
    from pipeline.stores.bucket import Bucket  # needs an extra

    return Bucket(f"{SCHEME}{name}/{prefix}")
