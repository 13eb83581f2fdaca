"""The periods and lines of a statement table."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from pipeline.catalogue.lines import LINES
from pipeline.ingest.tables import codes
from pipeline.ingest.tables.amounts import read_amounts
from pipeline.ingest.tables.arrays import Amounts, matches, only_where, to_mask
from pipeline.ingest.tables.dates import read_dates
from pipeline.ingest.tables.faults import name_headers
from pipeline.ingest.tables.sheet import Column
from pipeline.ingest.tables.signs import with_positive_costs
from pipeline.ingest.tables.table import Table

PERIOD_FIELDS = ("period_end", "period", "year", "date")
_SPAN = r"(?i)^(?:od )?(.{8,}?)(?: (?:[-–—]|do|to) |[–—])(.{8,})$|^([0-9.]{10})-([0-9.]{10})$"


def read_periods(table: Table) -> dict[str, pa.Array]:
    columns = _period_columns(table) | table.columns(["prepared_on"]) | table.known_on()
    dates = read_dates(columns, table.options.date_order, table.faults)
    stated_end = dates.get("period_end", pa.nulls(len(table), pa.date32()))
    dates["period_end"] = pc.coalesce(stated_end, dates.pop("year", stated_end))
    if "period_start" in dates:
        is_reversed = to_mask(pc.greater(dates["period_start"], dates["period_end"]))
        table.faults.reject(is_reversed, codes.BAD_DATE, "The period starts after it ends.")
    if "known_on" in dates:
        dates["published_on"] = dates.pop("known_on")
        is_early = to_mask(pc.less(dates["published_on"], dates["period_end"]))
        table.faults.reject(is_early, codes.BAD_DATE, "The statement is published before its period ends.")
    return dates


def _period_columns(table: Table) -> dict[str, Column]:
    columns = table.columns(("period_start", "period_end", "year"))
    if "period_end" in columns:
        return columns
    if table.has("period"):
        return _split_span(table.column("period")) | columns
    # Beside a year, a bare "date" may be that of the export.
    return {"period_end": table.column("date")} | columns if "year" not in columns else columns


def _split_span(period: Column) -> dict[str, Column]:
    """A period is given by its end, or as `01.01.2023 - 31.12.2023`."""
    is_span = matches(period.text, _SPAN)
    if not is_span.any():
        return {"period_end": period}
    start = only_where(is_span, pc.replace_substring_regex(period.text, _SPAN, r"\1\3"))
    end = pc.replace_substring_regex(period.text, _SPAN, r"\2\4")
    return {"period_start": Column.of(period.header, start), "period_end": Column.of(period.header, end)}


def read_lines(table: Table) -> dict[str, pa.Array]:
    lines = read_amounts(table, LINES)
    is_empty = np.all([np.isnan(amounts) for amounts in lines.values()], axis=0)
    table.faults.reject(is_empty, codes.MISSING_VALUE, "The row has no amounts.")
    lines = with_positive_costs(_with_doubts_weighed(lines, table), table.faults)
    return {name: pa.array(amounts, from_pandas=True) for name, amounts in lines.items()}


def _with_doubts_weighed(lines: dict[str, Amounts], table: Table) -> dict[str, Amounts]:
    kept = {}
    for name, amounts in lines.items():
        is_confirmed: bool | None = True
        if doubt := table.doubt(name):
            is_confirmed = _balances(lines) if name == "total_liabilities" else None
        if is_confirmed is not False:
            kept[name] = amounts
        if not is_confirmed:
            column = table.column(name)
            done = "was read as" if name in kept else "does not balance with equity, so it was not read as"
            detail = (
                f"{name_headers([column])} {done} {name}; it {doubt}. "
                f'Settle it with --column "{column.header}={name}" or "{column.header}=ignore".'
            )
            table.faults.warn(codes.DOUBTFUL_HEADER, detail)
    return kept


def _balances(lines: dict[str, Amounts]) -> bool | None:
    """Whether liabilities and equity make up the assets in most rows; None if the table cannot tell."""
    assets = lines.get("total_assets", lines.get("equity_and_liabilities"))
    if assets is None or "equity" not in lines:
        return None
    gap = np.abs(assets - lines["equity"] - lines["total_liabilities"])
    known = ~np.isnan(gap)
    return bool(np.mean(gap[known] <= 0.005 * np.abs(assets[known])) >= 0.8) if known.any() else None
