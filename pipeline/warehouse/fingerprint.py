"""The `method` of a rating: a fingerprint of all that can move a grade for no reason of the company's own."""

import hashlib
from functools import cache

from pipeline import resources
from pipeline.catalogue import rating_sql, score_sql
from pipeline.catalogue.definitions import essence_of
from pipeline.catalogue.method import Method
from pipeline.warehouse.graph import declared_build
from pipeline.warehouse.session import CATALOGUE, macros_sql


def fingerprint_of_rating(method: Method) -> str:
    champions = {model.id: model for models in method.champions.values() for model in models}
    compiled = (
        score_sql.model_scores_sql(champions.values(), "ratios"),
        rating_sql.champion_probabilities_sql(method, "model_scores"),
    )
    parts = (method.fingerprint, _written_sql(), compiled, CATALOGUE)
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:16]


@cache
def _written_sql() -> str:
    """Of every table that a grade rests on, however indirectly. Marts, reasons and confidence are not."""
    graph = declared_build()
    tables = [graph.tables[name] for name in sorted(graph.order(["rating_states"]))]
    return essence_of([resources.read_sql(table.file) for table in tables if table.file], macros_sql())
