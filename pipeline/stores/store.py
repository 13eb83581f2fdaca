"""What a folder and a bucket can both do."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from pipeline.errors import KrscoreError


class StoreError(KrscoreError):
    """A store refused, or did not answer."""


class WithheldError(StoreError):
    """The store works, but does not give this one file."""


class AbsentError(WithheldError):
    """The store has no such key."""


class Entry(NamedTuple):
    key: str  # from the store's address down, with slashes
    size: int
    etag: str  # changes with the content, but is not always a hash of it
    modified_ns: int

    @property
    def is_folder_marker(self) -> bool:
        """S3's consoles show such a key as a folder."""
        return self.key.endswith("/")


class Store(ABC):
    """Files by key. Each appears whole or not at all, and every failure is a StoreError."""

    address: str

    def address_of(self, key: str) -> str:
        return f"{self.address}/{key}" if key else self.address

    @abstractmethod
    def entries(self, folder: str = "") -> Iterator[Entry]:
        """Every file under a folder of the store, in no order. A folder that was never written has none."""

    @abstractmethod
    def read(self, key: str) -> bytes: ...

    @abstractmethod
    def write(self, key: str, content: bytes) -> None: ...

    @abstractmethod
    def download(self, key: str, target: Path) -> None:
        """The target too appears whole or not at all."""

    @abstractmethod
    def upload(self, source: Path, key: str) -> None: ...

    @abstractmethod
    def delete(self, keys: Iterable[str]) -> None:
        """A key that is already gone is no error."""
