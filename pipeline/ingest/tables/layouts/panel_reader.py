"""Reads one column of labels, with the headings between them and the amounts beside them."""

import re
from collections.abc import Iterator

import numpy as np
import pyarrow as pa

from pipeline.ingest.reading import Issue
from pipeline.ingest.tables import codes
from pipeline.ingest.tables.cells.arrays import (
    Indexes,
    Mask,
    first_of_each,
    group_numbers,
    is_filled,
    map_distinct,
    matches,
    to_mask,
)
from pipeline.ingest.tables.cells.faults import name_rows
from pipeline.ingest.tables.cells.grid import MisshapenRow
from pipeline.ingest.tables.cells.numbers import are_numbers, rough_numbers
from pipeline.ingest.tables.cells.places import Finding, Note
from pipeline.ingest.tables.formats.sheet import Sheet
from pipeline.ingest.tables.layouts.bare_totals import are_bare_totals, rows_of_labels
from pipeline.ingest.tables.layouts.blocks import FACTS, IDENTITY, Block, BlockReader
from pipeline.ingest.tables.layouts.heads import Head, heads_of, unread_headers
from pipeline.ingest.tables.layouts.look_alikes import (
    are_in_notes,
    with_profit_in_equity,
    without_changes,
    without_parts_of_the_business,
)
from pipeline.ingest.tables.layouts.panels import Frame, Panel
from pipeline.ingest.tables.layouts.pivot import Cells
from pipeline.ingest.tables.vocabulary.companies import STATEMENT_TITLE
from pipeline.ingest.tables.vocabulary.meanings import Vocabulary
from pipeline.ingest.tables.vocabulary.sections import Labels, read_labels

_YEAR = r"(?:^|[^0-9])(?:19|20)[0-9]{2}(?:[^0-9]|$)"
_MAY_TELL = (  # text that may name a period, a company, a unit or a group
    rf"{_YEAR}|(?i:krs|nip|sp\.|sp[oó][lł]ka|s\.?a\b"
    r"|tys|mln|000|z[lł]|pln|eur|usd|gbp|chf|czk|thous|mill"
    r"|solid|jednostkow|grup|prognoz|bud[zż]et)|" + STATEMENT_TITLE
)
_MOST_LABELS = 2000


class PanelReader:
    def __init__(self, sheet: Sheet, frame: Frame, panel: Panel, vocabulary: Vocabulary) -> None:
        self._sheet, self._frame, self._panel, self._vocabulary = sheet, frame, panel, vocabulary
        self._grid = sheet.grid
        self._reader = BlockReader(sheet.grid, panel.places, vocabulary)
        self._is_number = {place: are_numbers(self._grid.columns[place]) for place in panel.places}
        self._has_amounts: Mask = np.any(list(self._is_number.values()), axis=0)
        self._last_line = -1
        self.has_other_figures = False  # than a statement's amounts
        self.findings: list[Finding] = []
        self.issues: list[Issue] = []
        self.misshapen: list[MisshapenRow] = []

    def cells(self, owners: Indexes, has_period_column: bool) -> Iterator[Cells]:
        """For each column, the cells that hold the amount of a known line."""
        is_start = np.diff(owners, prepend=-1) != 0
        labels = self._labels(self._panel.labels, is_start)
        is_heading = self._read_headings(labels.of_row >= 0)
        blocks = self._reader.blocks
        block_of_row = (
            np.searchsorted([block.first_row for block in blocks], np.arange(len(owners)), "right") - 1
        )
        has_amounts = self._has_amounts & ~is_heading
        texts, labels = self._with_totals_named(labels, is_start, has_amounts)
        if not self._frame.facts:
            labels = without_changes(labels, has_amounts, block_of_row)
            labels = with_profit_in_equity(labels, has_amounts, block_of_row)
            labels = without_parts_of_the_business(labels, texts, has_amounts, block_of_row)
        is_line = (labels.of_row >= 0) & ~is_heading
        is_line &= ~self._are_too_wide(is_line, block_of_row)
        self.has_other_figures = bool(
            has_amounts.any() and not (is_line & has_amounts).any() and labels.meanings
        )
        self._last_line = int(np.flatnonzero(is_line & has_amounts).max(initial=-1))
        self._report_unread(has_amounts & ~is_line)
        self.findings = self._reader.findings + self._label_findings(labels, has_amounts)

        numeric = [place for place, is_number in self._is_number.items() if (is_number & is_line).any()]
        heads = [heads_of(block, self._panel.places, numeric, self._vocabulary) for block in blocks]
        is_prose = ~has_amounts & ~is_line
        passages = np.cumsum(is_prose, dtype=np.int64)
        is_in_note = are_in_notes(texts, is_prose, self._sheet.name or "")
        for place in self._panel.places:
            column = self._grid.columns[place]
            of_block = [_if_dated(each.get(place), has_period_column) for each in heads]
            has_head = np.array([head is not None for head in of_block])[block_of_row]
            rows = np.flatnonzero(is_line & column.filled & has_head)
            odd = rows[~self._is_number[place][rows]]
            if len(percentages := odd[matches(column.written.take(odd), r"^\PL*%$")]):
                self.has_other_figures, rows = True, np.setdiff1d(rows, percentages)
            if len(rows):
                yield Cells(
                    column.take(rows),
                    rows,
                    blocks,
                    of_block,
                    block_of_row[rows],
                    passages[rows],
                    is_in_note[rows],
                    labels,
                    texts,
                )

    def footer(self) -> list[Note]:
        """What the rows below the last line say about the whole sheet."""
        *earlier, last = self._reader.blocks
        if not earlier or last.first_row <= self._last_line:
            return []
        new = {name: text for name, text in last.facts.items() if earlier[-1].facts.get(name) != text}
        place = f"the footer, from row {self._grid.row_numbers[last.first_row]}"
        return [
            Note.at(place, text if name == "note" else f"{name} {text}")
            for name, text in new.items()
            if name in ("note", "krs", "nip")
        ]

    def _labels(self, texts: pa.Array, is_start: Mask) -> Labels:
        return read_labels(texts, self._vocabulary, is_start, self._frame.headings, self._sheet.name or "")

    def _with_totals_named(
        self, labels: Labels, is_start: Mask, has_amounts: Mask
    ) -> tuple[pa.Array, Labels]:
        texts = self._panel.labels
        unknown = texts.filter(has_amounts & (labels.of_row < 0))
        if not unknown.null_count and not are_bare_totals(unknown.unique()).any():
            return texts, labels
        # The largest numbers are the amounts, and not the numbers of rows or notes.
        columns = (
            np.where(has_amounts, rough_numbers(self._grid.columns[place]), np.nan)
            for place in self._panel.places
        )
        amounts = max(columns, key=lambda numbers: np.nansum(np.abs(numbers)))
        is_blank = ~np.any([self._grid.columns[place].filled for place in self._amount_places()], axis=0)
        named = texts.take(
            rows_of_labels(texts, labels, amounts, is_blank | (self._has_amounts & ~has_amounts))
        )
        return named, self._labels(named, is_start)

    def _amount_places(self) -> list[int]:
        """The columns that have a period in some header, or else all."""
        dated = {
            place
            for block in self._reader.blocks[:50]
            for place in heads_of(block, self._panel.places, [], self._vocabulary)
        }
        return sorted(dated) or self._panel.places

    def _label_findings(self, labels: Labels, has_amounts: Mask) -> list[Finding]:
        """Each distinct label with each of its meanings, at its first row."""
        rows = np.flatnonzero(has_amounts & is_filled(self._panel.labels))
        texts, meanings = self._panel.labels.take(rows), labels.of_row[rows]
        # In print, a label that comes again may be another line. In a long table it is the next company's.
        firsts = (
            first_of_each(group_numbers([texts, meanings], len(rows)))
            if self._frame.facts
            else range(len(rows))
        )
        return [
            Finding(
                "label",
                texts[index].as_py(),
                f"{self._panel.letter}{self._grid.row_numbers[rows[index]]}",
                labels.meanings[meanings[index]].field if meanings[index] >= 0 else None,
            )
            for index in firsts[:_MOST_LABELS]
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
        has_ids = any(self._vocabulary.field(header) in IDENTITY for header in self._frame.facts.values())
        self._reader.settle_owners(has_ids)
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
        may_be &= ~is_data
        # A name alone shows only by standing just above a header.
        is_prose = ~is_data & ~self._has_amounts
        headers = np.flatnonzero(
            may_be & np.any([grid.columns[place].filled for place in self._panel.places], axis=0)
        )
        above = np.maximum(headers[:, None] - np.arange(1, 4), 0).ravel()
        may_be[above] |= is_prose[above]
        return may_be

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
            {
                place
                for block in self._reader.blocks[:50]
                for place in unread_headers(block, self._panel.places, self._vocabulary)
            }
        ):
            listed = ", ".join(self._grid.columns[place].letter for place in places)
            detail = f"Not read, since its header is more than a period: column {listed}."
            self.issues.append(Issue(codes.UNKNOWN_COLUMNS, detail))


def _if_dated(head: Head | None, has_period_column: bool) -> Head | None:
    return head if head and (head.period.end or has_period_column) else None


def _width(block: Block, widest: int) -> int:
    return max((place + 1 for row in block.headers for place in row), default=widest)
