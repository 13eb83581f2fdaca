"""The legal events in sections 4 to 6 of an extract. Only kinds and dates are kept, no text."""

import re
from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from fnmatch import fnmatchcase
from typing import Any

from pipeline.catalogue.events import SELDOM_SURVIVED, SEVERAL_AT_ONCE
from pipeline.ingest.reading import Issue
from pipeline.ingest.register import codes
from pipeline.ingest.register.cases import Case, filled
from pipeline.ingest.register.existence import party_numbers
from pipeline.ingest.register.extract import Extract
from pipeline.ingest.register.nodes import Node

# Each entry is: the event, the path to its cases, the key of a case's opening, and the keys of its end. `*`
# matches any ending, since the register has lengthened several keys over the years.
_END = ("zakonczenie*",)
_PROCEEDINGS = (
    ("bankruptcy", ("dzial6", "postepowanieUpadlosciowe"), "informacjaOOgloszeniu*", ("opisZakonczenia*",)),
    ("restructuring", ("dzial6", "postepowanieRestrukturyzacyjne*"), "otwarcie*", _END),
    ("restructuring", ("dzial6", "postepowanieUkladowe"), "otwarcie*", _END),
    ("restructuring", ("dzial6", "postepowanieNaprawcze"), "otwarcie*", _END),
    ("liquidation", ("dzial6", "likwidacja"), "otwarcie*", _END),
)
_DISMISSALS = ("dataDoKtorej*", "dataOdwolania", "dataZakonczenia*", *_END)
_WARNINGS = (
    ("enforcement", ("dzial4", "zaleglosci"), "wszczecieEgzekucji", _END),
    ("enforcement", ("dzial4", "wierzytelnosci"), None, _END),
    ("enforcement", ("dzial4", "umorzenieEgzekucji"), None, ()),
    ("curator", ("dzial5", "kurator"), "dataPowolania", _DISMISSALS),
    ("curator", ("dzial*", "zarzadKomisaryczny*"), "dataPowolania", _DISMISSALS),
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
_KNOWN_PATHS = (*(kind[1] for kind in _PROCEEDINGS + _WARNINGS), _PETITIONS, _DISSOLUTION, _REORGANISATIONS)

# A case number names the court's list: GU for bankruptcies; GR, GRs, GRp and so on for restructurings.
COURT_LIST = re.compile(r"(?<![^\W\d])G([RU])[A-Z]{0,2}(?:-[A-Z]+)?[ /.]*[0-9]")


def legal_events(extract: Extract) -> tuple[list[dict[str, Any]], list[Issue]]:
    cases = [*_proceedings(extract), *_warnings(extract), *_other_debts(extract), *_decisions(extract)]
    rows, issues = [], []
    for case in _without_replaced(_opened(cases, extract), extract):
        known_on, opened_on = case.known_on(extract), case.opened_on(extract)
        stated_end, closed_on = case.ended_on(extract), case.closed_on(extract)
        ended_on = stated_end or closed_on
        # Only what is left of an ended case shows it. That is no ground to open one on its last day.
        is_remnant = case.endings and opened_on is None and ended_on and ended_on <= known_on
        if is_remnant and case.is_inferred and case.event not in SELDOM_SURVIVED:
            continue
        if opened_on is None:
            issues.append(_undated(case.event, known_on, extract))
        if stated_end is None and closed_on and not case.is_warning:
            issues.append(_undated(f"end of the {case.event}", closed_on, extract))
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


def unknown_keys(extract: Extract) -> list[Issue]:
    """An issue for each. It does not name the key, which could be anything."""
    issues = []
    for number in (4, 5, 6):
        count = len(_under_unknown_keys(extract, f"dzial{number}"))
        for place in range(1, count + 1):
            detail = f"Section {number} has a key that krscore does not know ({place} of {count})."
            issues.append(Issue(codes.UNKNOWN_REGISTER_KEY, detail, extract.krs))
    return issues


def _under_unknown_keys(extract: Extract, section: str) -> list[list[Node]]:
    """The records under each such key that holds anything."""
    known = [key for name, key in _KNOWN_PATHS if fnmatchcase(section, name)]
    return [
        records
        for node in extract.sections.find(section)
        for key, records in node.fields().items()
        if not any(fnmatchcase(key, pattern) for pattern in known) and any(map(Node.parts, records))
    ]


def _proceedings(extract: Extract) -> Iterator[Case]:
    cases = [
        replace(case, event="restructuring") if _is_misplaced_restructuring(case) else case
        for event, path, opening, endings in _PROCEEDINGS
        for case in (Case.of(event, record, opening, endings) for record in extract.sections.find(*path))
    ]
    yield from cases
    # Bankruptcy and liquidation also dissolve a company. With neither, a dissolution counts as a liquidation.
    if not any(case.openings for case in cases if case.event in ("bankruptcy", "liquidation")):
        for record in extract.sections.find(*_DISSOLUTION):
            if dissolved := _circumstances(record, "ROZWIĄZANIE"):
                order = filled(record.find("informacja*"))
                yield Case("liquidation", order or dissolved, is_inferred=not order)


def _warnings(extract: Extract) -> Iterator[Case]:
    for event, path, opening, endings in _WARNINGS:
        for record in extract.sections.find(*path):
            # An enforcement that was given up as fruitless has not been paid.
            setbacks = filled(record.find("umorzenie*"))
            yield replace(Case.of(event, record, opening, endings), is_warning=True, setbacks=setbacks)


def _other_debts(extract: Extract) -> Iterator[Case]:
    """Section 4 holds nothing but unpaid debts, so whatever else stands in it counts as an enforcement."""
    decided = [path[-1] for _, path in _DECISIONS]
    records = [record for records in _under_unknown_keys(extract, "dzial4") for record in records]
    for record in extract.sections.find(*_PETITIONS):
        if not any(filled(record.find(key)) for key in decided):
            records.append(record)
    for record in records:
        yield replace(Case.of("enforcement", record, None, _END), is_warning=True)


def _decisions(extract: Extract) -> Iterator[Case]:
    for event, path in _DECISIONS:
        for decision in filled(extract.sections.find(*path)):
            yield Case(event, [decision], is_warning=event != "dismissed")
    for record in extract.sections.find(*_REORGANISATIONS):
        openings = filled(record.find("opis*")) or record.find("okreslenieOkolicznosci")
        if _is_absorbed(record, extract.krs):
            yield Case("merger", openings)
        elif _circumstances(record, "PRZEKSZTAŁCENIE"):
            yield Case("transformation", openings)


def _opened(cases: list[Case], extract: Extract) -> Iterator[Case]:
    """An ending alone opens nothing. It ends an earlier case, if only one can run at a time."""
    alone = [case for case in cases if not case.openings and case.event not in SEVERAL_AT_ONCE]
    for case in (case.with_real_endings(extract) for case in cases if case.openings):
        ended = (replace(case, endings=lone.endings) for lone in alone if lone.event == case.event)
        later = [each for each in (each.with_real_endings(extract) for each in ended) if each.endings]
        if later and not case.endings:
            yield min(later, key=lambda each: each.ended_on(extract) or date.max)
        else:
            yield case


def _without_replaced(cases: Iterator[Case], extract: Extract) -> list[Case]:
    """An amended warning is struck out and entered anew. Its versions are one case, which has not ended."""
    merged: dict[tuple[str, date | int], Case] = {}
    for place, case in enumerate(cases):
        # A proceeding stays on its own.
        key = (case.event, case.opened_on(extract) or case.known_on(extract) if case.is_warning else place)
        merged[key] = _joined(merged[key], case, extract) if key in merged else case
    return list(merged.values())


def _joined(first: Case, second: Case, extract: Extract) -> Case:
    """Merges two warnings of the same day. The result stays open if either is still in force."""
    if standing := [case for case in (first, second) if case.closed_on(extract) is None]:
        endings, setbacks = [], standing[0].setbacks
    else:
        endings, setbacks = first.endings + second.endings, first.setbacks + second.setbacks
    return replace(first, openings=first.openings + second.openings, endings=endings, setbacks=setbacks)


def _circumstances(record: Node, word: str) -> list[Node]:
    return [
        version
        for version in record.find("okreslenieOkolicznosci")
        if (version.text() or "").upper().startswith(word)
    ]


def _is_misplaced_restructuring(case: Case) -> bool:
    """Clerks enter some restructurings in the section for bankruptcies."""
    texts = [text for opening in case.openings for text in opening.wording()]
    lists = {letter for text in texts for letter in COURT_LIST.findall(text.upper())}
    return case.event == "bankruptcy" and lists == {"R"}


def _is_absorbed(case: Node, krs: str) -> bool:
    """Whether this company is the one that disappears. The acquirer's extract has the same section."""
    circumstance = (case.text("okreslenieOkolicznosci") or "").upper()
    if circumstance.startswith("PRZEJĘCIE PRZEZ"):
        return True
    is_merger = circumstance.startswith(("POŁĄCZENIE", "ZAWIĄZANIE"))
    absorbed = party_numbers(case, "podmiotyPrzejmowane")
    return is_merger and krs in absorbed and krs not in party_numbers(case, "podmiotyPowstale*")


def _undated(what: str, stand_in: date, extract: Extract) -> Issue:
    detail = f"The extract gives no date for the {what}; the entry of {stand_in} dates it."
    return Issue(codes.UNDATED_EVENT, detail, extract.krs)
