"""Reshapes statements that have a line in each row: printed forms, and long tables from a database."""

import re
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pyarrow as pa

from pipeline.home.settings import Limits
from pipeline.ingest.reading import Issue, RefusalError
from pipeline.ingest.tables import codes
from pipeline.ingest.tables.cells.arrays import (
    Indexes,
    Mask,
    group_numbers,
    last_where,
    map_distinct,
    matches,
    to_mask,
)
from pipeline.ingest.tables.cells.column import Column
from pipeline.ingest.tables.cells.faults import name_headers, name_rows
from pipeline.ingest.tables.cells.grid import MisshapenRow
from pipeline.ingest.tables.cells.numbers import are_numbers
from pipeline.ingest.tables.formats.sheet import Sheet
from pipeline.ingest.tables.layouts.blocks import FACTS, IDENTITY, Block, BlockReader, Head
from pipeline.ingest.tables.layouts.panels import Frame, Panel, find_frame
from pipeline.ingest.tables.layouts.pivot import Cells, pivot
from pipeline.ingest.tables.layouts.records import Records
from pipeline.ingest.tables.vocabulary.meanings import Vocabulary
from pipeline.ingest.tables.vocabulary.sections import read_labels

_YEAR = r"(?:^|[^0-9])(?:19|20)[0-9]{2}(?:[^0-9]|$)"
_MAY_TELL = (  # text that may name a period, a company, a unit or a group
    rf"{_YEAR}|(?i:krs|nip|sp\.|sp[oó][lł]ka|s\.?a\b"
    r"|tys|mln|000|z[lł]|pln|eur|usd|gbp|chf|czk|thous|mill"
    r"|solid|jednostkow|grup|prognoz|bud[zż]et)"
)


def from_lines_down(sheet: Sheet, vocabulary: Vocabulary, limits: Limits) -> Records:
    grid = sheet.grid
    frame = find_frame(grid, vocabulary)
    if not all(panel.places for panel in frame.panels):
        raise _no_periods()
    facts = _filled_down(
        [replace(grid.columns[place], header=header) for place, header in frame.facts.items()], vocabulary
    )
    owners = group_numbers([column.text for column in facts], len(grid))
    readers = [_PanelReader(sheet, frame, panel, vocabulary) for panel in frame.panels]
    has_period_column = any(
        vocabulary.field(column.header) in ("year", "period", "period_end", "date", "quarter")
        for column in facts
    )
    cells = [each for reader in readers for each in reader.cells(owners, has_period_column)]
    if not cells:
        raise _no_periods()
    # Warn of unread columns: one may mark the rows that are plans, or give the unit.
    unread = [Column.of_texts(header, []) for header in frame.unread]
    detail = f"Not read: {name_headers(unread)}. Use --column HEADER=NAME, or HEADER=ignore."
    about = replace(
        grid,
        misshapen=grid.misshapen + [row for reader in readers for row in reader.misshapen],
        issues=grid.issues
        + [issue for reader in readers for issue in reader.issues]
        + [Issue(codes.UNKNOWN_COLUMNS, detail)] * bool(unread),
    )
    notes = sheet.notes + [note for reader in readers for note in reader.footer()]
    return pivot(Records(about, notes), cells, facts, owners, limits)


def _no_periods() -> RefusalError:
    return RefusalError(
        codes.UNKNOWN_LAYOUT,
        "The lines run down the sheet, but no column of amounts has a period. Head each with just its year "
        "or last day, the year in four digits; or add a title such as `Bilans na dzień 31.12.2025`. In a "
        'table with one row a line, map the columns: --column "HEADER=amount" --column "HEADER=year".',
    )


def _filled_down(facts: list[Column], vocabulary: Vocabulary) -> list[Column]:
    """Fills blank cells from above, where a company or a year is written only on its first row."""
    ids = [column.filled for column in facts if vocabulary.field(column.header) in IDENTITY]
    has_id = np.any(ids, axis=0) if ids else None

    def filled(column: Column) -> Column:
        is_new = column.filled if has_id is None or has_id.mean() > 0.5 else column.filled | has_id
        is_key = vocabulary.field(column.header) in (*IDENTITY, "year", "period", "period_end")
        is_sparse = is_new.mean() <= 0.5 and (is_key or (has_id is not None and has_id.mean() <= 0.5))
        return column.take(last_where(is_new)) if is_sparse else column

    return [filled(column) for column in facts]


class _PanelReader:
    def __init__(self, sheet: Sheet, frame: Frame, panel: Panel, vocabulary: Vocabulary) -> None:
        self._sheet, self._frame, self._panel, self._vocabulary = sheet, frame, panel, vocabulary
        self._grid = sheet.grid
        self._reader = BlockReader(vocabulary, panel.places)
        self._is_number = {place: are_numbers(self._grid.columns[place]) for place in panel.places}
        self._has_amounts: Mask = np.any(list(self._is_number.values()), axis=0)
        self._last_line = -1
        self.issues: list[Issue] = []
        self.misshapen: list[MisshapenRow] = []

    def cells(self, owners: Indexes, has_period_column: bool) -> Iterator[Cells]:
        """For each column, the cells that hold the amount of a known line."""
        is_start = np.diff(owners, prepend=-1) != 0
        labels = read_labels(
            self._panel.labels, self._vocabulary, is_start, self._frame.headings, self._sheet.name or ""
        )
        is_line = labels.of_row >= 0
        is_heading = self._read_headings(is_line)
        is_line &= ~is_heading
        blocks = self._reader.blocks
        block_of_row = (
            np.searchsorted([block.first_row for block in blocks], np.arange(len(is_line)), "right") - 1
        )
        is_line &= ~self._are_too_wide(is_line, block_of_row)
        self._last_line = int(np.flatnonzero(is_line & self._has_amounts).max(initial=-1))
        self._report_unread(self._has_amounts & ~is_line & ~is_heading)

        numeric = [place for place, is_number in self._is_number.items() if (is_number & is_line).any()]
        heads = [self._reader.heads(block, numeric) for block in blocks]
        for place in self._panel.places:
            column = self._grid.columns[place]
            of_block = [_if_dated(each.get(place), has_period_column) for each in heads]
            has_head = np.array([head is not None for head in of_block])[block_of_row]
            if len(rows := np.flatnonzero(is_line & column.filled & has_head)):
                yield Cells(column.take(rows), rows, of_block, block_of_row[rows], labels, self._panel.labels)

    def footer(self) -> list[str]:
        """What the rows below the last line say about the whole sheet."""
        *earlier, last = self._reader.blocks
        if not earlier or last.first_row <= self._last_line:
            return []
        new = {name: text for name, text in last.facts.items() if earlier[-1].facts.get(name) != text}
        return [
            text if name == "note" else f"{name} {text}"
            for name, text in new.items()
            if name in ("note", "krs", "nip")
        ]

    def _read_headings(self, is_line: Mask) -> Mask:
        rows = np.flatnonzero(self._may_be_headings(is_line))
        lines_before = np.cumsum(is_line & self._has_amounts)
        texts = [column.take(rows).text.fill_null("").to_pylist() for column in self._grid.columns]
        labels = self._panel.labels.take(rows).fill_null("").to_pylist()
        is_heading, lines_seen = np.zeros(len(is_line), bool), 0
        for row, label, *cells in zip(rows.tolist(), labels, *texts, strict=True):
            is_own_line = bool(is_line[row] and self._has_amounts[row])
            if lines_before[row] - is_own_line > lines_seen:
                self._reader.note_lines()
            is_heading[row] = self._reader.read(row, cells, label, bool(self._has_amounts[row]))
            lines_seen = lines_before[row] - (is_own_line and not is_heading[row])
        return is_heading

    def _may_be_headings(self, is_line: Mask) -> Mask:
        """Preselects possible headings, since `BlockReader.read` is too slow for a million rows."""
        grid, labels = self._grid, self._panel.labels
        is_data = is_line & ~matches(labels, r"(?i)^\W*(?:aktywa|pasywa|assets)\W*(?:$|[(\[]|w )")
        for place, header in self._frame.facts.items():
            column = grid.columns[place]
            is_data |= (
                column.filled & matches(labels, ".") & ~matches(column.written, f"^{re.escape(header)}$")
            )
        may_be = to_mask(
            map_distinct(labels, lambda label: self._vocabulary.field(label) in FACTS, pa.bool_())
        )
        rest = np.flatnonzero(~is_data)
        for place, column in enumerate(grid.columns):
            text = column.take(rest).text
            may_be[rest] |= (
                matches(text, rf"{_YEAR}|[\p{{L}}%]")
                if place in self._is_number
                else matches(text, _MAY_TELL)
            )
        return may_be & ~is_data

    def _are_too_wide(self, is_line: Mask, block_of_row: Indexes) -> Mask:
        """Rejects CSV rows with a number beyond the last header: a stray delimiter has shifted them."""
        is_too_wide = np.zeros(len(is_line), bool)
        if self._sheet.is_text:
            widths = np.array([_width(block, len(self._grid.columns)) for block in self._reader.blocks])
            for place in self._panel.places:
                is_too_wide |= is_line & self._is_number[place] & (place >= widths[block_of_row])
        fault = "The row has more cells than its header. Look for an unquoted delimiter."
        self.misshapen += [
            MisshapenRow(int(number), [], fault) for number in self._grid.row_numbers[is_too_wide]
        ]
        return is_too_wide

    def _report_unread(self, is_unread: Mask) -> None:
        """Reports unread rows and columns by number only, since a label can name a person."""
        if len(numbers := self._grid.row_numbers[is_unread]):
            detail = f"Not read: {name_rows(numbers)}. To read one, use --column LABEL=NAME."
            self.issues.append(Issue(codes.LINES_IGNORED, detail))
        if places := sorted(
            {place + 1 for block in self._reader.blocks[:50] for place in self._reader.unread_headers(block)}
        ):
            listed = ", ".join(map(str, places))
            detail = f"Not read, since its header is more than a period: filled column {listed}."
            self.issues.append(Issue(codes.UNKNOWN_COLUMNS, detail))


def _if_dated(head: Head | None, has_period_column: bool) -> Head | None:
    return head if head and (head.period.end or has_period_column) else None


def _width(block: Block, widest: int) -> int:
    return max((place + 1 for row in block.headers for place in row), default=widest)
