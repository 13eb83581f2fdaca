"""A model in words: Markdown that reads as well on a terminal as in the manual."""

import math
from collections.abc import Iterator

from pipeline.catalogue.model import Accuracy, Model, Term
from pipeline.catalogue.ratios import RATIOS, label

EVIDENCE = {
    "paper": "read in the authors' own publication",
    "two": "two or more secondary sources agree",
    "one": "a single secondary source",
    "fitted": "fitted by krscore",
}


def _number(value: float) -> str:
    return f"{value:.8g}"


def _points(term: Term) -> str:
    parts = []
    if term.weight is not None:
        parts.append(f"× {_number(term.weight)}" + (f" × {_number(term.scale)}" if term.scale != 1 else ""))
    if term.clip:
        parts.append(f"held within {_number(term.clip[0])} and {_number(term.clip[1])}")
    parts += [f"at {_number(value)}: {_number(points)}" for value, points in (term.curve or {}).items()]
    if term.otherwise:
        parts.append(f"if absent, reads `{term.otherwise}`")
    for edge, points in (term.bins or {}).items():
        parts.append(f"{'above' if edge == math.inf else f'to {_number(edge)}'}: {_number(points)}")
    parts += [f"{category}: {_number(points)}" for category, points in (term.categories or {}).items()]
    if term.missing is not None:
        parts.append(f"no value: {_number(term.missing)}")
    if term.fade:
        parts.append(f"faded towards that by `{term.fade}`")
    if term.stand_in is not None:
        parts.append(f"otherwise, assumed: {_number(term.stand_in)}")
    return "; ".join(parts)


def _accuracy(accuracy: Accuracy) -> str:
    by_class = f" ({accuracy.failed}% of failed, {accuracy.healthy}% of healthy)" if accuracy.failed else ""
    return f"{accuracy.overall}%{by_class}" + (f", in {accuracy.source}" if accuracy.source else "")


def _facts(model: Model) -> Iterator[tuple[str, object]]:
    yield "Source", model.source
    yield "Evidence", model.evidence and EVIDENCE[model.evidence]
    yield "Horizon in years", model.horizon_years
    yield "Covers", model.is_last_year_only and "only the last of those years, for a company that reaches it"
    yield "Distressed", model.distressed or "no verdict"
    yield "Healthy", model.healthy and f"{model.healthy}; grey in between"
    yield (
        "Zones",
        "; ".join(f"{zone.name}, {zone}" if zone.stated() else f"then {zone.name}" for zone in model.zones),
    )
    if link := model.probability:
        shift = "" if link.sample_rate is None else ", before the shift to the home's base rate"
        yield (
            "Probability",
            f"{link.link} of {_number(link.intercept)} + {_number(link.slope)} × score{shift}",
        )
    yield "Needs the lines", ", ".join(model.requires)
    yield "In the default panel", "yes" if model.votes else "no"
    yield "Claimed accuracy", model.claimed and _accuracy(model.claimed)
    yield "Re-test by Kisielińska and Waszkowski", model.retest and _accuracy(model.retest)
    yield from (("Open point", point) for point in model.open_points)
    yield from (("Misprint", misprint) for misprint in model.misprints)


def describe_model(model: Model) -> str:
    lines = [f"### {model.id}" + (f": {model.name}" if model.name else ""), ""]
    lines += [f"- {name}: {value}" for name, value in _facts(model) if value]
    lines += [
        "",
        f"The score is {_number(model.intercept)} plus:" if model.intercept else "The score is the sum of:",
        "",
    ]
    for name, term in model.terms.items():
        meaning = f"`{RATIOS[name].formula.text}`" if name in RATIOS else label(name).lower()
        lines.append(f"- `{name}` {_points(term)} ({meaning})")
    return "\n".join(lines) + "\n"
