"""The legal events in sections 4 and 6 of an extract. Only kinds and dates are kept, no text."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from typing import Any

from pipeline.ingest.identifiers import normalise_krs
from pipeline.ingest.reading import Issue
from pipeline.ingest.register import codes
from pipeline.ingest.register.dates import dates_in
from pipeline.ingest.register.extract import Extract
from pipeline.ingest.register.nodes import Node

# The event, where its cases lie, and the keys of a case's opening and end.
# The register has lengthened several of these keys over the years.
_PROCEEDINGS = (
    ("bankruptcy", ("dzial6", "postepowanieUpadlosciowe"), "informacjaOOgloszeniu*", "opisZakonczenia*"),
    ("restructuring", ("dzial6", "postepowanieRestrukturyzacyjne*"), "otwarcie*", "zakonczenie*"),
    ("restructuring", ("dzial6", "postepowanieUkladowe"), "otwarcie*", "zakonczenie*"),
    ("restructuring", ("dzial6", "postepowanieNaprawcze"), "otwarcie*", "zakonczenie*"),
    ("liquidation", ("dzial6", "likwidacja"), "otwarcie*", "zakonczenie*"),
)
_DISMISSALS = ("dzial4", "zabezpieczenieMajatkuOddalenieWnioskuOUpadlosc", "oddalenieWniosku*")
_REORGANISATIONS = ("dzial6", "polaczeniePodzialPrzeksztalcenie")


@dataclass(frozen=True)
class _Case:
    """One proceeding: the versions of the records that open and end it."""

    event: str
    openings: list[Node]
    endings: list[Node]


def legal_events(extract: Extract) -> tuple[list[dict[str, Any]], list[Issue]]:
    rows, issues = [], []
    for case in _cases(extract):
        known_on = min(extract.known_on(opening.introduced) for opening in case.openings)
        opened_on = _stated_date(case.openings, extract)
        ended_on = _stated_date(case.endings, extract)
        if opened_on is None:
            issues.append(_undated(case.event, known_on, extract))
        if ended_on is None and (ended_on := _day_closed(case, extract)):
            issues.append(_undated(f"end of the {case.event}", ended_on, extract))
        event_date = opened_on or min(known_on, ended_on or known_on)
        rows.append(
            {
                "krs": extract.krs,
                "event": case.event,
                "event_date": event_date,
                "known_on": known_on,
                "ended_on": ended_on and max(ended_on, event_date),
            }
        )
    return rows, issues


def _cases(extract: Extract) -> Iterator[_Case]:
    for event, path, opening, ending in _PROCEEDINGS:
        for case in extract.sections.find(*path):
            # The register adds an empty ending to a case as it opens.
            endings = [end for end in _filled(case.find(ending)) if not _is_last_word(end, extract)]
            # If the opening is blank, any other filled field (a trustee, say) shows that the case exists.
            if openings := _filled(case.find(opening)) or _filled(case.find("*") + case.find("*", "*")):
                yield _Case(event, openings, endings)
    for dismissal in _filled(extract.sections.find(*_DISMISSALS)):
        yield _Case("dismissed", [dismissal], [])
    for case in extract.sections.find(*_REORGANISATIONS):
        if _is_absorbed(case, extract.krs):
            openings = _filled(case.find("opis*")) or case.find("okreslenieOkolicznosci")
            yield _Case("merger", openings, [])


def _filled(records: list[Node]) -> list[Node]:
    return [record for record in records if record.wording()]


def _is_last_word(ending: Node, extract: Extract) -> bool:
    """Whether the ending came with the company's striking off. That is no recovery: the case stays open."""
    return extract.closing_entry is not None and ending.introduced == extract.closing_entry


def _is_absorbed(case: Node, krs: str) -> bool:
    """Whether this company is the one that disappears. The acquirer's extract has the same section."""
    circumstance = (case.text("okreslenieOkolicznosci") or "").upper()
    if circumstance.startswith("PRZEJĘCIE PRZEZ"):
        return True
    is_merger = circumstance.startswith(("POŁĄCZENIE", "ZAWIĄZANIE"))
    absorbed = _parties(case, "podmiotyPrzejmowane")
    return is_merger and krs in absorbed and krs not in _parties(case, "podmiotyPowstale*")


def _parties(case: Node, role: str) -> set[str | None]:
    numbers = case.find(role, "krs") + case.find(role, "numerWRejestrze*")
    return {normalise_krs(number.text()) for number in numbers}


def _stated_date(versions: list[Node], extract: Extract) -> date | None:
    """The first date in the newest version that has one, ignoring dates later than the entry itself."""
    for version in sorted(versions, key=lambda version: -(version.introduced or 0)):
        entered_on = extract.known_on(version.introduced)
        days = (day for text in version.wording() for day in dates_in(text) if day <= entered_on)
        if day := next(days, None):
            return day
    return None


def _day_closed(case: _Case, extract: Extract) -> date | None:
    """The day of the entry that recorded an end without a date, or that took the case off the register."""
    if case.endings:
        return min(extract.known_on(ending.introduced) for ending in case.endings)
    removals = [opening.struck_out for opening in case.openings]
    if None in removals or extract.closing_entry in removals:
        return None
    return max(map(extract.known_on, removals))


def _undated(what: str, stand_in: date, extract: Extract) -> Issue:
    detail = f"The extract gives no date for the {what}; the entry of {stand_in} dates it."
    return Issue(codes.UNDATED_EVENT, detail, extract.krs)
