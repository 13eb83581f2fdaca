"""Reads the name of an ageing bucket, such as `31-60`, `powyżej 90 dni` or `Not due`."""

import re
from dataclasses import dataclass
from functools import cache, lru_cache

from pipeline.ingest.tables.cells.spelling import plain
from pipeline.ingest.tables.vocabulary.units import without_unit
from pipeline.ingest.tables.vocabulary.word_lists import read_word_lists

_MONTHS = r"\b(?:miesi\w+|mies|m ?- ?c[ey]?|months?)\b"
_YEARS = r"\b(?:rok|roku|lat|lata|years?)\b"
_OVER = r"(?:>=?|≥|powyzej|pow|ponad|over|above|more than|older than)"
_RANGES = (
    rf"{_OVER}? ?(?P<first>\d+) ?(?:-|do|to| ) ?(?P<last>\d+)",
    rf"{_OVER}? ?(?P<first>\d+) ?(?:\+|plus|i wiecej|i powyzej|and over|or more)",
    rf"{_OVER} ?(?P<first>\d+)",
    r"(?:<=?|≤|do|up to|under|ponizej) ?(?P<last>\d+)",
)


@dataclass(frozen=True)
class Bucket:
    first: int | None  # the fewest days late. None for "up to 60" or "older", which follow the bucket before
    last: int | None  # None if it has no end
    is_late: bool = True

    @property
    def field(self) -> str:
        return f"{'late' if self.is_late else 'not_due'}_{self.first or ''}_{self.last or ''}"

    @classmethod
    def of_field(cls, field: str) -> "Bucket | None":
        found = re.fullmatch(r"(late|not_due)_(\d*)_(\d*)", field)
        return found and cls(int(found[2] or 0) or None, int(found[3] or 0) or None, found[1] == "late")


@lru_cache(maxsize=4096)
def bucket_in(text: str) -> Bucket | None:
    words = without_unit(" ".join(re.sub(r"[()\[\].,:]", " ", plain(text)).split()))
    words, is_not_due = _words("not_due").subn("", words)
    words, is_late = _words("late").subn("", words)
    words, is_oldest = _words("oldest").subn("", words) if "than" not in words else (words, 0)
    words, in_months = re.subn(_MONTHS, "", words)
    if in_months and re.search(_YEARS, words):  # "6 months to 1 year"
        words = re.sub(rf"(?:1 )?{_YEARS}", "12", words)
    words, in_years = re.subn(_YEARS, "" if re.search(r"\d", words) else "1", words)
    words = " ".join(_words("filler").sub("", words).split()).strip("- ")
    if not words and is_oldest:
        return Bucket(None, None)
    if not words:
        return Bucket(None, None, is_late=False) if is_not_due else Bucket(1, None) if is_late else None
    found = next(filter(None, (re.fullmatch(pattern, words) for pattern in _RANGES)), None)
    if not found:
        return None
    days = {
        end: _days(int(number) * (12 if in_years else 1)) if in_months or in_years else int(number)
        for end, number in found.groupdict().items()
    }
    first, last = days.get("first"), days.get("last")
    ends_before_an_edge = last is not None and (last + 1) % 30 == 0  # as "30-59" does
    # "60-90" and "over 60" both start on day 61.
    if first is not None and _is_an_edge(first) and not (first and ends_before_an_edge):
        first += 1
    if last is None:
        return Bucket(first, last, not is_not_due) if first and _is_an_edge(first - 1) else None
    is_usual = (_is_an_edge(last) or ends_before_an_edge) and (first or 0) <= last
    return Bucket(first, last, not is_not_due) if is_usual else None


def _days(months: int) -> int:
    return 365 * (months // 12) + 30 * (months % 12)


def _is_an_edge(days: int) -> bool:
    """Where buckets end. It tells them from other ranges, such as 10-49 employees."""
    return days % 15 == 0 or days % 365 == 0 or days in (5, 7, 10, 14, 20, 21, 28)


@cache
def _words(kind: str) -> re.Pattern[str]:
    return re.compile(rf"\b(?:{read_word_lists('books.yaml')[kind]})\b")
