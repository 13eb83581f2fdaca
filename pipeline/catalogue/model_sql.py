"""Compiles any model to SQL over a row of `ratios`.

Only validated numbers, names from the ratio library and quoted text reach the SQL.
"""

import math

from pipeline.catalogue import flags
from pipeline.catalogue.formulas import number
from pipeline.catalogue.model import Bound, Model, Term
from pipeline.catalogue.ratios import ATTRIBUTES
from pipeline.engine import literal

_OPERATORS = {"below": "<", "at_most": "<=", "above": ">", "at_least": ">="}


def variable_sql(name: str, term: Term) -> str:
    """The value that a term reads."""
    if term.yearly:
        years = " ".join(f"when {year} then {number(value)}" for year, value in term.yearly.items())
        return f"(case year {years} end)"
    return f"{name}::varchar" if name in ATTRIBUTES else name


def _known_points(name: str, term: Term) -> str:
    value = variable_sql(name, term)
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


def points_sql(name: str, term: Term) -> str:
    """What a term adds to the score."""
    fallback = term.stand_in if term.missing is None else term.missing
    points = _known_points(name, term)
    return points if fallback is None else f"coalesce({points}, {number(fallback)})"


def sum_sql(model: Model) -> str:
    """The model's arithmetic alone: it needs only the columns that its terms name."""
    return " + ".join([number(model.intercept), *(points_sql(*term) for term in model.terms.items())])


def score_sql(model: Model) -> str:
    return f"if(is_empty or {flags.any_absent(model.requires)}, null, {sum_sql(model)})"


def assumed_bits(model: Model) -> dict[str, int]:
    """A bit for each term that may fall back on its own stand-in."""
    names = [name for name, term in model.terms.items() if term.stand_in is not None]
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
