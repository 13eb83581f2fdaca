"""Sorts out the lines that a printed statement gives more than once."""

from dataclasses import dataclass
from itertools import groupby

import numpy as np

from pipeline.ingest.tables.cells.arrays import (
    Indexes,
    Mask,
    any_in_group,
    first_of_each,
    group_numbers,
    matches,
)
from pipeline.ingest.tables.cells.column import Column
from pipeline.ingest.tables.vocabulary.fields import RESULTS
from pipeline.ingest.tables.vocabulary.meanings import Meaning


@dataclass(frozen=True)
class Entries:
    """Every amount of a sheet, column after column."""

    amounts: Column
    statement: Indexes
    line: Indexes  # the number of its meaning
    column: Indexes
    block: Indexes
    passage: Indexes
    is_in_annex: Mask


def cut_into_pieces(entries: Entries, meanings: list[Meaning]) -> tuple[Indexes, Indexes]:
    """The entries to use, and for each the number of its piece, which has no line twice.

    Most statements are one piece. One whose lines contradict each other is cut where it starts again, and a
    line that is still there twice becomes two pieces of its own.
    """
    clear = _without_doubtful(entries, meanings)
    chosen, disputed = _one_for_each_line(entries, clear, entries.statement)
    piece_of = entries.statement.copy()
    if len(disputed):
        is_contested = np.isin(entries.statement, entries.statement[disputed])
        slots = group_numbers([entries.statement[clear], entries.line[clear]], len(clear))
        is_main = ~entries.is_in_annex[clear]
        contested = clear[is_contested[clear] & (is_main | ~any_in_group(slots, is_main))]
        piece_of[contested] = len(piece_of) + _versions(entries, contested, meanings)
        agreed, rivals = _one_for_each_line(entries, contested, piece_of)
        piece_of[rivals] = piece_of.max() + 1 + np.arange(len(rivals))
        chosen = np.concatenate([chosen[~is_contested[chosen]], agreed, rivals])
    chosen.sort()
    return chosen, group_numbers([piece_of[chosen]], len(chosen))


def _without_doubtful(entries: Entries, meanings: list[Meaning]) -> Indexes:
    """A label with several meanings counts only if the statement has no clear one for the line."""
    is_clear = np.array([not meaning.doubt for meaning in meanings])[entries.line]
    if is_clear.all():
        return np.arange(len(is_clear))
    fields = group_numbers([np.array([meaning.field for meaning in meanings])], len(meanings))[entries.line]
    slots = group_numbers([entries.statement, fields], len(fields))
    return np.flatnonzero(is_clear | ~any_in_group(slots, is_clear))


def _one_for_each_line(entries: Entries, among: Indexes, owners: Indexes) -> tuple[Indexes, Indexes]:
    """One entry for each line of each of the `owners`; and apart, the entries that contradict.

    An amount beats a zero, since a form's unused variant is printed as zeros. Then the main statement beats
    an annex.
    """
    slots = group_numbers([owners[among], entries.line[among]], len(among))
    is_repeated = np.bincount(slots)[slots] > 1
    repeats, slots = among[is_repeated], slots[is_repeated]
    text = entries.amounts.take(repeats).text
    weakness = 2 * matches(text, r"^-?0(?:[.,]0*)?$") + entries.is_in_annex[repeats]
    best = np.full(len(among), 3)
    np.minimum.at(best, slots, weakness)
    is_best = weakness == best[slots]
    repeats, slots = repeats[is_best], slots[is_best]
    distinct = first_of_each(group_numbers([slots, text.filter(is_best)], len(slots)))
    has_rival = np.bincount(slots[distinct])[slots[distinct]] > 1
    return np.concatenate([among[~is_repeated], repeats[distinct[~has_rival]]]), repeats[distinct[has_rival]]


def _versions(entries: Entries, among: Indexes, meanings: list[Meaning]) -> Indexes:
    """Numbers the versions of each balance sheet and of each set of results, within a column of a block.

    A new one begins with a passage that repeats any line, or wherever the first line comes again.
    """
    is_result = np.array([meaning.field in RESULTS for meaning in meanings])[entries.line]
    keys = (entries.statement, entries.column, entries.block, is_result)
    parts = group_numbers([key[among] for key in keys], len(among))
    lines, passages = entries.line[among].tolist(), entries.passage[among].tolist()
    versions, number = np.zeros(len(among), np.int64), 0
    for _, part in groupby(np.argsort(parts, kind="stable").tolist(), parts.__getitem__):
        seen: list[int] = []
        number += 1
        for _, of_passage in groupby(part, passages.__getitem__):
            indexes = list(of_passage)
            if any(lines[index] in seen for index in indexes):
                seen, number = [], number + 1
            for index in indexes:
                if len(seen) > 1 and lines[index] == seen[0]:
                    seen, number = [], number + 1
                seen.append(lines[index])
                versions[index] = number
    return versions
