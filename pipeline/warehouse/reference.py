"""The catalogue as tables, so that the database explains its own scores."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import Any, get_args

import pyarrow as pa

from pipeline.catalogue.forms import form_items
from pipeline.catalogue.method import Method
from pipeline.catalogue.model import Model, Term
from pipeline.catalogue.model_files import dump_model
from pipeline.catalogue.ratio_versions import changed_ratios
from pipeline.catalogue.ratios import RATIOS
from pipeline.home.decision_settings import DaysLate
from pipeline.language import speaking
from pipeline.language.alerts import alert_words
from pipeline.language.vocabulary import VOCABULARY
from pipeline.warehouse.build import Build

_TEXT, _NUMBER, _INTEGER, _FLAG = pa.string(), pa.float64(), pa.int32(), pa.bool_()

_MODELS = pa.schema(
    {
        "model_id": _TEXT,
        "name": _TEXT,
        "family": _TEXT,
        "source": _TEXT,
        "evidence": _TEXT,
        "horizon_years": _INTEGER,
        "intercept": _NUMBER,
        "cut_off": _NUMBER,
        "high_is_distressed": _FLAG,
        "is_in_panel": _FLAG,
        "pd_level": _TEXT,
        "claimed_accuracy": _NUMBER,
        "retest_accuracy": _NUMBER,
        "open_points": _TEXT,
        "definition": _TEXT,
        "changed_ratios": _TEXT,
    }
)
_TERMS = pa.schema(
    {
        "model_id": _TEXT,
        "position": _INTEGER,
        "variable": _TEXT,
        "kind": _TEXT,
        "coefficient": _NUMBER,
        "lower_edge": _NUMBER,
        "upper_edge": _NUMBER,
        "category": _TEXT,
        "points": _NUMBER,
        "row_in_model": _INTEGER,
    }
)
_SCALE = pa.schema({"grade": _TEXT, "grade_rank": _INTEGER, "pd_from": _NUMBER, "pd_to": _NUMBER})
_RULES = pa.schema({"rule": _TEXT, "sets": _TEXT, "grade": _TEXT, "grade_rank": _INTEGER})
_ITEMS = pa.schema({"code": _TEXT, "label": _TEXT, "parent_code": _TEXT, "position": _INTEGER})
_RATED_TERMS = pa.schema({"term": _INTEGER, "variable": _TEXT, "ratio_group": _TEXT})


def _model_row(model: Model, method: Method) -> dict[str, Any]:
    return {
        **model.model_dump(include={"family", "source", "evidence", "horizon_years", "intercept"}),
        "model_id": model.id,
        "name": model.name or model.id,
        "cut_off": model.distressed and model.distressed.threshold,
        "high_is_distressed": model.high_is_distressed,
        "is_in_panel": model in method.panel,
        "pd_level": method.levels[model.id],
        "claimed_accuracy": model.claimed and model.claimed.overall,
        "retest_accuracy": model.retest and model.retest.overall,
        "open_points": " ".join(model.open_points) or None,
        "definition": dump_model(model),
        "changed_ratios": ", ".join(changed_ratios(model)) or None,
    }


def _term_rows(term: Term) -> Iterator[dict[str, Any]]:
    if term.weight is not None:
        low, high = term.clip or (None, None)
        yield {
            "kind": "weight",
            "coefficient": term.weight * term.scale,
            "lower_edge": low,
            "upper_edge": high,
        }
    for value, points in (term.curve or {}).items():
        yield {"kind": "curve", "lower_edge": value, "upper_edge": value, "points": points}
    bins = term.bins or {}
    for (low, high), points in zip(pairwise([None, *bins]), bins.values(), strict=True):
        yield {
            "kind": "bin",
            "lower_edge": low,
            "upper_edge": None if high == math.inf else high,
            "points": points,
        }
    for category, points in (term.categories or {}).items():
        yield {"kind": "category", "category": category, "points": points}
    for kind, fallback in (("missing", term.missing), ("stand_in", term.stand_in)):
        if fallback is not None:
            yield {"kind": kind, "points": fallback}
    if term.fade:
        yield {"kind": "fade", "category": term.fade}


def models(build: Build) -> pa.Table:
    rows = [_model_row(model, build.method) for model in build.method.models.values()]
    return pa.Table.from_pylist(rows, _MODELS)


def model_terms(build: Build) -> pa.Table:
    rows = []
    for model in build.method.models.values():
        own = [
            {"model_id": model.id, "position": position, "variable": name, **row}
            for position, (name, term) in enumerate(model.terms.items(), 1)
            for row in _term_rows(term)
        ]
        rows += [row | {"row_in_model": number} for number, row in enumerate(own, 1)]
    return pa.Table.from_pylist(rows, _TERMS)


def ratio_definitions(build: Build) -> pa.Table:
    rows = [
        {
            "ratio": name,
            "english": ratio.english,
            "polish": ratio.polish,
            "ratio_group": ratio.group,
            "formula": ratio.formula.text,
            "shown_as": ratio.shown_as,
        }
        for name, ratio in RATIOS.items()
    ]
    return pa.Table.from_pylist(rows)


def master_scale(build: Build) -> pa.Table:
    grades = build.method.rating.grades
    edges = pairwise([0, *grades.values()])
    rows = [
        {"grade": grade, "grade_rank": rank, "pd_from": low, "pd_to": high}
        for rank, (grade, (low, high)) in enumerate(zip(grades, edges, strict=True), 1)
    ]
    scale = pa.Table.from_pylist(rows, _SCALE)
    for name, shares in build.method.credit.limit_shares(grades).items():
        scale = scale.append_column(f"limit_share_of_{name}", pa.array(shares, _NUMBER))
    return scale


def ageing_shares(build: Build) -> pa.Table:
    """One row per band of lateness that is written down by its age."""
    stated = {int(days): share for days, share in build.method.credit.write_down_ageing.items()}
    rows = [
        {"band": f"over_{days}", "share": max(share for start, share in stated.items() if start <= days)}
        for days in map(int, get_args(DaysLate))
        if days >= min(stated, default=days + 1)
    ]
    return pa.Table.from_pylist(rows, pa.schema({"band": _TEXT, "share": _NUMBER}))


def default_levels(build: Build) -> pa.Table:
    """One row per portfolio whose level of default was measured: a line in the log-odds of `pd_1y`."""
    rows = [
        {"portfolio": name, "is_outdated": level.model_fingerprint != build.method.fingerprint_of_pd_1y}
        | level.model_dump(include={"intercept", "slope"})
        for name, level in build.method.default_levels.items()
    ]
    schema = {"portfolio": _TEXT, "intercept": _NUMBER, "slope": _NUMBER, "is_outdated": pa.bool_()}
    return pa.Table.from_pylist(rows, pa.schema(schema))


def rating_rules(build: Build) -> pa.Table:
    grades, rows = build.method.rating.grades, []
    for rule, stated in build.method.rules.grades().items():
        grade = (
            stated
            if isinstance(stated, str)
            else next(name for name, edge in grades.items() if stated <= edge)
        )
        limit = "worst" if rule == "negligible_debts" else "best"
        rows.append(
            {"rule": rule, "sets": limit, "grade": grade, "grade_rank": list(grades).index(grade) + 1}
        )
    return pa.Table.from_pylist(rows, _RULES)


def rated_terms(build: Build) -> pa.Table:
    """One row per variable that can be a reason, numbered to break ties."""
    rows = [
        {"term": number, "variable": name, "ratio_group": RATIOS[name].group if name in RATIOS else name}
        for number, name in enumerate(build.method.reason_variables)
    ]
    return pa.Table.from_pylist(rows, _RATED_TERMS)


def cause_wordings(build: Build) -> pa.Table:
    english = VOCABULARY["watch"]
    return pa.table({"cause": list(english), "words": list(english.values())})


def worded(build: Build, table: str) -> pa.Table:
    """The table's alerts or notices, each with its `words` in English."""
    rows = build.arrow(table)
    with speaking("en"):
        return rows.append_column("words", pa.array(map(alert_words, rows.to_pylist()), pa.string()))


def schema_items(build: Build) -> pa.Table:
    return pa.Table.from_pylist([item._asdict() for item in form_items()], _ITEMS)
