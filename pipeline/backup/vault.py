"""How a backup is stored: each content once, under its hash, and an index of their names.

Nothing is overwritten with other bytes, and the index is written last. So a backup that is killed, or a
file that is damaged, cannot spoil the backup before it.
"""

import gzip
import hashlib
import json
import re
import zlib
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from pipeline.errors import KrscoreError
from pipeline.integrity.files import Entry
from pipeline.stores import AbsentError, open_store

THREADS = 8

_CONTENTS, _INDEXES = "krscore-contents", "krscore-indexes"
_INDEX_KEY = re.compile(rf"{_INDEXES}/(\d+)\.json\.gz")
_LEAVES_THE_HOME = re.compile(r"^/|(^|/)\.\.(/|$)")


@dataclass(frozen=True)
class Index:
    number: int
    made_at: datetime
    files: dict[str, Entry]  # by their names in the home


class Vault:
    def __init__(self, address: Path | str) -> None:
        self._store = open_store(address)
        self.address = self._store.address

    def last_number(self) -> int:
        """0 if no backup was ever finished here."""
        matches = (_INDEX_KEY.fullmatch(entry.key) for entry in self._store.entries(_INDEXES))
        return max((int(match[1]) for match in matches if match), default=0)

    def last_index(self) -> Index | None:
        if not (number := self.last_number()):
            return None
        try:
            stored = json.loads(gzip.decompress(self._store.read(_index_key(number))))
            files = {name: Entry(*fields) for name, fields in stored["files"].items()}
            if any(map(_LEAVES_THE_HOME.search, files)):
                raise ValueError("a name leads out of the home")
            return Index(number, datetime.fromisoformat(stored["made_at"]), files)
        except (gzip.BadGzipFile, zlib.error, EOFError, ValueError, KeyError, TypeError) as error:
            raise KrscoreError(
                f"{self._store.address_of(_index_key(number))} is damaged. "
                "Delete it, and the backup before it counts, if there was one."
            ) from error

    def write_index(self, index: Index) -> None:
        stored = json.dumps({"made_at": index.made_at.isoformat(), "files": index.files})
        self._store.write(_index_key(index.number), gzip.compress(stored.encode(), compresslevel=1))

    def sizes(self) -> dict[str, int]:
        """Of all that lies among the contents, by key."""
        return {entry.key: entry.size for entry in self._store.entries(_CONTENTS)}

    def read(self, entry: Entry) -> bytes | None:
        """None if the content is missing or damaged."""
        try:
            content = self._store.read(key_of(entry))
        except AbsentError:
            return None
        return content if hashlib.sha256(content).hexdigest() == entry.sha256 else None

    def write(self, entry: Entry, content: bytes) -> None:
        self._store.write(key_of(entry), content)

    def prune(self, stored: Iterable[str], kept: list[Index]) -> None:
        """Deletes the other indexes, and then those of the stored contents that the kept ones do not need."""
        self._store.delete(
            {entry.key for entry in self._store.entries(_INDEXES)}
            - {_index_key(index.number) for index in kept}
        )
        self._store.delete(set(stored) - {key_of(entry) for index in kept for entry in index.files.values()})


def key_of(entry: Entry) -> str:
    assert entry.sha256
    return f"{_CONTENTS}/{entry.sha256[:2]}/{entry.sha256}"


def _index_key(number: int) -> str:
    return f"{_INDEXES}/{number:08}.json.gz"
