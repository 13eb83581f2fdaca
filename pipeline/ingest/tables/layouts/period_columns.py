"""Turns the periods found in headers into ordinary `period_start` and `period_end` columns."""

from collections.abc import Sequence

from pipeline.ingest.tables.cells.column import Column
from pipeline.ingest.tables.cells.dates import day_in
from pipeline.ingest.tables.vocabulary.periods import Period


def period_columns(periods: Sequence[Period]) -> list[Column]:
    """A row for each period."""
    return [
        Column.of_texts("period_start", [period.start for period in periods]),
        Column.of_texts("period_end", [_end(period) for period in periods]),
    ]


def _end(period: Period) -> str | None:
    day = day_in(period.end or "")
    # The balance on 1 January closes the year before.
    if day and (day.month, day.day) == (1, 1) and not period.start:
        return str(day.year - 1)
    return f"{period.end} (quarter)" if period.is_quarter else period.end
