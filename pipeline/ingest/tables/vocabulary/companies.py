"""Finds a company's ids and name in prose."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache, lru_cache

from pipeline.ingest.identifiers import normalise_krs, normalise_nip
from pipeline.ingest.tables.cells.spelling import fold
from pipeline.ingest.tables.vocabulary.periods import find_period, without_fillers
from pipeline.ingest.tables.vocabulary.units import without_unit
from pipeline.ingest.tables.vocabulary.word_lists import read_word_lists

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
_OF_A_PROGRAM = re.compile(r"(?i)\b(?:programu|programie|systemu|systemie|licencja|generated)\b|©")
_TITLE_WORDS = re.compile(
    r"(?i)\b(?:bilans|rachunek|sprawozdani|balance|statement|dane|sporządz|biuro|audyt)"
)

_ANY_LEGAL_FORM = (
    r"(?i)\bsp\. ?(?:z ?o\.? ?o\b|[jkp]\b)|\bs\. ?[ac]\.|(?-i: SA\b)|\bspółka (?:z o|akc|jaw|kom|cyw|par)"
    r"|spółdziel|fundacj|stowarzyszenie|\b(?:gmbh|ltd|llc|plc|inc|s\.r\.o|p\.?p\.?h\.?u|f\.?h\.?u|spzoz)\b"
)
_RELATIVE = (
    r"(?i)(?:jednost|spół|podmiot)\S* (?:współzależn|zależn|stowarzyszon|powiązan(?:a|ej)\b)"
    r"|subsidiar|\bassociates?\b|joint venture"
    r"|konkuren|competitor|poręczyciel|guarantor|spół\S* (?:matk|córk)"
)
STATEMENT_TITLE = (
    r"(?i)\b(?:bilans|rachunek (?:zysk|wynik)|rzis|sprawozdanie|wybrane dane|balance sheet|statement)"
)
_SIGNATURE = re.compile(
    r"(?i)sporządz|podpis|zatwierdz|prezes|kierownik|\bdnia\b|^\w+, *[0-9]{1,4}[-./ ]|^\W|^\w{1,4}[.)] "
)


@dataclass(frozen=True)
class Title:
    """Whom a title names, for telling that two titles name different companies. It is never stored."""

    words: frozenset[str] = frozenset()  # those that may be of a name
    name: frozenset[str] = frozenset()  # those that surely are, since a legal form stands beside them
    is_of_a_relative: bool = False  # a subsidiary, say

    def __bool__(self) -> bool:
        return bool(self.words) or self.is_of_a_relative

    def __or__(self, other: "Title") -> "Title":
        return Title(
            self.words | other.words, self.name | other.name, self.is_of_a_relative or other.is_of_a_relative
        )

    def adds_to(self, known: "Title") -> bool:
        """Whether it may name someone else. The known name with an address after it does not."""
        return not (self.name or self.words) <= known.words or self.is_of_a_relative > known.is_of_a_relative


@lru_cache(maxsize=4096)
def title_of(text: str) -> Title:
    legal_form, is_of_a_relative = re.search(_ANY_LEGAL_FORM, text), bool(re.search(_RELATIVE, text))
    is_of_a_helper = _OF_AN_ADVISER.search(text) or _OF_A_PROGRAM.search(text)
    if is_of_a_helper or (_SIGNATURE.search(text) and not (legal_form or is_of_a_relative)):
        return Title()
    name: frozenset[str] = frozenset()
    if legal_form:
        before, after = (
            re.split("[,;:]", text[: legal_form.start()])[-1],
            re.split("[,;:]", text[legal_form.start() :])[0],
        )
        name = _unusual_words(before) or _unusual_words(after)
    return Title(_unusual_words(text) | name, name, is_of_a_relative)


def _unusual_words(text: str) -> frozenset[str]:
    """The capitalised words that titles do not usually have, each with the number that follows it."""
    found = re.findall(r"\b([^\W\d_]{3,})\b( [0-9]{1,3}(?![0-9]|[.,/-][0-9]))?", text[:300])
    words = [(fold(word), number) for word, number in found if word[0].isupper()]
    words = [(word, number) for word, number in words if not word.startswith(_title_stems())]
    beyond_the_period = without_fillers(without_unit(find_period(text[:300])[1])).split() if words else []
    return frozenset(word + number for word, number in words if word in beyond_the_period)


def is_a_title(text: str) -> bool:
    return bool(re.search(STATEMENT_TITLE, text))


@cache
def _title_stems() -> tuple[str, ...]:
    return tuple(read_word_lists("titles.yaml")["stems"].split())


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


def mentions_an_id(text: str) -> bool:
    return bool(_KRS.search(text) or _NIP.search(text))


def name_in(text: str) -> str | None:
    """A company's name in the text. It must have a legal form, so that no person's name is stored."""
    name = _WITH_LEGAL_FORM.match(text.rpartition(":")[2].strip())
    return name[0] if name and not _TITLE_WORDS.search(name[0]) else None


def ids_in_sheet_name(name: str | None) -> dict[str, str]:
    return {"company_id": name} if name and re.fullmatch("[0-9]{10}", name) else ids_in([name or ""])
