"""What shows only once a statement is put together: its signs, a misnamed profit, and parts in two units."""

from collections.abc import Mapping

import numpy as np

from pipeline.ingest.tables import codes
from pipeline.ingest.tables.cells.arrays import Amounts, Indexes, Mask, any_in_group
from pipeline.ingest.tables.proof.book import Book
from pipeline.ingest.tables.proof.derived import Sums
from pipeline.ingest.tables.proof.identities import check_identities, precision_of
from pipeline.ingest.tables.proof.ledger_signs import are_negative, ledger_signs, turned


def with_precision(
    amounts: Mapping[str, Amounts], units: Amounts, rows: Indexes
) -> tuple[dict[str, Amounts], Amounts]:
    """These statements' amounts, and their precision."""
    some = {line: values[rows] for line, values in amounts.items()}
    return some, precision_of(some, units[rows])


def _rows_of(book: Book, statements: Indexes) -> Mask:
    return np.isin(book.statement, statements) & book.is_kept


def turn_ledger_signs(book: Book, stated: str | None) -> None:
    amounts, units = book.joined()
    owes, earns = are_negative(amounts, len(units))
    suspects = np.flatnonzero(owes | earns | (stated == "ledger"))
    if not len(suspects):
        return
    signs = ledger_signs(*with_precision(amounts, units, suspects), stated)
    turns = {group: _rows_of(book, suspects[rows]) for group, rows in signs.turns.items()}

    # Negative figures among positive ones can be true. If a sheet has no others, they are its convention.
    rows_owe, rows_earn = are_negative(book.amounts, len(book.units))
    is_usual = ~rows_owe & ~rows_earn & book.is_kept
    negatives = np.bincount(book.sheet_of, (rows_owe.astype(int) + rows_earn) * book.is_kept)[book.sheet_of]
    is_convention = ~any_in_group(book.sheet_of, is_usual) & (book.is_printed | (negatives > 1))
    unproved = _rows_of(book, suspects[signs.is_unproved]) & is_convention
    detail = "Sales or debts are negative, and nothing proves the signs. Give --signs ledger or as_written."
    book.reject(np.flatnonzero(_rows_of(book, book.statement[unproved])), codes.AMBIGUOUS_SIGNS, detail)

    book.amounts.update(turned(book.amounts, turns))
    if not stated:
        detail = (
            "The credit side is written as negatives, so its signs were reversed. --signs overrides that."
        )
        book.warn(np.flatnonzero(turns["debts"] | turns["revenues"]), codes.LEDGER_SIGNS_REVERSED, detail)


def tell_gross_profit(book: Book) -> None:
    """`Zysk brutto` is before tax, unless it is just sales less their cost, and more costs follow."""
    if not {"pretax_profit", "sales", "cost_of_sales"} <= book.amounts.keys():
        return
    amounts, units = book.joined()
    gap = amounts["sales"] - np.abs(amounts["cost_of_sales"]) - amounts["pretax_profit"]
    suspects = np.flatnonzero((np.abs(gap) <= 2 * units) & (amounts["pretax_profit"] != 0))
    checks = check_identities(*with_precision(amounts, units, suspects))
    of_pretax = [check for check in checks if "pretax_profit" in check.identity.formula]
    is_proved = np.any([check.holds for check in of_pretax], axis=0)
    of = Sums({line: values[suspects] for line, values in amounts.items()}, len(suspects))
    overheads = [of["selling_costs"], of["administrative_costs"]]
    later_costs = [of["pretax_profit"] - of[line] for line in ("profit_on_sales", "operating_profit")]
    is_refuted = np.any([check.fails for check in of_pretax], axis=0) | (
        np.abs([*overheads, *later_costs]) > 0
    ).any(axis=0)
    rows = _rows_of(book, suspects[is_refuted & ~is_proved]) & ~np.isnan(book.amounts["pretax_profit"])
    book.amounts["pretax_profit"] = np.where(rows, np.nan, book.amounts["pretax_profit"])
    detail = "What is called the profit before tax is sales less their cost, so it was left empty."
    book.warn(np.flatnonzero(rows), codes.DOUBTFUL_HEADER, detail)


def reject_mixed_units(book: Book) -> None:
    """The net profit stands in both parts, and so shows if only one of them is in the unit that was named."""
    if not {"net_profit", "result_in_equity"} <= book.amounts.keys():
        return
    amounts, units = book.joined()
    smaller, larger = np.sort(np.abs([amounts["net_profit"], amounts["result_in_equity"]]), axis=0)
    is_apart = [np.abs(larger / factor - smaller) <= np.minimum(units, smaller / 10) for factor in (1e3, 1e6)]
    mixed = np.flatnonzero(np.any(is_apart, axis=0) & (smaller > 0))
    detail = "The profits in the balance sheet and the results are a unit apart. Name each part's unit."
    book.reject(np.flatnonzero(_rows_of(book, mixed)), codes.AMBIGUOUS_UNIT, detail)
