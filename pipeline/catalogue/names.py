"""The catalogue's ratios, lines and models, named in the language that is spoken.

Ratios and lines carry their Polish names in the catalogue. Everything else is in pl.po.
"""

import re

from pipeline.catalogue.lines import LINES
from pipeline.catalogue.ratios import ATTRIBUTES, DISPLAY, RATIOS, Display, label
from pipeline.language import N_, _, localised, pgettext, spoken
from pipeline.language.vocabulary import VOCABULARY, term

# The notes that `scores.basis_detail` holds about a ratio or two.
_NOTES_ON_RATIOS = (
    N_("{ratio} from fewer than {years} exact years"),
    N_("{other} read for {ratio}"),
    N_("points for {ratio} assumed"),
)
_NOTE_PATTERNS = {note: re.sub(r"{(\w+)}", r"(?P<\1>\\w+)", note) for note in _NOTES_ON_RATIOS}


def of_variable(variable: str) -> str:
    """Whatever a model's term reads."""
    if variable in RATIOS and spoken() == "pl":
        return RATIOS[variable].polish
    return pgettext("attribute", label(variable)) if variable in ATTRIBUTES else label(variable)


def of_amount(amount: str) -> str:
    """A line, its figure of a year earlier, or a divisor made of lines."""
    if spoken() == "en":
        return amount.replace("_", " ")
    if amount in LINES:
        return in_mid_sentence(LINES[amount].polish)
    if (line := amount.removeprefix("prior_")) in LINES:
        return _("{line} a year earlier", line=of_amount(line))
    return pgettext("amount", amount)


def of_model(name: str) -> str:
    return pgettext("model", name)


def in_mid_sentence(name: str) -> str:
    """An abbreviation such as EBITDA keeps its capitals."""
    return name if name[:2].isupper() else name[:1].lower() + name[1:]


def category(variable: str, value: str) -> str:
    """English keeps the code, which is what a model's file gives."""
    return term(value, variable) if variable in VOCABULARY and spoken() != "en" else value


def display_of(variable: str) -> Display:
    return DISPLAY[RATIOS[variable].shown_as if variable in RATIOS else "number"]


def shown(value: float, display: Display) -> str:
    amount = (10**value if display.is_logarithm else value) * display.scale
    return re.sub(r"{.*?}", lambda place: localised(place[0].format(amount)), _(display.template))


def ratio_value(ratio: str, value: float) -> str:
    """As an accountant would write it."""
    return shown(value, display_of(ratio))


def off_scale(divisor: str) -> str:
    return _("off the scale ({divisor}: zero or less)", divisor=of_amount(divisor))


def basis_notes(basis: str, detail: str | None) -> list[str]:
    """The parts of a score's `basis_detail`."""
    notes = detail.split("; ") if detail else []
    if spoken() == "en":
        return notes
    return list(map(of_amount if basis in ("missing_line", "zero_denominator") else _note, notes))


def _note(note: str) -> str:
    for message, pattern in _NOTE_PATTERNS.items():
        if found := re.fullmatch(pattern, note):
            named = {place: in_mid_sentence(of_variable(name)) for place, name in found.groupdict().items()}
            return _(message, **named)
    return pgettext("stand-in", note)
