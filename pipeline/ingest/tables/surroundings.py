"""Finds the company and the unit in the text around a table, and on a workbook's other sheets."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field

from pipeline.ingest.identifiers import normalise_krs, normalise_nip
from pipeline.ingest.tables.sheet import Sheet
from pipeline.ingest.tables.spelling import fold
from pipeline.ingest.tables.unit_words import tells_of_a_unit, unit_in_cell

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
_ABOUT_AMOUNTS = re.compile(
    r"\b(?:kwot|dane|danych|wartosci|jednostk|walut|amounts|figures|values|units?\b|currency)"
)


@dataclass(frozen=True)
class Surroundings:
    """What a workbook's other sheets say."""

    unit_notes: list[str] = field(default_factory=list)
    company: dict[str, str] = field(default_factory=dict)
    is_of_a_group: bool = False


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


def surroundings_of(sheets: list[Sheet], tables: list[Sheet]) -> dict[int, Surroundings]:
    """What the workbook tells each sheet, keyed by the sheet's place.

    Only sheets of notes and printed statements are searched. An ordinary table's title applies to that table
    alone.
    """
    is_table = {sheet.place: not sheet.runs_down for sheet in tables}
    lines = [
        (sheet.place, " ".join(filter(None, row)))
        for sheet in sheets
        if not is_table.get(sheet.place)
        for row in sheet.top
    ]
    units = [
        (place, line)
        for place, line in lines
        if tells_of_a_unit(line) and (_ABOUT_AMOUNTS.search(fold(line)) or unit_in_cell(line))
    ]
    company = ids_in(line for _, line in lines)
    is_of_a_group = any(
        place not in is_table and fold(line).startswith("skonsolidowane") for place, line in lines
    )
    return {
        sheet.place: Surroundings(
            sorted({line for place, line in units if place != sheet.place}), company, is_of_a_group
        )
        for sheet in sheets
    }
