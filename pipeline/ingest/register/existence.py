"""How a company began and ended: the transformation that made it, and its striking off."""

from collections.abc import Iterator
from typing import Any

from pipeline.ingest.identifiers import normalise_krs
from pipeline.ingest.register.extract import Extract
from pipeline.ingest.register.nodes import Node

Row = dict[str, Any]


def party_numbers(record: Node, role: str) -> set[str]:
    """The KRS numbers of the companies that a record names in this role."""
    return {krs for party in record.find(role) for krs in _numbers_of(party)}


def is_in_krs(party: Node) -> bool:
    """A number in another register, such as the old commercial one, is no KRS number."""
    register = " ".join(text for name in party.find("krajNazwaRejestru") if (text := name.text())).upper()
    return not register.strip("- ") or "KRS" in register or "KRAJOW" in register or "PRZEDSI" in register


def _numbers_of(party: Node) -> Iterator[str]:
    numbers = party.find("krs") + (party.find("numerWRejestrze*") if is_in_krs(party) else [])
    return (krs for number in numbers if (krs := normalise_krs(number.text())))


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
        numbers = party_numbers(origin, "podmioty") - {extract.krs}
        yield {
            "krs": extract.krs,
            "event": "transformation",
            "event_date": extract.registered_on or known_on,
            "known_on": known_on,
            "predecessor_krs": numbers.pop() if len(numbers) == 1 else None,
        }
