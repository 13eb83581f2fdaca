"""What an extract says about the company, as of each entry that changed it."""

from datetime import date
from typing import Any

from pipeline.ingest.identifiers import normalise_nip, normalise_pkd
from pipeline.ingest.register.extract import Extract
from pipeline.ingest.register.listed_filings import exemptions
from pipeline.ingest.register.nodes import Node

_PATHS = {
    "name": ("dzial1", "danePodmiotu", "nazwa"),
    "legal_form": ("dzial1", "danePodmiotu", "formaPrawna"),
    "nip": ("dzial1", "danePodmiotu", "identyfikatory", "nip"),
    "voivodeship": ("dzial1", "siedzibaIAdres", "siedziba", "wojewodztwo"),
    "pkd": ("dzial3", "przedmiotDzialalnosci", "przedmiotPrzewazajacejDzialalnosci"),
}


def company_facts(extract: Extract) -> list[dict[str, Any]]:
    versions = {fact: extract.sections.find(*path) for fact, path in _PATHS.items()}
    # Newest first, since the first that stands is used.
    versions["exempt_until"] = sorted(exemptions(extract), key=lambda mention: mention.value, reverse=True)
    changes = {version.introduced or 0 for history in versions.values() for version in history}
    changes |= {each.struck_out for each in versions["exempt_until"] if each.struck_out}
    first_entry = {1} & extract.entries.keys()
    # Of several entries on one day, the last is used.
    days = {extract.known_on(entry): entry for entry in sorted(changes | first_entry or {0})}
    return [_facts_after(entry, day, versions, extract) for day, entry in sorted(days.items())]


def _facts_after(entry: int, day: date, versions: dict[str, list[Node]], extract: Extract) -> dict[str, Any]:
    standing = {
        fact: next((version for version in history if version.stands_after(entry)), Node(None))
        for fact, history in versions.items()
    }
    pkd = _pkd(standing["pkd"])
    return {
        "krs": extract.krs,
        "nip": normalise_nip(standing["nip"].text()),
        "known_on": day,
        "name": standing["name"].text(),
        "legal_form": standing["legal_form"].text(),
        "voivodeship": standing["voivodeship"].text(),
        "registered_on": extract.registered_on,
        "extract_on": extract.last_entry_on,
        "retrieved_on": extract.retrieved_on,
        "is_full_extract": bool(extract.entries),
        "exempt_until": standing["exempt_until"].value,
        "pkd": pkd,
        "pkd_version": 2007 if pkd and _is_from_2007_list(standing["pkd"], extract) else None,
    }


def _pkd(activity: Node) -> str | None:
    parts = (activity.text(key) or "" for key in ("kodDzial", "kodKlasa", "kodPodklasa"))
    return normalise_pkd("".join(parts))


def _is_from_2007_list(activity: Node, extract: Extract) -> bool:
    """The register names no PKD version, but from 2008 to 2024 only the 2007 list was in use."""
    return 2008 <= extract.known_on(activity.introduced).year <= 2024
