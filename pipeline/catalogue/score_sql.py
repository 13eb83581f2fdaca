"""Compiles a catalogue to the SQL of `model_scores`, `scores` and `votes`.

Scores are stored wide, one column per model. `scores` shows them long, as one SELECT per model, so that a
filter on the model or the company reads only what it needs. It stays within DuckDB 1.4's SQL.
"""

from collections.abc import Iterable, Sequence
from functools import reduce

from pipeline.catalogue import flags, model_sql
from pipeline.catalogue.model import Model
from pipeline.catalogue.ratios import QUANTITIES, RATIOS, lines_behind, zero_tests_behind
from pipeline.engine import identifier, literal


def score_column(model: Model) -> str:
    return identifier(f"{model.id}__score")


def pd_column(model: Model) -> str:
    return identifier(f"{model.id}__pd") if model.probability else "null::double"


def _assumed_column(model: Model) -> str:
    return identifier(f"{model.id}__assumed")


def model_scores_sql(models: Iterable[Model], ratios: str) -> str:
    scores, probabilities = [], []
    for model in models:
        scores.append(f"{model_sql.score_sql(model)} as {score_column(model)}")
        if model_sql.assumed_bits(model):
            scores.append(f"{model_sql.assumed_sql(model)} as {_assumed_column(model)}")
        if model.probability:
            probabilities.append(
                f"{model_sql.probability_sql(model, score_column(model))} as {pd_column(model)}"
            )
    return f"""
        select {", ".join(["*", *probabilities])}
        from (
            select company_id, period_end, is_empty, absent_flags, zero_flags, {", ".join(scores)}
            from {ratios}
        )
    """


def _listed(notes: dict[str, str]) -> str:
    """SQL for the notes whose tests hold, in one text."""
    parts = [f"case when {test} then {literal(note)} end" for note, test in notes.items()]
    return f"nullif(concat_ws('; ', {', '.join(parts)}), '')" if parts else "null::varchar"


def _lines(variables: Iterable[str]) -> list[str]:
    return list(dict.fromkeys(line for name in variables for line in lines_behind(name)))


def _approximations(model: Model) -> dict[str, str]:
    """The flags that make the model's score approximated, each with what the user is told."""
    notes = {line: note for line in _lines(model.terms) if (note := QUANTITIES[line].note)}
    for name in model.terms:
        if name in flags.HISTORY_RATIOS:
            years = RATIOS[name].formula.windows[0].years
            notes[name] = f"{name} from fewer than {years} exact years"
    return notes


def is_approximated_sql(model: Model) -> str:
    by_flags = flags.any_absent(_approximations(model))
    return f"({by_flags} or {_assumed_column(model)} <> 0)" if model_sql.assumed_bits(model) else by_flags


def _needed_terms(model: Model) -> list[str]:
    return [
        term.otherwise or name
        for name, term in model.terms.items()
        if term.missing is None and term.stand_in is None
    ]


def essential_lines(model: Model) -> list[str]:
    """Those without which it gives no score."""
    without_stand_in = (line for line in _lines(_needed_terms(model)) if not QUANTITIES[line].stand_ins)
    return list(dict.fromkeys([*model.requires, *without_stand_in]))


def absent_sql(lines: Sequence[str]) -> str:
    """The names of those of the lines that a statement lacks."""
    return _listed({line: flags.any_absent([line]) for line in lines})


def _basis_sql(model: Model) -> tuple[str, str]:
    """The basis of a score, and the detail behind it."""
    needed, essential = _needed_terms(model), essential_lines(model)
    lines = list(dict.fromkeys([*model.requires, *_lines(needed)]))
    divisors = list(dict.fromkeys(divisor for name in needed for divisor in zero_tests_behind(name)))
    stand_ins = {note: flags.any_absent([name]) for name, note in _approximations(model).items()}
    for name, bit in model_sql.assumed_bits(model).items():
        other = model.terms[name].otherwise
        stand_ins[f"{other} read for {name}" if other else f"points for {name} assumed"] = (
            f"{_assumed_column(model)} & {bit} <> 0"
        )

    scored = f"{score_column(model)} is not null"
    outcomes = [
        (f"{scored} and {is_approximated_sql(model)}", "approximated", _listed(stand_ins)),
        (scored, "exact", "null"),
        ("is_empty", "dormant", "'no assets, sales or result'"),
        (flags.any_absent(essential), "missing_line", absent_sql(essential)),
        (flags.any_zero(divisors), "zero_denominator", _listed({d: flags.any_zero([d]) for d in divisors})),
        (flags.any_absent(lines), "missing_line", absent_sql(lines)),
        ("true", "out_of_range", "'a value that the model has no points for'"),
    ]
    return (
        "case " + " ".join(f"when {test} then '{basis}'" for test, basis, _ in outcomes) + " end",
        "case " + " ".join(f"when {test} then {detail}" for test, _, detail in outcomes) + " end",
    )


def _one_model_sql(model: Model, model_scores: str) -> str:
    score = score_column(model)
    basis, detail = _basis_sql(model)
    return f"""
        select
            company_id, period_end, {literal(model.id)} as model_id,
            {score} as score, {pd_column(model)} as pd,
            {model_sql.zone_sql(model, score)} as zone, {model_sql.verdict_sql(model, score)} as verdict,
            {basis} as basis, {detail} as basis_detail
        from {model_scores}"""


def scores_sql(models: Iterable[Model], model_scores: str) -> str:
    # Nested two at a time: DuckDB 1.4 drops rows, or hangs, when it streams a flat UNION ALL.
    selects = (_one_model_sql(model, model_scores) for model in models)
    return reduce("from ({}) union all {}".format, selects)


def tally_sql(panel: Sequence[Model], model_scores: str) -> str:
    """For each statement, how many of the panel give each verdict."""

    def count(tests: Iterable[str]) -> str:
        return "(" + " + ".join(f"coalesce({test}, false)::integer" for test in tests) + ")"

    distressed = [model_sql.is_distressed_sql(model, score_column(model)) for model in panel]
    healthy = [model_sql.is_healthy_sql(model, score_column(model)) for model in panel]
    approximated = (
        f"({is_distressed} or {is_healthy}) and {is_approximated_sql(model)}"
        for model, is_distressed, is_healthy in zip(panel, distressed, healthy, strict=True)
    )
    # A score that meets both of a model's bounds counts as distressed.
    only_healthy = (f"{h} and not ({d})" for d, h in zip(distressed, healthy, strict=True))
    return f"""
        select
            company_id, period_end,
            {count(distressed)} as models_distressed,
            {count(only_healthy)} as models_healthy,
            {count(approximated)} as models_approximated
        from {model_scores}
    """
