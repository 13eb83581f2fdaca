"""Sets aside the rows that are not data: totals, remarks and repeated headers."""

import re
from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from pipeline.ingest.reading import Issue, RefusalError
from pipeline.ingest.tables import codes
from pipeline.ingest.tables.arrays import Mask, is_filled, map_distinct, matches, only_where, to_mask
from pipeline.ingest.tables.faults import name_rows
from pipeline.ingest.tables.headers import Vocabulary
from pipeline.ingest.tables.sheet import Column, MisshapenRow, Sheet

# Arrow and Python both run these patterns.
_NUMBER = r"(?i)^(?:KRS|NIP|PL)?[-:(\s]*[0-9][-0-9\s.,)]*$"
_TOTAL = (
    r"(?i)^(?:razem|suma|sumy|og[oó][lł]em|[lł][aą]cznie|podsumowanie|[sś]rednia|(?:grand |sub)?totals?|sum"
    r"|average|count|liczba \S+|number of \S+)(?: ko[nń]cowa| ca[lł]kowita| og[oó][lł]em| [0-9]{4})?[ :.]*$"
)
_LABEL = r"^#\s|^[^0-9]{3,}:(?:\s|$)"  # "Source: …"
_PROSE = r"^[^0-9]*$|[A-Za-z].*\s|\s.*[A-Za-z]"


def without_notes(sheet: Sheet, ids: list[Column], vocabulary: Vocabulary) -> Sheet:
    """A row with a number in an id column is always data."""
    filled = np.sum([column.filled for column in sheet.columns], axis=0)
    is_suspect = filled > 0
    for column in ids:
        is_suspect &= ~(is_filled(column.stored) | matches(column.text, _NUMBER))
    suspects = sheet.filter(is_suspect)
    is_remark = _are_remarks(suspects, filled[is_suspect])
    is_note = is_suspect.copy()
    is_note[is_suspect] = is_remark | _are_totals(suspects) | _are_headers(suspects, vocabulary)

    remarks = zip(*(column.text.to_pylist() for column in suspects.filter(is_remark).columns), strict=True)
    short_notes = {row.number: row.cells for row in sheet.misshapen if _is_note(row, len(sheet.columns))}
    numbers = sorted([*sheet.row_numbers[is_note], *short_notes])
    issues = [Issue(codes.NOTES_IGNORED, f"Left out as totals or notes: {name_rows(numbers)}.")]
    return replace(
        sheet.filter(~is_note & (filled > 0)),
        notes=sheet.notes + [" ".join(filter(None, cells)) for cells in (*remarks, *short_notes.values())],
        misshapen=[row for row in sheet.misshapen if row.number not in short_notes],
        issues=sheet.issues + (issues if numbers else []),
    )


def _first_text(sheet: Sheet) -> pa.Array:
    return pc.coalesce(*(column.written for column in sheet.columns))


def _are_totals(sheet: Sheet) -> Mask:
    return matches(_first_text(sheet), _TOTAL)


def _are_remarks(sheet: Sheet, filled: np.ndarray) -> Mask:
    first = _first_text(sheet)
    return ((filled == 1) & matches(first, _PROSE)) | ((filled <= 3) & matches(first, _LABEL))


def _are_headers(sheet: Sheet, vocabulary: Vocabulary) -> Mask:
    """Finds the header repeated by joined exports. A different one is refused: amounts would be misread."""
    first = _first_text(sheet)
    words = only_where(matches(first, r"^[^0-9]*$"), first)
    found = to_mask(map_distinct(words, lambda cell: bool(vocabulary.meaning(cell)), pa.bool_()))
    expected = [vocabulary.meaning(column.header) for column in sheet.columns]
    for index in np.flatnonzero(found):
        meanings = [vocabulary.meaning(column.written[index].as_py() or "") for column in sheet.columns]
        found[index] = sum(map(bool, meanings)) > 1
        if found[index] and meanings != expected:
            detail = f"Row {sheet.row_numbers[index]} starts another table. Give each its own sheet or file."
            raise RefusalError(codes.AMBIGUOUS_COLUMNS, detail)
    return found


def _is_note(row: MisshapenRow, width: int) -> bool:
    first, *rest = [cell.strip() for cell in row.cells if cell.strip()] or [""]
    if re.search(_TOTAL, first) or re.search(_LABEL, first):
        return True
    has_number = any(re.search(_NUMBER, cell) for cell in (first, *rest))
    return len(row.cells) < width and not has_number and bool(re.search(_PROSE, first[:200]))
