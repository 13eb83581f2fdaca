"""Compiles any model to SQL over a row of `ratios`.

Only validated numbers, names from the ratio library and quoted text reach the SQL.
"""

import math
from itertools import pairwise

from pipeline.catalogue import flags
from pipeline.catalogue.formulas import number
from pipeline.catalogue.model import Bound, Model, Term
from pipeline.catalogue.ratios import ATTRIBUTES
from pipeline.catalogue.sides import Side, side_tests
from pipeline.engine import literal

_OPERATORS = {"below": "<", "at_most": "<=", "above": ">", "at_least": ">="}


def variable_sql(name: str, term: Term) -> str:
    """The value that a term reads."""
    if term.yearly:
        years = " ".join(f"when {year} then {number(value)}" for year, value in term.yearly.items())
        return f"(case year {years} end)"
    return f"{name}::varchar" if name in ATTRIBUTES else name


def points_off_scale(term: Term) -> dict[Side, float]:
    """For a ratio that has only a side. Bins and weights with points of their own for no value keep those."""
    if term.curve:
        points = list(term.curve.values())
        return {"low": points[0], "high": points[-1], "zero": _curve_at(term.curve, 0)}
    if term.missing is not None:
        return {}
    ends = (
        [term.scale * (term.weight or 0) * end for end in term.clip]
        if term.clip
        else list((term.bins or {}).values())
    )
    return {"low": ends[0], "high": ends[-1]} if ends else {}


def _curve_at(curve: dict[float, float], value: float) -> float:
    for (x0, y0), (x1, y1) in pairwise(curve.items()):
        if value <= x1:
            return y0 + (y1 - y0) * max(value - x0, 0) / (x1 - x0)
    return list(curve.values())[-1]


def _known_points(name: str, term: Term) -> str:
    by_side = points_off_scale(term)
    cases = [
        f"when {test} then {number(by_side[side])}"
        for side, test in side_tests(name).items()
        if side in by_side
    ]
    points = _points_of_value(name, term)
    return f"coalesce({points}, case {' '.join(cases)} end)" if cases else points


def _curve_sql(value: str, curve: dict[float, float]) -> str:
    (first, at_first), *_, (_, at_last) = curve.items()
    slopes = (
        f"when {value} < {number(x1)} "
        f"then {number(y0)} + {number((y1 - y0) / (x1 - x0))} * ({value} - {number(x0)})"
        for (x0, y0), (x1, y1) in pairwise(curve.items())
    )
    return (
        f"(case when {value} <= {number(first)} then {number(at_first)} {' '.join(slopes)} "
        f"when {value} is not null then {number(at_last)} end)"
    )


def _points_of_value(name: str, term: Term) -> str:
    value = variable_sql(name, term)
    if term.curve:
        return _curve_sql(value, term.curve)
    if term.categories:
        cases = (f"when {literal(key)} then {number(points)}" for key, points in term.categories.items())
        return f"(case {value} {' '.join(cases)} end)"
    if term.bins:
        tests = {edge: "is not null" if edge == math.inf else f"<= {number(edge)}" for edge in term.bins}
        cases = (f"when {value} {tests[edge]} then {number(points)}" for edge, points in term.bins.items())
        return f"(case {' '.join(cases)} end)"
    if term.clip:
        # Not least() and greatest(): they skip NULL, and would turn it into a bound.
        low, high = map(number, term.clip)
        value = f"(case when {value} < {low} then {low} when {value} > {high} then {high} else {value} end)"
    if term.scale != 1:
        value = f"({number(term.scale)} * {value})"
    return f"{number(term.weight or 0)} * {value}"


def weight_sql(term: Term) -> str:
    """How much of a term counts. A table of ratios may give the ratio without its weight."""
    return f"coalesce({term.fade}, 1)" if term.fade else "1"


def points_sql(name: str, term: Term) -> str:
    """What a term adds to the score."""
    if term.fade:
        neutral, weight = number(term.missing or 0), weight_sql(term)
        return f"({neutral} + coalesce({weight} * ({_known_points(name, term)} - {neutral}), 0))"
    fallback = term.stand_in if term.missing is None else term.missing
    choices = [_known_points(each, term) for each in (name, term.otherwise) if each]
    choices += [] if fallback is None else [number(fallback)]
    return f"coalesce({', '.join(choices)})" if len(choices) > 1 else choices[0]


def sum_sql(model: Model) -> str:
    """The model's arithmetic alone: it needs only the columns that its terms name."""
    return " + ".join([number(model.intercept), *(points_sql(*term) for term in model.terms.items())])


def score_sql(model: Model) -> str:
    return f"if(is_empty or {flags.any_absent(model.requires)}, null, {sum_sql(model)})"


def assumed_bits(model: Model) -> dict[str, int]:
    """A bit for each term that may fall back on its own stand-in."""
    names = [name for name, term in model.terms.items() if term.is_ever_assumed]
    return {name: 1 << position for position, name in enumerate(names)}


def assumed_sql(model: Model) -> str:
    bits = assumed_bits(model)
    return flags.pack({name: f"{_known_points(name, model.terms[name])} is null" for name in bits}, bits)


def _meets(score: str, bound: Bound) -> str:
    ((comparison, threshold),) = bound.stated()
    return f"{score} {_OPERATORS[comparison]} {number(threshold)}"


def is_distressed_sql(model: Model, score: str) -> str:
    return _meets(score, model.distressed) if model.distressed else "null"


def is_healthy_sql(model: Model, score: str) -> str:
    return _meets(score, model.healthy) if model.healthy else f"not ({is_distressed_sql(model, score)})"


def verdict_sql(model: Model, score: str) -> str:
    if not model.distressed:
        return "null::varchar"
    return (
        f"case when {is_distressed_sql(model, score)} then 'distressed' "
        f"when {is_healthy_sql(model, score)} then 'healthy' when {score} is not null then 'grey' end"
    )


def zone_sql(model: Model, score: str) -> str:
    if not model.zones:
        return verdict_sql(model, score)
    tests = [*(_meets(score, zone) for zone in model.zones[:-1]), f"{score} is not null"]
    cases = (f"when {test} then {literal(zone.name)}" for test, zone in zip(tests, model.zones, strict=True))
    return f"case {' '.join(cases)} end"


def probability_sql(model: Model, score: str) -> str:
    if not model.probability:
        return "null::double"
    index = f"({number(model.probability.intercept)} + {number(model.probability.slope)} * {score})"
    if model.probability.link == "probit":
        return _normal_distribution(index)
    return f"if({index} < -700, 0, 1 / (1 + exp(-{index})))"


def _normal_distribution(z: str) -> str:
    """DuckDB has no erf. Near the centre a power series, in the tails a continued fraction: error 1e-9."""
    density = f"exp(-{z} * {z} / 2) / {number(math.sqrt(2 * math.pi))}"
    series, fraction = "1", f"abs({z})"
    for step in range(22, 0, -1):
        series = f"1 + {z} * {z} / {2 * step + 1} * ({series})"
        fraction = f"abs({z}) + {step} / ({fraction})"
    return (
        f"case when abs({z}) < 2.5 then 0.5 + {density} * {z} * ({series}) "
        f"when {z} < 0 then {density} / ({fraction}) else 1 - {density} / ({fraction}) end"
    )
