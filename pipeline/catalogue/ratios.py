"""The ratio library, and what each ratio rests on."""

from dataclasses import dataclass, field, replace
from functools import cache
from typing import Any, Literal

from pipeline.catalogue.datafiles import read_bundled
from pipeline.catalogue.formulas import Formula
from pipeline.catalogue.lines import LINES
from pipeline.language import N_

# What a model may use beside ratios: the columns of `ratios` that hold categories.
ATTRIBUTES = {
    "year": "The year in which the period ends",
    "sector": "Sector",
    "sector_group": "NBP sector group",
    "size_class": "Size class",
    "legal_form": "Legal form",
    "exporter_class": "Exporter class",
    "ownership": "Ownership",
}

_POLISH_STATISTICS = {"mean": "średnia", "median": "mediana", "max": "maksimum"}


@dataclass(frozen=True)
class Quantity:
    """An amount that ratios read: a line, its prior-year figure, or a sum of such."""

    value: Formula | None = None
    takes_stand_ins: bool = True  # for the lines in `value`
    identity: Formula | None = None
    stand_ins: tuple[Formula, ...] = ()
    note: str | None = None


@dataclass(frozen=True)
class Ratio:
    english: str
    polish: str
    formula: Formula
    group: str
    shown_as: Literal["percent", "times", "days", "thousands", "number"]
    safer: Literal["higher", "lower"] | None = None
    off_scale: Literal["low", "high"] | None = (
        None  # its side over a divisor of zero or less, whatever is divided
    )
    papers: list[str] = field(default_factory=list)


def _read_quantities() -> dict[str, Quantity]:
    priors = [f"prior_{name}" for name, line in LINES.items() if line.prior]
    quantities = dict.fromkeys([*LINES, *priors], Quantity())
    for name, fields in read_bundled("quantities.yaml").items():
        quantities[name] = Quantity(
            value=Formula(fields["value"]) if "value" in fields else None,
            takes_stand_ins=fields.get("takes_stand_ins", True),
            identity=Formula(fields["identity"]) if "identity" in fields else None,
            stand_ins=tuple(Formula(text) for text in fields.get("stand_ins", ())),
            note=fields.get("note"),
        )
    return quantities


def _derive(base: Ratio, group: str, fields: dict[str, Any]) -> Ratio:
    base = replace(base, group=group, papers=[])
    if group == "relative":
        return replace(
            base,
            english=f"{base.english}, over the sector's median",
            polish=f"{base.polish} względem mediany branży",
            formula=Formula(f"{fields['of']} / sector_{fields['of']}"),
            shown_as="times",
        )
    statistic, years = fields["statistic"], fields["years"]
    return replace(
        base,
        english=f"{base.english}, {statistic} of {years} years",
        polish=f"{base.polish} ({_POLISH_STATISTICS[statistic]} z {years} lat)",
        formula=Formula(f"{statistic}({fields['of']}, {years})"),
    )


def _read_ratios() -> dict[str, Ratio]:
    ratios: dict[str, Ratio] = {}
    for group, members in read_bundled("ratios.yaml").items():
        for name, fields in members.items():
            if "of" in fields:
                ratios[name] = _derive(ratios[fields["of"]], group, fields)
            else:
                ratios[name] = Ratio(**{**fields, "formula": Formula(fields["formula"])}, group=group)
    return ratios


QUANTITIES = _read_quantities()
RATIOS = _read_ratios()
WEIGHTS = [name for name, ratio in RATIOS.items() if ratio.group == "weight"]


@cache
def lines_behind(name: str) -> tuple[str, ...]:
    """The lines and prior-year figures that give a ratio or quantity exactly."""
    if name in RATIOS:
        formula: Formula | None = RATIOS[name].formula
    elif name in QUANTITIES:
        formula = QUANTITIES[name].value
    else:
        return ()
    if formula is None:
        return (name,)
    return tuple(dict.fromkeys(line for part in formula.names for line in lines_behind(part)))


@cache
def zero_tests_behind(name: str) -> dict[str, str]:
    """The divisors on which a ratio depends, each with its test in SQL."""
    if name not in RATIOS:
        return {}
    formula = RATIOS[name].formula
    tests = {} if RATIOS[name].group == "relative" else formula.zero_tests
    for part in formula.names:
        tests |= zero_tests_behind(part)
    return tests


def label(variable: str) -> str:
    """The English name of whatever a model's term reads."""
    return RATIOS[variable].english if variable in RATIOS else ATTRIBUTES.get(variable, variable)


@dataclass(frozen=True)
class Display:
    """How a ratio's value is written."""

    template: str  # with one place, such as {:.1f} or {:,.0f}
    scale: int = 1
    is_logarithm: bool = False  # show the amount, and not its logarithm


DISPLAY = {
    "percent": Display("{:.1f}%", scale=100),
    "times": Display("{:.2f}"),
    "days": Display(N_("{:.0f} days")),
    "thousands": Display(N_("{:.0f} thousand")),
    "number": Display("{:.2f}"),
}
