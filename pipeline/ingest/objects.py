"""Lists the inputs that are in buckets."""

import os
from collections import defaultdict
from collections.abc import Iterable
from functools import cache

from pipeline.errors import KrscoreError
from pipeline.stores import Entry, addresses, open_bucket


class Objects:
    """Every object under the inputs, once. An input is a bucket, a prefix in it, or one object."""

    def __init__(self, inputs: Iterable[str], excluded: Iterable[str]) -> None:
        self.found: dict[str, Entry] = {}
        # S3 has no folders, so a prefix that was emptied looks like one that is mistyped.
        self.vacant: list[str] = []
        self._bucket_named = cache(open_bucket)
        self._excluded = [f"{address}/" for address in excluded]
        self._folders: list[str] = []
        for address in dict.fromkeys(inputs):
            self._add(address)

    def presence(self, paths: Iterable[str]) -> dict[str, bool]:
        """Whether each of these objects, which were not found tonight, is still there.

        Those in a bucket that does not answer are left out, like files on a volume that is not mounted.
        """
        known, elsewhere = {}, defaultdict(list)
        for path in paths:
            if path.startswith(tuple(self._folders)):
                known[path] = False
            else:
                name, key = addresses.split(path)
                elsewhere[name, key.partition("/")[0]].append(key)
        silent = set()
        for (name, _), keys in elsewhere.items():
            if name in silent:
                continue
            start = os.path.commonprefix(keys)  # noqa: RUF071 (a prefix in S3 may end anywhere)
            try:
                bucket = self._bucket_named(name)
                there = {entry.key for entry in bucket.starting_with(start)}
            except KrscoreError:
                silent.add(name)
            else:
                known |= {bucket.address_of(key): key in there for key in keys}
        return known

    def _add(self, address: str) -> None:
        name, key = addresses.split(address)
        bucket = self._bucket_named(name)
        own = tuple(prefix for prefix in self._excluded if prefix.startswith(f"{address}/"))
        entries = list(bucket.starting_with(key and f"{key}/"))
        if key and not entries:
            first = next(bucket.starting_with(key), None)
            if first and first.key == key:
                self.found[address] = first
                return
            self.vacant.append(address)
        self._folders.append(f"{address}/")
        for entry in entries:
            if not entry.is_folder_marker and not (path := bucket.address_of(entry.key)).startswith(own):
                self.found[path] = entry
