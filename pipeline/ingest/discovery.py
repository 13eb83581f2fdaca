"""Lists the inputs, and deals the files that must be read into shards."""

import math
import os
import time
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import filterfalse
from pathlib import Path

import pyarrow as pa

from pipeline.errors import UsageError
from pipeline.ingest.containers import archives
from pipeline.ingest.documents import printable
from pipeline.ingest.files import Task
from pipeline.ingest.objects import Objects
from pipeline.stores import addresses, is_address

_FOUND = pa.schema(
    {
        "path": pa.string(),
        "size": pa.int64(),
        "modified_ns": pa.int64(),
        "changed_ns": pa.int64(),
        "etag": pa.string(),
        "position": pa.int64(),
    }
)

# Work is weighed in bytes, and opening and parsing even a tiny file costs about this many.
_FILE_WEIGHT = 400_000
_SMALLEST_SHARD = 200_000_000
_LARGEST_SHARD = 4_000_000_000
_MOST_SHARDS = 500  # of files, and as many of objects: Airflow maps at most 1024 tasks by default
_SMALLEST_STRIPED_ZIP = 5_000_000


class Listing:
    """Every file and object under the inputs, once. Links are followed, but never in a circle."""

    def __init__(self, inputs: Iterable[Path | str], excluded: Iterable[Path | str] = ()) -> None:
        self.paths: list[str] = []
        self._sizes: list[int] = []
        self._modified: list[int] = []
        self._changed: list[int] = []
        self._visited: set[str] = set()
        self._on_disk, in_buckets = _apart(map(addresses.normal, inputs))
        own_on_disk, own_in_buckets = _apart(map(addresses.normal, excluded))
        self._excluded = set(map(os.path.realpath, own_on_disk))
        self._list_files(self._on_disk)
        self._etags: list[str | None] = [None] * len(self.paths)
        self._objects = Objects(in_buckets, own_in_buckets)
        self.vacant_prefixes = self._objects.vacant
        for path, entry in self._objects.found.items():
            self.paths.append(path)
            self._sizes.append(entry.size)
            self._modified.append(entry.modified_ns)
            self._changed.append(entry.modified_ns)
            self._etags.append(entry.etag)

    def table(self) -> pa.Table:
        paths = [printable(path) for path in self.paths]
        signatures = [self._sizes, self._modified, self._changed, self._etags]
        return pa.table([paths, *signatures, pa.arange(0, len(paths))], schema=_FOUND)

    def task(self, row: int) -> Task:
        return Task(self.paths[row], self._sizes[row], etag=self._etags[row])

    def changed_within(self, row: int, seconds: float) -> bool:
        """A file server's clock may be a little ahead. A time far ahead holds nothing up."""
        now = time.time_ns()
        return any(abs(now - stamps[row]) < seconds * 1e9 for stamps in (self._modified, self._changed))

    def removed(self, unseen: Iterable[str]) -> list[str]:
        """Those of these files, which an earlier run read, that are certainly gone."""
        files, objects = _apart(unseen)
        gone = [path for path, is_there in self._objects.presence(objects).items() if not is_there]
        return [*filter(self._is_removed, files), *gone]

    def absent(self, unseen: Iterable[str]) -> list[str]:
        """Those that are gone, or out of reach."""
        files, objects = _apart(unseen)
        there = {path: os.path.lexists(path) for path in files} | self._objects.presence(objects)
        return [path for path in (*files, *objects) if not there.get(path)]

    def _is_removed(self, path: str) -> bool:
        """Whether a file is gone, as opposed to on a volume that is not there now.

        It is gone if it is missing, and its folder is still there or lay beside or under tonight's inputs.
        """
        try:
            os.lstat(path)
        except (FileNotFoundError, NotADirectoryError):
            around_inputs = tuple(os.path.join(os.path.dirname(given), "") for given in self._on_disk)
            return path.startswith(around_inputs) or os.path.isdir(os.path.dirname(path))
        except OSError:
            pass
        return False

    def _list_files(self, given: list[str]) -> None:
        if missing := [path for path in given if not os.path.exists(path)]:
            raise UsageError(f"{missing[0]}: no such file or folder.")
        for path in given:
            if os.path.isdir(path):
                self._walk(path)
        listed = set(self.paths) if len(given) > 1 else set()
        for path in given:
            if not os.path.isdir(path) and path not in listed:
                self._add(path, os.stat(path))

    def _add(self, path: str, status: os.stat_result | None) -> None:
        self.paths.append(path)
        self._sizes.append(status.st_size if status else 0)
        self._modified.append(status.st_mtime_ns if status else 0)
        self._changed.append(status.st_ctime_ns if status else 0)

    def _walk(self, top: str) -> None:
        folders = [top]
        while folders:
            folder = folders.pop()
            real = os.path.realpath(folder)
            if real in self._visited or real in self._excluded:
                continue
            self._visited.add(real)
            own = {os.path.basename(path) for path in self._excluded if os.path.dirname(path) == real}
            try:
                with os.scandir(folder) as entries:
                    folders += sorted(self._add_files(entries, own), reverse=True)
            except OSError:
                self._add(folder, None)  # reading it reports why

    def _add_files(self, entries: Iterable[os.DirEntry[str]], own: set[str]) -> Iterator[str]:
        """Yields the folders among the entries."""
        for entry in entries:
            try:
                if entry.is_dir():
                    yield entry.path
                elif not own or entry.name not in own:
                    self._add(entry.path, entry.stat())
            except OSError:
                self._add(entry.path, None)


def _apart(places: Iterable[str]) -> tuple[list[str], list[str]]:
    """Those on a disk, and those in a bucket."""
    distinct = dict.fromkeys(places)
    return list(filterfalse(is_address, distinct)), list(filter(is_address, distinct))


def deal(files: Sequence[Task], workers: int) -> list[list[Task]]:
    """Shards of even weight, in a multiple of the workers where there is enough to share."""
    weighed = [pair for file in files for pair in _stripes(file, workers)]
    total = sum(weight for _, weight in weighed)
    rounds = math.ceil(total / _LARGEST_SHARD / workers)
    count = min(rounds * workers, math.ceil(total / _SMALLEST_SHARD), _MOST_SHARDS, len(weighed))
    shards: list[list[Task]] = [[] for _ in range(count)]
    # Deal the heaviest first, to shards 1, 2, 3, 3, 2, 1 and so on, which evens out their weights.
    for index, (task, _) in enumerate(sorted(weighed, key=lambda pair: -pair[1])):
        turn, seat = divmod(index, count)
        shards[-1 - seat if turn % 2 else seat].append(task)
    return [sorted(shard) for shard in shards]


def _stripes(file: Task, workers: int) -> list[tuple[Task, int]]:
    """Each with its weight. An object is not shared, since each worker would download all of it."""
    can_be_shared = file.size >= _SMALLEST_STRIPED_ZIP and not is_address(file.path)
    members = _zip_members(file.path) if can_be_shared else 1
    weight = file.size + members * _FILE_WEIGHT
    stripes = min(
        members, workers * math.ceil(weight / _LARGEST_SHARD / workers), math.ceil(weight / _SMALLEST_SHARD)
    )
    return [(file._replace(stripe=stripe, stripes=stripes), weight // stripes) for stripe in range(stripes)]


def _zip_members(path: str) -> int:
    with suppress(*archives.DAMAGE), open(path, "rb") as file:
        if file.read(2) == b"PK":
            archive = zipfile.ZipFile(file)
            kinds = (archives.is_workbook, archives.is_office_document, archives.is_esef_package)
            if not any(is_one_document(archive) for is_one_document in kinds):
                return max(1, len(archives.zip_members(archive)))
    return 1
