"""Settles how the books on several sheets of one workbook go together. Normally they are added up."""

import re
from datetime import date

import pyarrow as pa

from pipeline.ingest.reading import Reading
from pipeline.ingest.tables.cells.dates import MONTHS
from pipeline.ingest.tables.cells.spelling import fold

_MONTH_ENDINGS = (
    "czen|y|zec|ecien|rwiec|iec|rpien|esien|dziernik|topad|dzien|uary|ruary|ch|il|e|ust|tember|ober|ember"
)
_MONTH = rf"(?:{'|'.join(MONTHS)})(?:{_MONTH_ENDINGS})?"


def is_of_payables(name: str | None) -> bool:
    return fold(name or "") in ("zobowiazania", "dostawcy", "payables", "suppliers", "vendors")


def is_of_an_unknown_month(name: str | None, reading: Reading) -> bool:
    """Its name is a month without a year, and it states no day."""
    return bool(re.fullmatch(_MONTH, fold(name or ""))) and not _days(reading)


def is_summary_of(summary: Reading, details: Reading) -> bool:
    """It has no more rows, and only repeats what its customers owe in the other on the same day."""
    days, other_days = _days(summary), _days(details)
    if summary.rows_read > details.rows_read or (days and other_days and days != other_days):
        return False
    for key in ("nip", "krs", "customer_id", "name", "other_id"):
        sums, others = _sums(summary, key), _sums(details, key)
        known = [customer for customer in sums if customer[1]]
        if known and all(each in others and abs(sums[each] - others[each]) < 0.015 for each in known):
            return True
    return False


def _days(reading: Reading) -> set[date]:
    return set(pa.table(reading.rows["exposures"])["balance_on"].drop_null().unique().to_pylist())


def _sums(reading: Reading, key: str) -> dict[tuple[str, str | None], float]:
    added = pa.table(reading.rows["exposures"]).group_by(["portfolio", key]).aggregate([("exposure", "sum")])
    return {(row["portfolio"], row[key]): row["exposure_sum"] for row in added.to_pylist()}
