"""Compiles the champion models to the SQL behind ratings: their probabilities, and each term's effect."""

from collections.abc import Sequence
from statistics import fmean

from pipeline.catalogue import model_sql
from pipeline.catalogue.formulas import number
from pipeline.catalogue.method import Method
from pipeline.catalogue.model import Model, Term
from pipeline.catalogue.reasons import ReasonSql
from pipeline.catalogue.score_sql import absent_sql, essential_lines, pd_column
from pipeline.catalogue.sides import zero_divisor_sql
from pipeline.engine import literal
from pipeline.language import speaking


def _first_probability(champions: Sequence[Model]) -> str:
    return f"coalesce({', '.join([*map(pd_column, champions), 'null::double'])})"


def champion_probabilities_sql(method: Method, model_scores: str) -> str:
    names = (f"if({pd_column(model)} is null, null, {literal(model.id)})" for model in method.champions_1y)
    return f"""
        select
            company_id, period_end,
            coalesce({", ".join([*names, "null::varchar"])}) as model_id,
            {_first_probability(method.champions_1y)} as pd_1y,
            {_first_probability(method.champions_2y)} as risk_in_year_2,
            {_first_probability([model for model in method.champions_3y if model.is_last_year_only])}
                as risk_in_year_3,
            {_first_probability([model for model in method.champions_3y if not model.is_last_year_only])}
                as own_pd_3y
        from {model_scores}
    """


def lacking_lines_sql(last_resort: Model, model_grades: str, ratios: str) -> str:
    """One row per company whose statement has too few lines: those that even this model cannot do without."""
    return f"""
        select state.company_id, {absent_sql(essential_lines(last_resort))} as missing_lines
        from (from {model_grades} where status = 'too_little_data') as state
        join {ratios} as own
            on own.company_id = statement_company_id and own.period_end = state.period_end
    """


def typical_points(term: Term) -> float:
    """What a typical company gets from the term: as the file says, or else the mean of its bins."""
    if term.typical is not None:
        return term.typical
    points = term.curve or term.bins or term.categories
    return fmean(points.values()) if points else 0.0


def term_effects_sql(champions: Sequence[Model], rated_ratios: str) -> str:
    """One row per company and term of its model: how far the term moves the risk from the base rate."""
    selects = [
        "select null::bigint as company, null::varchar as variable, null::double as value, "
        "null::varchar as category, null::varchar as zero_divisor, null::double as effect, "
        "null::boolean as is_unseen where false"
    ]
    for model in champions:
        slope = number(model.probability.slope if model.probability else 0)
        for name, term in model.terms.items():
            effect = f"{slope} * ({model_sql.points_sql(name, term)} - {number(typical_points(term))})"
            variable, value, category, zero_divisor = _what_is_read(name, term)
            selects.append(
                f"select company, {variable}, {value}, {category}, {zero_divisor}, {effect}, "
                f"{_is_unseen(name, value, term)} from {rated_ratios} where model_id = {literal(model.id)}"
            )
    return " union all ".join(selects)


def worded_reasons_sql(variables: Sequence[str], rating_reasons: str) -> str:
    """One row per company with a probability: its reasons as English sentences."""
    wording = ReasonSql(lambda value, digits: f"format('{{:{digits}}}', {value})", variables)
    with speaking("en"):
        sentence = wording.sentence()
    return f"""
        select
            company_id,
            any_value(words) filter (place = 1) as reason_1,
            any_value(words) filter (place = 2) as reason_2,
            any_value(words) filter (place = 3) as reason_3
        from (select company_id, place, {sentence} as words from {rating_reasons})
        group by company_id
    """


def _what_is_read(name: str, term: Term) -> tuple[str, str, str, str]:
    """The variable's name, and then its number, its category or the divisor that left it without either."""
    read = model_sql.variable_sql(name, term)
    if term.categories:
        return literal(name), "null", read, "null"
    if term.otherwise:
        variable = f"if({name} is null, {literal(term.otherwise)}, {literal(name)})"
        zero_divisor = f"if({name} is null, {zero_divisor_sql(term.otherwise)}, null)"
        return variable, f"coalesce({name}, {term.otherwise})", "null", zero_divisor
    return literal(name), read, "null", zero_divisor_sql(name)


def _is_unseen(name: str, value: str, term: Term) -> str:
    """A curve ends where the rows that it was fitted on do. A faded ratio is known to be noise."""
    if not term.curve:
        return "false"
    lowest, *_, highest = map(number, term.curve)
    is_beyond = f"coalesce({value} not between {lowest} and {highest}, {zero_divisor_sql(name)} is not null)"
    return f"({is_beyond} and {model_sql.weight_sql(term)} = 1)"
