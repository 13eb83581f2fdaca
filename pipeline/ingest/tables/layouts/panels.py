"""Finds the columns of a sheet whose lines run down: labels, amounts, and facts such as the company."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from pipeline.ingest.tables.cells.column import Column, top_rows
from pipeline.ingest.tables.cells.grid import Grid
from pipeline.ingest.tables.cells.numbers import holds_numbers
from pipeline.ingest.tables.layouts.blocks import FACTS
from pipeline.ingest.tables.vocabulary.header_row import TOP_ROWS, label_counts
from pipeline.ingest.tables.vocabulary.meanings import IGNORE, Vocabulary, amount_fields
from pipeline.ingest.tables.vocabulary.periods import period_alone
from pipeline.ingest.tables.vocabulary.scopes import scope_in_header


@dataclass(frozen=True)
class Panel:
    """Labels and their amounts. A balance sheet can have two, with assets and liabilities side by side."""

    labels: pa.Array
    letter: str  # of the column of labels
    places: list[int]  # of the columns that can hold its amounts


@dataclass(frozen=True)
class Frame:
    panels: list[Panel]
    facts: dict[int, str]  # the headers of the columns that describe each row, by place
    headings: pa.Array | None  # a column that says in which section each row is
    unread: list[str]  # the other headers of a table with one row a line
    header_row: int  # the number of the row that has the headers of `facts`


def find_frame(grid: Grid, vocabulary: Vocabulary) -> Frame:
    top = top_rows(grid.columns, TOP_ROWS)
    counts = label_counts(top, vocabulary)
    header = _header(top, vocabulary, set(counts))
    header_row = int(grid.row_numbers[top.index(header)]) if header else 0
    fields = {place: vocabulary.field(cell) for place, cell in enumerate(header)}
    # Beside "Grupa", "Spółka" heads the company's own amounts.
    is_beside_group = "group" in map(scope_in_header, header)
    facts = {
        place: header[place]
        for place, field in fields.items()
        if field in FACTS and not (field == "company" and is_beside_group)
    }
    sections = [place for place, field in fields.items() if field == "section"]
    named = [place for place, field in fields.items() if field == "line"]
    places = (
        [place for place in counts if place not in sections and counts[place] > 1]
        or named[:1]
        or list(counts)[:1]
    )
    groups = _side_by_side(grid, places)
    facts = {place: text for place, text in facts.items() if place not in places}
    taken = {*facts, *sections, *places, *(place for place, field in fields.items() if field == IGNORE)}
    edges = [group[0] for group in groups[1:]]
    panels = [
        Panel(
            _labels(grid, group, counts),
            grid.columns[group[0]].letter,
            [place for place in range(start, end) if place not in taken],
        )
        for group, (start, end) in zip(groups, pairwise([0, *edges, len(grid.columns)]), strict=True)
    ]
    unread = [
        header[place]
        for place, field in fields.items()
        if not field and place not in places and "amount" in fields.values()
    ]
    return Frame(
        panels,
        facts,
        grid.columns[sections[0]].text if sections else None,
        list(filter(None, unread)),
        header_row,
    )


def _header(top: list[list[str]], vocabulary: Vocabulary, label_places: set[int]) -> list[str]:
    """The header row of a long table, such as `KRS | Pozycja | 2024`. Empty if the sheet has none."""
    for row in top:
        fields = [vocabulary.field(cell) for place, cell in enumerate(row) if place not in label_places]
        has_amounts = "amount" in fields or any(map(period_alone, row))
        facts = [
            place
            for place, cell in enumerate(row)
            if place not in label_places and vocabulary.field(cell) in FACTS
        ]
        # `KRS | 0000012345` is a title, not a header.
        is_title = any(
            row[place + 1 : place + 2] and row[place + 1][:1].isdecimal() and not period_alone(row[place + 1])
            for place in facts
        )
        is_named = "line" in map(vocabulary.field, row)
        if (is_named or (facts and has_amounts and len(list(filter(None, row))) > 2)) and not is_title:
            return row
        if any(vocabulary.field(cell) in amount_fields() for cell in row):
            break
    return []


def _side_by_side(grid: Grid, places: list[int]) -> list[list[int]]:
    """Groups the columns of labels into panels. A column of numbers between two starts a new panel."""
    groups = [places[:1]]
    for left, right in pairwise(places):
        between = (Column.of_texts("", column.top(TOP_ROWS)) for column in grid.columns[left + 1 : right])
        if any(map(holds_numbers, between)):
            groups.append([])
        groups[-1].append(right)
    return groups


def _labels(grid: Grid, places: list[int], counts: dict[int, int]) -> pa.Array:
    """One label for each row.

    Labels that are indented into several columns are merged. If most rows fill several columns, as with
    Polish beside English, the column with most known labels is used.
    """
    columns = [grid.columns[place] for place in sorted(places, key=lambda place: -counts.get(place, 0))]
    filled = np.sum([column.filled for column in columns], axis=0)
    is_indented = (filled > 1).sum() < (filled == 1).sum()
    return pc.coalesce(
        *(column.text.cast(pa.string()) for column in (columns if is_indented else columns[:1]))
    )
