"""The 35 published models on a million statements, Parquet to Parquet, against vectorised pandas."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

import pandas as pd

from benchmarks.measuring import Result, middle, timed_call
from benchmarks.plain_scores import PlainScorer
from pipeline.catalogue.models import shipped_models
from pipeline.catalogue.ratio_sql import ratios_sql, sector_medians_sql
from pipeline.catalogue.score_sql import model_scores_sql
from pipeline.engine import literal
from pipeline.home import Home
from pipeline.settings import Resources
from pipeline.warehouse.published import open_published
from pipeline.warehouse.session import open_session

STATEMENTS = 1_000_000
MODELS = [model for model in shipped_models().values() if model.family != "krscore"]


def score_in_pandas(source: str, target: str) -> None:
    statements = pd.read_parquet(source, to_pandas_kwargs={"date_as_object": False})
    statements[["company_id", "period_end"]].join(PlainScorer(statements).scores(MODELS)).to_parquet(target)


def score_in_sql(source: str, target: str) -> None:
    """The build's own SQL, which also records why each score is approximated or absent."""
    with tempfile.TemporaryDirectory() as scratch, open_session(Path(scratch), Resources()) as session:
        session.define("statements", f"from {literal(source)}", "temp view")
        nothing = ", ".join(
            f"null::varchar as {name}"
            for name in ("company_id", "sector", "sector_group", "legal_form", "exporter_class", "ownership")
        )
        session.define("attributes", f"select {nothing} where false", "temp view")
        session.view("staging/annualised", "staging/inputs")
        session.define("sector_medians", sector_medians_sql("annualised", "attributes"))
        session.define("ratios", ratios_sql("inputs", "attributes", "sector_medians"), "temp view")
        scores = model_scores_sql(MODELS, "ratios")
        session.connection.execute(f"copy ({scores}) to {literal(target)} (dictionary_size_limit 2000)")


def run(folder: Path, home: Home) -> Iterator[Result]:
    source, target = folder / "million.parquet", folder / "scores.parquet"
    with open_published(home) as connection:
        unread = "known_on, prepared_on, published_on, form, source, row_number, document_id"
        amounts = f"select * exclude ({unread}) from statements"
        ((count,),) = connection.execute(
            f"copy ({amounts} limit {STATEMENTS}) to {literal(source)}"
        ).fetchall()
    pandas, sql = (
        middle([timed_call(__name__, name, source, target) for _ in range(3)])
        for name in ("score_in_pandas", "score_in_sql")
    )
    yield Result(
        f"The published formulas on {count:,} statements",
        sql.seconds,
        sql.peak_mb,
        "vectorised pandas",
        pandas.seconds,
    )
