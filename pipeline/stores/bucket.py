"""A store under a prefix of an S3 bucket."""

import io
from collections.abc import Iterable, Iterator
from contextlib import closing
from pathlib import Path
from typing import IO, Any

from pipeline import durable
from pipeline.stores import addresses
from pipeline.stores.s3_client import CUTS, code_of, connect, explaining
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
        listed = self.starting_with(folder and f"{folder.rstrip('/')}/")
        return (entry for entry in listed if not entry.is_folder_marker)

    def starting_with(self, start: str) -> Iterator[Entry]:
        """In the order of their keys, a page at a time."""
        pages = self._client.get_paginator("list_objects_v2")
        with explaining(self.address_of(start)):
            for page in pages.paginate(Bucket=self._bucket, Prefix=self._prefix + start):
                for each in page.get("Contents", ()):
                    yield _entry(each["Key"].removeprefix(self._prefix), each["Size"], each)
        # A web page in place of the list, or a page that names no next one, would pass for the end.
        if page.get("IsTruncated") is not False:
            raise StoreError(
                f"{self.address_of(start)}: The answer is no whole list. Check AWS_ENDPOINT_URL."
            )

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
        furthest, etag = 0, ""
        with explaining(self.address_of(key)):
            while True:
                answer = self._from_where_it_stopped(key, etag, file)
                try:
                    with closing(answer["Body"]) as body:
                        file.writelines(body.iter_chunks(_CHUNK))
                    return _entry(key, file.tell(), answer)
                except CUTS:
                    tries_left -= file.tell() <= furthest  # a try that got further is free
                    furthest, etag = max(furthest, file.tell()), answer["ETag"]
                    if not tries_left:
                        raise

    def _from_where_it_stopped(self, key: str, etag: str, file: IO[bytes]) -> dict[str, Any]:
        """Or from the start, into the emptied file, if the object has changed or cannot be had in part."""
        if start := file.tell():
            try:
                rest = self._client.get_object(**self._object(key), IfMatch=etag, Range=f"bytes={start}-")
                if "ContentRange" in rest:
                    return rest
                rest["Body"].close()
            except self._client.exceptions.ClientError as error:
                if code_of(error) != "PreconditionFailed":
                    raise
            file.seek(0)
            file.truncate()
        return self._client.get_object(**self._object(key))

    def _object(self, key: str) -> dict[str, str]:
        return {"Bucket": self._bucket, "Key": self._prefix + key}


def _entry(key: str, size: int, described: dict[str, Any]) -> Entry:
    return Entry(key, size, described["ETag"].strip('"'), int(described["LastModified"].timestamp() * 1e9))
