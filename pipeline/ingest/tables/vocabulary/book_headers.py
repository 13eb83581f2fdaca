"""Tells a book or a table of rates by its headers."""

from collections.abc import Iterable
from typing import Literal

from pipeline.ingest.tables.vocabulary.buckets import Bucket
from pipeline.ingest.tables.vocabulary.fields import ID_FIELDS, PERIOD_FIELDS
from pipeline.ingest.tables.vocabulary.meanings import Vocabulary, amount_fields

_CUSTOMERS = {*ID_FIELDS, "company", "customer", "customer_id"}
# Only a list of debts has these.
_OF_DEBTS = {"due_on", "days_past_due", "bucket", "document", "loan", "credit_limit", "paid"}


def kind_of_book(headers: Iterable[str], vocabulary: Vocabulary) -> Literal["portfolio", "rates"] | None:
    headers = [header for header in headers if header]
    fields = {field for header in headers if (field := vocabulary.of_books.field(header))}
    if "exported" in fields:
        return "portfolio"
    if {"rate", "currency"} <= fields and fields.isdisjoint({*_CUSTOMERS, "name", "exposure", "balance"}):
        return "rates"
    lines = fields.intersection(amount_fields())
    has_period = any(vocabulary.field(header) in {*PERIOD_FIELDS} - {"date"} for header in headers)
    if not fields.isdisjoint(("event", "notice", "event_date")) or (has_period and lines - {"receivables"}):
        return None
    if "exposure" in fields or ("portfolio" in fields and "grade" not in fields):
        return "portfolio"
    if lines - {"receivables", "sales"} or ("line" in fields and fields.isdisjoint(_OF_DEBTS)):
        return None
    buckets = sum(1 for field in fields if Bucket.of_field(field))
    is_of_debts = buckets > 0 or not fields.isdisjoint(_OF_DEBTS)
    if fields.isdisjoint(_CUSTOMERS) and not ("name" in fields and is_of_debts):
        return None
    if "balance" in fields or buckets > 1:
        return "portfolio"
    # A bare amount may be anything, and receivables with a date may be a line of a statement.
    is_confirmed = is_of_debts or "customer_id" in fields or ("balance_on" in fields and not has_period)
    if "receivables" in fields:
        is_confirmed |= not has_period and "date" not in fields and "sales" not in fields
    return "portfolio" if is_confirmed and not fields.isdisjoint(("amount", "receivables")) else None
