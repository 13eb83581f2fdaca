"""How a company began and ended: the transformation that made it, and its striking off."""

import re
from collections.abc import Iterator
from typing import Any

from pipeline.ingest.identifiers import normalise_krs
from pipeline.ingest.register.extract import Extract
from pipeline.ingest.register.nodes import Node, is_blank

Row = dict[str, Any]

_KRS = re.compile(
    r"\bK\.?R\.?S\b|KRAJOW\w+ REJESTR\w* S[ĄA]DOW|^[-,. ]*(?:POLSKA[, ]*)?REJESTR PRZEDSI[ĘE]BIORC[ÓO]W\W*$"
)
_OLD_REGISTER = re.compile(r"\bRH ?[ABC]\b|HANDLOW")


def party_numbers(record: Node, role: str, *, proven: bool = False) -> set[str]:
    """The KRS numbers of the companies that a record names in this role.

    A number in another register, such as the old commercial one, is none. Nor is it `proven` if no register
    is named.
    """
    numbers = []
    for party in record.find(role):
        is_ours = is_in_krs(party)
        numbers += party.find("krs")
        if is_ours or (is_ours is None and not proven):
            numbers += party.find("numerWRejestrze*")
    return {krs for number in numbers if (krs := normalise_krs(number.text()))}


def is_in_krs(party: Node) -> bool | None:
    """None if the party's register is not named."""
    register = " ".join(text for name in party.find("krajNazwaRejestru*") if (text := name.text())).upper()
    if is_blank(register.removeprefix("POLSKA")):
        return None
    return bool(_KRS.search(register)) and not _OLD_REGISTER.search(register)


def has_unproven_predecessor(extract: Extract) -> bool:
    """Whether it came from a company with a number, in a register that is not known to be the KRS."""
    parties = extract.sections.find("dzial1", "sposobPowstaniaPodmiotu", "podmioty")
    return any(party.find("numerWRejestrze*") and not is_in_krs(party) for party in parties)


def beginning_and_end(extract: Extract) -> Iterator[Row]:
    yield from _transformation(extract)
    for entry in extract.reversed_strikings:
        later = [day for number, day in extract.entries.items() if number > entry]
        yield _struck_off(extract, entry) | {"ended_on": min(later, default=extract.last_entry_on)}
    if extract.is_struck_off:
        yield _struck_off(extract, extract.closing_entry)


def _struck_off(extract: Extract, entry: int | None) -> Row:
    day = extract.known_on(entry)
    return {"krs": extract.krs, "event": "struck_off", "event_date": day, "known_on": day}


def _transformation(extract: Extract) -> Iterator[Row]:
    """It takes effect on the day that the new company is registered."""
    origin = extract.sections.first("dzial1", "sposobPowstaniaPodmiotu")
    circumstance = origin.first("okolicznosciPowstania")
    if (circumstance.text() or "").upper().startswith("PRZEKSZTA"):
        known_on = extract.known_on(circumstance.introduced)
        # A sole trader or a civil partnership has no KRS number.
        numbers = party_numbers(origin, "podmioty", proven=True) - {extract.krs}
        yield {
            "krs": extract.krs,
            "event": "transformation",
            "event_date": extract.registered_on or known_on,
            "known_on": known_on,
            "predecessor_krs": numbers.pop() if len(numbers) == 1 else None,
        }
