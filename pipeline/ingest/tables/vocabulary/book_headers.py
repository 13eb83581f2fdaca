"""Tells a book or a table of rates by its headers."""

from collections.abc import Iterable
from typing import Literal

from pipeline.ingest.tables.vocabulary.buckets import Bucket
from pipeline.ingest.tables.vocabulary.fields import (
    CLASS_FIELDS,
    ID_FIELDS,
    OPEN_FIELDS,
    PERIOD_FIELDS,
    PKD_FIELDS,
)
from pipeline.ingest.tables.vocabulary.meanings import Vocabulary, amount_fields

_CUSTOMERS = {*ID_FIELDS, "company", "customer", "customer_id"}
# Only a list of debts has these.
_OF_DEBTS = {"due_on", "days_past_due", "bucket", "document", "loan", "credit_limit", "paid"}
_LINES_OF_A_LEDGER = {"receivables", "total_liabilities", "sales", "interest"}


def kind_of_book(headers: Iterable[str], vocabulary: Vocabulary) -> Literal["portfolio", "rates"] | None:
    headers = [header for header in headers if header]
    fields = {field for header in headers if (field := vocabulary.of_books.field(header))}
    if "exported" in fields:
        return "portfolio"
    if {"rate", "currency"} <= fields and fields.isdisjoint({*_CUSTOMERS, "name", *OPEN_FIELDS}):
        return "rates"
    has_period = any(vocabulary.field(header) in {*PERIOD_FIELDS} - {"date"} for header in headers)
    return "portfolio" if _is_a_book(fields, has_period) else None


def _is_a_book(fields: set[str], has_period: bool) -> bool:
    buckets = sum(1 for field in fields if Bucket.of_field(field))
    is_of_debts = buckets > 0 or not fields.isdisjoint(_OF_DEBTS)
    lines = fields.intersection(amount_fields())
    if not fields.isdisjoint(("event", "notice", "event_date")):
        return False
    if has_period and (lines - {"receivables"} or (lines and not is_of_debts)):
        return False
    if "exposure" in fields:
        return True
    if "grade" in fields and not fields.isdisjoint(("reason", "valid_from", "valid_until")):
        return False
    if "portfolio" in fields:
        return True
    is_dated = has_period or not fields.isdisjoint(("date", "balance_on"))
    is_of_another_kind = (
        not lines <= _LINES_OF_A_LEDGER
        or (not is_of_debts and not fields.isdisjoint((*PKD_FIELDS, *CLASS_FIELDS, "registered_on")))
        or (not is_of_debts and is_dated and (bool(lines - {"receivables"}) or "line" in fields))
        or (not is_of_debts and "year" in fields and "date" not in fields)
    )
    if is_of_another_kind or (fields.isdisjoint(_CUSTOMERS) and not ("name" in fields and is_of_debts)):
        return False
    if buckets > 1 or not fields.isdisjoint(("balance", "payable")):
        return True
    # A bare amount may be anything, and receivables with a date may be a line of a statement.
    is_confirmed = is_of_debts or "customer_id" in fields or ("balance_on" in fields and not has_period)
    if lines == {"receivables"}:
        return is_confirmed or not is_dated
    return is_confirmed and not fields.isdisjoint(("amount", "receivables"))
