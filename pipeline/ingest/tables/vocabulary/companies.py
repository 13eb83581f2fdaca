"""Finds a company's ids and name in prose."""

import re
from collections.abc import Iterable

from pipeline.ingest.identifiers import normalise_krs, normalise_nip

_KRS = re.compile(
    r"(?i)\bKRS\b\W{0,3}(?:(?:nr|numer|pod numerem)\W{1,3})?(0[0-9]{9}|[0-9]{3,7})(?![0-9]|[.,][0-9])"
)
_NIP = re.compile(r"(?i)\bNIP\b\W{0,3}(?:PL ?)?([0-9]{10}|[0-9]{3}(?:[- ][0-9]{2,3}){3})(?![0-9])")
_WITH_LEGAL_FORM = re.compile(
    r"(?i)^.{2,100}?(?:\bsp\. ?z ?o\.? ?o\b\.?|\bS\.A\.|(?-i: SA$)"
    r"|\bspółka (?:z ograniczoną odpowiedzialnością|akcyjna))"
    r"(?: sp\. ?k\.| spółka komandytowa)?(?: w (?:upadłości|likwidacji|restrukturyzacji))?"
)
_OF_AN_ADVISER = re.compile(r"(?i)biuro rachunk|kancelari|audyt|biegł|sporządził|księgow")
_TITLE_WORDS = re.compile(
    r"(?i)\b(?:bilans|rachunek|sprawozdani|balance|statement|dane|sporządz|biuro|audyt)"
)


def ids_in(texts: Iterable[str]) -> dict[str, str]:
    """The KRS number and NIP that the texts name, if they name only one company."""
    text = "\n".join(text for text in texts if not _OF_AN_ADVISER.search(text))
    found = {
        "krs": {normalise_krs(number) for number in _KRS.findall(text)} - {None},
        "nip": {normalise_nip(number) for number in _NIP.findall(text)} - {None},
    }
    if any(len(numbers) > 1 for numbers in found.values()):
        return {}
    return {name: str(numbers.pop()) for name, numbers in found.items() if numbers}


def name_in(text: str) -> str | None:
    """A company's name in the text. It must have a legal form, so that no person's name is stored."""
    name = _WITH_LEGAL_FORM.match(text.rpartition(":")[2].strip())
    return name[0] if name and not _TITLE_WORDS.search(name[0]) else None


def ids_in_sheet_name(name: str | None) -> dict[str, str]:
    return {"company_id": name} if name and re.fullmatch("[0-9]{10}", name) else ids_in([name or ""])
