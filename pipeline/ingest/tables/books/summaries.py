"""Finds a sheet that only sums up another sheet of the same workbook."""

from datetime import date

import pyarrow as pa

from pipeline.ingest.reading import Reading


def is_summary_of(summary: Reading, details: Reading) -> bool:
    """It has no more rows, and gives the same sums for the same day. Adding both would double the book."""
    (days, sums), (other_days, other_sums) = _figures(summary), _figures(details)
    is_same_day = days == other_days or not days or not other_days
    return (
        is_same_day
        and summary.rows_read <= details.rows_read
        and sums == other_sums
        and _share_customers(summary, details)
    )


def _share_customers(*readings: Reading) -> bool:
    first, second = (
        {
            value
            for name in ("krs", "nip", "other_id", "customer_id", "name")
            for value in pa.table(reading.rows["exposures"])[name].drop_null().unique().to_pylist()
        }
        for reading in readings
    )
    return not first.isdisjoint(second)


def _figures(reading: Reading) -> tuple[set[date], tuple[object, ...]]:
    """The balance days, and each portfolio's sum."""
    rows = pa.table(reading.rows["exposures"])
    added = rows.group_by("portfolio").aggregate([("exposure", "sum")]).to_pylist()
    totals = sorted((row["portfolio"], round(row["exposure_sum"], 2)) for row in added)
    return set(rows["balance_on"].drop_null().unique().to_pylist()), tuple(totals)
