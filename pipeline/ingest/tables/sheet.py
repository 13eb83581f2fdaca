"""A table's cells, whatever format they came in."""

from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from pipeline.home.settings import Limits
from pipeline.ingest.containers.streams import MB
from pipeline.ingest.reading import Issue, RefusalError
from pipeline.ingest.tables import codes
from pipeline.ingest.tables.arrays import Mask, is_filled, only_where, replace_pattern, to_mask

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
    """A cell that the file stores as a number is in `stored`, and needs no guess about its marks."""

    header: str
    written: pa.Array
    stored: pa.Array

    @classmethod
    def of(cls, header: str, written: pa.Array, stored: pa.Array | None = None) -> "Column":
        written = pc.utf8_trim(written, _PADDING)
        written = only_where(~to_mask(pc.is_in(written, pa.array(_SPELLINGS_OF_NOTHING))), written)
        return cls(header, written, pa.nulls(len(written), pa.float64()) if stored is None else stored)

    @cached_property
    def filled(self) -> Mask:
        return is_filled(self.written) | is_filled(self.stored)

    @cached_property
    def text(self) -> pa.Array:
        """Every cell as one line of text."""
        text = replace_pattern(self.written, _ODD_SPACES, " ")
        text = replace_pattern(text, _PROTECTED_ZEROS, r"\1\2")
        return pc.coalesce(text, _spell(self.stored))

    def filter(self, keep: Mask) -> "Column":
        return Column(self.header, self.written.filter(keep), self.stored.filter(keep))


def _spell(numbers: pa.Array) -> pa.Array:
    """Whole numbers in full, since they may be ids."""
    if not pa.types.is_floating(numbers.type):
        return numbers.cast(pa.string())
    is_whole = to_mask(pc.and_(pc.equal(pc.floor(numbers), numbers), pc.less(pc.abs(numbers), 1e18)))
    whole = only_where(is_whole, numbers).cast(pa.int64(), safe=False)
    return pc.coalesce(whole.cast(pa.string()), numbers.cast(pa.string()))


@dataclass(frozen=True)
class MisshapenRow:
    number: int
    cells: list[str]
    fault: str


@dataclass(frozen=True)
class Sheet:
    """The rows below a header."""

    columns: list[Column]
    row_numbers: NDArray[np.int64]
    name: str | None = None
    place: int = 1
    notes: list[str] = field(default_factory=list)  # text around the table: searched for a unit, never shown
    misshapen: list[MisshapenRow] = field(default_factory=list)
    issues: list[Issue] = field(default_factory=list)

    def __len__(self) -> int:
        return len(self.row_numbers)

    def filter(self, keep: Mask) -> "Sheet":
        if keep.all():
            return self
        columns = [column.filter(keep) for column in self.columns]
        return replace(self, columns=columns, row_numbers=self.row_numbers[keep])


def check_size(size: int, limits: Limits) -> None:
    if size > limits.table_mb * MB:
        detail = f"Unpacked, the table is over {limits.table_mb:g} MB. Split it, or raise limits.table_mb."
        raise RefusalError(codes.TABLE_TOO_LARGE, detail)
