"""What may stand above a column of a printed statement."""

import re

from pipeline.ingest.tables.cells.spelling import fold
from pipeline.ingest.tables.vocabulary.companies import name_in
from pipeline.ingest.tables.vocabulary.meanings import IGNORE, Vocabulary
from pipeline.ingest.tables.vocabulary.periods import Period, find_period, is_filler
from pipeline.ingest.tables.vocabulary.scopes import scope_named
from pipeline.ingest.tables.vocabulary.units import tells_of_a_unit
from pipeline.ingest.tables.vocabulary.values import value_of

_UNDER_A_PERIOD = re.compile(
    r"%|\b(?:kw|kwartal|q[1-4]|polrocze|struktura|udzial|zmiana|dynamika|przeksztalc\w+)\b"
    r"|[0-9] (?:miesi|month)"
)
_QUALIFIERS = ("eur", "euro", "usd", "gbp", "chf", "czk", "€", "th", "jednostka", "kapitalowa")


def period_of(header: str, vocabulary: Vocabulary) -> Period | None:
    """The period, if the header adds no more to it than a unit, a currency or a scope."""
    if vocabulary.field(header) == "amount":
        return Period(None)
    period, rest = find_period(header)
    return period if _only_qualifies(rest) and vocabulary.field(header) != IGNORE else None


def belongs_to_a_header(cell: str) -> bool:
    """Whether the cell can stand above or below a period, as `Grupa` or `9 miesięcy` can."""
    if not re.search(r"[^\W\d]|%", cell) or len(cell) > 60:
        return False
    period, rest = find_period(cell)
    return (
        (not period and _only_qualifies(rest))
        or tells_of_a_unit(cell)
        or value_of(cell, "scope") is not None
        or bool(_UNDER_A_PERIOD.search(fold(cell)))
    )


def group_and_company(cells: dict[int, str]) -> dict[int, str] | None:
    """Turns `Grupa Alfa` beside `Alfa S.A.` into the two scopes."""
    groups = {place for place, cell in cells.items() if re.match(r"(?i)grupa \D+$|\D+ group$", cell)}
    if (
        len(set(cells.values())) != 2
        or not groups
        or not all(name_in(cells[place]) for place in cells.keys() - groups)
    ):
        return None
    return (
        {place: "grupa" if place in groups else "spółka" for place in cells}
        if len(groups) < len(cells)
        else None
    )


def _only_qualifies(words: str) -> bool:
    return is_filler(
        " ".join(word for word in words.split() if word not in _QUALIFIERS and not scope_named(word))
    )
