"""Recognises units such as `w tys. zł`. The patterns match text that went through `fold`."""

import re
from functools import lru_cache

from pipeline.ingest.tables.cells.spelling import fold

MULTIPLIERS = {"zloty": 1, "thousands": 1_000, "millions": 1_000_000}

_ZLOTY = r"(?:zl|zloty|zlote|zlotych|zlotys|pln)"
_SCALES = {
    1_000: r"tys|tysiace|tysiacach|tysiecy|thousands?|ths|thous|000s?|th(?= pln)",
    1_000_000: r"mln|miliony|milionach|milionow|millions?|mn",
    1_000_000_000: r"mld|miliardach|billions?|bn",
}
_LETTERS = {1_000: "[kt]", 1_000_000: "m", 1_000_000_000: "b"}
_PHRASES = {
    multiplier: re.compile(
        # After a number it is an amount, as in "firms with sales over 5 mln".
        rf"(?<![0-9] )\b(?:(?:w|in) )?(?:(?:{_ZLOTY} )?(?:{words})(?: ?(?:of )?(?:polish )?{_ZLOTY})?"
        rf"|{_LETTERS[multiplier]} ?{_ZLOTY}|{_ZLOTY} ?{_LETTERS[multiplier]}$)\b"
    )
    for multiplier, words in _SCALES.items()
} | {1: re.compile(rf"\b(?:(?:w|in) )?{_ZLOTY}\b")}
_AN_AMOUNT = re.compile(rf"\b(?!(?:19|20)[0-9]{{2}} )[0-9]+ (?:(?:{'|'.join(_SCALES.values())}) )?{_ZLOTY}\b")
_IN_1000 = re.compile(
    r"\b(?:w|in|x|jednostka|unit) ?1 ?000\b(?! 000)|(?<![0-9] )(?<!pln )(?<!zl )\b000s?\b(?! [0-9])"
)
_AN_ID = re.compile(r"\b(?:krs|nip|regon)(?: nr| pl)?(?: [0-9]+)+\b")
_YEAR = re.compile(r"\b(?:19|20)[0-9]{2}\b(?! 000)")
_UNIT_CONTEXT = re.compile(
    rf"{_ZLOTY}[kmt]?\b|{_IN_1000.pattern}|\b(?:w|in|jednostka|units?) (?:tys|thous|mil)|\b(?:tys|mln|mld)\b"
)
_EXCEPTION = re.compile(r"(?i)\b(?:za? wyj[aą]tkiem|opr[oó]cz|poza|except|other than)\b[^,;)]*")
_PER_SHARE = re.compile(r"(?i)(?:^|[,;(])[^,;(]*(?:\bakcj[eięa]\b|per share).*")
_FOREIGN = r"(?:eur|euro|usd|gbp|chf|czk|sek|nok|dkk|huf|dolarach|dollars|€|\$)"
_IN_FOREIGN_CURRENCY = re.compile(
    rf"(?:^|\b(?:w|in|waluta|currency|th|{'|'.join(_SCALES.values())}) |\b[tkm]){_FOREIGN}(?!\w)(?! bank)"
)
_FOREIGN_IN_BRACKETS = re.compile(rf"(?i)[(\[]\s*{_FOREIGN}\s*[)\]]")


def units_in_prose(text: str) -> set[int]:
    """The multipliers named in a sentence. "millions" alone is ignored; "in millions" or "mln" counts."""
    words = _about_the_amounts(text)
    return units_named(words) if _UNIT_CONTEXT.search(words) else set()


def _about_the_amounts(text: str) -> str:
    """Folded, and without what it says of exceptions, such as earnings per share."""
    before, *after = _EXCEPTION.split(text)
    rule = before if _UNIT_CONTEXT.search(fold(before)) else " ".join([before, *after])
    return fold(_PER_SHARE.sub("", rule))


def units_named(text: str) -> set[int]:
    """The multipliers that a text names."""
    words = _AN_AMOUNT.sub("", _YEAR.sub("year", _IN_1000.sub("w tys", _AN_ID.sub("id", fold(text)))))
    named = set()
    for multiplier, phrase in _PHRASES.items():
        words, count = phrase.subn("", words)
        named |= {multiplier} if count else set()
    return named


def without_unit(words: str) -> str:
    for phrase in (_IN_1000, *_PHRASES.values()):
        words = phrase.sub("", words)
    return words.strip()


def unit_in_cell(cell: str) -> int | None:
    """The multiplier of a cell that holds nothing but a unit."""
    words = fold(cell)
    if (number := re.sub(r"[.,]0$|\s", "", cell)) in ("1", "1000", "1000000"):
        return int(number)
    named = units_named(words)
    return named.pop() if len(named) == 1 and not without_unit(words) else None


def names_zloty(text: str) -> bool:
    return bool(re.search(rf"\b[ktm]?{_ZLOTY}\b", fold(text)))


def names_foreign_currency(text: str) -> bool:
    return bool(_IN_FOREIGN_CURRENCY.search(_about_the_amounts(text)) or _FOREIGN_IN_BRACKETS.search(text))


@lru_cache(maxsize=4096)
def tells_of_a_unit(text: str) -> bool:
    return bool(units_in_prose(text)) or names_foreign_currency(text)
