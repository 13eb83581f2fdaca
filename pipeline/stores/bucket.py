"""A store under a prefix of an S3 bucket."""

import io
from collections.abc import Iterable, Iterator
from contextlib import closing
from pathlib import Path
from typing import IO, Any

from pipeline import durable
from pipeline.stores import addresses
from pipeline.stores.s3_client import FAILURES, code_of, connect, explaining
from pipeline.stores.store import Entry, Store, StoreError

_CHUNK = 1 << 20
_DELETED_AT_A_TIME = 1000  # S3's limit


class Bucket(Store):
    """Threads may share one. The library repeats a request that was throttled or got no answer."""

    def __init__(self, address: str) -> None:
        self.address = addresses.normal(address)
        self._bucket, prefix = addresses.split(self.address)
        self._prefix = f"{prefix}/" if prefix else ""
        with explaining(self.address):
            self._client = connect()

    def entries(self, folder: str = "") -> Iterator[Entry]:
        prefix = self._prefix + (f"{folder.rstrip('/')}/" if folder else "")
        with explaining(self.address_of(folder)):
            for page in self._client.get_paginator("list_objects_v2").paginate(
                Bucket=self._bucket, Prefix=prefix
            ):
                for each in page.get("Contents", ()):
                    if not each["Key"].endswith("/"):  # consoles mark a folder with such a key
                        yield _entry(each["Key"].removeprefix(self._prefix), each["Size"], each)

    def read(self, key: str) -> bytes:
        self.fetch(key, content := io.BytesIO())
        return content.getvalue()

    def write(self, key: str, content: bytes) -> None:
        with explaining(self.address_of(key)):
            self._client.put_object(**self._object(key), Body=content)

    def download(self, key: str, target: Path) -> None:
        with durable.staged(target) as path, path.open("wb") as file:
            self.fetch(key, file)

    def upload(self, source: Path, key: str) -> None:
        with source.open("rb") as file, explaining(self.address_of(key)):
            self._client.upload_fileobj(file, **self._object(key))

    def delete(self, keys: Iterable[str]) -> None:
        objects = [{"Key": self._prefix + key} for key in keys]
        for start in range(0, len(objects), _DELETED_AT_A_TIME):
            some = {"Objects": objects[start : start + _DELETED_AT_A_TIME], "Quiet": True}
            with explaining(self.address):
                refused = self._client.delete_objects(Bucket=self._bucket, Delete=some).get("Errors")
            if refused:
                key = refused[0]["Key"].removeprefix(self._prefix)
                raise StoreError(f"{self.address_of(key)}: It could not be deleted ({refused[0]['Code']}).")

    def fetch(self, key: str, file: IO[bytes]) -> Entry:
        """Fills an empty file with one version of an object, and says which. A cut download is resumed."""
        tries_left = self._client.meta.config.retries["total_max_attempts"]
        with explaining(self.address_of(key)):
            first = answer = self._client.get_object(**self._object(key))
            while True:
                start = file.tell()
                try:
                    with closing(answer["Body"]) as body:
                        file.writelines(body.iter_chunks(_CHUNK))
                    return _entry(key, file.tell(), first)
                except FAILURES:
                    tries_left -= file.tell() == start  # a try that got further is free
                    if not tries_left:
                        raise
                if rest := self._rest(key, first["ETag"], file.tell()):
                    answer = rest
                else:
                    file.seek(0)
                    file.truncate()
                    first = answer = self._client.get_object(**self._object(key))

    def _rest(self, key: str, etag: str, start: int) -> dict[str, Any] | None:
        """None if there is nothing to resume, or the object has been replaced."""
        try:
            if start:
                return self._client.get_object(**self._object(key), IfMatch=etag, Range=f"bytes={start}-")
        except FAILURES as error:
            if code_of(error) != "PreconditionFailed":
                raise
        return None

    def _object(self, key: str) -> dict[str, str]:
        return {"Bucket": self._bucket, "Key": self._prefix + key}


def _entry(key: str, size: int, described: dict[str, Any]) -> Entry:
    # Whole seconds, since a download is told no more.
    return Entry(key, size, described["ETag"].strip('"'), int(described["LastModified"].timestamp()) * 10**9)
