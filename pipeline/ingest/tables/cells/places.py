"""Where in a sheet something stands, so that `krscore inspect` and the errors can point to it."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Literal


def letter_of(place: int) -> str:
    """A column's name in a spreadsheet: 0 gives A, and 26 gives AA."""
    return (letter_of(place // 26 - 1) if place >= 26 else "") + chr(ord("A") + place % 26)


@dataclass(frozen=True)
class Note:
    """A row of text around a table. It may name a person, so it is never stored."""

    cells: tuple[tuple[str, str], ...]  # the place and the text of each
    row: int = 0

    @classmethod
    def at(cls, place: str, text: str) -> "Note":
        return cls(((place, text),))

    @classmethod
    def of_row(cls, number: int, letters: Iterable[str], cells: Iterable[str | None]) -> "Note":
        pairs = zip(letters, cells, strict=False)
        return cls(
            tuple((f"{letter}{number}", " ".join(cell.split())) for letter, cell in pairs if cell),
            int(number),
        )

    @cached_property
    def text(self) -> str:
        return " ".join(text for _, text in self.cells)

    def on_sheet(self, name: str | None) -> "Note":
        return Note(tuple((f"{name}!{place}", text) for place, text in self.cells))

    def gives(self, what: "Subject", test: Callable[[str], object]) -> "Finding":
        """Names the cell that passes the test, or the last if they only do so together."""
        place, text = next((cell for cell in self.cells if test(cell[1])), (self.cells[-1][0], self.text))
        return Finding(what, text, place)


Subject = Literal["company", "period", "unit", "label"]


@dataclass(frozen=True)
class Finding:
    """A text that decided something. It is shown to the user, and never stored."""

    what: Subject
    text: str
    place: str  # a cell, or else the option or the like that gave it
    field: str | None = None  # what a label means, if it was read
