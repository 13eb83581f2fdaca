"""Tables of exchange rates, in złoty for a unit of each currency."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from pipeline.ingest.reading import Reading
from pipeline.ingest.tables import codes
from pipeline.ingest.tables.cells.arrays import (
    is_filled,
    map_distinct,
    matches,
    only_where,
    replace_pattern,
    to_mask,
)
from pipeline.ingest.tables.cells.column import Column
from pipeline.ingest.tables.cells.dates import read_dates
from pipeline.ingest.tables.cells.numbers import read_numbers
from pipeline.ingest.tables.kinds.rows import reading_of, require
from pipeline.ingest.tables.layouts.table import Table
from pipeline.ingest.tables.vocabulary.currencies import ZLOTY, currency_in_cell

_COUNTED = r"^([0-9]+) ?([A-Za-z]{3})$"  # the central bank writes "100 HUF"


def read_rates(table: Table) -> Reading:
    days = ("rate_on", "date", "published_on", "balance_on")
    require(table, "the rate's day", *days)
    day = read_dates({"rate_on": table.first_of(*days)}, table.options.date_order, table.faults)["rate_on"]
    table.faults.reject(~is_filled(day), codes.MISSING_VALUE, "The row has no day.")

    named = table.column("currency")
    code = replace_pattern(replace_pattern(named.text, _COUNTED, r"\2"), "/PLN$", "")
    currency = map_distinct(code, currency_in_cell, pa.string())
    for other in table.columns(("to_currency", "base_currency")).values():
        is_other = to_mask(pc.not_equal(map_distinct(other.text, currency_in_cell, pa.string()), ZLOTY))
        table.faults.reject(is_other, codes.BAD_UNIT, "is not PLN, so the rate is not in złoty.", other)
    table.faults.reject(~is_filled(currency), codes.BAD_UNIT, "is not a code such as EUR.", named)

    counts = only_where(matches(named.text, _COUNTED), replace_pattern(named.text, _COUNTED, r"\1"))
    per = Column.of(
        "", pc.coalesce(counts, (table.headed("jednostka") or table.first_of("rate_per", "unit")).text)
    )
    rates = table.column("rate")
    # No rate has thousands, so the mark in 4,250 is decimal.
    mark = table.options.decimal or ("," if matches(rates.written, ",").any() else ".")
    rate, units = read_numbers([rates, per], mark, table.faults)
    is_sound = (rate > 0) & ~(units <= 0)
    table.faults.reject(~is_sound, codes.BAD_NUMBER, "is not a rate above zero.", rates)
    for_one = rate / np.where(units > 0, units, 1)
    return reading_of(
        "rates", table, {}, rates={"currency": currency, "rate_on": day, "rate": pa.array(for_one)}
    )
