"""The rows that a statement table gives the lake."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from pipeline.catalogue.lines import LINES
from pipeline.ingest.reading import Reading
from pipeline.ingest.tables import codes
from pipeline.ingest.tables.cells.arrays import Mask, first_of_each, group_numbers, is_filled, to_mask
from pipeline.ingest.tables.kinds.descriptions import read_classes, read_description
from pipeline.ingest.tables.kinds.figures import lines_of, read_given
from pipeline.ingest.tables.kinds.ids import any_id
from pipeline.ingest.tables.kinds.periods import a_year_earlier, read_periods, read_scopes
from pipeline.ingest.tables.kinds.rows import Columns, reading_of, require, required_ids
from pipeline.ingest.tables.layouts.table import Table
from pipeline.ingest.tables.proof.book import Figures
from pipeline.ingest.tables.vocabulary.fields import PERIOD_FIELDS
from pipeline.ingest.tables.vocabulary.meanings import amount_fields


class StatementSheet:
    """Read in two steps, since the proof between them looks at all the file's sheets."""

    def __init__(self, table: Table, name: str | None) -> None:
        self.table, self._ids = table, required_ids(table)
        require(table, "the period", *PERIOD_FIELDS)
        require(table, "amounts", *amount_fields())
        self._stated, is_actual = _periods_and_scopes(table)
        given, money = read_given(table)
        periods, is_last_year = self._stated, table.records.is_last_year
        self._is_last_year = np.zeros(len(table), bool) if is_last_year is None else is_last_year
        is_unclear = np.zeros(len(table), bool)
        if self._is_last_year.any():
            periods, is_unclear = a_year_earlier(periods, self._is_last_year)
            detail = "Last year's amounts beside part of a year were left out, since their period is unclear."
            table.faults.warn(codes.CELLS_IGNORED, detail, is_unclear)
            periods["is_comparative"] = pa.array(self._is_last_year)
        self.figures = Figures(
            sheet=name,
            records=table.records,
            faults=table.faults,
            companies=any_id(self._ids),
            periods=periods,
            amounts=given,
            units=money.units,
            is_unit_borrowed=money.is_unit_borrowed,
            # A row with one bad cell still contradicts its rivals, but a column in euro does not.
            is_kept=is_actual & ~is_unclear & ~money.has_bad_unit,
        )

    def reading(self) -> Reading:
        """The rows for the lake, once `figures` has been through the proof."""
        table, figures = self.table, self.figures
        lines, is_kept = lines_of(figures.amounts, table, figures.is_kept), figures.is_kept
        if (is_last_year := self._is_last_year).any():
            own_period = group_numbers([figures.companies, *self._stated.values()], len(table))
            lines |= _prior_lines(
                lines, own_period, is_last_year & is_kept & table.faults.sound, ~is_last_year
            )
            # The `prior_*` columns of a krscore export hold too few lines to make last year's statement.
            is_kept = is_kept & ~(is_last_year & table.records.has_only_opening_figures)
        if not table.records.pieces:
            _warn_of_repeats(table, [figures.companies, *figures.periods.values()], lines, is_kept)
        rows = {"table_statements": figures.periods | lines | read_description(table)}
        if classes := read_classes(table):
            end = figures.periods["period_end"]
            rows["company_facts"] = classes | {
                "known_on": pc.coalesce(figures.periods.get("published_on", end), end)
            }
        return reading_of("statement_table", table, self._ids, is_kept, **rows)


def _periods_and_scopes(table: Table) -> tuple[Columns, Mask]:
    """Also gives the rows that are no plan or forecast."""
    periods, scopes = read_periods(table), read_scopes(table)
    table.faults.reject(~is_filled(periods["period_end"]), codes.MISSING_VALUE, "The row has no period.")
    is_plan, is_group, is_interim = (
        to_mask(pc.equal(scopes, scope)) for scope in ("plan", "group", "interim")
    )
    table.faults.warn(codes.PLAN_IGNORED, "Plans and forecasts were left out.", is_plan)
    if is_interim.any():
        periods["is_interim"] = pc.or_(periods.get("is_interim", False), pa.array(is_interim))
    if is_group.any():
        periods["is_consolidated"] = pa.array(is_group)
    return periods, ~is_plan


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
