"""One way to walk both kinds of extract.

Where a current extract has a value, a full one has a list of its versions. Each names the entry that
introduced it and the entry, if any, that struck it out.
"""

import re
from dataclasses import dataclass
from typing import Any

ENTRY_KEYS = _INTRODUCED, _STRUCK_OUT = "nrWpisuWprow", "nrWpisuWykr"
OF_A_LIFE = re.compile(r"(?i)urodz|zgon|smier")  # keys of a person's dates, which date no event
_BLANK = re.compile(r"(?i)[-–—,. ]*|brak(?: wpis(?:u|ów))?")  # as the register fills an empty field
_SPACE_OR_UNSTORABLE = re.compile(r"[\s\x00-\x1f\ud800-\udfff]+")


def is_blank(text: str) -> bool:
    return _BLANK.fullmatch(text) is not None


@dataclass(frozen=True)
class Node:
    """A part of the JSON, with the entries that added and removed it. A missing or bad part is empty."""

    value: Any
    introduced: int | None = None
    struck_out: int | None = None

    def find(self, *path: str) -> list["Node"]:
        """Every version of what lies at the path. `name*` stands for any key with that prefix."""
        if not path:
            return [self]
        if not isinstance(self.value, dict):
            return []
        step, *rest = path
        keys = [key for key in self._keys() if key.startswith(step[:-1])] if step.endswith("*") else [step]
        return [found for key in keys for child in self._children(key) for found in child.find(*rest)]

    def first(self, *path: str) -> "Node":
        return next(iter(self.find(*path)), Node(None))

    def text(self, *path: str) -> str | None:
        value = self.first(*path).value
        if isinstance(value, float) and value.is_integer():  # as pandas writes a column with gaps
            value = int(value)
        if isinstance(value, bool) or not isinstance(value, str | int):
            return None
        return _SPACE_OR_UNSTORABLE.sub(" ", str(value)).strip() or None

    def number(self, *path: str) -> int | None:
        text = self.text(*path) or ""
        return int(text) if text.isdecimal() and len(text) < 10 else None

    def wording(self) -> list[str]:
        """What the node says, dated fields first."""
        values = [self.value[key] for key in self._open_keys()] if self._open_keys() else [self.value]
        return [text for value in values if (text := Node(value).text()) and not is_blank(text)]

    def fields(self) -> dict[str, list["Node"]]:
        """The versions under each key, dated fields first."""
        return {key: self._children(key) for key in self._open_keys()}

    def parts(self, but: re.Pattern[str] | None = None) -> list["Node"]:
        """Every text in it, however deep, except under keys that match `but`."""
        if not isinstance(self.value, dict):
            return [self] if self.wording() else []
        wanted = (versions for key, versions in self.fields().items() if not (but and but.search(key)))
        return [part for versions in wanted for version in versions for part in version.parts(but)]

    def stands_after(self, entry: int) -> bool:
        return (self.introduced or 0) <= entry and (self.struck_out is None or entry < self.struck_out)

    def _keys(self) -> list[str]:
        return sorted(self.value.keys() - set(ENTRY_KEYS))

    def _open_keys(self) -> list[str]:
        keys = self._keys() if isinstance(self.value, dict) else []
        return sorted((key for key in keys if not OF_A_LIFE.search(key)), key=lambda key: key[:4] != "data")

    def _children(self, key: str) -> list["Node"]:
        value = self.value.get(key)
        children = []
        for item in value if isinstance(value, list) else [value]:
            # In a list of items, each keeps its versions under `pozycja`.
            children += Node(item).find("pozycja") or [self._version(item, key)]
        return [child for child in children if child.value is not None]

    def _version(self, item: Any, key: str) -> "Node":
        if not isinstance(item, dict):
            return Node(item, self.introduced, self.struck_out)
        introduced = Node(item).number(_INTRODUCED) or self.introduced
        struck_out = Node(item).number(_STRUCK_OUT) or self.struck_out
        return Node(item.get(key, item), introduced, struck_out)
