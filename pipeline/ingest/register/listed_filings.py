"""The annual statements that an extract lists as filed, and the years for which none was due."""

import re
from collections.abc import Iterator
from datetime import date
from typing import Any

from pipeline.ingest.register.dates import dates_in, first_date
from pipeline.ingest.register.extract import Extract
from pipeline.ingest.register.nodes import Node

_MENTIONS = ("dzial3", "wzmiankiOZlozonychDokumentach", "wzmiankaOZlozeniuRocznegoSprawozdaniaFinansowego")
_NO_DUTY = "wzmiankaOBrakuObowiazku*"
_YEAR = re.compile(r"(?<![0-9])(?:19|20)[0-9]{2}(?![0-9])")


def listed_filings(extract: Extract, nip: str | None) -> Iterator[dict[str, Any]]:
    for mention in extract.sections.find(*_MENTIONS):
        if not (period := period_of(mention.text("zaOkresOdDo") or "")):
            continue
        period_end, is_year_only = period
        entered_on = extract.known_on(mention.introduced)
        earliest = period_end.replace(month=1, day=1) if is_year_only else period_end
        if earliest > entered_on:
            continue  # the period is mistyped: it had not ended when it was listed
        filed_on = first_date(mention.text("dataZlozenia"))
        has_entry = mention.introduced in extract.entries
        if not (filed_on and earliest < filed_on <= entered_on):
            filed_on = entered_on if has_entry else None
        is_removed = mention.struck_out not in (None, extract.closing_entry)
        yield {
            "krs": extract.krs,
            "nip": nip,
            "period_end": period_end,
            "is_year_only": is_year_only,
            "filed_on": filed_on,
            # A current extract does not date its entries, but a filing is entered as it is made.
            "known_on": entered_on if has_entry else filed_on or entered_on,
            "removed_on": extract.known_on(mention.struck_out) if is_removed else None,
        }


def exemptions(extract: Extract) -> Iterator[Node]:
    """The mentions that no statement was due, each with the end of its period as its value."""
    for folder in (_MENTIONS[:1], _MENTIONS[:2]):
        for mention in extract.sections.find(*folder, _NO_DUTY):
            for version in mention.find("zaOkresOdDo") or [mention]:
                if end := _exempt_until(version, mention, extract):
                    struck_out = None if version.struck_out == extract.closing_entry else version.struck_out
                    yield Node(end, version.introduced, struck_out)


def _exempt_until(period: Node, mention: Node, extract: Extract) -> date | None:
    """It is declared once the year has ended. So if the period is mistyped, it had ended by that day."""
    entered_on = extract.known_on(period.introduced)
    stated = period_of(period.text() or "")
    end = stated[0] if stated else first_date(mention.text("dataZlozenia"))
    return end and min(end, entered_on)


def period_of(text: str) -> tuple[date, bool] | None:
    """The end of a period as a clerk typed it, and whether only its year is certain."""
    days, years = dates_in(text), [int(year) for year in _YEAR.findall(text)]
    # A lone date that opens a month is the period's start, and its end could not be read.
    if len(days) > 1 or (days and days[0].day > 1 and days[0].year == years[-1]):
        return max(days), False
    return (date(max(years), 12, 31), True) if years else None
