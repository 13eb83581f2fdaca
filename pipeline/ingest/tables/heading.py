"""Finds the header among the first rows."""

from collections import Counter
from dataclasses import dataclass

from pipeline.ingest.tables.headers import Vocabulary
from pipeline.ingest.tables.unit_words import unit_in_cell

TOP_ROWS = 60


@dataclass(frozen=True)
class Heading:
    headers: list[str]
    title: list[str]
    height: int  # how many rows come before the data
    known: int


def find_heading(top: list[list[str]], vocabulary: Vocabulary) -> Heading:
    """The row with most known headers; failing that, the first that is as full as the rest."""
    rows = [[" ".join(cell.split()) for cell in row] for row in top] or [[]]
    known = [len({vocabulary.meaning(cell) for cell in row if _has_letter(cell)} - {None}) for row in rows]
    is_one_column = all(sum(map(bool, row)) <= 1 for row in rows)
    index = known.index(max(known)) if max(known) > 1 or is_one_column else _first_full_row(rows)
    headers, height = rows[index], index + 1
    if index:
        headers = _with_merged_cells(headers, rows[index - 1], vocabulary)
    if height < len(rows) and _is_row_of_units(rows[height]):
        units = dict(enumerate(rows[height]))
        headers = [f"{header} {units.get(place, '')}".strip() for place, header in enumerate(headers)]
        height += 1
    return Heading(headers, [" ".join(row) for row in rows[:index]], height, known[index])


def _has_letter(cell: str) -> bool:
    return any(map(str.isalpha, cell))


def _first_full_row(rows: list[list[str]]) -> int:
    filled = [sum(map(bool, row)) for row in rows]
    counts = Counter(count for count in filled if count > 1)
    usual = max(counts, key=lambda count: (counts[count], count), default=0)
    # One less, for an index column without a header.
    return next((index for index, count in enumerate(filled) if count >= max(usual - 1, 2)), 0)


def _with_merged_cells(headers: list[str], above: list[str], vocabulary: Vocabulary) -> list[str]:
    """A header merged over two rows has its text in the upper one."""
    upper = {place: cell for place, cell in enumerate(above) if vocabulary.meaning(cell)}
    return [header or upper.get(place, "") for place, header in enumerate(headers)]


def _is_row_of_units(row: list[str]) -> bool:
    filled = [cell for cell in row if cell]
    return bool(filled) and all(_has_letter(cell) and unit_in_cell(cell) for cell in filled)
