"""Works out the period and the facts of each column of a printed statement, from the headers above it."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import lru_cache

from pipeline.ingest.tables.cells.dates import day_in
from pipeline.ingest.tables.cells.spelling import fold
from pipeline.ingest.tables.layouts.blocks import IDENTITY, Block, Facts
from pipeline.ingest.tables.vocabulary.column_heads import period_of
from pipeline.ingest.tables.vocabulary.companies import Title
from pipeline.ingest.tables.vocabulary.meanings import IGNORE, Vocabulary
from pipeline.ingest.tables.vocabulary.periods import Period, find_period
from pipeline.ingest.tables.vocabulary.scopes import scope_in_header
from pipeline.ingest.tables.vocabulary.units import tells_of_a_unit


@dataclass(frozen=True)
class Head:
    """Amounts under equal heads are of one statement."""

    period: Period
    facts: tuple[tuple[str, str], ...] = ()
    stranger: Title | None = None  # the title, if it may name someone else than the id does


def heads_of(block: Block, places: list[int], fallback: list[int], vocabulary: Vocabulary) -> dict[int, Head]:
    """The head of each column of amounts. Without headers, a lone column in `fallback` is used."""
    owned = [place for place, facts in block.column_facts.items() if any(map(facts.get, IDENTITY))]
    texts = (
        _header_texts(block, places)
        or dict.fromkeys(owned, "amount")
        or (dict.fromkeys(fallback, "amount") if len(fallback) == 1 else {})
    )
    periods = {place: period for place, text in texts.items() if (period := period_of(text, vocabulary))}
    periods = {place: _as_one_month(period, periods.values()) for place, period in periods.items()}
    years = [int(period.end or 0) for period in periods.values() if period.is_bare_year]
    heads = {}
    for place, period in periods.items():
        facts = block.facts | _facts_in_header(texts[place]) | block.column_facts.get(place, {})
        dated = replace(_by_title(period, block.title_period, years), is_restated=period.is_restated)
        heads[place] = Head(
            dated, tuple(sorted(facts.items())), None if block.owner.is_stated else block.owner.title
        )
    return heads


def unread_headers(block: Block, places: list[int], vocabulary: Vocabulary) -> list[int]:
    """The columns whose header has a year, and more."""
    return [
        place
        for place, text in _header_texts(block, places).items()
        if not period_of(text, vocabulary)
        and vocabulary.field(text) != IGNORE
        and re.search("[0-9]{4}|O4K", text)
    ]


def _header_texts(block: Block, places: list[int]) -> dict[int, str]:
    """Each column's header, joined with those above it that say something about it."""
    texts: dict[int, str] = {}
    for depth, row in enumerate(block.headers, 1):
        left = ""
        for place in places:
            # Above the last row, a cell may be merged across the columns to its right.
            left = cell = row.get(place, left if depth < len(block.headers) else "")
            if cell:
                texts[place] = _joined(texts.get(place, ""), cell)
    return texts


def _joined(upper: str, lower: str) -> str:
    is_unfinished = upper.lower().startswith("od") or upper.endswith(("-", "–"))
    are_both_dated = all((period := find_period(text)[0]) and period.end for text in (upper, lower))
    return lower if (are_both_dated and not is_unfinished) or upper == lower else f"{upper} {lower}".strip()


@lru_cache(maxsize=4096)
def _facts_in_header(text: str) -> Facts:
    facts = {"note": text} if tells_of_a_unit(text) else {}
    facts |= {"currency": "EUR"} if re.search(r"\b(?:eur|euro|usd|gbp|chf|czk)\b|€", fold(text)) else {}
    return facts | ({"scope": scope} if (scope := scope_in_header(text)) else {})


def _as_one_month(period: Period, beside: Iterable[Period]) -> Period:
    """`grudzień 2025` is the year to that month, unless the year has a column of its own."""
    end = day_in(period.end or "")
    is_a_month = (
        end and not period.start and re.fullmatch(r"\D+ [0-9]{4}|[0-9]{1,2}\D[0-9]{4}", period.end or "")
    )
    has_longer = any(
        (other.start or other.is_bare_year) and day_in(other.end or "") == end for other in beside
    )
    return replace(period, start=str(end.replace(day=1))) if end and is_a_month and has_longer else period


def _by_title(period: Period, title: Period | None, years: list[int]) -> Period:
    """Completes a column's period from the title: under `Bilans na 31.03.2025`, `2025` ends on 31 March.

    "This year" and "last year" get their dates in the same way.
    """
    end = day_in(title.end or "") if title else None
    if not title or not end:
        return period
    if period.end is None:
        return replace(title, is_last_year=period.is_last_year)
    if not period.is_bare_year:
        return _with_start_of(title, period)
    if max(years) != end.year:
        return period
    if int(period.end) == end.year:
        return title
    if (end.month, end.day) == (12, 31):
        return period
    return (
        replace(title, is_last_year=True)
        if int(period.end) == end.year - 1
        else Period(f"{period.end}-{end.month:02}")
    )


def _with_start_of(title: Period, period: Period) -> Period:
    """Gives a column the title's start if both end on the same day.

    Under an interim title, a column that ends on that day of another year covers the same months of that
    year.
    """
    start, end, own_end = (day_in(day or "") for day in (title.start, title.end, period.end))
    if (
        period.start
        or not (start and end and own_end)
        or (own_end.month, own_end.day) != (end.month, end.day)
    ):
        return period
    if own_end == end:
        return replace(period, start=title.start)
    is_interim = (end - start).days < 330 and end.month != 12
    return (
        replace(period, start=f"{start.year - end.year + own_end.year}-{start.month:02}")
        if is_interim
        else period
    )
