"""The dates that databases and spreadsheets write where there is none."""

from datetime import date

_START_OF_TIME = (
    "0001-01-01",
    "1753-01-01",
    "1800-01-01",
    "1899-12-30",
    "1899-12-31",
    "1900-01-01",
    "1970-01-01",
)
_END_OF_TIME = ("2099-12-31", "2999-12-31", "4712-12-31", "9999-01-01", "9999-12-31")

PLACEHOLDER_DAYS = frozenset(map(date.fromisoformat, _START_OF_TIME + _END_OF_TIME))
