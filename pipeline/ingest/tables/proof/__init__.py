"""Lets a statement's own arithmetic decide how it is read. docs/statements.md gives the rules."""

from collections.abc import Mapping
from dataclasses import dataclass

from pipeline.home.settings import TableOptions
from pipeline.ingest.tables.cells.arrays import Amounts, Indexes
from pipeline.ingest.tables.proof.analyses import leave_out_analyses, leave_out_shares
from pipeline.ingest.tables.proof.book import Book, Figures
from pipeline.ingest.tables.proof.identities import Check, check_identities
from pipeline.ingest.tables.proof.rivals import settle_rivals
from pipeline.ingest.tables.proof.strangers import reject_strangers
from pipeline.ingest.tables.proof.whole_statements import (
    reject_mixed_units,
    tell_gross_profit,
    turn_ledger_signs,
    with_precision,
)
from pipeline.ingest.tables.vocabulary.companies import Title


@dataclass(frozen=True)
class Proof:
    """The statements as they were read, each put together from all its sheets."""

    amounts: Mapping[str, Amounts]
    units: Amounts
    statement_of: Indexes  # for each row of one sheet

    def checks(self, rows: Indexes) -> list[Check]:
        return check_identities(*with_precision(self.amounts, self.units, self.statement_of[rows]))


def prove(sheets: list[Figures], options: TableOptions, cover: Title) -> list[Proof]:
    """Decides which of a file's figures are its statements, and their signs. Gives a proof for each sheet."""
    book = Book(sheets)
    if book.has_pieces:
        leave_out_analyses(book)
        if not options.unit:
            leave_out_shares(book)
        reject_strangers(book, cover)
        settle_rivals(book, options.signs)
    turn_ledger_signs(book, options.signs)
    tell_gross_profit(book)
    if book.has_pieces:
        reject_mixed_units(book)
    amounts, units = book.joined()
    book.write_back()
    return [Proof(amounts, units, book.statement[book.rows_of(number)]) for number in range(len(sheets))]
