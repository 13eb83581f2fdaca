"""A store on a local or mounted disk."""

import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from pipeline import durable
from pipeline.stores.addresses import normal
from pipeline.stores.store import AbsentError, Entry, Store, StoreError


class Folder(Store):
    def __init__(self, root: Path) -> None:
        self.address = normal(root)
        self._root = Path(self.address)

    def entries(self, folder: str = "") -> Iterator[Entry]:
        """What a killed write left behind is listed too, so that it can be deleted."""
        with self._explaining(folder), suppress(FileNotFoundError):
            for path in (self._root / folder).iterdir():
                key = path.relative_to(self._root).as_posix()
                if path.is_dir():
                    yield from self.entries(key)
                    continue
                with suppress(FileNotFoundError):  # deleted just now
                    status = path.stat()
                    yield Entry(key, status.st_size, f"{status.st_ctime_ns:x}", status.st_mtime_ns)

    def read(self, key: str) -> bytes:
        with self._explaining(key):
            return (self._root / key).read_bytes()

    def write(self, key: str, content: bytes) -> None:
        with self._explaining(key), durable.staged(self._root / key) as path:
            path.write_bytes(content)

    def download(self, key: str, target: Path) -> None:
        with self._explaining(key), durable.staged(target) as path:
            shutil.copyfile(self._root / key, path)

    def upload(self, source: Path, key: str) -> None:
        with self._explaining(key), durable.staged(self._root / key) as path:
            shutil.copyfile(source, path)

    def delete(self, keys: Iterable[str]) -> None:
        for key in list(keys):
            with self._explaining(key):
                (self._root / key).unlink(missing_ok=True)
            with suppress(OSError):  # stops at the first folder that still holds something
                for folder in Path(key).parents[:-1]:
                    (self._root / folder).rmdir()

    @contextmanager
    def _explaining(self, key: str) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            path = str(error.filename or self._root / key)
            is_absent = isinstance(error, FileNotFoundError) and path == str(self._root / key)
            raise (AbsentError if is_absent else StoreError)(f"{path}: {error.strerror or error}.") from error
