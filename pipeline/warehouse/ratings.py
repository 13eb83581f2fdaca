"""From scores to `ratings`, their history, and the marts."""

from typing import Any

import pyarrow as pa

from pipeline.catalogue.method import Method
from pipeline.catalogue.rating_sql import term_effects_sql
from pipeline.catalogue.ratios import DISPLAY, RATIOS, label
from pipeline.warehouse.session import Session

MARTS = (
    "risk_by_sector",
    "risk_by_region",
    "risk_by_size",
    "risk_by_year",
    "watchlist",
    "grade_migration",
    "data_coverage",
    "portfolio",
    "portfolio_risk",
)

_WORDINGS = pa.schema(
    {
        "term": pa.int32(),
        "variable": pa.string(),
        "label": pa.string(),
        "ratio_group": pa.string(),
        "scale": pa.float64(),
        "pattern": pa.string(),
        "is_logarithm": pa.bool_(),
    }
)


def _wording(term: int, variable: str) -> dict[str, Any]:
    ratio = RATIOS.get(variable)
    scale, pattern = DISPLAY[ratio.shown_as if ratio else "number"]
    wording = {
        "term": term,
        "variable": variable,
        "label": label(variable),
        "scale": scale,
        "pattern": pattern,
    }
    if variable == "log_assets":  # nobody reads a logarithm as a reason
        wording |= {"label": "Size by assets", "pattern": "{:,.0f} thousand zł", "is_logarithm": True}
    return wording | {"ratio_group": ratio.group if ratio else variable}


def build_ratings(session: Session, method: Method) -> None:
    """Needs `recorded_ratings`, the history."""
    rating = method.rating
    session.set(stale_months=rating.stale_months, watch_pd=rating.watch_pd, method=method.fingerprint)
    session.stage("staging/rating_states")

    variables = {
        name for model in method.champions_1y for name, term in model.terms.items() if not term.yearly
    }
    session.set(rated_variables=sorted(variables | {"year"}))
    session.stage("staging/rated_ratios")
    session.define("term_effects", term_effects_sql(method.champions_1y, "rated_ratios"), "temp view")
    worded = dict.fromkeys(name for model in method.champions_1y for name in model.terms)
    session.load(
        "term_wordings", pa.Table.from_pylist([_wording(*term) for term in enumerate(worded)], _WORDINGS)
    )
    session.stage("staging/rating_reasons")
    session.publish("published/ratings")

    session.stage("staging/earlier_ratings", "staging/new_ratings")
    session.publish("published/rating_history", "published/rating_changes")
    session.stage("staging/risk_by_segment")
    session.publish(*(f"marts/{mart}" for mart in MARTS))
