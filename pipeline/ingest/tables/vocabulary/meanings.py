"""What a header, or the label of a line, means."""

import re
from dataclasses import dataclass
from difflib import get_close_matches
from enum import IntEnum
from functools import cache, cached_property, lru_cache

from pipeline.catalogue.lines import LINES
from pipeline.ingest.reading import RefusalError
from pipeline.ingest.tables import codes
from pipeline.ingest.tables.cells.spelling import fold, key
from pipeline.ingest.tables.vocabulary.buckets import bucket_in
from pipeline.ingest.tables.vocabulary.currencies import split_currency
from pipeline.ingest.tables.vocabulary.fields import EXPOSURE_FIELDS
from pipeline.ingest.tables.vocabulary.periods import find_period
from pipeline.ingest.tables.vocabulary.units import without_unit
from pipeline.ingest.tables.vocabulary.word_lists import read_word_lists

IGNORE = "ignore"
_LONGEST_HEADER = 200
_MARK = r"(?:[A-Za-z]|[IVXivx]{1,4}|[0-9]{1,3})"
_ROWS = r"(?i:suma |sum of )?(?i:w\.?|wiersz[a-z]*\.?|poz\.?|pozycj[a-z]+|rows?|lines?|od|=)"
_SIGN = r"(?:\+/-|[-+–—−±÷,;]|do|i|to|minus)"
_NUMBERING = re.compile(
    rf"^[\s–—•-]*(?:{_MARK}[.)]\s*)*(?:(?:[A-Z]|[IVX]{{1,4}}|[0-9]{{1,3}})\s+(?=[^\W\d]{{3}}))?"
)
# Endings to strip from a label, one at a time: "w tym ...", a footnote mark, a formula such as "(A-B)" or
# "(w. 02 do 05)", or a remark of the official form such as "(wielkość ujemna)".
_TAIL = re.compile(
    r"(?:\(?\b(?i:w tym|z tego|of which)\b.*"
    r"|[*†¹²³⁴⁵⁶⁷⁸⁹⁰]+[)⁾]?|[(\[]?(?<![0-9])(?i:nota |note )?[0-9]{1,2}[)\]]"
    rf"|[(\[](?:{_ROWS} ?){{0,2}}(?:{_MARK}\.?){{1,3}}"
    rf"(?:\s*{_SIGN}\s*(?:{_ROWS} ?)?(?:{_MARK}\.?){{1,3}}){{1,16}} ?[)\]]"
    rf"|\((?:{_ROWS} ?[0-9]{{1,3}}|(?i:not[ay]|notes?))\)"
    r"|\((?:\+/-|(?i:zwiększenie|dla jednostek|wielkość ujemna|wartość dodatnia).*)\))[\s:,.]*$"
)
# Words that labels add or reorder without changing their meaning, and the plainest way to put each.
_REWORDINGS = [
    (re.compile(pattern), plainest)
    for pattern, plainest in (
        (r"\bzysk (?:lub )?strata\b|\bstrata zysk\b", "zysk"),
        (r"\bprofit (?:or )?loss\b|\bloss profit\b", "profit"),
        (r"(?<=kapital) fundusz| przypadajac[ya]$| attributable to$", ""),
        (
            r" (?:(?:przypadaj|przypisan|nalezn)\w+ )?(?:na |dla |do )?"
            r"(?:akcjonariusz|udzialowc|wlasciciel)\w* (?:jednostki|podmiotu|spolki) dominujac\w+$"
            r"| attributable to (?:the )?(?:owners|shareholders|equity holders) "
            r"of the (?:parent|company)(?: company)?$",
            " akcjonariuszy jednostki dominujacej",
        ),
        (r"(?<!netto)(?<!net profit) (?:z dzialalnosci kontynuowanej|from continuing operations)$", ""),
    )
]
_TOTAL = re.compile(r"^(?:razem|ogolem|total)|(?:razem|ogolem|lacznie|total)$")


class Certainty(IntEnum):
    DOUBTFUL = 0
    CLEAR = 1
    STATED = 2


@dataclass(frozen=True)
class Meaning:
    field: str
    certainty: Certainty
    doubt: str = ""
    unit: int | None = None  # the unit that a row's label names, since reshaping drops the label's text


class Vocabulary:
    """The usual headers and the user's own mappings, which take priority."""

    def __init__(self, columns: dict[str, str]) -> None:
        self._columns = columns
        self._stated = {header: _stated_meaning(header, name) for header, name in columns.items()}
        self._stated_by_key = {key(header): meaning for header, meaning in self._stated.items()}

    def meaning(self, header: str) -> Meaning | None:
        if not header or len(header) > _LONGEST_HEADER:
            return None
        if header in self._stated:
            return self._stated[header]
        stated = self._stated_by_key.get(key(header)) if self._stated else None
        return stated or self._usual(header)

    def field(self, header: str) -> str | None:
        return meaning.field if (meaning := self.meaning(header)) else None

    @cached_property
    def of_books(self) -> "Vocabulary":
        return _BookVocabulary(self._columns)

    def _usual(self, header: str) -> Meaning | None:
        return _usual_meaning(_gist(header))


class _BookVocabulary(Vocabulary):
    def _usual(self, header: str) -> Meaning | None:
        return _meaning_in_books(header)


@lru_cache(maxsize=50_000)
def _meaning_in_books(header: str) -> Meaning | None:
    label, _currency = split_currency(header)
    if not (own := _book_meanings().get(_gist(label))) or re.search(r"\d", label):
        if bucket := bucket_in(label):
            return Meaning(bucket.field, Certainty.CLEAR)
        if (dated := balance_in_header(label)) and (meaning := _meaning_in_books(dated[0])):
            return meaning if meaning.field in EXPOSURE_FIELDS else None
    return own or _usual_meaning(_gist(label))


def balance_in_header(header: str) -> tuple[str, str] | None:
    """Splits `Saldo na 30.11.2026` into its label and its day."""
    period, rest = find_period(header)
    if period and period.end and not period.is_bare_year:
        return re.sub(r"\b(?:wg stanu |stan )?(?:na dzien|na|as of|as at|at|on|r)\b", "", rest), period.end
    return None


def _stated_meaning(header: str, name: str) -> Meaning:
    if key(name) == IGNORE:
        return Meaning(IGNORE, Certainty.STATED)
    known = _book_meanings() | _usual_meanings()
    if bucket := bucket_in(name):
        return Meaning(bucket.field, Certainty.STATED)
    if meaning := known.get(_gist(name)):
        return Meaning(meaning.field, Certainty.STATED)
    fields = sorted({meaning.field for meaning in known.values()})
    nearest = get_close_matches(name, fields, n=1, cutoff=0)[0]
    detail = f"{header!r} is mapped to {name!r}, which krscore lacks. The nearest name is {nearest}."
    raise RefusalError(codes.BAD_COLUMN_OPTION, detail)


@lru_cache(maxsize=50_000)
def _gist(header: str) -> str:
    """A header's lookup key: `A. Kapitał (fundusz) własny (tys. zł)` gives `kapitalwlasny`."""
    label = _NUMBERING.sub("", header) or header
    while (shorter := _TAIL.sub("", label)) != label:
        label = shorter
    words = without_unit(fold(label))
    for pattern, plainest in _REWORDINGS:
        words = pattern.sub(plainest, words)
    return words.replace(" ", "")


def _usual_meaning(gist: str) -> Meaning | None:
    """`Razem zapasy` is `Zapasy`, but `Przychody ogółem` has a meaning of its own."""
    meanings = _usual_meanings()
    if gist in meanings or (bare := _TOTAL.sub("", gist)) == gist:
        return meanings.get(gist)
    meaning = meanings.get(f"{bare}razem") or meanings.get(bare)
    return meaning if meaning and meaning.field in amount_fields() else None


@cache
def amount_fields() -> tuple[str, ...]:
    """Every field that holds an amount: krscore's lines, and the smaller items that add up to them."""
    return (*LINES, *read_word_lists("meanings.yaml")["items"])


@cache
def _usual_meanings() -> dict[str, Meaning]:
    lists = read_word_lists("meanings.yaml")
    meanings: dict[str, Meaning] = {}
    for field, doubtful in lists["doubtful"].items():
        meaning = Meaning(field, Certainty.DOUBTFUL, doubtful["doubt"])
        meanings |= dict.fromkeys(map(_gist, doubtful["headers"]), meaning)
    polish_names = [(name, [line.polish]) for name, line in LINES.items()]
    clear = [pair for group in ("clear", "items", "under_a_heading") for pair in lists[group].items()]
    for field, headers in [*clear, *polish_names]:
        meanings |= dict.fromkeys(map(_gist, [field, *headers]), Meaning(field, Certainty.CLEAR))
    return meanings


@cache
def _book_meanings() -> dict[str, Meaning]:
    lists = read_word_lists("books.yaml")["clear"]
    return {
        _gist(header): Meaning(field, Certainty.CLEAR)
        for field, headers in lists.items()
        for header in (field, *headers)
    }


def rank_in_books(header: str) -> int:
    """Its place among the wordings of its meaning. One that only other tables use comes last."""
    return _book_ranks().get(_gist(split_currency(header)[0]), len(_book_ranks()))


@cache
def _book_ranks() -> dict[str, int]:
    lists = read_word_lists("books.yaml")["clear"].items()
    return {_gist(header): rank for field, headers in lists for rank, header in enumerate((field, *headers))}
