"""A table of legal events: the user's own, or a vendor's list of notices."""

from dataclasses import asdict
from typing import Any

import pyarrow as pa
import pyarrow.compute as pc

from pipeline.ingest.tables import codes
from pipeline.ingest.tables.cells.arrays import Mask, is_filled, map_distinct, to_mask
from pipeline.ingest.tables.cells.dates import read_dates
from pipeline.ingest.tables.kinds.rows import Columns
from pipeline.ingest.tables.layouts.table import Table
from pipeline.ingest.tables.vocabulary.notices import Notice, notice_named
from pipeline.ingest.tables.vocabulary.values import allowed_values, value_of

_NOTICE = pa.struct(
    {"event": pa.string(), "stage": pa.string(), "ends_case": pa.bool_(), "lapse_months": pa.int64()}
)


def read_events(table: Table) -> tuple[Columns, Mask]:
    """The columns, and the rows that say anything."""
    names = table.first_of("notice", "event")
    notices = map_distinct(names.text, _meaning, _NOTICE)
    event, stage, ends_case, lapse_months = notices.flatten()
    advice = f"is none of {allowed_values('event')}, nor a notice that krscore knows."
    table.faults.reject(~is_filled(notices), codes.UNKNOWN_EVENT, advice, names)
    if (is_routine := ~is_filled(event) & table.faults.sound).any():
        table.faults.warn(codes.NOTICES_IGNORED, "Some notices neither open nor end a case.", is_routine)

    dates = _read_days(table, is_routine)
    day, is_ending = dates["event_date"], pc.equal(stage, "ending").fill_null(False)
    dates["ended_on"] = pc.if_else(ends_case, day, dates["ended_on"])
    dates["event_date"] = pc.if_else(is_ending, None, day)
    if "known_on" in dates:
        dates["end_known_on"] = pc.if_else(ends_case, dates["known_on"], None)
        dates["known_on"] = pc.if_else(is_ending, None, dates["known_on"])
    return {
        "event": event,
        "stage": stage,
        "lapses_on": _months_after(day, lapse_months),
    } | dates, ~is_routine


def _meaning(cell: str) -> dict[str, Any] | None:
    notice = Notice(event) if (event := value_of(cell, "event")) else notice_named(cell)
    return asdict(notice) if notice else None


def _read_days(table: Table, is_routine: Mask) -> Columns:
    columns = {"event_date": table.first_of("event_date", "decided_on", "date")} | table.known_on()
    columns["ended_on"] = table.first_of("ended_on", "period_end")
    dates = read_dates(columns, table.options.date_order, table.faults)
    if table.has("published_on"):  # a notice may have no other date
        dates["event_date"] = pc.coalesce(dates["event_date"], dates["known_on"])
    is_undated = ~is_filled(dates["event_date"]) & ~is_routine
    table.faults.reject(is_undated, codes.MISSING_VALUE, "The event has no date.")
    is_reversed = to_mask(pc.less(dates["ended_on"], dates["event_date"]))
    table.faults.reject(is_reversed, codes.BAD_DATE, "The proceeding ends before it opens.")
    return dates


def _months_after(days: pa.Array, months: pa.Array) -> pa.Array:
    """The same date so many months on, or that month's last day."""
    start = days.to_numpy(zero_copy_only=False).astype("datetime64[D]")
    month = start.astype("datetime64[M]")
    later = month + months.fill_null(0).to_numpy()
    same_date = later.astype(start.dtype) + (start - month.astype(start.dtype))
    last_day = (later + 1).astype(start.dtype) - 1
    return pc.if_else(months.is_valid(), pa.array(same_date.clip(max=last_day), pa.date32()), None)
