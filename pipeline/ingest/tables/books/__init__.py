"""Books: what customers owe, with a row for each customer, loan or open invoice."""

from dataclasses import replace

import pyarrow as pa

from pipeline.home.settings import TableOptions
from pipeline.ingest.reading import Issue, Reading, RefusalError
from pipeline.ingest.tables import codes
from pipeline.ingest.tables.books.ageing import read_debts
from pipeline.ingest.tables.books.balance_days import read_balance_days
from pipeline.ingest.tables.books.balances import balances, tallies
from pipeline.ingest.tables.books.columns import settle_columns
from pipeline.ingest.tables.books.currency import without_title_currency
from pipeline.ingest.tables.books.customers import read_customers, with_customers_repeated
from pipeline.ingest.tables.books.owed import read_owed, rough_exposure
from pipeline.ingest.tables.books.terms import read_terms
from pipeline.ingest.tables.books.totals import are_totals, own_total
from pipeline.ingest.tables.cells.arrays import group_numbers
from pipeline.ingest.tables.cells.faults import name_rows
from pipeline.ingest.tables.formats.sheet import Sheet
from pipeline.ingest.tables.kinds.rows import reading_with
from pipeline.ingest.tables.layouts.records import Records
from pipeline.ingest.tables.layouts.remarks import without_remarks
from pipeline.ingest.tables.layouts.surroundings import Surroundings
from pipeline.ingest.tables.layouts.table import Table
from pipeline.ingest.tables.vocabulary.meanings import Vocabulary

_AS_GIVEN = ("name", "customer_id", "group_name", "segment")


class Book:
    """One sheet. `table` has its debts, without totals, headings and remarks."""

    def __init__(
        self, sheet: Sheet, vocabulary: Vocabulary, options: TableOptions, surroundings: Surroundings
    ) -> None:
        sheet, self._currency = without_title_currency(sheet)
        whole = Table(Records(sheet.grid, sheet.notes), vocabulary, options)
        if whole.has("exported"):
            header = whole.rivals("exported")[0].header
            detail = f'It is krscore\'s own export. To read it as a book, give --column "{header}=ignore".'
            raise RefusalError(codes.OWN_EXPORT, detail)
        settle_columns(whole)
        amounts = rough_exposure(whole)
        is_total = are_totals(whole, amounts)
        grid, is_heading = with_customers_repeated(whole, amounts, is_total)
        if is_total.any():
            left_out = Issue(
                codes.NOTES_IGNORED, f"Left out as totals: {name_rows(grid.row_numbers[is_total])}."
            )
            grid = replace(grid, issues=[*grid.issues, left_out])
        records = without_remarks(replace(sheet, grid=grid.filter(~is_total & ~is_heading)), vocabulary)
        self.table = Table(records, vocabulary, options, surroundings)
        settle_columns(self.table)
        self._place, self._totals = sheet.place, int(is_total.sum())
        self._own_total = own_total(whole, amounts, is_total)

    def reading(self, default_name: str) -> Reading:
        table = self.table
        given_ids, ids = read_customers(table)
        portfolios = table.column("portfolio").text.fill_null(default_name)
        texts = {field: table.column(field).text for field in _AS_GIVEN}
        customers = group_numbers(
            [portfolios, ids["krs"], ids["nip"], ids["other_id"], texts["customer_id"]], len(table)
        )
        owed = read_owed(table, customers, self._currency)
        days = read_balance_days(table, owed.column.header, portfolios, customers)
        accounts = group_numbers([customers, days], len(table))
        debts = read_debts(table, owed.exposure, owed.buckets, days)
        for field in ("document", "loan"):
            table.versions(field)  # known, though not stored
        columns = {
            "sheet": pa.repeat(self._place, len(table)),
            "row_number": pa.array(table.records.grid.row_numbers),
            "portfolio": portfolios,
            "balance_on": days,
            "currency": owed.currency,
            **ids,
            **texts,
            **read_terms(table, accounts, owed),
        }
        sound = table.faults.sound
        exposures = balances(columns, accounts, owed.exposure, debts, sound)
        reading = reading_with("portfolio", table, given_ids, {"exposures": exposures})
        tallied = tallies(columns, owed.exposure, sound, len(table.records.grid.misshapen))
        stated = None if self._own_total is None else round(self._own_total * owed.unit, 2)
        reading.rows["book_tallies"] = _with_sheet(tallied, self._place, self._totals, stated)
        return reading


def tally_of_refused(sheet: Sheet, vocabulary: Vocabulary, default_name: str) -> pa.Table:
    """Every row as rejected, so that the portfolio's report can say so."""
    named = [column.text for column in sheet.grid.columns if vocabulary.field(column.header) == "portfolio"]
    names = (named[0] if named else pa.nulls(len(sheet.grid), pa.string())).fill_null(default_name)
    counts = {each["values"]: each["counts"] for each in names.value_counts().to_pylist()} or {
        default_name: 0
    }
    counts[next(iter(counts))] += len(sheet.grid.misshapen)
    rows = pa.table({"portfolio": list(counts), "rows_rejected": list(counts.values())})
    return _with_sheet(rows, sheet.place, 0, None)


def _with_sheet(tallied: pa.Table, place: int, totals: int, stated: float | None) -> pa.Table:
    """What is true of the whole sheet stands in its first row."""
    rest = [None] * (len(tallied) - 1)
    return (
        tallied.append_column("sheet", pa.repeat(place, len(tallied)))
        .append_column("rows_of_totals", pa.array([totals, *rest], pa.int64()))
        .append_column("stated_total", pa.array([stated, *rest], pa.float64()))
    )
