"""Periods as headers and titles word them: `Stan na 31.12.2025`, `2025/Q3`, `rok poprzedni`."""

import calendar
import re
from dataclasses import dataclass, replace
from datetime import date
from functools import lru_cache

from pipeline.ingest.tables.cells.dates import MONTHS, day_in
from pipeline.ingest.tables.cells.spelling import fold, plain
from pipeline.ingest.tables.vocabulary.units import without_unit

_YEAR = r"(?<![0-9])(?:19|20)[0-9]{2}(?![0-9])"
_MONTH = rf"(?<![a-z])(?:{'|'.join(MONTHS)})[a-z]*"
_DAY = rf"(?<![0-9])[0-3]?[0-9](?:[./-][01]?[0-9]|[./](?:1[3-9]|2[0-9]|3[01])| {_MONTH}| [ivx]{{1,4}})"
_DATE = (
    rf"(?:{_DAY}[./ -]{_YEAR}|{_MONTH} [0-3]?[0-9],? {_YEAR}"
    rf"|{_YEAR}[./-][01][0-9][./-][0-3][0-9](?:[ t][0-9]{{2}}:[0-9:.]+z?)?)"
)
_SPAN = re.compile(rf"({_DATE}|{_DAY})\.?(?: ?r\.?| roku)? ?(?:-|do|to|- ?do) ?({_DATE})")
_PORTAL = re.compile(rf"{_YEAR}(/q[1-4])? ?\(({_MONTH}) ([0-9]{{2}})\)")  # 2025/Q3 (wrz 25)
_NUMERAL = r"(?:[1-4]|iv|i{1,3})"
_QUARTER = re.compile(
    rf"(?<![a-z0-9])(?P<from>(?:q1|1q?|i) ?- ?)?(?:(?:q|kw\.? ?|kwartal )(?P<after>{_NUMERAL})(?![a-z0-9])"
    rf"|(?P<before>{_NUMERAL})\.? ?(?:q|kw|kwartal[a-z]*)(?![a-z]))"
)
_HALF = re.compile(r"(?<![a-z0-9])(?:h1|1h|(?:i|1|pierwsze) polrocze)(?![a-z0-9])")
_LENGTH = re.compile(r"(?<![a-z0-9])([1-9]|1[0-9]|2[0-4]) ?(?:m|miesi[a-z]+|months?)(?![a-z])")
_MONTHS_OF_YEAR = re.compile(  # 01-09.2025 and I-IX 2025
    rf"(?<![0-9a-z./-])([01]?[0-9]|[ivx]{{1,4}}) ?- ?([01]?[0-9]|[ivx]{{1,4}})[./ ]({_YEAR})"
)
_CUMULATIVE = re.compile(r"\b(?:narastajaco|ytd|cumulative)\b")
_MONTH_OF_YEAR = re.compile(rf"{_YEAR}[./-][01][0-9](?![0-9])|(?:(?<![0-9])[01]?[0-9][./-]|{_MONTH} ){_YEAR}")
_ROMAN_MONTH = rf"(?<![a-z])[ivx]{{1,4}}[./ ]{_YEAR}"
_SPAN_OF_MONTHS = re.compile(  # 10.2024-09.2025, and styczeń - wrzesień 2025
    rf"(?<![0-9./-])({_MONTH_OF_YEAR.pattern}|{_ROMAN_MONTH}|{_MONTH})(?: ?r\.?)? ?(?:-|do|to) ?"
    rf"({_MONTH_OF_YEAR.pattern}|{_ROMAN_MONTH})"
)
_THE_YEAR = r"(?:rok|roku|okres|okresu|year|period)(?: obrotow[a-z]+| sprawozdawcz[a-z]+)?"
_LAST = r"(?:poprzedni[a-z]*|poprz|ubiegl(?:y|ego|ym)|prior|previous|prev|last)"
_THIS = r"(?:biezac(?:y|ego|ym)|current|this)"
_LAST_YEAR = re.compile(
    rf"\b(?:{_THE_YEAR} {_LAST}|{_LAST} {_THE_YEAR}|poczatek {_THE_YEAR})\b"
    rf"|\b(?:dane porownawcze|[tn] 1|kwota ?b|py)\b|^{_LAST}\b|\b{_LAST}$"
)
_THIS_YEAR = re.compile(rf"\b(?:{_THE_YEAR} {_THIS}|{_THIS} {_THE_YEAR}|koniec {_THE_YEAR}|kwota ?a)\b")
_FILLERS = re.compile(
    r"\b(?:stan|na|dzien|dnia|za|w|okres|okresie|rok|roku|obrotow[a-z]+|r|od|do|koniec|konczacy|zakonczon[a-z]+"
    r"|kwota|kwoty|wartosc|dane|fy|y|as|at|of|for|the|year|ended|(?:nie)?badane|(?:un)?audited|wykonanie|actual|bilansowy)\b"
)
_AS_FIRST_APPROVED = re.compile(
    r"\b(?:przed (?:przeksztalceniem|korekt\w+)|zatwierdzon[eya]|opublikowan[eya]|pierwotn\w+"
    r"|nieprzeksztalcon\w+|(?:(?:as|previously|originally) )+reported)\b"
)
_RESTATED = re.compile(
    r"\b(?:po (?:przeksztalceniu|korekcie|korektach)|przeksztalcon\w+|skorygowan\w+"
    r"|porownywaln\w+|restated)\b"
)
# Arrow runs this pattern.
TRAILING_YEAR = (
    r"(?i)\b(?:O4K|TTM|LTM|L4Q)\b|(?:4|cztery|12) ostatni"
    r"|(?:ostatni\S*|last|trailing) (?:4|cztery|czterech|four|12|twelve) ?(?:kw|q|m)"
)
_QUARTERS = {"1": 1, "2": 2, "3": 3, "4": 4, "i": 1, "ii": 2, "iii": 3, "iv": 4}


@dataclass(frozen=True)
class Period:
    """Dates stay text here: whether 01/02/2024 is day first is decided later, from the whole table."""

    end: str | None  # None if it is only "this year" or "last year"
    start: str | None = None
    is_quarter: bool = False  # a quarter that may be three months, or the year to date
    is_last_year: bool = False
    is_restated: bool = False

    @property
    def is_bare_year(self) -> bool:
        return len(self.end or "") == 4


@lru_cache(maxsize=50_000)
def find_period(text: str) -> tuple[Period | None, str]:
    """The period that the text names, and the rest of the text, folded."""
    period, rest = _dated(plain(text)) if len(text) <= 300 else (None, "")
    rest, restated = _RESTATED.subn("", _AS_FIRST_APPROVED.sub("", fold(rest.replace("+", " plus "))))
    rest, last = _LAST_YEAR.subn("", rest.strip())
    rest, this = _THIS_YEAR.subn("", rest)
    if period and period.is_bare_year and "poczatek" in fold(text) and last:
        period = Period(str(int(period.end or 0) - 1))
    if period is None and (last or this):
        period = Period(None, is_last_year=bool(last))
    if period and restated:
        period = replace(period, is_restated=True)
    return period, " ".join(rest.split())


def period_alone(text: str) -> Period | None:
    """The period, if the text holds nothing else but a unit. None for `Plan 2026` or `2025 %`."""
    period, rest = find_period(text)
    return period if period and is_filler(rest) else None


@lru_cache(maxsize=4096)
def is_filler(words: str) -> bool:
    return not without_fillers(without_unit(words))


def without_fillers(words: str) -> str:
    return " ".join(_FILLERS.sub("", words).split())


def _dated(text: str) -> tuple[Period | None, str]:
    if span := _SPAN.search(text):
        start, end = span.groups()
        return Period(end, start if re.search(_YEAR, start) else _in_year_of(end, start)), _without(span)
    if (span := _SPAN_OF_MONTHS.search(text)) and (last := _first_of(span[2])):
        first = _first_of(span[1] if re.search(_YEAR, span[1]) else f"{span[1]} {last.year}")
        if first and first <= last:
            return Period(_month_end(last.year, last.month), str(first)), _without(span)
    if months := _MONTHS_OF_YEAR.search(text):
        first, last = (day_in(f"1 {month} {months[3]}") for month in months.groups()[:2])
        if first and last and first < last:
            return Period(_month_end(last.year, last.month), str(first)), _without(months)
    if portal := _PORTAL.search(text):
        end = _month_end(2000 + int(portal[3]), MONTHS[portal[2][:3]])
        return Period(end, is_quarter=bool(portal[1])), _without(portal)
    day = re.search(_DATE, text) or _MONTH_OF_YEAR.search(text) or re.search(_YEAR, text)
    if not day or re.search(_YEAR, rest := _without(day)):
        return None, text
    return _part_of_year(Period(day[0].upper()), re.sub(r"^\s*(?:\.0|a)\s*$", "", rest))


def _part_of_year(period: Period, text: str) -> tuple[Period, str]:
    text, is_cumulative = _CUMULATIVE.subn("", text)
    if "(quarter)" in text:
        return replace(period, is_quarter=True), text.replace("(quarter)", "")
    quarter, half, length = _QUARTER.search(text), _HALF.search(text), _LENGTH.search(text)
    if not (part := quarter or half or length):
        return period, text
    if quarter:
        months = 3 * _QUARTERS[quarter["after"] or quarter["before"]]
    else:
        months = int(length[1]) if length else 6
    if period.is_bare_year:
        if months > 12:  # the year alone does not say when such a period ends
            return period, text
        period = Period(_month_end(int(period.end or 0), months))
    is_from_year_start = (
        not quarter or months == 3 or is_cumulative or quarter["from"] or quarter[0].endswith("y")
    )
    end = day_in(period.end or "")
    if not is_from_year_start or not end:
        return replace(period, is_quarter=True), _without(part)
    year, month = divmod(end.year * 12 + end.month - months, 12)
    return replace(period, start=str(date(year, month + 1, 1))), _without(part)


def _in_year_of(end: str, start: str) -> str:
    """Adds the missing year to a start: in `01.04 - 31.03.2025` it is 01.04.2024."""
    year = int(re.findall(_YEAR, end)[0])
    mark = next((mark for mark in "./-" if mark in start), " ")
    first, last = day_in(f"{start}{mark}{year}"), day_in(end)
    return f"{start}{mark}{year - bool(first and last and first > last)}"


def _first_of(month: str) -> date | None:
    """The first day of `10.2024`, `2024-10`, `X 2024` or `październik 2024`."""
    (year,) = re.findall(_YEAR, month)
    return day_in(f"1 {month.replace(year, '').strip('./- ')} {year}")


def _month_end(year: int, month: int) -> str:
    return str(date(year, month, calendar.monthrange(year, month)[1]))


def _without(found: re.Match[str]) -> str:
    return f"{found.string[: found.start()]} {found.string[found.end() :]}"
