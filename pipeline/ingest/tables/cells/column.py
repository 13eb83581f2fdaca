"""A column of cells, whatever format they came in."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from pipeline.ingest.tables.cells.arrays import (
    Amounts,
    Indexes,
    Mask,
    is_filled,
    only_where,
    replace_pattern,
    to_mask,
)

_ODD_SPACES = r"[\p{Cc}\x{a0}\x{202f}]+"
_PROTECTED_ZEROS = r"""^(?:="(.*)"|'([0-9][^']*)'?)$"""  # ="0012" and '0012
_PADDING = " \t\r\n\x00\x1a\u00a0\u2007\u2009\u200b\u200e\u200f\u202a\u202c\u202f\u2060\u3000\ufeff"
_NOTHING = ("n/a", "n.a.", "null", "none", "brak", "brak danych", "b.d.", "b/d", "bd")
_SPELLINGS_OF_NOTHING = [
    *(spell(word) for word in _NOTHING for spell in (str.lower, str.upper, str.capitalize)),
    *("", "-", "--", "–", "—", "NA", "<NA>", "NaT", "#N/A", "#N/D", "#N/D!", "\\N"),
]


@dataclass(frozen=True)
class Column:
    """Text cells are in `written`. Cells that the file stores as numbers are in `stored`."""

    header: str
    written: pa.Array
    stored: pa.Array
    cell: str = ""  # of its header, such as `C2`; only the letter if it has none; empty if krscore made it
    is_merged: Mask | None = None  # the cells that are merged with the one above
    # What each cell's number format divides it by: 1,000 shows złoty as thousands. NaN if that is not known.
    shown_in: Amounts | None = None

    @classmethod
    def of(cls, header: str, written: pa.Array, stored: pa.Array | None = None) -> "Column":
        written = pc.utf8_trim(written, _PADDING)
        written = only_where(~to_mask(pc.is_in(written, pa.array(_SPELLINGS_OF_NOTHING))), written)
        return cls(header, written, pa.nulls(len(written), pa.float64()) if stored is None else stored)

    @property
    def letter(self) -> str:
        return self.cell.rstrip("0123456789")

    @cached_property
    def filled(self) -> Mask:
        return is_filled(self.written) | is_filled(self.stored)

    @cached_property
    def text(self) -> pa.Array:
        """Every cell as one line of text."""
        text = replace_pattern(self.written, _ODD_SPACES, " ")
        text = replace_pattern(text, _PROTECTED_ZEROS, r"\1\2")
        return pc.coalesce(text, _spell(self.stored))

    @classmethod
    def of_texts(cls, header: str, texts: Sequence[str | None]) -> "Column":
        return cls.of(header, pa.array(texts, pa.string()))

    @classmethod
    def stacked(cls, header: str, columns: Sequence["Column"]) -> "Column":
        written = pa.concat_arrays([column.written.cast(pa.string()) for column in columns])
        stored = pa.concat_arrays([column.stored.cast(pa.float64(), safe=False) for column in columns])
        if all(column.shown_in is None for column in columns):
            return cls(header, written, stored)
        shown_in = [np.ones(len(each.stored)) if each.shown_in is None else each.shown_in for each in columns]
        return cls(header, written, stored, shown_in=np.concatenate(shown_in))

    def filter(self, keep: Mask) -> "Column":
        return replace(
            self,
            written=self.written.filter(keep),
            stored=self.stored.filter(keep),
            is_merged=None if self.is_merged is None else self.is_merged[keep],
            shown_in=None if self.shown_in is None else self.shown_in[keep],
        )

    def take(self, rows: Indexes) -> "Column":
        """A negative index gives an empty cell."""
        indexes = pa.array(rows, mask=rows < 0)
        shown_in = None if self.shown_in is None else self.shown_in[rows]
        return Column(
            self.header, self.written.take(indexes), self.stored.take(indexes), self.cell, None, shown_in
        )

    def filled_from(self, other: "Column") -> "Column":
        """With the other's cells where this one is empty."""
        rows = np.arange(len(self.stored))
        both = Column.stacked(self.header, [self, other])
        return replace(both.take(np.where(self.filled, rows, rows + len(rows))), cell=self.cell)

    def top(self, height: int) -> list[str]:
        return Column("", self.written[:height], self.stored[:height]).text.fill_null("").to_pylist()


def _spell(numbers: pa.Array) -> pa.Array:
    """Numbers as text. A whole one gets all its digits, never 5.26e+09, since it may be an id."""
    if not pa.types.is_floating(numbers.type):
        return numbers.cast(pa.string())
    is_whole = to_mask(pc.and_(pc.equal(pc.floor(numbers), numbers), pc.less(pc.abs(numbers), 1e18)))
    whole = only_where(is_whole, numbers).cast(pa.int64(), safe=False)
    return pc.coalesce(whole.cast(pa.string()), numbers.cast(pa.string()))


def top_rows(columns: Sequence[Column], height: int) -> list[list[str]]:
    return [list(row) for row in zip(*(column.top(height) for column in columns), strict=True)]
