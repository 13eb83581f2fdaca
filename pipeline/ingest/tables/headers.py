"""What a header means."""

import re
from dataclasses import dataclass
from difflib import get_close_matches
from enum import IntEnum
from functools import cache

from pipeline.catalogue.lines import LINES
from pipeline.ingest.reading import RefusalError
from pipeline.ingest.tables import codes
from pipeline.ingest.tables.spelling import fold, key, read_word_lists
from pipeline.ingest.tables.unit_words import without_unit

IGNORE = "ignore"
_LONGEST_HEADER = 200
_NUMBERING = re.compile(r"^\s*(?:(?:[A-Z]|[IVX]+|[0-9]{1,2})[.)]\s*)+")
_ASIDES = re.compile(r"(?<=zysk) strata|(?<=kapital) fundusz|(?<=profit) loss")


class Certainty(IntEnum):
    DOUBTFUL = 0
    CLEAR = 1
    STATED = 2


@dataclass(frozen=True)
class Meaning:
    field: str
    certainty: Certainty
    doubt: str = ""


class Vocabulary:
    """The usual headers and the user's own mappings, which take priority."""

    def __init__(self, columns: dict[str, str]) -> None:
        self._stated = {header: _stated_meaning(header, name) for header, name in columns.items()}
        self._stated_by_key = {key(header): meaning for header, meaning in self._stated.items()}

    def meaning(self, header: str) -> Meaning | None:
        if not header or len(header) > _LONGEST_HEADER:
            return None
        if header in self._stated:
            return self._stated[header]
        return self._stated_by_key.get(key(header)) or _usual_meanings().get(_gist(header))


def _stated_meaning(header: str, name: str) -> Meaning:
    if key(name) == IGNORE:
        return Meaning(IGNORE, Certainty.STATED)
    if meaning := _usual_meanings().get(_gist(name)):
        return Meaning(meaning.field, Certainty.STATED)
    fields = sorted({meaning.field for meaning in _usual_meanings().values()})
    nearest = get_close_matches(name, fields, n=1, cutoff=0)[0]
    detail = f"{header!r} is mapped to {name!r}, which krscore lacks. The nearest name is {nearest}."
    raise RefusalError(codes.BAD_COLUMN_OPTION, detail)


def _gist(header: str) -> str:
    return _ASIDES.sub("", without_unit(fold(_NUMBERING.sub("", header)))).replace(" ", "")


@cache
def _usual_meanings() -> dict[str, Meaning]:
    lists = read_word_lists("headers.yaml")
    meanings: dict[str, Meaning] = {}
    for field, doubtful in lists["doubtful"].items():
        meaning = Meaning(field, Certainty.DOUBTFUL, doubtful["doubt"])
        meanings |= dict.fromkeys(map(_gist, doubtful["headers"]), meaning)
    polish_names = [(name, [line.polish]) for name, line in LINES.items()]
    for field, headers in [*lists["clear"].items(), *polish_names]:
        meanings |= dict.fromkeys(map(_gist, [field, *headers]), Meaning(field, Certainty.CLEAR))
    return meanings
