"""Finds whose debt each row of a book is."""

from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from pipeline.ingest.tables import codes
from pipeline.ingest.tables.books.totals import customer_columns, has_details, names_a_customer
from pipeline.ingest.tables.cells.arrays import (
    Amounts,
    Mask,
    any_in_group,
    first_filled,
    group_numbers,
    is_filled,
    last_where,
    matches,
    only_where,
    to_mask,
)
from pipeline.ingest.tables.cells.grid import Grid
from pipeline.ingest.tables.kinds.ids import any_id, read_ids
from pipeline.ingest.tables.kinds.rows import Columns, require
from pipeline.ingest.tables.layouts.table import Table
from pipeline.ingest.tables.vocabulary.fields import CUSTOMER_FIELDS

_FOREIGN_VAT = r"^(?:[A-OQ-Z][A-Z]|P[A-KM-Z])[A-Z]{0,2}[0-9][0-9A-Z]{4,12}$"
# It keeps the user's codes and names apart from every id that a statement can have.
_OWN = "customer:"
_OF_A_CUSTOMER = (*CUSTOMER_FIELDS, "credit_limit", "group_name", "segment", "balance_on", "portfolio")


def with_customers_repeated(table: Table, amounts: Amounts, is_total: Mask) -> tuple[Grid, Mask]:
    """A report may name each customer once, above its invoices. Also gives the rows that only name one.

    Where customers are repeated, a row without one is nobody's.
    """
    grid, columns = table.records.grid, customer_columns(table)
    is_named = names_a_customer(table)
    is_orphan = _has_a_document(table) & ~is_named & ~is_total
    if not columns or not is_orphan.any():
        return grid, np.zeros(len(table), bool)
    is_header = np.any([to_mask(pc.equal(column.text, column.header)) for column in columns], axis=0)
    names = pc.coalesce(*(column.text for column in columns))
    is_heading = is_named & ~is_header & ~has_details(table) & (np.isnan(amounts) | is_total)
    is_heading &= np.append(is_orphan[1:], False)
    is_start = is_heading | (is_named & ~is_header & ~is_total)
    starts = names.filter(is_start)
    is_repeated = to_mask(pc.equal(starts[1:], starts[:-1])).any()
    if not is_heading.any() and (is_repeated or not table.has("name", "customer_id")):
        return grid, is_heading
    above = np.where(is_orphan, last_where(is_start), -1)
    cells = {column.cell for field in _OF_A_CUSTOMER for column in table.rivals(field)}
    filled = [each.filled_from(each.take(above)) if each.cell in cells else each for each in grid.columns]
    return replace(grid, columns=filled), is_heading


def _has_a_document(table: Table) -> Mask:
    """Even one without a number, such as an opening balance."""
    return has_details(table) | table.first_of("document", "loan").filled


def read_customers(table: Table) -> tuple[Columns, Columns]:
    """The ids that the rows give, and the same with an id for each customer that has none."""
    require(table, "the customer", *CUSTOMER_FIELDS)
    ids = _shared_with_namesakes(table, read_ids(table))
    has_id = is_filled(any_id(ids))
    if has_id.all():
        return ids, ids
    number = only_where(
        ~has_id, pc.coalesce(*(table.column(each).text for each in ("nip", "krs", "company_id")))
    )
    compact = pc.utf8_upper(pc.replace_substring_regex(number, r"[\s.\-]", ""))
    is_foreign = matches(compact, _FOREIGN_VAT)
    own = pc.coalesce(table.column("customer_id").text, table.column("name").text, number)
    stand_ins = pc.if_else(is_foreign, compact, pc.binary_join_element_wise(_OWN, own, ""))
    table.faults.reject(~has_id & ~is_filled(own), codes.NO_COMPANY_ID, "The row names no customer.")
    detail = "Some numbers are no valid KRS or NIP. Their customers stay in the book, without a rating."
    table.faults.warn(codes.CELLS_IGNORED, detail, matches(number, "[1-9]") & ~is_foreign)
    return ids, ids | {"other_id": pc.if_else(pa.array(has_id), ids["other_id"], stand_ins)}


def _shared_with_namesakes(table: Table, ids: Columns) -> Columns:
    """A row without a number takes that of the others with its code or name, if they agree on one."""
    best, keys = any_id(ids), pc.coalesce(table.column("customer_id").text, table.column("name").text)
    if best.null_count in (0, len(table)):
        return ids
    groups, has_id = group_numbers([keys], len(table)), is_filled(best)
    donors = first_filled(groups, only_where(has_id, pa.array(np.arange(len(table))))).take(groups)
    is_disputed = any_in_group(groups, to_mask(pc.not_equal(best, best.take(donors))))
    has_other_number = matches(pc.coalesce(table.column("nip").text, table.column("krs").text), "[1-9]")
    takes = ~has_id & is_filled(keys) & ~is_disputed & ~has_other_number
    return {name: pc.if_else(takes, values.take(donors), values) for name, values in ids.items()}
