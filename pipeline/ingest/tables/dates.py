"""Dates, however they are written."""

import calendar
import re
from datetime import date, timedelta
from functools import cache, partial

import pyarrow as pa
import pyarrow.compute as pc

from pipeline.ingest.tables import codes
from pipeline.ingest.tables.arrays import is_filled, map_distinct, replace_pattern, to_mask
from pipeline.ingest.tables.faults import Faults
from pipeline.ingest.tables.sheet import Column
from pipeline.ingest.tables.spelling import fold

_TIME = r"(?:T|,? +)[0-9]{1,2}:[0-9]{2}[0-9:.]* ?(?:[AP]M)? ?(?:Z|UTC|CES?T|[-+][0-9:]{2,5})?$"
_NO_END = "9999-12-31"
_EXCEL_EPOCH, _EXCEL_DAYS = date(1899, 12, 30), range(25_000, 65_000)
_MONTH_STEMS = (
    "sty lut mar kwi maj cze lip sie wrz paz lis gru jan feb mar apr may jun jul aug sep oct nov dec"
)
_MONTHS = {stem: place % 12 + 1 for place, stem in enumerate(_MONTH_STEMS.split())}
_ROMAN = "i ii iii iv v vi vii viii ix x xi xii"
_ROMAN_MONTHS = {numeral: month for month, numeral in enumerate(_ROMAN.split(), 1)}
_FILLERS = {"r", "rok", "roku", "fy", "st", "nd", "rd", "th"}

# What a cell may mean, by the order of day and month. One key, `None`, if the order plays no part.
Readings = dict[str | None, date]


def read_dates(columns: dict[str, Column], order: str | None, faults: Faults) -> dict[str, pa.Array]:
    """01/02/2024 follows the stated order, else the table's other dates. With dots it is day first."""
    texts = {field: replace_pattern(column.text, _TIME, "") for field, column in columns.items()}
    readings = cache(_readings)
    proven = {
        (_is_slashed(cell), next(iter(options)))
        for field, text in texts.items()
        for cell in text.drop_null().unique().to_pylist()
        if len(options := readings(cell, field)) == 1 and None not in options
    }

    def settle(cell: str, field: str) -> date | None:
        options = readings(cell, field)
        if len(set(options.values())) <= 1:
            return next(iter(options.values()), None)
        orders = {order} if order else {seen for slashed, seen in proven if slashed == _is_slashed(cell)}
        orders = orders or (set() if _is_slashed(cell) else {"dmy"})
        return options[orders.pop()] if len(orders) == 1 else None

    def has_two_readings(cell: str, field: str) -> bool:
        return len(readings(cell, field)) > 1

    dates = {}
    for field, text in texts.items():
        dates[field] = map_distinct(text, partial(settle, field=field), pa.date32())
        unread = is_filled(text) & ~is_filled(dates[field]) & ~to_mask(pc.equal(text, _NO_END))
        is_ambiguous = to_mask(map_distinct(text, partial(has_two_readings, field=field), pa.bool_()))
        advice = "may have the day or the month first. State it: --date-order dmy or --date-order mdy."
        faults.reject(unread & is_ambiguous, codes.AMBIGUOUS_DATE, advice, columns[field])
        advice = "is not a date. Write it as 2024-12-31, with all four digits of the year."
        faults.reject(unread, codes.BAD_DATE, advice, columns[field])
    return dates


def _is_slashed(cell: str) -> bool:
    return "/" in cell


def _readings(cell: str, field: str) -> Readings:
    if len(cell) > 40:
        return {}
    cell = re.sub(r"^([0-9]{4,8})[.,]0+$", r"\1", cell)
    if re.fullmatch(r"[0-9]{5}(?:\.[0-9]+)?", cell) and int(cell[:5]) in _EXCEL_DAYS:
        return {None: _EXCEL_EPOCH + timedelta(int(cell[:5]))}
    parts = [part for part in re.findall(r"[0-9]+|[^0-9 ]+", fold(cell)) if part not in _FILLERS]
    if len(parts) == 1 and len(parts[0]) == 8:
        parts = [parts[0][:4], parts[0][4:6], parts[0][6:]]
    days = {order: _day(*fields) for order, fields in _arrangements(parts, field).items()}
    return {order: day for order, day in days.items() if day}


def _arrangements(parts: list[str], field: str) -> dict[str | None, tuple[str, str, str]]:
    """The year, month and day. Only a period can be given as a whole year or month."""
    is_start, is_period = field == "period_start", field in ("period_start", "period_end", "year")
    match parts:
        case [year, month, day] if len(year) == 4 and year.isdecimal():
            return {None: (year, month, day)}
        case [first, second, year] if first.isdecimal() and second.isdecimal():
            return {"dmy": (year, second, first), "mdy": (year, first, second)}
        case [first, second, year]:
            return {None: (year, second, first) if first.isdecimal() else (year, first, second)}
        case [first, second] if first[2:].isdecimal() and second == f"{int(first[2:]) + 1:02}":
            return {}  # 2011/12 is a financial year
        # A year and a month. A Roman numeral is refused here, since it may be a quarter.
        case [first, second] if is_period and not {first, second} & _ROMAN_MONTHS.keys():
            year, month = (first, second) if len(first) == 4 and first.isdecimal() else (second, first)
            return {None: (year, month, "1" if is_start else "last")}
        case [year] if is_period:
            return {None: (year, "1", "1") if is_start else (year, "12", "31")}
    return {}


def _day(year: str, month: str, day: str) -> date | None:
    try:
        number = _ROMAN_MONTHS.get(month) or _MONTHS.get(month[:3]) or int(month)
        last = calendar.monthrange(int(year), number)[1]
        found = date(int(year), number, last if day == "last" else int(day))
    except (ValueError, OverflowError):
        return None
    return found if 1900 <= found.year < 2100 else None
