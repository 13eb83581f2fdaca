"""Parses amounts in any common form: 1 234,50, 1,234.50, (12), 12-, 1.5E+3 or 100 zł."""

import re
from dataclasses import dataclass

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from pipeline.ingest.tables import codes
from pipeline.ingest.tables.cells.arrays import (
    Amounts,
    Mask,
    is_filled,
    matches,
    only_where,
    replace_pattern,
    rewrite,
    to_mask,
)
from pipeline.ingest.tables.cells.column import Column
from pipeline.ingest.tables.cells.faults import Faults, name_headers
from pipeline.ingest.tables.cells.spelling import fold

_SPACES = " \u00a0\u202f\u2009'’"
# Rewrites that leave a plain number: ="12", 12 zł, −12, (12), 12- and +12.
_ORNAMENTS = (
    (r"""^="(.*)"$|^'(.*)$""", r"\1\2"),
    (r"(?i)^(?:PLN|zł)[\s\p{Zs}]*|[\s\p{Zs}]*(?:PLN|zł|zl)\.?", ""),
    (r"[−–—‒]", "-"),
    (r"^\([\s\p{Zs}]*([^-]*?)[\s\p{Zs}]*\)$", r"-\1"),
    (r"^([^-]*[0-9])[\s\p{Zs}]*-$", r"-\1"),
    (r"^(?:\+|(-))[\s\p{Zs}]*", r"\1"),
)
_ERROR = r"^(?:#[\p{L}/0 ]{2,14}[!?]?|(?i:-?nan|[-+]?inf(?:inity)?)|(?:Err|Błąd):[0-9]{3})$"
_FORMULA = r'^=[^"]'
_FOREIGN = r"[0-9].*(?:[€$£]|EUR|USD|GBP|CHF|CZK|Kč)|(?:[€$£]|EUR|USD|GBP|CHF|CZK).*[0-9]"


def _pattern(decimal: str, thousands: str) -> str:
    grouped = "|".join(rf"[1-9][0-9]{{0,2}}(?:[{marks}][0-9]{{3}})+" for marks in (_SPACES, thousands))
    plain = rf"(?:[0-9]+(?:[{decimal}][0-9]*)?|[{decimal}][0-9]+)(?:[eE][-+]?[0-9]{{1,3}})?"
    return rf"^-?(?:{plain}|(?:{grouped})(?:[{decimal}][0-9]+)?)$"


_WITH_POINT, _WITH_COMMA = _pattern(".", ","), _pattern(",", ".")


@dataclass(frozen=True)
class _Numerals:
    """A column's text, and which cells are numbers under each decimal mark."""

    text: pa.Array
    fits: dict[str, Mask]

    def proven_marks(self) -> set[str]:
        """The decimal marks that some cell proves: 12,5 proves the comma, and 1,234 proves nothing."""
        either = self.fits["."] & self.fits[","]
        return {mark for mark, fits in self.fits.items() if (fits & ~either).any()}


def read_numbers(columns: list[Column], decimal: str | None, faults: Faults) -> list[Amounts]:
    """Parses each column, and rejects the rows whose amount is unreadable or ambiguous.

    For 1.234 the decimal mark comes from --decimal, else from the column's other cells, else from the
    table's.
    """
    numerals = [_classify(column.written) for column in columns]
    in_table = set().union(*(each.proven_marks() for each in numerals))
    amounts = []
    for column, each in zip(columns, numerals, strict=True):
        marks = {decimal} if decimal else each.proven_marks() or in_table
        fits = {mark: mask & (decimal in (None, mark)) for mark, mask in each.fits.items()}
        if len(marks) == 1:
            by_comma = fits[","] if marks == {","} else fits[","] & ~fits["."]
        else:
            by_comma = fits[","] & ~fits["."]
            advice = "has a mark that may be decimal or for thousands. State it: --decimal , or --decimal ."
            faults.reject(
                _have_mark(each.text, fits["."] & fits[","]), codes.AMBIGUOUS_NUMBER, advice, column
            )
        amounts.append(_values(column, only_where(fits["."] | fits[","], each.text), by_comma))
        is_unread = column.filled & ~np.isfinite(amounts[-1])
        if is_unread.any():
            is_unread &= ~_are_excused(column, is_unread, faults)
            amounts[-1] = np.where(np.isfinite(amounts[-1]), amounts[-1], np.nan)
        fault = f"is not a number with the decimal mark '{decimal}'." if decimal else "is not a number."
        faults.reject(is_unread, codes.BAD_NUMBER, fault, column)
    return amounts


def _are_excused(column: Column, is_unread: Mask, faults: Faults) -> Mask:
    """The unreadable cells that are left empty without rejecting their row: errors (#DIV/0!) and formulas.

    An amount in a foreign currency rejects its row here.
    """
    is_error, is_formula, is_foreign = (
        is_unread & matches(column.text, sign) for sign in (_ERROR, _FORMULA, _FOREIGN)
    )
    faults.reject(is_foreign, codes.BAD_UNIT, "is in a currency other than złoty. Convert it.", column)
    under = f"Cells under {name_headers([column])}"
    faults.warn(codes.CELLS_IGNORED, f"{under} that hold an error value were left empty.", is_error)
    faults.warn(codes.FORMULA_NOT_CALCULATED, f"{under} hold a formula, not its result.", is_formula)
    return is_error | is_formula


def holds_numbers(column: Column) -> bool:
    return bool(are_numbers(column).any())


def are_numbers(column: Column) -> Mask:
    fits = _classify(column.written).fits
    return is_filled(column.stored) | fits["."] | fits[","]


def is_a_reference(column: Column) -> bool:
    """Whether the header, such as `Lp.`, `REGON` or `Telefon`, shows that the numbers are not amounts."""
    return bool(re.match(r"(?:l ?p|nr|no|numer|id|kod|regon|tel|telefon)\b", fold(column.header)))


def _classify(text: pa.Array) -> _Numerals:
    filled = is_filled(text)
    is_whole = to_mask(pc.ascii_is_decimal(text))
    fits = {".": is_whole.copy(), ",": is_whole.copy()}

    def fit(rows: Mask) -> None:
        cells = text.filter(rows)
        fits["."][rows], fits[","][rows] = matches(cells, _WITH_POINT), matches(cells, _WITH_COMMA)

    fit(filled & ~is_whole)
    is_ornate = filled & ~fits["."] & ~fits[","]
    text = rewrite(text, is_ornate, _without_ornaments)
    fit(is_ornate)
    return _Numerals(text, fits)


def _without_ornaments(text: pa.Array) -> pa.Array:
    for pattern, replacement in _ORNAMENTS:
        text = replace_pattern(text, pattern, replacement)
    return text


def _have_mark(text: pa.Array, rows: Mask) -> Mask:
    return rows & matches(text, "[.,]")


def _to_floats(text: pa.Array, by_comma: Mask) -> pa.Array:
    for space in _SPACES:
        text = _replace(text, space, "")
    with_comma = _replace(_replace(only_where(by_comma, text), ".", ""), ",", ".")
    with_point = _replace(only_where(~by_comma, text), ",", "")
    return pc.coalesce(with_comma.cast(pa.float64()), with_point.cast(pa.float64()))


def _replace(text: pa.Array, old: str, new: str) -> pa.Array:
    return pc.replace_substring(text, old, new) if _contains(text, old) else text


def _contains(text: pa.Array, sign: str) -> bool:
    """One search of all the column's bytes, which is far quicker than one in each cell."""
    data = text.buffers()[2]
    return data is not None and sign.encode() in data.to_pybytes()


def rough_numbers(column: Column) -> Amounts:
    """For comparing a column's cells with one another, before its decimal mark is settled."""
    numerals = _classify(column.written)
    by_comma = numerals.fits[","] & ~(numerals.fits["."] & (numerals.proven_marks() != {","}))
    return _values(column, only_where(numerals.fits["."] | numerals.fits[","], numerals.text), by_comma)


def _values(column: Column, numerals: pa.Array, by_comma: Mask) -> Amounts:
    stored = column.stored.cast(pa.float64(), safe=False)
    return pc.coalesce(stored, _to_floats(numerals, by_comma)).to_numpy(zero_copy_only=False)
