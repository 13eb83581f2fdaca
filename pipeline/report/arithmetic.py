"""How each model came to a statement's score, term by term, from the definitions in the database."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from pipeline.catalogue import model_sql
from pipeline.catalogue.model import Model, Term
from pipeline.catalogue.model_files import parse_model
from pipeline.catalogue.ratios import label
from pipeline.catalogue.sides import off_scale_words_sql
from pipeline.engine import literal
from pipeline.errors import KrscoreError
from pipeline.report.reader import Reader, Row

Value = float | int | str | None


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
            name=row["name"],
            is_in_panel=row["is_in_panel"],
            horizon_years=model.horizon_years,
            distressed_when=str(model.distressed) if model.distressed else None,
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
        for compile_ in (model_sql.variable_sql, model_sql.points_sql, _off_scale_sql)
    )
    if not expressions:
        return {}
    columns = ", ".join(f"{expression} as c{place}" for place, expression in enumerate(expressions))
    # A database of format 1 has no signs, so there no ratio has a side.
    signs = "select null::bigint as plus_flags, null::bigint as minus_flags where false"
    row = reader.one(f"select {columns} from (from ratios where {statement} union all by name {signs})")
    results = dict(zip(expressions, row.values(), strict=True))

    def evaluated(name: str, term: Term) -> TermPoints:
        value, points = results[model_sql.variable_sql(name, term)], results[model_sql.points_sql(name, term)]
        rule = results[_off_scale_sql(name, term)] or _rule(term, value)
        return TermPoints(name, label(name), value, rule, points, term.typical)

    return {model.id: [evaluated(*term) for term in model.terms.items()] for model in models}


def _off_scale_sql(name: str, term: Term) -> str:
    return off_scale_words_sql(name)


def _check_sum(working: Working) -> None:
    if working.score is None:
        return
    parts = [working.intercept, *(term.points for term in working.terms)]
    if None in parts or abs(math.fsum(parts) - working.score) > 1e-9 * max(1, *map(abs, parts)):
        raise KrscoreError(
            f"The terms of {working.model_id} do not add up to its published score. "
            "`krscore run` rebuilds the database with this version of krscore."
        )


def _rule(term: Term, value: Value) -> str:
    if value is None and term.otherwise:
        return f"as for {label(term.otherwise).lower()}"
    if value is None or (term.categories and value not in term.categories):
        return "assumed" if term.missing is None else "points for no value"
    if isinstance(value, str):
        return "category"
    if term.curve:
        ends = [-math.inf, *term.curve, math.inf]
        return "on the curve, " + next(_bin(low, high) for low, high in pairwise(ends) if value <= high)
    if term.bins:
        return next(_bin(low, high) for low, high in pairwise([-math.inf, *term.bins]) if value <= high)
    factors = "".join(f" × {factor:.8g}" for factor in (term.scale, term.weight) if factor != 1) or " × 1"
    if term.clip and not term.clip[0] <= value <= term.clip[1]:
        return f"held at {min(max(value, term.clip[0]), term.clip[1]):.6g}{factors}"
    return factors.lstrip()


def _bin(low: float, high: float) -> str:
    bounds = [f"{word} {edge:.6g}" for word, edge in (("above", low), ("up to", high)) if math.isfinite(edge)]
    return ", ".join(bounds) or "any value"
