"""The published models on a million statements, Parquet to Parquet, against vectorised pandas."""

import tempfile
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pandas as pd
import pyarrow as pa

from benchmarks.measuring import Result, middle, timed_call
from benchmarks.plain_scores import PlainScorer
from pipeline.catalogue.models import shipped_models
from pipeline.catalogue.ratio_sql import no_medians_sql
from pipeline.catalogue.score_sql import model_scores_sql
from pipeline.engine import literal, second_connection
from pipeline.home import Home
from pipeline.home.settings import Resources
from pipeline.warehouse.build import Build, Inputs
from pipeline.warehouse.database import open_published
from pipeline.warehouse.session import Session, open_session

STATEMENTS = 1_000_000
MODELS = [model for model in shipped_models().values() if model.family != "krscore"]
_PARQUET = "format parquet, dictionary_size_limit 2000"
_ATTRIBUTES = ("company_id", "sector", "sector_group", "legal_form", "exporter_class", "ownership")
_NO_ATTRIBUTES = pa.schema(
    dict.fromkeys(_ATTRIBUTES, pa.string()) | {"founded_on": pa.date32()}
).empty_table()


def score_in_pandas(source: str, target: str) -> None:
    statements = pd.read_parquet(source, to_pandas_kwargs={"date_as_object": False})
    statements[["company_id", "period_end"]].join(PlainScorer(statements).scores(MODELS)).to_parquet(target)


def score_in_sql(source: str, target: str) -> None:
    """The build's own SQL, in two batches at once. It also says why a score is inexact or absent."""

    def score(batch: str, number: int) -> None:
        with second_connection(whole.connection) as connection:
            build = Build(session := Session(connection), Inputs(parts=[]))
            session.define("statements", f"from {literal(source)} where {batch}", "temp view")
            build.give("successors_statements", session.arrow("from statements limit 0"))
            build.made.add("statements")
            build.give("attributes", _NO_ATTRIBUTES)
            build.give("sector_medians", session.arrow(no_medians_sql()))  # no published model reads them
            ratios = build.graph.tables["ratios"]
            build.make(*ratios.reads)
            scores = model_scores_sql(MODELS, f"({build.definition(ratios)})")
            connection.execute(f"copy ({scores}) to {literal(f'{target}.{number}')} ({_PARQUET})")

    with tempfile.TemporaryDirectory() as scratch, open_session(Path(scratch), Resources()) as whole:
        ((middle_id,),) = whole.rows(f"select quantile_disc(company_id, 0.5) from {literal(source)}")
        with ThreadPoolExecutor() as pool:
            list(pool.map(score, [f"company_id {sign} {literal(middle_id)}" for sign in ("<", ">=")], [0, 1]))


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
