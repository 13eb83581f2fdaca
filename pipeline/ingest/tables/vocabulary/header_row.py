"""Finds a table's header among its first rows, and detects statements printed with a line in each row."""

from collections import Counter
from dataclasses import dataclass
from itertools import zip_longest

from pipeline.ingest.tables.vocabulary.book_headers import kind_of_book
from pipeline.ingest.tables.vocabulary.buckets import bucket_in
from pipeline.ingest.tables.vocabulary.fields import CUSTOMER_FIELDS
from pipeline.ingest.tables.vocabulary.meanings import Meaning, Vocabulary, amount_fields
from pipeline.ingest.tables.vocabulary.periods import (
    Period,
    find_period,
    is_filler,
    period_alone,
    without_fillers,
)
from pipeline.ingest.tables.vocabulary.units import unit_in_cell

TOP_ROWS = 60


@dataclass(frozen=True)
class HeaderRow:
    headers: list[str]
    title_height: int  # how many rows come before it
    height: int  # how many rows come before the data
    known: int


def find_header_row(top: list[list[str]], vocabulary: Vocabulary) -> HeaderRow:
    """Takes the row with most known headers, or else the first row that is about as full as most."""
    rows = [[" ".join(cell.split()) for cell in row] for row in top] or [[]]
    if of_a_book := _header_of_a_book(rows, vocabulary):
        return of_a_book
    known = [len({_meaning(cell, vocabulary) for cell in row if _has_letter(cell)} - {None}) for row in rows]
    is_one_column = all(sum(map(bool, row)) <= 1 for row in rows)
    index = known.index(max(known)) if max(known) > 1 or is_one_column else _first_full_row(rows)
    headers, height = rows[index], index + 1
    title_height = index
    if index:
        headers = _with_merged_cells(headers, rows[index - 1], vocabulary)
        if dated := _under_periods(headers, rows[index - 1], vocabulary):
            headers, title_height = dated, index - 1
    if height < len(rows) and (dated := _over_periods(headers, rows[height], vocabulary)):
        headers, height = dated, height + 1
    if height < len(rows) and _is_row_of_units(rows[height]):
        headers, height = _with_units(headers, rows[height]), height + 1
    return HeaderRow(headers, title_height, height, known[index])


def _header_of_a_book(rows: list[list[str]], vocabulary: Vocabulary) -> HeaderRow | None:
    """It may take two rows, with the ageing buckets under a merged cell."""
    words = vocabulary.of_books
    known = [len({words.field(cell) for cell in row} - {None}) for row in rows]
    index = known.index(max(known))
    first = index - 1 if index and _are_buckets(rows[index], rows[index - 1], words) else index
    headers, height = rows[first], first + 1
    if height < len(rows) and _are_buckets(rows[height], headers, words):
        above = _spread(headers, len(rows[height]))
        pairs = zip_longest(above, rows[height], fillvalue="")
        headers = [
            f"{upper} {lower}" if bucket_in(f"{upper} {lower}") else lower or upper for upper, lower in pairs
        ]
        headers, height = [header.strip() for header in headers], height + 1
    elif first:
        headers = _with_merged_cells(headers, rows[first - 1], words)
    if height < len(rows) and _is_row_of_units(rows[height]):
        headers, height = _with_units(headers, rows[height]), height + 1
    return HeaderRow(headers, first, height, known[index]) if kind_of_book(headers, vocabulary) else None


def _are_buckets(lower: list[str], upper: list[str], words: Vocabulary) -> bool:
    """Whether the lower row only divides the upper's merged cells into buckets."""
    cells = [cell for cell in lower if cell]
    has_customer = any(words.field(cell) in (*CUSTOMER_FIELDS, "company", "customer") for cell in upper)
    return has_customer and sum(1 for cell in cells if bucket_in(cell)) > 1 and all(map(words.field, cells))


def dated_header(header: str, vocabulary: Vocabulary) -> tuple[str, Period] | None:
    """Splits `Aktywa razem 2024` into its label and its period."""
    if not _has_letter(header) or vocabulary.meaning(header):
        return None
    period, rest = find_period(header)
    if period:
        words = rest.split()
        # Filler such as "na dzień" may come before or after the label. Try the longest label first.
        cuts = [(start, end) for start in range(min(len(words), 5)) for end in range(len(words), start, -1)]
        for start, end in sorted(cuts, key=lambda cut: cut[0] - cut[1])[:60]:
            label, around = " ".join(words[start:end]), " ".join(words[:start] + words[end:])
            if is_filler(around) and vocabulary.meaning(label):
                return " ".join([label, without_fillers(around)]).strip(), period
    return None


def label_counts(top: list[list[str]], vocabulary: Vocabulary) -> dict[int, int]:
    """For each column that has the label of an amount, the number of distinct known labels in it."""
    fields = [
        {vocabulary.field(cell) for cell in cells if _has_letter(cell)} - {None}
        for cells in zip_longest(*top, fillvalue="")
    ]
    return {place: len(named) for place, named in enumerate(fields) if not named.isdisjoint(amount_fields())}


def runs_down(top: list[list[str]], vocabulary: Vocabulary) -> bool:
    """Whether the lines of statements are in the rows, as in print, and not in the headers."""
    if top and _header_of_a_book(top, vocabulary):
        return False
    across = 0
    for row in top:
        fields = {
            meaning.field for cell in row if _has_letter(cell) and (meaning := _meaning(cell, vocabulary))
        }
        has_amounts = "amount" in fields or any(period_alone(cell) for cell in row if cell)
        if "line" in fields and has_amounts and fields.isdisjoint((*amount_fields(), "event", "notice")):
            return True
        if not any(_is_amount(cell) for cell in row):
            across = max(across, len(fields.intersection((*amount_fields(), "event", "notice"))))
    down = max(label_counts(top, vocabulary).values(), default=0)
    return down > max(across, 1)


def _is_amount(cell: str) -> bool:
    return cell.lstrip("-(")[:1].isdecimal() and not _has_letter(cell) and not period_alone(cell)


def _meaning(cell: str, vocabulary: Vocabulary) -> Meaning | None:
    dated = dated_header(cell, vocabulary)
    return vocabulary.meaning(dated[0] if dated else cell)


def _spread(row: list[str], width: int) -> list[str]:
    """Fills blank cells from the left, since a merged cell has its text only in its first column."""
    cells = [*row, *[""] * (width - len(row))]
    for place in range(1, len(cells)):
        cells[place] = cells[place] or cells[place - 1]
    return cells


def _are_periods(row: list[str], headers: list[str], vocabulary: Vocabulary) -> bool:
    cells = [cell for cell in row if cell and not vocabulary.meaning(cell)]
    has_period_column = any(
        vocabulary.field(header) in ("year", "period", "period_end") for header in headers
    )
    return len(cells) > 1 and all(map(period_alone, cells)) and not has_period_column


def _under_periods(headers: list[str], above: list[str], vocabulary: Vocabulary) -> list[str] | None:
    """Joins a two-row header: `2024` merged above `Aktywa`, `Zapasy` gives `Aktywa 2024`, `Zapasy 2024`."""
    if not _are_periods(above, headers, vocabulary):
        return None
    return _joined(headers, _spread(above, len(headers)), vocabulary)


def _over_periods(headers: list[str], below: list[str], vocabulary: Vocabulary) -> list[str] | None:
    """Joins a two-row header: `Aktywa` merged above `2023` and `2024` gives `Aktywa 2023`, `Aktywa 2024`.

    If no header spans several columns, the lower row is data whose amounts only look like years.
    """
    lines = _spread(headers, len(below))
    spans = [line for line, cell in zip(lines, below, strict=False) if cell and not vocabulary.meaning(cell)]
    if len(set(spans)) == len(spans) or not _are_periods(below, headers, vocabulary):
        return None
    if not all(vocabulary.field(line) in amount_fields() or not vocabulary.field(line) for line in spans):
        return None
    named = [
        cell if vocabulary.meaning(cell) else line for line, cell in zip_longest(lines, below, fillvalue="")
    ]
    return _joined(named, below, vocabulary)


def _joined(headers: list[str], periods: list[str], vocabulary: Vocabulary) -> list[str]:
    return [
        f"{header} {period}"
        if vocabulary.field(header) in amount_fields() and period_alone(period)
        else header
        for header, period in zip_longest(headers, periods[: len(headers)], fillvalue="")
    ]


def _has_letter(cell: str) -> bool:
    return any(map(str.isalpha, cell))


def _first_full_row(rows: list[list[str]]) -> int:
    filled = [sum(map(bool, row)) for row in rows]
    counts = Counter(count for count in filled if count > 1)
    usual = max(counts, key=lambda count: (counts[count], count), default=0)
    # The header may be one cell short: pandas writes none above its index column.
    return next((index for index, count in enumerate(filled) if count >= max(usual - 1, 2)), 0)


def _with_merged_cells(headers: list[str], above: list[str], vocabulary: Vocabulary) -> list[str]:
    """A header merged over two rows has its text in the upper one."""
    upper = {place: cell for place, cell in enumerate(above) if vocabulary.meaning(cell)}
    return [header or upper.get(place, "") for place, header in enumerate(headers)]


def _with_units(headers: list[str], row: list[str]) -> list[str]:
    units = dict(enumerate(row))
    return [f"{header} {units.get(place, '')}".strip() for place, header in enumerate(headers)]


def _is_row_of_units(row: list[str]) -> bool:
    filled = [cell for cell in row if cell]
    return bool(filled) and all(_has_letter(cell) and unit_in_cell(cell) for cell in filled)
