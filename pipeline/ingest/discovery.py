"""Lists the inputs, and deals the files that must be read into shards."""

import math
import os
import time
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from pathlib import Path

import pyarrow as pa

from pipeline.errors import UsageError
from pipeline.ingest.containers import archives
from pipeline.ingest.documents import printable
from pipeline.ingest.shards import Task

_FOUND = pa.schema(
    {
        "path": pa.string(),
        "size": pa.int64(),
        "modified_ns": pa.int64(),
        "changed_ns": pa.int64(),
        "position": pa.int64(),
    }
)

# Work is weighed in bytes, and opening and parsing even a tiny file costs about this many.
_FILE_WEIGHT = 400_000
_SMALLEST_SHARD = 200_000_000
_LARGEST_SHARD = 4_000_000_000
_MOST_SHARDS = 500  # Airflow maps at most 1024 tasks by default
_SMALLEST_STRIPED_ZIP = 5_000_000


class Listing:
    """Every file under the inputs, once. Links are followed, but never in a circle."""

    def __init__(self, inputs: Iterable[Path | str], excluded: Iterable[Path] = ()) -> None:
        self.paths: list[str] = []
        self.sizes: list[int] = []
        self._modified: list[int] = []
        self._changed: list[int] = []
        self._excluded = {os.path.realpath(path) for path in excluded}
        self._visited: set[str] = set()
        self.inputs = given = dict.fromkeys(os.path.abspath(os.path.expanduser(path)) for path in inputs)
        if missing := [path for path in given if not os.path.exists(path)]:
            raise UsageError(f"{missing[0]}: no such file or folder.")
        for path in given:
            if os.path.isdir(path):
                self._walk(path)
        listed = set(self.paths) if len(given) > 1 else set()
        for path in given:
            if not os.path.isdir(path) and path not in listed:
                self._add(path, os.stat(path))

    def table(self) -> pa.Table:
        paths = [printable(path) for path in self.paths]
        return pa.table(
            [paths, self.sizes, self._modified, self._changed, pa.arange(0, len(paths))], schema=_FOUND
        )

    def changed_within(self, row: int, seconds: float) -> bool:
        """A file server's clock may be a little ahead. A time far ahead holds nothing up."""
        now = time.time_ns()
        return any(abs(now - stamps[row]) < seconds * 1e9 for stamps in (self._modified, self._changed))

    def is_removed(self, path: str) -> bool:
        """Whether a file that an earlier run read is gone, as opposed to on a volume that is not there now.

        It is gone if it is missing, and its folder is still there or lay beside or under tonight's inputs.
        """
        try:
            os.lstat(path)
        except (FileNotFoundError, NotADirectoryError):
            around_inputs = tuple(os.path.join(os.path.dirname(given), "") for given in self.inputs)
            return path.startswith(around_inputs) or os.path.isdir(os.path.dirname(path))
        except OSError:
            pass
        return False

    def _add(self, path: str, status: os.stat_result | None) -> None:
        self.paths.append(path)
        self.sizes.append(status.st_size if status else 0)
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


def deal(files: Sequence[tuple[str, int]], workers: int) -> list[list[Task]]:
    """Shards of even weight, in a multiple of the workers where there is enough to share."""
    weighed = [pair for path, size in files for pair in _tasks(path, size, workers)]
    total = sum(weight for _, weight in weighed)
    rounds = math.ceil(total / _LARGEST_SHARD / workers)
    count = min(rounds * workers, math.ceil(total / _SMALLEST_SHARD), _MOST_SHARDS, len(weighed))
    shards: list[list[Task]] = [[] for _ in range(count)]
    # Deal the heaviest first, to shards 1, 2, 3, 3, 2, 1 and so on, which evens out their weights.
    for index, (task, _) in enumerate(sorted(weighed, key=lambda pair: -pair[1])):
        turn, seat = divmod(index, count)
        shards[-1 - seat if turn % 2 else seat].append(task)
    return [sorted(shard) for shard in shards]


def _tasks(path: str, size: int, workers: int) -> list[tuple[Task, int]]:
    members = _zip_members(path) if size >= _SMALLEST_STRIPED_ZIP else 1
    weight = size + members * _FILE_WEIGHT
    stripes = min(
        members, workers * math.ceil(weight / _LARGEST_SHARD / workers), math.ceil(weight / _SMALLEST_SHARD)
    )
    return [(Task(path, size, stripe, stripes), weight // stripes) for stripe in range(stripes)]


def _zip_members(path: str) -> int:
    with suppress(*archives.DAMAGE), open(path, "rb") as file:
        if file.read(2) == b"PK":
            archive = zipfile.ZipFile(file)
            kinds = (archives.is_workbook, archives.is_office_document, archives.is_esef_package)
            if not any(is_one_document(archive) for is_one_document in kinds):
                return max(1, len(archives.zip_members(archive)))
    return 1
