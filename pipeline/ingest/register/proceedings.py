"""The legal events in sections 4 to 6 of an extract. Only kinds and dates are kept, no text."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date
from typing import Any

from pipeline.ingest.reading import Issue
from pipeline.ingest.register import codes
from pipeline.ingest.register.dates import dates_in
from pipeline.ingest.register.existence import party_numbers
from pipeline.ingest.register.extract import Extract
from pipeline.ingest.register.nodes import Node

# Each entry is: the event, the path to its cases, the key of a case's opening, and the key of its end. `*`
# matches any ending, since the register has lengthened several keys over the years.
_PROCEEDINGS = (
    ("bankruptcy", ("dzial6", "postepowanieUpadlosciowe"), "informacjaOOgloszeniu*", "opisZakonczenia*"),
    ("restructuring", ("dzial6", "postepowanieRestrukturyzacyjne*"), "otwarcie*", "zakonczenie*"),
    ("restructuring", ("dzial6", "postepowanieUkladowe"), "otwarcie*", "zakonczenie*"),
    ("restructuring", ("dzial6", "postepowanieNaprawcze"), "otwarcie*", "zakonczenie*"),
    ("liquidation", ("dzial6", "likwidacja"), "otwarcie*", "zakonczenie*"),
)
# Warnings, in the same shape. Several of one kind can run at once, and each has several possible endings.
_WARNINGS = (
    ("enforcement", ("dzial4", "zaleglosci"), "wszczecieEgzekucji", ("zakonczenie*", "umorzenie*")),
    ("curator", ("dzial5", "kurator"), "dataPowolania", ("dataDoKtorej*", "dataOdwolania")),
    ("suspension", ("dzial6", "zawieszenieWznowienie*"), "dataZawieszenia", ("dataWznowienia",)),
)
# Decisions, which have no end, and the path to each.
_PETITIONS = ("dzial4", "zabezpieczenieMajatkuOddalenieWnioskuOUpadlosc")
_DECISIONS = (
    ("dismissed", (*_PETITIONS, "oddalenieWniosku*")),
    ("petition", (*_PETITIONS, "zabezpieczenieMajatkuDluznika*")),
    ("arrangement_revoked", ("dzial6", "postepowanie*", "uchylenieUkladu")),
    ("arrangement_revoked", ("dzial6", "postepowanie*", "informacjaOUchyleniuUkladu")),
)
_DISSOLUTION = ("dzial6", "rozwiazanieUniewaznienie")
_REORGANISATIONS = ("dzial6", "polaczeniePodzialPrzeksztalcenie")

# A case number names the court's list: GU for bankruptcies; GR, GRs, GRp and so on for restructurings.
COURT_LIST = re.compile(r"(?<![^\W\d])G([RU])[A-Z]{0,2}(?:-[A-Z]+)?[ /.]*[0-9]")


@dataclass(frozen=True)
class _Case:
    """One proceeding: the versions of the records that open and end it."""

    event: str
    openings: list[Node]
    endings: list[Node]
    is_warning: bool = False  # its days can be set ahead, and it often ends just by being struck out


def legal_events(extract: Extract) -> tuple[list[dict[str, Any]], list[Issue]]:
    rows, issues = [], []
    for case in _without_replaced(
        [*_proceedings(extract), *_warnings(extract), *_decisions(extract)], extract
    ):
        known_on = min(extract.known_on(opening.introduced) for opening in case.openings)
        opened_on = _stated_date(case.openings, extract, may_be_ahead=case.event == "suspension")
        ended_on = _stated_date(case.endings, extract, may_be_ahead=case.is_warning)
        closed_on = _day_closed(case, extract)
        if opened_on is None:
            issues.append(_undated(case.event, known_on, extract))
        if ended_on is None and closed_on and not case.is_warning:
            issues.append(_undated(f"end of the {case.event}", closed_on, extract))
        ended_on = ended_on or closed_on
        event_date = opened_on or min(known_on, ended_on or known_on)
        rows.append(
            {
                "krs": extract.krs,
                "event": case.event,
                "event_date": event_date,
                "known_on": known_on,
                "ended_on": ended_on and max(ended_on, event_date),
                "end_known_on": closed_on,
            }
        )
    return rows, issues


def _case(event: str, record: Node, opening: str, endings: tuple[str, ...], extract: Extract) -> _Case | None:
    # The register adds an empty ending to a case as it opens.
    ends = [end for key in endings for end in _filled(record.find(key)) if not _is_last_word(end, extract)]
    # If the opening is blank, any other filled field (a trustee, say) shows that the case exists.
    openings = _filled(record.find(opening)) or _filled(record.find("*") + record.find("*", "*"))
    return _Case(event, openings, ends) if openings else None


def _proceedings(extract: Extract) -> Iterator[_Case]:
    cases = [
        replace(case, event="restructuring")
        if event == "bankruptcy" and _is_on_restructuring_list(case)
        else case
        for event, path, opening, ending in _PROCEEDINGS
        for record in extract.sections.find(*path)
        if (case := _case(event, record, opening, (ending,), extract))
    ]
    yield from cases
    # Bankruptcy and liquidation also dissolve a company. With neither, a dissolution counts as a liquidation.
    if not any(case.event in ("bankruptcy", "liquidation") for case in cases):
        for record in extract.sections.find(*_DISSOLUTION):
            if dissolved := _circumstances(record, "ROZWIĄZANIE"):
                yield _Case("liquidation", _filled(record.find("informacja*")) or dissolved, [])


def _warnings(extract: Extract) -> Iterator[_Case]:
    for event, path, opening, endings in _WARNINGS:
        for record in extract.sections.find(*path):
            case = _case(event, record, opening, endings, extract)
            # A resumption that is listed alone is no suspension.
            if case and case.openings != case.endings:
                yield replace(case, is_warning=True)


def _decisions(extract: Extract) -> Iterator[_Case]:
    for event, path in _DECISIONS:
        for decision in _filled(extract.sections.find(*path)):
            yield _Case(event, [decision], [], is_warning=event != "dismissed")
    for record in extract.sections.find(*_REORGANISATIONS):
        openings = _filled(record.find("opis*")) or record.find("okreslenieOkolicznosci")
        if _is_absorbed(record, extract.krs):
            yield _Case("merger", openings, [])
        elif _circumstances(record, "PRZEKSZTAŁCENIE"):
            yield _Case("transformation", openings, [])


def _without_replaced(cases: list[_Case], extract: Extract) -> list[_Case]:
    """An amended warning is struck out and entered anew. Its versions are one case, which has not ended."""
    merged: dict[tuple[str, date | int], _Case] = {}
    for place, case in enumerate(cases):
        day = _stated_date(case.openings, extract, may_be_ahead=True) if case.is_warning else None
        key = (case.event, day or place)  # a proceeding, or an undated warning, stays on its own
        merged[key] = _joined(merged[key], case) if key in merged else case
    return list(merged.values())


def _joined(first: _Case, second: _Case) -> _Case:
    """Merges two warnings of the same day. The result stays open if either is still in force."""
    is_open = any(
        not case.endings and any(opening.struck_out is None for opening in case.openings)
        for case in (first, second)
    )
    endings = [] if is_open else first.endings + second.endings
    return replace(first, openings=first.openings + second.openings, endings=endings)


def _circumstances(record: Node, word: str) -> list[Node]:
    return [
        version
        for version in record.find("okreslenieOkolicznosci")
        if (version.text() or "").upper().startswith(word)
    ]


def _is_on_restructuring_list(case: _Case) -> bool:
    """Clerks enter some restructurings in the section for bankruptcies."""
    texts = [text for opening in case.openings for text in opening.wording()]
    return {letter for text in texts for letter in COURT_LIST.findall(text.upper())} == {"R"}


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
    absorbed = party_numbers(case, "podmiotyPrzejmowane")
    return is_merger and krs in absorbed and krs not in party_numbers(case, "podmiotyPowstale*")


def _stated_date(versions: list[Node], extract: Extract, *, may_be_ahead: bool = False) -> date | None:
    """The first date in the newest version that has one. It may follow its entry only if `may_be_ahead`."""
    for version in sorted(versions, key=lambda version: -(version.introduced or 0)):
        entered_on = extract.known_on(version.introduced)
        days = (
            day for text in version.wording() for day in dates_in(text) if may_be_ahead or day <= entered_on
        )
        if day := next(days, None):
            return day
    return None


def _day_closed(case: _Case, extract: Extract) -> date | None:
    """The day of the entry that recorded the end, or that took the case off the register."""
    if case.endings:
        return min(extract.known_on(ending.introduced) for ending in case.endings)
    removals = [opening.struck_out for opening in case.openings]
    if None in removals or extract.closing_entry in removals:
        return None
    return max(map(extract.known_on, removals))


def _undated(what: str, stand_in: date, extract: Extract) -> Issue:
    detail = f"The extract gives no date for the {what}; the entry of {stand_in} dates it."
    return Issue(codes.UNDATED_EVENT, detail, extract.krs)
