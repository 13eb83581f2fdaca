"""Keeps figures under another name from joining the company whose id is above, or on another sheet."""

from collections import defaultdict

import numpy as np

from pipeline.ingest.tables import codes
from pipeline.ingest.tables.proof.book import Book, Piece
from pipeline.ingest.tables.vocabulary.companies import Title
from pipeline.ingest.tables.vocabulary.fields import TOTALS

_ADVICE = "Put a KRS number or NIP in its title, or leave it out with --ignore."


def reject_strangers(book: Book, cover: Title) -> None:
    """`cover` is the title of a sheet that only names the company."""
    suspects = [row for row, owner in enumerate(book.owner) if owner.title and not owner.is_stated]
    of_company: dict[int, dict[int, list[Piece]]] = defaultdict(lambda: defaultdict(list))
    for row in np.flatnonzero(book.is_kept & np.isin(book.company, book.company[suspects])).tolist():
        of_company[book.company[row]][book.block[row]].append(book.piece(row))
    for blocks in of_company.values():
        name = cover
        accepted: list[Piece] = []
        # Those that are surely the company's come first, and the rest in the order of the file.
        for pieces in sorted(blocks.values(), key=lambda pieces: _doubt(book, pieces[0])):
            owner = book.owner[pieces[0].row]
            if not owner.is_stated and _is_stranger(book, pieces, owner.title, name, accepted):
                _set_aside(book, pieces, owner.title)
            else:
                accepted += pieces
                name |= owner.title if owner.is_stated or not name else Title()


def _set_aside(book: Book, pieces: list[Piece], title: Title) -> None:
    """Results alone under a title with no sure name are more likely a note, which is no fault."""
    rows = [piece.row for piece in pieces]
    if title.name or title.is_of_a_relative or any("total_assets" in piece.amounts for piece in pieces):
        book.reject(rows, codes.NO_COMPANY_ID, f"Its title names someone else, and gives no id. {_ADVICE}")
    else:
        book.leave_out(
            rows, codes.RIVAL_LEFT_OUT, f"Figures under another title, and no id, were left out. {_ADVICE}"
        )


def _doubt(book: Book, piece: Piece) -> tuple[bool, bool]:
    owner = book.owner[piece.row]
    return not owner.is_stated, owner.title.is_of_a_relative


def _is_stranger(book: Book, pieces: list[Piece], title: Title, name: Title, accepted: list[Piece]) -> bool:
    """Unknown words in a title are a name if they have a legal form, or begin a statement anew."""
    if not title.adds_to(name) or not (accepted or name.name):
        return False
    shared = [
        (piece, other, line)
        for piece in pieces
        for other in accepted
        for line in TOTALS
        if piece.amounts.get(line) and line in other.amounts
    ]
    is_proved_own = any(
        book.days["period_end"][piece.row] == book.days["period_end"][other.row]
        and line not in piece.disputes(other)
        for piece, other, line in shared
    )
    is_named = title.is_of_a_relative or bool(title.name and name.name)
    return not is_proved_own and (is_named or bool(shared))
