"""Pivots the amounts of a sheet whose lines run down into one row for each statement."""

from dataclasses import dataclass, replace

import numpy as np
import pyarrow as pa

from pipeline.home.settings import Limits
from pipeline.ingest.tables.cells.arrays import Indexes, Mask, first_of_each, group_numbers
from pipeline.ingest.tables.cells.column import Column
from pipeline.ingest.tables.cells.grid import check_size
from pipeline.ingest.tables.layouts.blocks import Block
from pipeline.ingest.tables.layouts.heads import Head
from pipeline.ingest.tables.layouts.period_columns import period_columns
from pipeline.ingest.tables.layouts.records import Pieces, Records
from pipeline.ingest.tables.layouts.repeats import Entries, cut_into_pieces
from pipeline.ingest.tables.vocabulary.meanings import Meaning
from pipeline.ingest.tables.vocabulary.periods import Period
from pipeline.ingest.tables.vocabulary.sections import Labels

_UNIT_WORDS = {None: "", 1: " (zł)", 1_000: " (tys. zł)", 1_000_000: " (mln zł)", 1_000_000_000: " (mld zł)"}


@dataclass(frozen=True)
class Cells:
    """The amounts in one column of the sheet."""

    amounts: Column
    rows: Indexes
    blocks: list[Block]
    heads: list[Head | None]  # by block
    block_of: Indexes
    passage_of: Indexes  # a passage is a run of lines with no title or remark between them
    is_in_note: Mask
    labels: Labels
    label_texts: pa.Array


def pivot(
    sheet: Records, cells: list[Cells], facts: list[Column], owners: Indexes, limits: Limits
) -> Records:
    """`facts` are columns such as the company and year. Rows with equal facts have one `owners` number."""
    heads: dict[Head | None, int] = {}
    meanings: dict[Meaning, int] = {}
    rows = np.concatenate([each.rows for each in cells])
    head_of = np.concatenate([_numbered(each.heads, heads)[each.block_of] for each in cells])
    entries = Entries(
        amounts=Column.stacked("", [each.amounts for each in cells]),
        statement=group_numbers([owners[rows], head_of], len(rows)),
        line=np.concatenate(
            [_numbered(each.labels.meanings, meanings)[each.labels.of_row[each.rows]] for each in cells]
        ),
        column=np.repeat(np.arange(len(cells)), [len(each.rows) for each in cells]),
        block=np.concatenate([each.block_of for each in cells]),
        passage=np.concatenate([each.passage_of for each in cells]),
        is_in_annex=np.concatenate([each.labels.is_in_annex[each.rows] for each in cells]),
    )
    chosen, piece_of = cut_into_pieces(entries, list(meanings))
    firsts = chosen[first_of_each(piece_of)]
    check_size(len(firsts) * (len(meanings) + len(facts)) * 8, limits)
    grid = np.full((len(firsts), len(meanings)), -1)
    grid[piece_of, entries.line[chosen]] = chosen

    texts = pa.concat_arrays([each.label_texts.take(each.rows) for each in cells])
    lines = [
        # An ambiguous label stays as the header, so that `lines_of` checks it and quotes it in its warning.
        replace(
            entries.amounts.take(grid[:, line]),
            header=texts[int(grid[:, line].max())].as_py()
            if meaning.doubt
            else meaning.field + _UNIT_WORDS[meaning.unit],
        )
        for meaning, line in meanings.items()
        if grid[:, line].max() >= 0
    ]
    used, numbers = [head or Head(Period(None)) for head in heads], sheet.grid.row_numbers[rows]
    described = _described(used, head_of[firsts], [column.take(rows[firsts]) for column in facts])
    is_secondary = entries.is_in_annex | np.concatenate([each.is_in_note for each in cells])
    columns, blocks = entries.column[firsts], entries.block[firsts]
    return replace(
        sheet,
        grid=replace(sheet.grid, columns=[*described, *lines], row_numbers=numbers[firsts]),
        block_notes=Column.of_texts("", [dict(head.facts).get("note") for head in used])
        .take(head_of[firsts])
        .written,
        is_last_year=np.array([head.period.is_last_year for head in used])[head_of[firsts]],
        is_restated=np.array([head.period.is_restated for head in used])[head_of[firsts]],
        pieces=Pieces(
            statement=entries.statement[firsts],
            block=blocks,
            letter=np.array([each.amounts.letter for each in cells])[columns],
            last_row=np.where(grid >= 0, numbers[grid], 0).max(axis=1),
            is_annex=(is_secondary[grid] | (grid < 0)).all(axis=1),
            owner=np.array(
                [cells[column].blocks[block].owner for column, block in zip(columns, blocks, strict=True)],
                object,
            ),
        ),
    )


def _numbered(items: list, numbers: dict) -> Indexes:
    return np.array([numbers.setdefault(item, len(numbers)) for item in items], np.int64)


def _described(heads: list[Head], head_of: Indexes, own: list[Column]) -> list[Column]:
    """The columns of the rows' own facts, and of those that titles and headers gave."""
    names = dict.fromkeys(name for head in heads for name, text in head.facts if text and name != "note")
    stated = [Column.of_texts(name, [dict(head.facts).get(name) for head in heads]) for name in names]
    if any(head.period.end for head in heads):
        start, end = period_columns([head.period for head in heads])
        stated += [end] if "period_start" in names else [start, end]
    taken = (column.take(head_of) for column in stated)
    return [*own, *(column for column in taken if column.filled.any())]
