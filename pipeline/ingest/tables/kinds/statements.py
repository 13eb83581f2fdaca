"""The rows that a statement table gives the lake."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from pipeline.catalogue.lines import LINES
from pipeline.ingest.tables import codes
from pipeline.ingest.tables.cells.arrays import Mask, first_of_each, group_numbers, is_filled, to_mask
from pipeline.ingest.tables.kinds.figures import read_lines
from pipeline.ingest.tables.kinds.periods import a_year_earlier, read_periods, read_scopes
from pipeline.ingest.tables.layouts.table import Table

Columns = dict[str, pa.Array]


def read_statements(table: Table, companies: pa.Array) -> tuple[Columns, Mask]:
    """The parsed columns, and a mask of the rows to keep. Plans and forecasts are not kept."""
    periods = read_periods(table)
    table.faults.reject(~is_filled(periods["period_end"]), codes.MISSING_VALUE, "The row has no period.")
    lines, scopes = read_lines(table), read_scopes(table)
    is_plan, is_group, is_interim = (
        to_mask(pc.equal(scopes, scope)) for scope in ("plan", "group", "interim")
    )
    table.faults.warn(codes.PLAN_IGNORED, "Plans and forecasts were left out.", is_plan)
    if is_interim.any():
        periods["is_interim"] = pc.or_(periods.get("is_interim", False), pa.array(is_interim))
    if is_group.any():
        periods["is_consolidated"] = pa.array(is_group)
    is_kept = ~is_plan
    if (is_last_year := table.records.is_last_year) is not None and is_last_year.any():
        own_period = group_numbers([companies, *periods.values()], len(table))
        periods, is_unclear = a_year_earlier(periods, is_last_year)
        detail = "Last year's amounts beside part of a year were left out, since their period is unclear."
        table.faults.warn(codes.CELLS_IGNORED, detail, is_unclear)
        lines |= _prior_lines(
            lines, own_period, is_last_year & ~is_unclear & table.faults.sound, ~is_last_year
        )
        periods["is_comparative"] = pa.array(is_last_year)
        # The `prior_*` columns of a krscore export hold too few lines to make last year's statement.
        is_kept &= ~is_last_year if table.records.has_only_opening_figures else ~is_unclear
    _warn_of_repeats(table, [companies, *periods.values()], lines, is_kept)
    return periods | lines, is_kept


def _prior_lines(lines: Columns, own_period: np.ndarray, is_prior: Mask, is_current: Mask) -> Columns:
    """Copies last year's amounts into the `prior_*` lines of this year's row, as in an XML filing."""
    prior_row = np.full(len(own_period), -1)
    prior_row[own_period[is_prior]] = np.flatnonzero(is_prior)
    rows = np.where(is_current, prior_row[own_period], -1)
    indexes = pa.array(rows, mask=rows < 0)
    return {f"prior_{name}": amounts.take(indexes) for name, amounts in lines.items() if LINES[name].prior}


def _warn_of_repeats(table: Table, keys: list[pa.Array], lines: Columns, is_kept: Mask) -> None:
    """Warns if two rows give the same line for one company and period. Different lines are merged later."""
    periods = group_numbers(keys, len(table))
    if len(first_of_each(periods)) == len(table):
        return
    is_repeat = np.zeros(len(table), bool)
    for amounts in lines.values():
        rows = np.flatnonzero(is_filled(amounts) & table.faults.sound & is_kept)
        is_repeat[np.delete(rows, first_of_each(group_numbers([periods[rows]], len(rows))))] = True
    detail = "An earlier row gives the same line of this company and period; only one of them is used."
    table.faults.warn(codes.REPEATED_PERIOD, detail, is_repeat)
