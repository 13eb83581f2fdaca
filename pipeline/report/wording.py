"""Figures and codes as an analyst would write them, in the language that is spoken."""

from collections.abc import Mapping
from datetime import date
from decimal import ROUND_HALF_UP, Decimal
from typing import Any

from pipeline.language import _, localised, vocabulary, written_day

ABSENT = "–"


def count(value: float | None) -> str:
    """50 groszy round up, as in accounts and in the dashboard."""
    if value is None:
        return ABSENT
    return localised(f"{Decimal(str(value)).to_integral_value(ROUND_HALF_UP):z,f}")


def decimal(value: float | None, places: int = 3) -> str:
    return ABSENT if value is None else localised(f"{value:z,.{places}f}")


def significant(value: float, digits: int) -> str:
    return localised(f"{value:.{digits}g}")


def percent(share: float | None, places: int = 1) -> str:
    return ABSENT if share is None else localised(f"{share:z.{places}%}")


def probability(value: float | None) -> str:
    """Never rounded to 0% or 100%."""
    if value is None:
        return ABSENT
    if value < 0.00005:
        return localised("<0.01%")
    return localised(">99.9%") if value >= 0.9995 else percent(value, 2 if value < 0.1 else 1)


def day(value: date | None) -> str:
    return ABSENT if value is None else written_day(value)


def words(code: str | None) -> str:
    """A code in English. `term` translates."""
    return ABSENT if code is None else code.replace("_", " ")


def term(code: str | None, kind: str) -> str:
    return ABSENT if code is None else vocabulary.term(code, kind)


def register_state(rating: Mapping[str, Any]) -> str:
    """Shown with every rating, since no legal event means a clean record only if the register was asked."""
    if known_on := rating["standing_known_on"]:
        return f"{term('checked', 'register')} {day(known_on)}"
    return term("outside" if rating["is_outside_register"] else "not_checked", "register")


def variable(value: float | str | None) -> str:
    """A term's input value, with enough digits to check its points by hand."""
    if value is None:
        return _("not known")
    return decimal(value, 4 if abs(value) < 1000 else 1) if isinstance(value, float) else str(value)


def one_line(text: str) -> str:
    """Collapses whitespace, so that a line break in a name cannot fake a line of the output."""
    return " ".join(text.split())


def capitalised(text: str) -> str:
    """Unlike `str.capitalize`, it leaves an abbreviation such as KRS alone."""
    return text[:1].upper() + text[1:]


def counted(number: int, singular: str, plural: str | None = None) -> str:
    """For text that is only ever English. `ngettext` translates."""
    return f"{number:,} {singular if number == 1 else plural or singular + 's'}"
