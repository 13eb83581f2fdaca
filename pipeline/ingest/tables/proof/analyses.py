"""Finds what was worked out from a statement: its shares, its changes, or a copy in another unit.

They add up as well as it does, so the identities cannot rule them out. Their relation to it can.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator
from itertools import permutations

import numpy as np

from pipeline.ingest.tables import codes
from pipeline.ingest.tables.cells.arrays import any_in_group
from pipeline.ingest.tables.proof.book import UNSIGNED, Book, Piece
from pipeline.ingest.tables.vocabulary.fields import RESULTS

_BASES = ("total_assets", "equity_and_liabilities", "sales", "headline_revenue")
_LARGEST_SHARE = 1000  # in percent: costs can be several times the sales

# From this period's amount and another's.
_COMPARISONS: tuple[Callable[[float, float], float], ...] = (
    lambda now, then: now / then,
    lambda now, then: now / then * 100,
    lambda now, then: now / then - 1,
    lambda now, then: (now / then - 1) * 100,
    lambda now, then: (now - then) / abs(then),
    lambda now, then: (now - then) / abs(then) * 100,
)


def leave_out_shares(book: Book) -> None:
    """A printed block whose totals are all 1, or all 100, and whose parts are fractions."""
    bases = np.array([book.amounts[line] / book.units for line in _BASES if line in book.amounts])
    if not len(bases) or not book.is_printed.any():
        return
    written = np.array(list(book.amounts.values())) / book.units
    has_fractions = (np.abs(written - np.round(written)) > 1e-6).sum(axis=0) > 1
    has_other_total = ((np.abs(bases) > 0) & ~np.isin(np.abs(bases), (1, 100))).any(axis=0)
    are_shares = any_in_group(
        book.block, book.is_printed & has_fractions & np.isin(bases, (1, 100)).any(axis=0)
    ) & ~any_in_group(book.block, has_other_total)
    detail = "Left out as shares, since the totals are all 1 or 100. If they are amounts, state --unit."
    book.leave_out(np.flatnonzero(are_shares), codes.ANALYSIS_IGNORED, detail)


def leave_out_analyses(book: Book) -> None:
    found = list(_analyses(book))
    if not found:
        return
    rows = [analysis.row for analysis, _, _ in found]
    # The rest of such a block is no better, though the statement has nothing to compare it with.
    sources = book.block[[source.row for _, source, _ in found]]
    rest = np.isin(book.block, np.setdiff1d(book.block[rows], sources))
    kind_of = {book.block[analysis.row]: kind for analysis, _, kind in found}
    for row in sorted({*rows, *np.flatnonzero(rest).tolist()}):
        detail = f"Left out as {kind_of[book.block[row]]} of the statement."
        book.leave_out([row], codes.ANALYSIS_IGNORED, detail)


def _analyses(book: Book) -> Iterator[tuple[Piece, Piece, str]]:
    """Each piece that was worked out from another, with that one and a word for how."""
    contested = list(book.contested())
    of_block = defaultdict(list)
    for row in np.flatnonzero(
        book.is_kept & np.isin(book.block, book.block[[p.row for each in contested for p in each]])
    ):
        of_block[book.block[row]].append(int(row))
    for pieces in contested:
        for piece, source in permutations(pieces, 2):
            if len(piece.disputes(source)) < 2:
                continue
            others = (
                book.piece(row)
                for row in of_block[book.block[source.row]]
                if book.statement[row] != book.statement[source.row]
            )
            if _are_shares(piece, source):
                yield piece, source, "shares"
            elif _is_rescaled(piece, source, book):
                yield piece, source, "a copy, in another unit,"
            elif any(_are_changes(piece, source, other) for other in others):
                yield piece, source, "changes"


def _are_shares(piece: Piece, source: Piece) -> bool:
    """The balance sheet and the results each have their own base."""
    lines = [line for line in piece.amounts if line in source.amounts]
    for part in (
        [line for line in lines if line in RESULTS],
        [line for line in lines if line not in RESULTS],
    ):
        largest = max(part, key=lambda line: abs(source.amounts[line]), default=None)
        if largest is None or not source.amounts[largest]:
            continue
        share, amount = piece.amounts[largest] / piece.unit, source.amounts[largest] / source.unit
        if not 0 < abs(share) <= min(_LARGEST_SHARE, abs(amount) / 2):
            return False
        factor = piece.amounts[largest] / source.amounts[largest]
        if not all(_is_about(piece, line, source.amounts[line] * factor) for line in part):
            return False
    # Any smaller company's figures could be in proportion by chance, but not also have such a base.
    bases = [piece.amounts[line] / piece.unit for line in _BASES[:2] if line in piece.amounts]
    return all(abs(base) in (1, 100) for base in bases) and (
        bool(bases) or _has_fractions(piece) or _has_base(piece)
    )


def _has_fractions(piece: Piece) -> bool:
    return piece.precision < piece.unit and max(map(abs, piece.amounts.values())) <= 150 * piece.unit


def _has_base(piece: Piece) -> bool:
    return any(abs(piece.amounts.get(line, 0)) == 100 * piece.unit for line in _BASES)


def _is_rescaled(piece: Piece, source: Piece, book: Book) -> bool:
    """The same figures a thousand times apart: one sheet names no unit, and was given a wrong one."""
    own, other = (
        book.sheets[book.sheet_of[each.row]].is_unit_borrowed and each.unit > 1 for each in (piece, source)
    )
    if own and not other:
        factors = (1e3, 1e6)
    elif piece.unit == source.unit == 1:
        factors = (1e-3, 1e-6)
    else:
        return False
    lines = [line for line in piece.amounts if line in source.amounts]
    return any(
        all(
            _is_about(piece, line, source.amounts[line] * factor, source.precision * factor) for line in lines
        )
        for factor in factors
    )


def _are_changes(piece: Piece, now: Piece, then: Piece) -> bool:
    lines = [line for line in piece.amounts if line in now.amounts and line in then.amounts]
    if sum(now.amounts[line] != then.amounts[line] for line in lines) < 2:
        return False
    if all(
        _is_about(piece, line, now.amounts[line] - then.amounts[line], 2 * now.precision) for line in lines
    ):
        return True
    lines = [line for line in lines if then.amounts[line]]
    return len(lines) > 1 and any(
        all(
            _is_about(piece, line, compare(now.amounts[line], then.amounts[line]) * piece.unit)
            for line in lines
        )
        for compare in _COMPARISONS
    )


def _is_about(piece: Piece, line: str, expected: float, rounding: float = 0) -> bool:
    expected = abs(expected) if line in UNSIGNED else expected
    return abs(piece.amounts[line] - expected) <= max(piece.precision, rounding) + abs(expected) / 500
