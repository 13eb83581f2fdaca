"""How each model came to a statement's score, term by term, from the definitions in the database."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from pipeline.catalogue import model_sql, names
from pipeline.catalogue.model import Bound, Model, Term
from pipeline.catalogue.model_files import parse_model
from pipeline.catalogue.sides import zero_divisor_sql
from pipeline.engine import literal
from pipeline.errors import KrscoreError
from pipeline.language import N_, _
from pipeline.report.reader import Reader, Row
from pipeline.report.wording import significant

Value = float | int | str | None

_COMPARISONS = {
    "below": N_("below {high}"),
    "at_most": N_("at most {high}"),
    "above": N_("above {low}"),
    "at_least": N_("at least {low}"),
}


@dataclass(frozen=True)
class TermPoints:
    variable: str
    label: str
    value: Value
    rule: str  # how the value becomes points
    points: float
    typical_points: float | None


@dataclass(frozen=True)
class Working:
    """A model's row of `scores`. The intercept and the terms' points add up to the score."""

    model_id: str
    name: str
    is_in_panel: bool
    score: float | None
    pd: float | None
    horizon_years: int | None
    zone: str | None
    verdict: str | None
    distressed_when: str | None
    high_is_distressed: bool
    basis: str
    basis_detail: str | None
    intercept: float
    terms: list[TermPoints]  # none without a score


def model_of(row: Row) -> Model:
    """From a row of `models`."""
    return parse_model(row["definition"], f"The published model {row['model_id']}")


def work_out(reader: Reader, statement: str, model_rows: Sequence[Row]) -> list[Working]:
    """`statement` is the SQL condition that picks one company and period."""
    models = [model_of(row) for row in model_rows]
    wanted = ", ".join(literal(model.id) for model in models)
    with reader.narrowed("model_scores", statement):
        scores = reader.rows(f"""
            select * exclude (company_id, period_end)
            from scores
            where {statement} and model_id in ({wanted})
        """)
    by_model = {score["model_id"]: score for score in scores}
    terms = _terms(reader, statement, [model for model in models if by_model[model.id]["score"] is not None])
    workings = [
        Working(
            **by_model[model.id],
            name=names.of_model(row["name"]),
            is_in_panel=row["is_in_panel"],
            horizon_years=model.horizon_years,
            distressed_when=_bound(model.distressed) if model.distressed else None,
            high_is_distressed=model.high_is_distressed,
            intercept=model.intercept,
            terms=terms.get(model.id, []),
        )
        for model, row in zip(models, model_rows, strict=True)
    ]
    for working in workings:
        _check_sum(working)
    return workings


def _terms(reader: Reader, statement: str, models: Sequence[Model]) -> dict[str, list[TermPoints]]:
    """Evaluated by the SQL that made the scores, so there is no second implementation to disagree."""
    expressions = dict.fromkeys(
        compile_(name, term)
        for model in models
        for name, term in model.terms.items()
        for compile_ in (model_sql.variable_sql, model_sql.points_sql, _zero_divisor_sql, _weight_sql)
    )
    if not expressions:
        return {}
    columns = ", ".join(f"{expression} as c{place}" for place, expression in enumerate(expressions))
    row = reader.one(f"select {columns} from ratios where {statement}")
    results = dict(zip(expressions, row.values(), strict=True))

    def evaluated(name: str, term: Term) -> TermPoints:
        value, points = results[model_sql.variable_sql(name, term)], results[model_sql.points_sql(name, term)]
        zero_divisor = results[_zero_divisor_sql(name, term)]
        rule = names.off_scale(zero_divisor) if zero_divisor else _rule(term, value)
        if value is not None and (weight := results[_weight_sql(name, term)]) < 1:
            rule = _("{rule}; counts {share}", rule=rule, share=names.ratio_value(term.fade or "", weight))
        shown = names.category(name, value) if isinstance(value, str) else value
        return TermPoints(name, names.of_variable(name), shown, rule, points, term.typical)

    return {model.id: [evaluated(*term) for term in model.terms.items()] for model in models}


def _zero_divisor_sql(name: str, term: Term) -> str:
    return zero_divisor_sql(name)


def _weight_sql(name: str, term: Term) -> str:
    return model_sql.weight_sql(term)


def _check_sum(working: Working) -> None:
    if working.score is None:
        return
    parts = [working.intercept, *(term.points for term in working.terms)]
    if None in parts or abs(math.fsum(parts) - working.score) > 1e-9 * max(1, *map(abs, parts)):
        raise KrscoreError(
            f"The terms of {working.model_id} do not add up to its published score. "
            "`krscore run` rebuilds the database with this version of krscore."
        )


def _bound(bound: Bound) -> str:
    edges = [(comparison, significant(edge, 10)) for comparison, edge in bound.stated()]
    return " ".join(_(_COMPARISONS[comparison], low=edge, high=edge) for comparison, edge in edges)


def _rule(term: Term, value: Value) -> str:
    if value is None and term.otherwise:
        return _("as for {ratio}", ratio=names.in_mid_sentence(names.of_variable(term.otherwise)))
    if value is None or (term.categories and value not in term.categories):
        return _("assumed") if term.missing is None else _("points for no value")
    if isinstance(value, str):
        return _("category")
    if term.curve:
        return _("on the curve, {between}", between=_bin(value, [*term.curve, math.inf]))
    if term.bins:
        return _bin(value, list(term.bins))
    factors = [
        f"× {significant(factor, 8)}" for factor in (term.scale, term.weight) if factor not in (1, None)
    ]
    product = " ".join(factors) or "× 1"
    if term.clip and not term.clip[0] <= value <= term.clip[1]:
        limit = significant(min(max(value, term.clip[0]), term.clip[1]), 6)
        return _("held at {limit} {product}", limit=limit, product=product)
    return product


def _bin(value: float, edges: Sequence[float]) -> str:
    low, high = next((low, high) for low, high in pairwise([-math.inf, *edges]) if value <= high)
    bounds = [
        math.isfinite(low) and _("above {low}", low=significant(low, 6)),
        math.isfinite(high) and _("up to {high}", high=significant(high, 6)),
    ]
    return ", ".join(bound for bound in bounds if bound) or _("any value")
