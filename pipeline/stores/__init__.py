"""Files kept outside the home: in a folder, or under a prefix of an S3 bucket."""

from pathlib import Path

from pipeline.stores.addresses import is_address
from pipeline.stores.folder import Folder
from pipeline.stores.store import AbsentError, Entry, Store, StoreError

__all__ = ["AbsentError", "Entry", "Store", "StoreError", "is_address", "open_store"]


def open_store(address: Path | str) -> Store:
    """For a folder's path or `s3://bucket/prefix`. Nothing is read or made until the store is used."""
    if not is_address(address):
        return Folder(Path(address))
    from pipeline.stores.bucket import Bucket  # needs an extra

    return Bucket(str(address))
