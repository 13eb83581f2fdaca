"""Pivots the amounts of a sheet whose lines run down into one row for each statement."""

from dataclasses import dataclass, replace

import numpy as np
import pyarrow as pa

from pipeline.home.settings import Limits
from pipeline.ingest.reading import Issue
from pipeline.ingest.tables import codes
from pipeline.ingest.tables.cells.arrays import Indexes, Mask, first_of_each, group_numbers, matches
from pipeline.ingest.tables.cells.column import Column
from pipeline.ingest.tables.cells.faults import name_rows
from pipeline.ingest.tables.cells.grid import MisshapenRow, check_size
from pipeline.ingest.tables.layouts.blocks import Head
from pipeline.ingest.tables.layouts.period_columns import period_columns
from pipeline.ingest.tables.layouts.records import Records
from pipeline.ingest.tables.vocabulary.meanings import Meaning
from pipeline.ingest.tables.vocabulary.periods import Period
from pipeline.ingest.tables.vocabulary.sections import Labels

_TOTALS = ("total_assets", "equity", "sales", "headline_revenue", "net_profit")

_UNIT_WORDS = {None: "", 1: " (zł)", 1_000: " (tys. zł)", 1_000_000: " (mln zł)", 1_000_000_000: " (mld zł)"}


@dataclass(frozen=True)
class Cells:
    """The amounts in one column of the sheet."""

    amounts: Column
    rows: Indexes
    heads: list[Head | None]  # by block
    blocks: Indexes
    labels: Labels
    label_texts: pa.Array


def pivot(
    sheet: Records, cells: list[Cells], facts: list[Column], owners: Indexes, limits: Limits
) -> Records:
    """`facts` are columns such as the company and year. Rows with equal facts have one `owners` number."""
    heads: dict[Head | None, int] = {}
    meanings: dict[Meaning, int] = {}
    rows = np.concatenate([each.rows for each in cells])
    head_of = np.concatenate([_numbered(each.heads, heads)[each.blocks] for each in cells])
    line_of = np.concatenate(
        [_numbered(each.labels.meanings, meanings)[each.labels.of_row[each.rows]] for each in cells]
    )
    is_in_annex = np.concatenate([each.labels.is_in_annex[each.rows] for each in cells])
    amounts = Column.stacked("", [each.amounts for each in cells])

    statement_of = group_numbers([owners[rows], head_of], len(rows))
    firsts = first_of_each(statement_of)
    check_size(len(firsts) * (len(meanings) + len(facts)) * 8, limits)
    slots = statement_of * len(meanings) + line_of
    chosen, is_disputed = _one_for_each_slot(slots, amounts, is_in_annex)
    grid = np.full((len(firsts), len(meanings)), -1)
    grid[statement_of[chosen], line_of[chosen]] = chosen

    texts = pa.concat_arrays([each.label_texts.take(each.rows) for each in cells])
    lines = [
        # An ambiguous label stays as the header, so that `read_lines` checks it and quotes it in its warning.
        replace(
            amounts.take(grid[:, line]),
            header=texts[int(np.argmax(line_of == line))].as_py()
            if meaning.doubt
            else meaning.field + _UNIT_WORDS[meaning.unit],
        )
        for meaning, line in meanings.items()
        if (line_of == line).any()
    ]
    used = [head or Head(Period(None), ()) for head in heads]
    statements = replace(
        sheet,
        grid=replace(
            sheet.grid,
            columns=[
                *_described(used, head_of[firsts], [column.take(rows[firsts]) for column in facts]),
                *lines,
            ],
            row_numbers=sheet.grid.row_numbers[rows[firsts]],
        ),
        block_notes=Column.of_texts("", [dict(head.facts).get("note") for head in used])
        .take(head_of[firsts])
        .written,
        is_last_year=np.array([head.period.is_last_year for head in used])[head_of[firsts]],
    )
    fields = np.array([meaning.field for meaning in meanings])[line_of]
    return _without_disputed(
        statements, statement_of[is_disputed], fields[is_disputed], sheet.grid.row_numbers[rows[is_disputed]]
    )


def _numbered(items: list, numbers: dict) -> Indexes:
    return np.array([numbers.setdefault(item, len(numbers)) for item in items], np.int64)


def _one_for_each_slot(slots: Indexes, amounts: Column, is_in_annex: Mask) -> tuple[Indexes, Mask]:
    """Picks one cell for each slot (a line of a statement), and marks the cells that conflict.

    An amount beats a zero, since a form's unused variant is printed as zeros. Then the main statement beats
    an annex. If different amounts remain, they conflict and none is picked.
    """
    is_repeated = np.bincount(slots)[slots] > 1
    repeats = np.flatnonzero(is_repeated)
    text = amounts.take(repeats).text
    weakness = 2 * matches(text, r"^-?0(?:[.,]0*)?$") + is_in_annex[repeats]
    best = np.full(slots.max() + 1, 3)
    np.minimum.at(best, slots[repeats], weakness)
    is_best = weakness == best[slots[repeats]]
    rivals = repeats[is_best]
    versions = rivals[first_of_each(group_numbers([slots[rivals], text.filter(is_best)], len(rivals)))]
    has_rival = np.bincount(slots[versions], minlength=len(best))[slots[versions]] > 1
    is_disputed = np.zeros(len(slots), bool)
    is_disputed[versions[has_rival]] = True
    return np.concatenate([np.flatnonzero(~is_repeated), versions[~has_rival]]), is_disputed


def _described(heads: list[Head], head_of: Indexes, own: list[Column]) -> list[Column]:
    """The columns of the rows' own facts, and of those that titles and headers gave."""
    names = dict.fromkeys(name for head in heads for name, text in head.facts if text and name != "note")
    stated = [Column.of_texts(name, [dict(head.facts).get(name) for head in heads]) for name in names]
    if any(head.period.end for head in heads):
        start, end = period_columns([head.period for head in heads])
        stated += [end] if "period_start" in names else [start, end]
    taken = (column.take(head_of) for column in stated)
    return [*own, *(column for column in taken if column.filled.any())]


def _without_disputed(sheet: Records, statements: Indexes, fields: np.ndarray, numbers: Indexes) -> Records:
    """Rejects a statement with two amounts for a total, since it is probably two statements mixed up.

    For any other line with two amounts, it only warns: the line is already empty.
    """
    is_total = np.isin(fields, _TOTALS)
    spoilt, first = np.unique(statements[is_total], return_index=True)
    advice = "Remove one, or tell the statements apart by their company, period or `Typ sprawozdania`."
    rejected = [
        MisshapenRow(
            int(number),
            [],
            f"The statement gives {field} twice, with different amounts. {advice}",
            codes.REPEATED_LINE,
        )
        for number, field in zip(numbers[is_total][first], fields[is_total][first], strict=True)
    ]
    is_minor = ~np.isin(statements, spoilt)
    names, rows = ", ".join(np.unique(fields[is_minor])), name_rows(np.unique(numbers[is_minor]))
    detail = f"Left empty, since given twice with different amounts: {names}. See {rows}."
    issues = [Issue(codes.CELLS_IGNORED, detail)] if is_minor.any() else []
    kept = sheet.filter(~np.isin(np.arange(len(sheet)), spoilt))
    return replace(
        kept, grid=replace(kept.grid.with_issues(*issues), misshapen=sheet.grid.misshapen + rejected)
    )
