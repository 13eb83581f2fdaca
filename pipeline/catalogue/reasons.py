"""The one wording of a rating's reasons, in the language that is spoken.

`sentence` words a row of `rating_reasons` for the reports. `ReasonSql` words the same row inside a database:
in DuckDB for the published tables, and in PostgreSQL for the dashboard.
"""

from collections import defaultdict
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from string import Formatter
from typing import Any

from pipeline.catalogue import names
from pipeline.catalogue.flags import ZERO_TESTS
from pipeline.catalogue.ratios import ATTRIBUTES, DISPLAY, RATIOS, Display
from pipeline.engine import literal, one_of
from pipeline.language import N_, _
from pipeline.language.vocabulary import VOCABULARY, term, terms

SENTENCE = N_("{ratio} is {value}, which {effect}")
UNKNOWN = N_("not known")

# A reason names and shows a ratio as ratios.yaml does, unless it is listed here.
OWN_WORDINGS = {
    "log_assets": (N_("Size by assets"), Display(N_("{:,.0f} thousand zł"), is_logarithm=True)),
}


def _wording(variable: str) -> tuple[str, Display]:
    if variable in OWN_WORDINGS:
        name, display = OWN_WORDINGS[variable]
        return _(name), display
    return names.of_variable(variable), names.display_of(variable)


def sentence(reason: Mapping[str, Any]) -> str:
    name, display = _wording(reason["variable"])
    if reason["value"] is not None:
        value = names.shown(reason["value"], display)
    elif reason["category"]:
        value = names.category(reason["variable"], reason["category"])
    else:
        value = names.off_scale(reason["zero_divisor"]) if reason["zero_divisor"] else _(UNKNOWN)
    return _(SENTENCE, ratio=name, value=value, effect=term(reason["direction"], "direction"))


@dataclass(frozen=True)
class ReasonSql:
    """Expressions over the columns of `rating_reasons`."""

    number: Callable[[str, str], str]  # the database's SQL for a number in a format such as ",.0f"
    variables: Collection[str] = (*RATIOS, *ATTRIBUTES)
    in_words: Callable[[str, Mapping[str, str]], str] = one_of  # its SQL for the words of a code

    def sentence(self) -> str:
        places = {"ratio": self.name(), "value": self.value(), "effect": self.effect()}
        return _filled(SENTENCE, lambda place, _format: places[place])

    def name(self) -> str:
        return self.in_words("variable", {variable: _wording(variable)[0] for variable in self.variables})

    def value(self) -> str:
        off_scale = self.in_words(
            "zero_divisor", {divisor: names.off_scale(divisor) for divisor in ZERO_TESTS}
        )
        return f"coalesce({self._figure()}, {self._category()}, {off_scale}, {literal(_(UNKNOWN))})"

    def effect(self) -> str:
        return self.in_words("direction", terms("direction"))

    def _figure(self) -> str:
        alike = defaultdict(list)  # one branch for each display keeps the SQL short
        for variable in self.variables:
            alike[_wording(variable)[1]].append(literal(variable))
        cases = (
            f"when variable in ({', '.join(each)}) then {self._shown(how)}" for how, each in alike.items()
        )
        return f"case {' '.join(cases)} else {self._shown(DISPLAY['number'])} end"

    def _shown(self, display: Display) -> str:
        amount = f"{'10 ^ value' if display.is_logarithm else 'value'} * {display.scale}"
        return _filled(display.template, lambda _place, digits: self.number(amount, digits))

    def _category(self) -> str:
        cases = []
        for variable in (name for name in ATTRIBUTES if name in VOCABULARY):
            words = {code: names.category(variable, code) for code in VOCABULARY[variable]}
            cases.append(f"when {literal(variable)} then {self.in_words('category', words)}")
        return f"case variable {' '.join(cases)} else category end"


def _filled(template: str, sql_for: Callable[[str, str], str]) -> str:
    """The translated template as SQL. `sql_for` is given the name and the format of each place."""
    parts = []
    for text, place, digits, _conversion in Formatter().parse(_(template)):
        if text:
            parts.append(literal(text))
        if place is not None:
            parts.append(sql_for(place, digits or ""))
    return " || ".join(parts)
