"""Tells from prose whose figures they are: the company's own, its group's, or a plan."""

import re

from pipeline.ingest.tables.cells.spelling import fold
from pipeline.ingest.tables.vocabulary.values import value_of

_PLANNED_STATEMENT = re.compile(
    r"^\W*(?:bilans|rachunek|rzis|sprawozdanie|balance sheet|income statement)\b.{0,40}"
    r"\b(?:prognoz\w*|plan(?! kont)|planowany|bud[zż]et|symulacja|forecast|budget)\b"
)


def scope_in_prose(text: str) -> str | None:
    words = text.casefold()
    is_own = any(word in words for word in ("jednostkow", "nieskonsolid", "unconsolid", "standalone"))
    if re.match(r"\W*(?:prognoz|bud[zż]et|forecast|budget|plan\b)", words) and words[0] != "*":
        return "plan"
    if _PLANNED_STATEMENT.search(words) and "wykonani" not in words:
        return "plan"
    is_group = re.search(r"skonsolidowan|consolidated|^\W*grupa kapita|(?:bilans|finansowe) grupy", words)
    return "own" if is_own else "group" if is_group else None


def scope_in_header(text: str) -> str | None:
    """Above a column, a bare `Grupa` or `Spółka` says it too."""
    return scope_in_prose(text) or next(filter(None, map(scope_named, fold(text).split())), None)


def scope_named(word: str) -> str | None:
    scope = value_of(word, "scope") if len(word) > 3 else None
    return scope if scope in ("own", "group") and word not in ("actual", "wykonanie") else None
