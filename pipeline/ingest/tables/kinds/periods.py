"""Reads each row's period, and its scope: the company's own figures, its group's, interim or planned."""

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from pipeline.ingest.tables import codes
from pipeline.ingest.tables.cells.arrays import Mask, is_filled, map_distinct, matches, only_where, to_mask
from pipeline.ingest.tables.cells.column import Column
from pipeline.ingest.tables.cells.dates import read_dates
from pipeline.ingest.tables.cells.faults import name_headers
from pipeline.ingest.tables.cells.spelling import fold
from pipeline.ingest.tables.layouts.table import Table
from pipeline.ingest.tables.vocabulary.periods import Period, period_alone
from pipeline.ingest.tables.vocabulary.scopes import scope_in_prose, scope_named
from pipeline.ingest.tables.vocabulary.values import read_values

_SPAN = r"(?i)^(?:od )?(.{8,}?)(?: (?:[-–—]|do|to) |[–—])(.{8,})$|^([0-9.]{10})-([0-9.]{10})$"
_WORDED = (
    r"(?i)q|kw|h1|1h|p[oó][lł]r|[0-9] ?m\b|miesi|\(|stan"
    r"|^[0-9]{2}\.[0-9]{2}\.? ?[-–]|^[0-9IVX]+-[0-9IVX]+[./ ][0-9]{4}$"
    r"|^[0-9]{2}[./][0-9]{4} ?[-–] ?[0-9]{2}[./][0-9]{4}$"
)
_SHORTEST_YEAR_DAYS = 330


def read_periods(table: Table) -> dict[str, pa.Array]:
    columns, is_quarter = _in_plain_dates(_period_columns(table), table)
    columns |= table.columns(["prepared_on"]) | table.known_on()
    dates = read_dates(columns, table.options.date_order, table.faults)
    stated_end = dates.get("period_end", pa.nulls(len(table), pa.date32()))
    if (year := dates.pop("year", None)) is not None:
        stated_end = pc.coalesce(
            _in_the_possible_year(stated_end, year, dates.get("period_start"), table), year
        )
    dates["period_end"] = stated_end
    if "period_start" in dates:
        is_reversed = to_mask(pc.greater(dates["period_start"], dates["period_end"]))
        table.faults.reject(is_reversed, codes.BAD_DATE, "The period starts after it ends.")
    if "known_on" in dates:
        dates["published_on"] = dates.pop("known_on")
        is_early = to_mask(pc.less(dates["published_on"], dates["period_end"]))
        table.faults.reject(is_early, codes.BAD_DATE, "The statement is published before its period ends.")
    if is_quarter.any():
        dates["is_interim"] = pa.array(is_quarter)
    return dates


def read_scopes(table: Table) -> pa.Array:
    """`own`, `group`, `interim` or `plan`, where a row says which it is."""
    column = table.column("scope")
    scopes = pc.coalesce(read_values(column, "scope"), map_distinct(column.text, scope_in_prose, pa.string()))
    detail = (
        f"Cells under {name_headers([column])} that say neither jednostkowe nor skonsolidowane were not used."
    )
    table.faults.warn(codes.CELLS_IGNORED, detail, column.filled & ~is_filled(scopes))
    is_group = pc.equal(read_values(table.column("consolidated"), "consolidated"), "group")
    scopes = pc.if_else(to_mask(is_group), "group", scopes)
    in_title = {scope_in_prose(note.text) or scope_named(fold(note.text)) for note in table.records.notes} - {
        None
    }
    in_title = in_title or ({"group"} if table.surroundings.is_of_a_group else set())
    return scopes.fill_null(*in_title) if len(in_title) == 1 else scopes


def a_year_earlier(dates: dict[str, pa.Array], rows: Mask) -> tuple[dict[str, pa.Array], Mask]:
    """Moves the dates of `rows` back to the previous period. Also returns the rows where that is unsafe.

    It is unsafe for an interim statement: its "last year" column has the balance sheet at the last year's
    end, but the results of the same months a year ago.
    """
    nothing = pa.nulls(len(rows), pa.date32())
    start, end = (_days(dates.get(name, nothing)) for name in ("period_start", "period_end"))
    day = pd.Timedelta(days=1)
    is_short = ((end - start).days < _SHORTEST_YEAR_DAYS) | to_mask(
        dates.get("is_interim", nothing.is_valid())
    )
    earlier = start.where(start.notna(), end + day - pd.DateOffset(years=1)) - day
    moved = {
        "period_end": pc.if_else(rows, pa.array(earlier).cast(pa.date32()), dates["period_end"]),
        "period_start": only_where(~rows, dates.get("period_start", nothing)),
    }
    return dates | moved, rows & is_short


def _days(dates: pa.Array) -> pd.DatetimeIndex:
    return pd.DatetimeIndex(dates.cast(pa.timestamp("s")).to_numpy(zero_copy_only=False))


def _period_columns(table: Table) -> dict[str, Column]:
    columns = table.columns(("period_start", "period_end", "year"))
    if "period_end" in columns:
        return columns
    if table.has("period"):
        return _split_span(table.column("period")) | columns
    # If there is a year column, a column headed just "date" may be the day of the export, so it is not used.
    return {"period_end": table.column("date")} | columns if "year" not in columns else columns


def _split_span(period: Column) -> dict[str, Column]:
    """A period is given by its end, or as `01.01.2023 - 31.12.2023`."""
    is_span = matches(period.text, _SPAN)
    if not is_span.any():
        return {"period_end": period}
    start = only_where(is_span, pc.replace_substring_regex(period.text, _SPAN, r"\1\3"))
    end = pc.replace_substring_regex(period.text, _SPAN, r"\2\4")
    return {"period_start": Column.of(period.header, start), "period_end": Column.of(period.header, end)}


def _in_plain_dates(columns: dict[str, Column], table: Table) -> tuple[dict[str, Column], Mask]:
    """Turns `2025/Q3`, or a year beside a quarter, into days. Marks the quarters whose start is unknown."""
    main = columns.get("period_end") or columns["year"]
    text = pc.coalesce(
        *(columns[name].text.cast(pa.string()) for name in ("period_end", "year") if name in columns)
    )
    if table.has("quarter"):
        quarter = pc.replace_substring_regex(
            table.column("quarter").text.cast(pa.string()), r"^([1-4]|I+|IV)$", r"Q\1"
        )
        is_quarter_alone = matches(quarter, r"(?i)q|kw") & ~matches(quarter, "[0-9]{4}")
        both = pc.coalesce(
            pc.binary_join_element_wise(only_where(is_quarter_alone, quarter), text, " "), text
        )
        text = pc.coalesce(only_where(matches(quarter, "[0-9]{4}") & ~matches(text, ".{5}"), quarter), both)
    elif "period_end" in columns and "year" in columns:  # "Okres" may hold just the quarter
        is_part = matches(text, _WORDED) & ~matches(text, "[0-9]{4}")
        year = columns["year"].text.cast(pa.string())
        text = pc.if_else(is_part, pc.binary_join_element_wise(text, year, " "), text)
    worded = only_where(matches(text, _WORDED), text)
    if worded.null_count == len(worded):
        return columns, np.zeros(len(table), bool)

    def part(name: str, kind: pa.DataType) -> pa.Array:
        return map_distinct(worded, lambda cell: getattr(period_alone(cell) or Period(None), name), kind)

    start = columns.get("period_start") or table.column("period_start")
    plain = {
        "period_start": Column.of(
            start.header, pc.coalesce(start.text.cast(pa.string()), part("start", pa.string()))
        ),
        "period_end": Column.of(main.header, pc.coalesce(part("end", pa.string()), text)),
    }
    return plain, to_mask(part("is_quarter", pa.bool_())) & ~plain["period_start"].filled


def _in_the_possible_year(end: pa.Array, year: pa.Array, start: pa.Array | None, table: Table) -> pa.Array:
    """Corrects a typo when the period's end and the `year` column are over a year apart.

    One year apart is normal: the financial year 2023 may end in March 2024.
    """
    by_end, stated = (pc.year(days).to_numpy(zero_copy_only=False) for days in (end, year))
    differ = np.abs(by_end - stated) > 1
    if not differ.any():
        return end
    # Keep the one that fits the period's start or, without a start, the years of the other rows.
    others = by_end[np.abs(by_end - stated) <= 1]
    by_start = np.full(len(end), np.nan) if start is None else pc.year(start).to_numpy(zero_copy_only=False)
    first = np.where(np.isnan(by_start), others.min() - 1 if len(others) else np.nan, by_start)
    last = np.where(np.isnan(by_start), others.max() + 1 if len(others) else np.nan, by_start + 2)
    end_fits, year_fits = ((first <= each) & (each <= last) for each in (by_end, stated))
    detail = "The period's end and its year are far apart, and nothing tells which is mistyped."
    table.faults.reject(differ & (end_fits == year_fits), codes.BAD_DATE, detail)
    table.faults.warn(
        codes.YEAR_CORRECTED, "The end and the year are far apart; the possible one counts.", differ
    )
    days = _days(end)
    moved = pd.to_datetime({"year": stated, "month": days.month, "day": days.day}, errors="coerce")
    return pc.if_else(differ & year_fits, pa.array(moved).cast(pa.date32()), end)
