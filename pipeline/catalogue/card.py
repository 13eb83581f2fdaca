"""A fitted model's card: what a validator asks about its data, its making and its limits."""

from collections.abc import Iterator
from typing import Any

from pipeline.catalogue.model import Model
from pipeline.catalogue.ratios import label

Record = dict[str, Any]


def tables_of(model: Model) -> list[Record]:
    """What it was fitted on, as far as its file tells."""
    return _records(model, "data")


def development_auc(model: Model) -> float | None:
    """On rows that it was not fitted on."""
    figures = (record.get("mean_fold_auc") or record.get("auc") for record in _records(model, "validation"))
    return next((figure for figure in figures if isinstance(figure, float)), None)


def card(model: Model) -> dict[str, list[str]]:
    """Sentences by heading. A heading that the file says nothing about is left out."""
    fitted = model.fitted or {}
    limits = [fitted.get(name) for name in ("limits", "warnings")]
    sections = {
        "Gives": [_gives(model)],
        "Data": [*filter(None, [model.source]), *map(_table, tables_of(model))],
        "Reads": ["; ".join(map(label, model.terms))],
        "How the ratios were chosen": [str(fitted.get("selection") or "The file does not say.")],
        "On unseen rows": list(_results(model)),
        "Limits": [str(limit) for listed in limits if isinstance(listed, list) for limit in listed],
    }
    return {heading: sentences for heading, sentences in sections.items() if sentences}


def card_as_markdown(model: Model) -> str:
    lines = [f"### Model card: {model.id}"]
    for heading, sentences in card(model).items():
        lines += ["", f"**{heading}**", "", *(f"- {sentence}" for sentence in sentences)]
    return "\n".join(lines) + "\n"


def _records(model: Model, name: str) -> list[Record]:
    """`fitted` is free in a user's file, so anything may be missing or of another shape."""
    fitted = model.fitted or {}
    further = fitted.get(f"further_{name}")
    return [
        each
        for each in [fitted.get(name), *(further if isinstance(further, list) else [])]
        if isinstance(each, dict)
    ]


def _gives(model: Model) -> str:
    if not model.probability:
        return "A score."
    if model.is_last_year_only:
        return f"The probability of failure in year {model.horizon_years}, for a company that reaches it."
    years = {None: "an unstated time", 1: "a year"}.get(model.horizon_years, f"{model.horizon_years} years")
    return f"The probability of failure within {years}."


def _table(record: Record) -> str:
    weight = f", at weight {record['weight']}" if "weight" in record else ""
    years = f" of {record['first_year']} to {record.get('last_year')}" if "first_year" in record else ""
    rows = f"{record.get('statements')} statements{years}, {record.get('failures')} failures"
    return f"{record.get('origin')}: {rows}{weight}."


def _results(model: Model) -> Iterator[str]:
    for record in _records(model, "validation"):
        mean = f"; mean of the folds {record['mean_fold_auc']}" if "mean_fold_auc" in record else ""
        yield (
            f"{record.get('method')}: AUC {record.get('auc')} (95% interval {record.get('auc_low')} to "
            f"{record.get('auc_high')}){mean}."
        )
        if isinstance(part := record.get("with_the_year_before"), dict):
            yield (
                f"Of those, the {part.get('statements')} statements that give the year before: mean of the "
                f"folds {part.get('mean_fold_auc')}, or {part.get('mean_fold_auc_without_growth')} without "
                "growth of sales."
            )
