"""Sets aside the rows that are not data: totals, remarks and repeated headers."""

import re
from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from pipeline.ingest.reading import Issue, RefusalError
from pipeline.ingest.tables import codes
from pipeline.ingest.tables.cells.arrays import Mask, is_filled, map_distinct, matches, only_where, to_mask
from pipeline.ingest.tables.cells.column import Column
from pipeline.ingest.tables.cells.faults import name_rows
from pipeline.ingest.tables.cells.grid import Grid, MisshapenRow
from pipeline.ingest.tables.cells.places import Note
from pipeline.ingest.tables.formats.sheet import Sheet
from pipeline.ingest.tables.layouts.records import Records
from pipeline.ingest.tables.layouts.table import meaning_of
from pipeline.ingest.tables.vocabulary.fields import ID_FIELDS, PERIOD_FIELDS
from pipeline.ingest.tables.vocabulary.meanings import Vocabulary
from pipeline.ingest.tables.vocabulary.periods import TRAILING_YEAR
from pipeline.ingest.tables.vocabulary.units import tells_of_a_unit, units_named

# Arrow and Python both run these patterns.
_NUMBER = r"(?i)^(?:KRS|NIP|PL)?[-:(\s]*[0-9][-0-9\s.,)]*$"
TOTAL = (
    r"(?i)^(?:razem|suma|sumy|og[oó][lł]em|[lł][aą]cznie|podsumowanie|[sś]rednia|(?:grand |sub)?totals?|sum"
    r"|average|count|liczba \S+|number of \S+)(?: ko[nń]cowa| ca[lł]kowita| og[oó][lł]em| [0-9]{4})?[ :.]*$"
)
_LABEL = r"^#\s|^[^0-9]{3,}:(?:\s|$)"  # "Source: …"
_PROSE = r"^[^0-9]*$|[A-Za-z].*\s|\s.*[A-Za-z]"


def without_remarks(sheet: Sheet, vocabulary: Vocabulary) -> Records:
    """The sheet without totals, remarks and repeated headers. A row with a numeric id is always kept."""
    grid = sheet.grid
    if not grid.columns:
        return Records(grid, sheet.notes)
    filled = np.sum([column.filled for column in grid.columns], axis=0)
    is_suspect = filled > 0
    for column in grid.columns:
        if (meaning := meaning_of(column, vocabulary)) and meaning.field in ID_FIELDS:
            is_suspect &= ~(is_filled(column.stored) | matches(column.text, _NUMBER))
    suspects = grid.filter(is_suspect)
    is_remark = _are_remarks(suspects, filled[is_suspect])
    is_note = is_suspect.copy()
    is_note[is_suspect] = is_remark | _are_totals(suspects) | _are_headers(suspects, vocabulary)

    cells = zip(*(column.text.to_pylist() for column in suspects.filter(is_remark).columns), strict=True)
    remarks = dict(zip(suspects.row_numbers[is_remark].tolist(), cells, strict=True))
    short_notes = {row.number: row.cells for row in grid.misshapen if _is_note(row, len(grid.columns))}
    letters = [column.letter for column in grid.columns]
    notes = [Note.of_row(number, letters, row) for number, row in sorted((remarks | short_notes).items())]
    numbers = sorted([*grid.row_numbers[is_note], *short_notes])
    issues = [Issue(codes.NOTES_IGNORED, f"Left out as totals or notes: {name_rows(numbers)}.")]
    rows = replace(
        grid.filter(~is_note & (filled > 0)),
        misshapen=[row for row in grid.misshapen if row.number not in short_notes],
        issues=grid.issues + (issues if numbers else []),
    )
    return _with_remarks(Records(rows, sheet.notes), [note for note in notes if note.cells])


def _with_remarks(records: Records, remarks: list[Note]) -> Records:
    """A unit named between rows applies to the rows below it. Other remarks are about all the rows."""
    numbers = records.grid.row_numbers
    first, last = (numbers.min(), numbers.max()) if len(records) else (0, 0)
    units = {note.row: note for note in remarks if note.row > first and tells_of_a_unit(note.text)}
    if not any(number < last for number in units):
        return replace(records, notes=[*records.notes, *remarks])
    notes = records.notes + [note for note in remarks if note.row not in units]
    # If no unit stands above the first row but one follows the last, each applies to the rows above it.
    are_footers = max(units) > last and not any(tells_of_a_unit(note.text) for note in notes)
    places = np.searchsorted(list(units), numbers) - (not are_footers)
    side = "above" if are_footers else "below"
    detail = (
        f"A unit is named in {name_rows(list(units))}. Each was used for the rows {side} it, up to the next."
    )
    return replace(
        records.with_issues(Issue(codes.UNIT_OF_A_BLOCK, detail)),
        notes=notes,
        findings=[note.gives("unit", tells_of_a_unit) for note in units.values()],
        block_notes=Column.of_texts("", [note.text for note in units.values()]).take(places).written,
    )


def without_trailing_years(records: Records, vocabulary: Vocabulary) -> Records:
    """Portals add a row for the last four quarters to the years. It is no financial year, and no fault."""
    periods = [column for column in records.columns if vocabulary.field(column.header) in PERIOD_FIELDS]
    is_trailing = np.zeros(len(records), bool)
    for column in periods:
        distinct = column.written.unique()
        is_trailing |= to_mask(pc.is_in(column.written, distinct.filter(matches(distinct, TRAILING_YEAR))))
    if not is_trailing.any():
        return records
    detail = f"Left out as the last four quarters: {name_rows(records.grid.row_numbers[is_trailing])}."
    return records.filter(~is_trailing).with_issues(Issue(codes.TRAILING_YEAR_IGNORED, detail))


def _first_text(grid: Grid) -> pa.Array:
    return pc.coalesce(*(column.written for column in grid.columns))


def _are_totals(grid: Grid) -> Mask:
    return matches(_first_text(grid), TOTAL)


def _are_remarks(grid: Grid, filled: np.ndarray) -> Mask:
    first = _first_text(grid)
    return ((filled == 1) & matches(first, _PROSE)) | ((filled <= 3) & matches(first, _LABEL))


def _are_headers(grid: Grid, vocabulary: Vocabulary) -> Mask:
    """Finds copies of the header, left by concatenating exports. A different header refuses the table."""
    first = _first_text(grid)
    words = only_where(matches(first, r"^[^0-9]*$"), first)
    found = to_mask(map_distinct(words, lambda cell: bool(vocabulary.meaning(cell)), pa.bool_()))
    expected = [(vocabulary.meaning(column.header), units_named(column.header)) for column in grid.columns]
    for index in np.flatnonzero(found):
        cells = [column.written[index].as_py() or "" for column in grid.columns]
        meanings = [vocabulary.meaning(cell) for cell in cells]
        found[index] = sum(map(bool, meanings)) > 1
        units = [units_named(cell) or usual for cell, (_, usual) in zip(cells, expected, strict=True)]
        if found[index] and list(zip(meanings, units, strict=True)) != expected:
            detail = f"Row {grid.row_numbers[index]} starts another table. Give each its own sheet or file."
            raise RefusalError(codes.AMBIGUOUS_COLUMNS, detail)
    return found


def _is_note(row: MisshapenRow, width: int) -> bool:
    first, *rest = [cell.strip() for cell in row.cells if cell.strip()] or [""]
    if re.search(TOTAL, first) or re.search(_LABEL, first):
        return True
    has_number = any(re.search(_NUMBER, cell) for cell in (first, *rest))
    return len(row.cells) < width and not has_number and bool(re.search(_PROSE, first[:200]))
