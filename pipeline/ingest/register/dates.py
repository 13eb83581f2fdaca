"""Dates as court clerks type them, alone or inside a sentence."""

import re
from contextlib import suppress
from datetime import date

from pipeline.ingest.placeholders import PLACEHOLDER_DAYS

_MONTHS = ("STY", "LUT", "MAR", "KWI", "MAJ", "CZE", "LIP", "SIE", "WRZ", "PAŹ", "LIS", "GRU")
_MONTH_NUMBERS = {name: number for number, name in enumerate(_MONTHS, 1)} | {"PAZ": 10}
_MONTH_NAME = rf"(?P<month>{'|'.join(_MONTH_NUMBERS)})[^\W\d]*"
_YEAR = r"(?P<year>(?:19|20)[0-9]{2})"
_SPELLINGS = [
    # The guards keep out case numbers, such as GU/1/12/2020.
    re.compile(rf"(?<![0-9/]){spelling}(?![0-9/])")
    for spelling in (
        rf"(?P<day>[0-9]{{1,2}})(?P<mark>[./-]) ?(?P<month>[0-9]{{1,2}})(?P=mark) ?{_YEAR}",
        rf"(?P<day>[0-9]{{1,2}})(?:-GO|\.)? ?{_MONTH_NAME} ?{_YEAR}",
        rf"{_YEAR}(?P<mark>[./-])(?P<month>[0-9]{{1,2}})(?P=mark)(?P<day>[0-9]{{1,2}})",
    )
]
_OF_A_STATUTE_OR_LIFE = re.compile(
    r"USTAW[AYĄ] Z(?: DNIA| DN\.)? $|\b(?:UR|UROD\w*|ZM|ZMAR\w*|ZGON\w*|ŚMIER\w*)\b[^0-9,;]*$"
)
_FIRST_YEAR = 1990  # no case in the register is older, so an earlier date is likely someone's birthday


def dates_in(text: object) -> list[date]:
    """The dates in the order written, except placeholders, and those of a cited statute or a person."""
    if not isinstance(text, str):
        return []
    words = " ".join(text.upper().split())
    matches = (match for spelling in _SPELLINGS for match in spelling.finditer(words))
    found = []
    for match in sorted(matches, key=lambda match: match.start()):
        if _OF_A_STATUTE_OR_LIFE.search(words[max(match.start() - 40, 0) : match.start()]):
            continue
        month = _MONTH_NUMBERS.get(match["month"]) or int(match["month"])
        with suppress(ValueError):
            found.append(date(int(match["year"]), month, int(match["day"])))
    return [day for day in found if day not in PLACEHOLDER_DAYS and day.year >= _FIRST_YEAR]


def first_date(text: object) -> date | None:
    return next(iter(dates_in(text)), None)
