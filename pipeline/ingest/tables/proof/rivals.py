"""Chooses among the readings of a statement whose pieces contradict one another."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import combinations, islice

import numpy as np

from pipeline.ingest.tables import codes
from pipeline.ingest.tables.proof.book import Book, Piece
from pipeline.ingest.tables.proof.disputes import settle_disputes, together
from pipeline.ingest.tables.proof.identities import check_identities
from pipeline.ingest.tables.proof.ledger_signs import ledger_signs, turned
from pipeline.ingest.tables.vocabulary.fields import TOTALS

_MOST_READINGS = 256
_MOST_PIECES = 100


@dataclass(frozen=True)
class _Reading:
    """As many pieces as agree. An identity is listed with the amounts that it was tested on."""

    pieces: frozenset[Piece]
    whole: Piece  # their amounts together, with the usual signs
    held: frozenset[tuple]
    failed: frozenset[tuple]


def settle_rivals(book: Book, signs: str | None) -> None:
    last_days = np.full(len(book.block), np.nan)
    np.fmax.at(last_days, book.block, book.days["period_end"])
    is_comparative = book.days["period_end"] < last_days[book.block]
    for pieces in list(book.contested()):
        if len(pieces) <= _MOST_PIECES:
            _leave_out_outranked(book, pieces)
            pieces = _choose(
                book, [piece for piece in pieces if book.is_kept[piece.row]], signs, is_comparative
            )
        settle_disputes(book, pieces)


def _leave_out_outranked(book: Book, pieces: list[Piece]) -> None:
    """What the sheet itself says of its figures comes before their arithmetic."""
    ranks: dict[str, Callable[[Piece], bool]] = {
        "all zeros": lambda piece: not any(piece.amounts.values()),
        "from a note, an analysis or a cash flow": lambda piece: book.is_annex[piece.row],
        "not the restated ones": lambda piece: not book.is_restated[piece.row],
    }
    for cause, is_weaker in ranks.items():
        kept = [piece for piece in pieces if book.is_kept[piece.row]]
        stronger = [piece for piece in kept if not is_weaker(piece)]
        losers = [piece.row for piece in kept if is_weaker(piece) and any(map(piece.disputes, stronger))]
        book.leave_out(
            losers,
            codes.RIVAL_LEFT_OUT,
            f"Figures that contradict others were left out, as they are {cause}.",
        )


def _choose(book: Book, pieces: list[Piece], signs: str | None, is_comparative: np.ndarray) -> list[Piece]:
    """The pieces of the readings that nothing rules out."""
    sets = list(islice(_agreeing_sets(pieces), _MOST_READINGS + 1))
    if not 1 < len(sets) <= _MOST_READINGS:
        return pieces
    readings = _tested(sets, signs)
    proved = [one for one in readings if not any(_beats(other, one, book) for other in readings)] or readings
    # A year's own statement comes before its column beside the next year's.
    own_years = [
        one for one in proved if not any(_is_of_its_year(other, one, is_comparative) for other in proved)
    ]
    if not any(one.whole.disputes(other.whole) for one, other in combinations(own_years, 2)):
        own_years = [max(own_years, key=lambda one: len(one.whole.amounts))]
    for cause, best in (
        ("the statement adds up without them", proved),
        ("their year has its own statement", own_years),
    ):
        losers = [piece.row for piece in pieces if not any(piece in one.pieces for one in best)]
        book.leave_out(
            losers, codes.RIVAL_LEFT_OUT, f"Figures that contradict others were left out, as {cause}."
        )
    return [piece for piece in pieces if book.is_kept[piece.row]]


def _agreeing_sets(pieces: list[Piece]) -> Iterator[frozenset[Piece]]:
    """Every set of pieces that agree, and to which no other can be added (Bron and Kerbosch's search)."""
    rivals = {piece: {other for other in pieces if piece.disputes(other)} for piece in pieces}

    def extend(chosen: frozenset[Piece], free: list[Piece], tried: list[Piece]) -> Iterator[frozenset[Piece]]:
        if not free and not tried:
            yield chosen
            return
        pivot = min([*free, *tried], key=lambda piece: len(rivals[piece].intersection(free)))
        for piece in [piece for piece in free if piece is pivot or piece in rivals[pivot]]:
            free = [other for other in free if other is not piece]
            yield from extend(
                chosen | {piece}, *([o for o in some if o not in rivals[piece]] for some in (free, tried))
            )
            tried = [*tried, piece]

    return extend(frozenset(), pieces, [])


def _tested(sets: list[frozenset[Piece]], signs: str | None) -> list[_Reading]:
    wholes = [together(pieces) for pieces in sets]
    lines = {line for whole in wholes for line in whole}
    written = {line: np.array([whole.get(line, np.nan) for whole in wholes]) for line in lines}
    precision = np.array([max(piece.precision for piece in pieces) for pieces in sets])
    amounts = turned(written, ledger_signs(written, precision, signs).turns)
    checks = check_identities(amounts, precision)
    readings = []
    for index, pieces in enumerate(sets):
        tested = [
            (check, (check.identity, *(f"{term[index]:.2f}" for term in check.terms))) for check in checks
        ]
        whole = {line: float(amounts[line][index]) for line in wholes[index]}
        readings.append(
            _Reading(
                pieces,
                Piece(-1, whole, 1, precision[index]),
                frozenset(key for check, key in tested if check.holds[index]),
                frozenset(key for check, key in tested if check.fails[index]),
            )
        )
    return readings


def _beats(one: _Reading, other: _Reading, book: Book) -> bool:
    """Only the identities in which they differ count. Of two that add up, the fuller does not win."""
    held, failed = len(one.held - other.held), len(one.failed - other.failed)
    others_held, others_failed = len(other.held - one.held), len(other.failed - one.failed)
    if held <= failed:
        return False
    own, others = one.whole.amounts, other.whole.amounts
    disputed = one.whole.disputes(other.whole)
    if not set(TOTALS).isdisjoint(disputed):
        # Figures that are too few to test lose only to a statement that has all their totals too.
        if not others_failed and any(line in others and line not in own for line in TOTALS):
            return False
        # Those under the company's own id must fail, and to another version of them, not to someone else's.
        is_a_version = any(
            own.get(line) and line not in disputed
            for piece in other.pieces - one.pieces
            for line in piece.amounts
        )
        if (
            _is_stated(other, one, book)
            and not _is_stated(one, other, book)
            and not (others_failed and is_a_version)
        ):
            return False
    return others_held <= others_failed or (failed == 0 < others_failed and held >= others_held)


def _is_stated(one: _Reading, other: _Reading, book: Book) -> bool:
    return any(book.owner[piece.row].is_stated for piece in one.pieces - other.pieces)


def _is_of_its_year(one: _Reading, other: _Reading, is_comparative: np.ndarray) -> bool:
    own, others = (
        [is_comparative[piece.row] for piece in a.pieces - b.pieces] for a, b in ((one, other), (other, one))
    )
    return bool(own) and not any(own) and all(others)
