"""Deals with the contradictions that no choice of a reading has removed."""

from collections.abc import Iterable

import numpy as np

from pipeline.ingest.tables import codes
from pipeline.ingest.tables.proof.book import UNSIGNED, Book, Piece
from pipeline.ingest.tables.vocabulary.fields import TOTALS


def together(pieces: Iterable[Piece]) -> dict[str, float]:
    return {line: piece.amounts[line] for line, piece in _leaders(pieces).items()}


def _leaders(pieces: Iterable[Piece]) -> dict[str, Piece]:
    """For each line, the first of the pieces that round least."""
    coarsest_first = sorted(pieces, key=lambda piece: (-piece.precision, -piece.row))
    return {line: piece for piece in coarsest_first for line in piece.amounts}


def settle_disputes(book: Book, pieces: list[Piece]) -> None:
    """Two totals reject the statement. Any other line that still has two amounts is left empty."""
    leaders = _leaders(pieces)
    disputes = [
        (line, leaders[line], piece)
        for piece in pieces
        for line in piece.amounts
        if leaders[line].differs_from(piece, line)
    ]
    for line, one, other in disputes:
        if line in TOTALS:
            names = _names(book, one, other, [(first, second) for _, first, second in disputes])
            book.sheets[book.sheet_of[other.row]].undecided += names
            book.reject([piece.row for piece in pieces], codes.REPEATED_LINE, _undecided(line, *names))
            return
    disputed = sorted({line for line, _, _ in disputes})
    if disputed:
        detail = f"Left empty, since given twice with different amounts: {', '.join(disputed)}."
        book.warn({piece.row for _, *both in disputes for piece in both}, codes.CELLS_IGNORED, detail)
    # Amounts that agree within rounding become equal, so that it does not matter which the build takes.
    for piece in pieces:
        for line in piece.amounts:
            is_negated = line in UNSIGNED and book.amounts[line][piece.row] < 0
            amount = np.nan if line in disputed else leaders[line].amounts[line]
            book.amounts[line][piece.row] = -amount if is_negated else amount


def _undecided(total: str, first: str, second: str) -> str:
    return (
        f"The statement gives {total} twice, with different amounts, and its arithmetic does not tell "
        f'which is right. Leave one out with --ignore "{first}" or --ignore "{second}", or tell them apart '
        "by their company, period or `Typ sprawozdania`."
    )


def _names(book: Book, one: Piece, other: Piece, pairs: list[tuple[Piece, Piece]]) -> list[str]:
    """The two as --ignore takes them: by their sheets, columns or rows, whichever differ."""
    upper, lower = sorted(
        (book.place_of(piece.row) for piece in (one, other)), key=lambda place: place.first_row
    )
    if upper.sheet != lower.sheet:
        return [book.place_of(piece.row).sheet for piece in (one, other)]
    prefix = f"{upper.sheet}!" if upper.sheet else ""
    if upper.letter != lower.letter and lower.first_row <= upper.last_row:
        return [f"{prefix}{place.letter}" for place in (upper, lower)]
    # Two whole statements, one below the other, are named by all their rows.
    places = [sorted(book.place_of(piece.row) for piece in pair) for pair in pairs]
    sides = zip(*(pair for pair in places if all(place.sheet == upper.sheet for place in pair)), strict=True)
    spans = [
        (min(place.first_row for place in side), max(place.last_row for place in side)) for side in sides
    ]
    if spans[0][1] >= spans[1][0]:
        spans = [(place.first_row, place.last_row) for place in (upper, lower)]
    return [prefix + (f"{first}:{last}" if last > first else str(first)) for first, last in spans]
