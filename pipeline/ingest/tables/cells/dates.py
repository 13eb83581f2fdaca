"""Parses dates in any common form: 2024-12-31, 31.12.2024, 31 grudnia 2024 r., or Excel's day number."""

import calendar
import re
from datetime import UTC, date, datetime, timedelta
from functools import cache, lru_cache, partial
from zoneinfo import ZoneInfo

import pyarrow as pa

from pipeline.ingest.placeholders import PLACEHOLDER_DAYS
from pipeline.ingest.tables import codes
from pipeline.ingest.tables.cells.arrays import (
    is_filled,
    map_distinct,
    matches,
    only_where,
    replace_pattern,
    rewrite,
    to_mask,
)
from pipeline.ingest.tables.cells.column import Column
from pipeline.ingest.tables.cells.faults import Faults
from pipeline.ingest.tables.cells.spelling import fold

_TIME = r"(?:T|,? +)[0-9]{1,2}:[0-9]{2}[0-9:.]* ?(?:[AP]M)? ?(?:Z|UTC|CES?T|[-+][0-9:]{2,5})?$"
_ZEROS = r"^[0\s./:-]+$|^(?:1900-01-00|00?\.01\.1900)$"  # the last are Excel's day 0
_EXCEL_EPOCH, _EXCEL_DAYS = date(1899, 12, 30), range(25_000, 65_000)
_PLACEHOLDER_SERIALS = {str((day - _EXCEL_EPOCH).days) for day in PLACEHOLDER_DAYS}
_MONTH_STEMS = (
    "sty lut mar kwi maj cze lip sie wrz paz lis gru jan feb mar apr may jun jul aug sep oct nov dec"
)
MONTHS = {stem: place % 12 + 1 for place, stem in enumerate(_MONTH_STEMS.split())}
_ROMAN = "i ii iii iv v vi vii viii ix x xi xii"
_ROMAN_MONTHS = {numeral: month for month, numeral in enumerate(_ROMAN.split(), 1)}
_FILLERS = {"r", "rok", "roku", "fy", "st", "nd", "rd", "th"}

# The dates that a cell could be, keyed by "dmy" or "mdy". If the order does not matter, as in 2024-12-31, the
# only key is None.
Readings = dict[str | None, date]


def read_dates(columns: dict[str, Column], order: str | None, faults: Faults) -> dict[str, pa.Array]:
    """Parses each column, and rejects the rows whose date is unreadable or ambiguous.

    For 01/02/2024 the order comes from --date-order, or else from the table's unambiguous dates, such as
    31/12/2024. If there is neither, 01.02.2024 is read day first and 01/02/2024 is rejected.
    """
    texts = {
        field: _without_placeholders(_in_warsaw(column.text, field)) for field, column in columns.items()
    }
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
        unread = is_filled(text) & ~is_filled(dates[field])
        is_ambiguous = to_mask(map_distinct(text, partial(has_two_readings, field=field), pa.bool_()))
        advice = "may have the day or the month first. State it: --date-order dmy or --date-order mdy."
        faults.reject(unread & is_ambiguous, codes.AMBIGUOUS_DATE, advice, columns[field])
        advice = "is not a date. Write it as 2024-12-31, with all four digits of the year."
        faults.reject(unread, codes.BAD_DATE, advice, columns[field])
    return dates


@lru_cache(maxsize=4096)
def day_in(cell: str) -> date | None:
    """Parses one date, day before month. A year or a month alone gives its last day."""
    return next(iter(_readings(re.sub(_TIME, "", cell), "period_end").values()), None)


def _in_warsaw(cells: pa.Array, field: str) -> pa.Array:
    """Converts late UTC times to Warsaw's date: a database exports 2024-12-31 as 2024-12-30 23:00 UTC."""
    is_late = matches(cells, r"^[0-9]{4}-[0-9]{2}-[0-9]{2}[ T]2[23]:")
    return rewrite(
        cells, is_late, lambda late: map_distinct(late, partial(_local_day, field=field), cells.type)
    )


def _local_day(cell: str, field: str) -> str:
    try:
        written = datetime.fromisoformat(re.sub(" ?(UTC|GMT)$", "Z", cell))
        local = written.replace(tzinfo=written.tzinfo or UTC).astimezone(ZoneInfo("Europe/Warsaw"))
    except (ValueError, OverflowError):
        return cell
    if field in ("period_start", "period_end", "year"):
        # Convert only a time that is midnight in Warsaw. "2024-12-31 23:59:59" means 31 December.
        is_month_edge = (local if field == "period_start" else local + timedelta(1)).day == 1
        is_meant = (local.hour, local.minute) == (0, 0) and (
            is_month_edge or (written.tzinfo and local.day > 1)
        )
    else:
        is_meant = written.tzinfo is not None
    return str(local.date()) if is_meant else cell


def _without_placeholders(cells: pa.Array) -> pa.Array:
    """The cells without their times of day. A placeholder such as 1900-01-01 becomes an empty cell."""
    text = replace_pattern(cells, _TIME, "")
    return only_where(
        ~matches(text, _ZEROS) & ~to_mask(map_distinct(text, _is_placeholder, pa.bool_())), text
    )


def _is_placeholder(cell: str) -> bool:
    if re.sub(r"[.,]0+$", "", cell) in _PLACEHOLDER_SERIALS:
        return True
    parts = _parts(cell) if len(cell) <= 40 else []
    days = (_any_day(*fields) for fields in _arrangements(parts, "").values())
    return not PLACEHOLDER_DAYS.isdisjoint(days)


def _is_slashed(cell: str) -> bool:
    return "/" in cell


def _readings(cell: str, field: str) -> Readings:
    if len(cell) > 40:
        return {}
    cell = re.sub(r"^([0-9]{4,8})[.,]0+$", r"\1", cell)
    if re.fullmatch(r"[0-9]{5}(?:\.[0-9]+)?", cell) and int(cell[:5]) in _EXCEL_DAYS:
        return {None: _EXCEL_EPOCH + timedelta(int(cell[:5]))}
    days = {order: _any_day(*fields) for order, fields in _arrangements(_parts(cell), field).items()}
    return {order: day for order, day in days.items() if day and 1900 <= day.year < 2100}


def _parts(cell: str) -> list[str]:
    parts = [part for part in re.findall(r"[0-9]+|[^0-9 ]+", fold(cell)) if part not in _FILLERS]
    return [parts[0][:4], parts[0][4:6], parts[0][6:]] if len(parts) == 1 and len(parts[0]) == 8 else parts


def _arrangements(parts: list[str], field: str) -> dict[str | None, tuple[str, str, str]]:
    """The possible (year, month, day) of the parts. Only a period may be a year or a month alone."""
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


def _any_day(year: str, month: str, day: str) -> date | None:
    try:
        number = _ROMAN_MONTHS.get(month) or MONTHS.get(month[:3]) or int(month)
        last = calendar.monthrange(int(year), number)[1]
        return date(int(year), number, last if day == "last" else int(day)) if len(year) == 4 else None
    except (ValueError, OverflowError):
        return None
