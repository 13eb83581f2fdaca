"""The language of what people read. Messages are written in English, and pl.po has them in Polish.

A message is a whole sentence with named places, since Polish orders and inflects its words differently.
"""

import gettext
import io
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from datetime import date
from functools import cache
from pathlib import Path
from typing import Literal

Language = Literal["en", "pl"]

_spoken: ContextVar[Language] = ContextVar("language", default="en")


@contextmanager
def speaking(language: Language) -> Iterator[None]:
    token = _spoken.set(language)
    try:
        yield
    finally:
        _spoken.reset(token)


def spoken() -> Language:
    return _spoken.get()


@cache
def _translations(language: Language) -> gettext.NullTranslations:
    """Compiled when first needed, so no build step can leave it stale. English never imports Babel."""
    if language == "en":
        return gettext.NullTranslations()
    from babel.messages.mofile import write_mo
    from babel.messages.pofile import read_po

    compiled = io.BytesIO()
    with Path(__file__).with_name(f"{language}.po").open("rb") as source:
        write_mo(compiled, read_po(source))
    return gettext.GNUTranslations(io.BytesIO(compiled.getvalue()))


def _(message: str, /, **values: object) -> str:
    translated = _translations(spoken()).gettext(message)
    return translated.format(**values) if values else translated


def ngettext(singular: str, plural: str, number: int, /, **values: object) -> str:
    """The form that agrees with the number, which fills the place `{n}`."""
    form = _translations(spoken()).ngettext(singular, plural, number)
    return form.format(n=localised(f"{number:,}"), **values)


def pgettext(context: str, message: str) -> str:
    """For words whose translation depends on what they name. Unknown ones, such as a user's, stay."""
    return _translations(spoken()).pgettext(context, message)


def N_(message: str) -> str:  # noqa: N802 (gettext's name for it)
    """Marks a constant for the catalogue. `_` translates it where it is used."""
    return message


def translation_notice() -> str:
    """What everything that is translated must say. Nothing in English."""
    return "" if spoken() == "en" else _("This translation was made by a language model.")


@cache
def _number_signs(language: Language) -> dict[int, str]:
    if language == "en":
        return {}
    from babel.numbers import get_decimal_symbol, get_group_symbol

    return {ord("."): get_decimal_symbol(language), ord(","): get_group_symbol(language)}


def localised(number: str) -> str:
    """A number that Python has formatted. Only its signs change, so every language rounds alike."""
    return number.translate(_number_signs(spoken()))


def written_day(day: date) -> str:
    if spoken() == "en":
        return day.isoformat()
    from babel.dates import format_date

    return format_date(day, "dd.MM.y", locale=spoken())
