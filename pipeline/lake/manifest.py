"""The list of the parts that a lake should have, kept outside it so that a loss shows."""

import json
import os
from collections.abc import Iterable
from pathlib import Path

from pipeline import durable
from pipeline.errors import FinalError
from pipeline.lake.parts import list_parts, parts_replaced_by, stored_parts

Sizes = dict[str, int]


class Manifest:
    """Each part's files with their sizes. Changing it needs the home's lock, unshared."""

    def __init__(self, path: Path, lake: Path) -> None:
        self._path, self._lake = path, lake

    def update(self) -> None:
        """Adds the new parts, and drops those whose rows are now in a merged one."""
        listed = self._read()
        merged = {old.name for part in stored_parts(self._lake) for old in parts_replaced_by(part)}
        new = {part.name: _sizes(part) for part in list_parts(self._lake) if part.name not in listed}
        if new or merged & listed.keys():
            self._write({name: sizes for name, sizes in listed.items() if name not in merged} | new)

    def lost(self) -> list[str]:
        return sorted(name for name in self._read() if not (self._lake / name).exists())

    def damaged(self) -> dict[Path, str]:
        """Each part that is there but not whole, with a file of it that is missing or of another size."""
        damaged = {}
        for name, sizes in self._read().items():
            if (part := self._lake / name).exists() and (wrong := sizes.items() - _sizes(part).items()):
                damaged[part] = min(wrong)[0]
        return damaged

    def forget(self, names: Iterable[str]) -> None:
        if gone := set(names):
            self._write({name: sizes for name, sizes in self._read().items() if name not in gone})

    def _read(self) -> dict[str, Sizes]:
        try:
            return dict(json.loads(self._path.read_bytes()))
        except FileNotFoundError:
            return {}
        except (ValueError, TypeError) as error:
            raise FinalError(
                f"{self._path} is damaged. Restore it, or delete it to accept the lake as it is."
            ) from error

    def _write(self, parts: dict[str, Sizes]) -> None:
        durable.write_text(self._path, json.dumps(parts, indent=1, sort_keys=True))


def _sizes(part: Path) -> Sizes:
    with os.scandir(part) as entries:
        return {entry.name: entry.stat().st_size for entry in entries if entry.name.endswith(".parquet")}
