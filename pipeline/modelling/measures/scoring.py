"""Scores a sample with the compiler that scores the registry."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

import numpy as np
import pandas as pd
import pyarrow as pa

from pipeline.catalogue import model_sql
from pipeline.catalogue.flags import ZERO_BITS
from pipeline.catalogue.method import Method
from pipeline.catalogue.model import Model
from pipeline.catalogue.rating_sql import champion_probabilities_sql
from pipeline.catalogue.ratios import ATTRIBUTES, RATIOS, zero_tests_behind
from pipeline.catalogue.score_sql import model_scores_sql, scores_sql, tally_sql
from pipeline.catalogue.sides import side_tests
from pipeline.engine import Connection, connect
from pipeline.modelling.samples.sample import Sample
from pipeline.resources import read_sql
from pipeline.warehouse.session import Session

_FLAGS = ("is_empty", "absent_flags", "zero_flags", "plus_flags", "minus_flags")

# Every function here gives a frame in step with the sample's rows. It has `score`, `pd`, `verdict`,
# `is_exact`, and `risk`: the score turned, if need be, so that higher is worse.


def score_sample(model: Model, sample: Sample) -> pd.DataFrame:
    if reads_own_variables(model):
        scores = _score_own_variables(model, sample)
    else:
        with _model_scores([model], sample) as connection:
            scores = _fetch(
                connection,
                "select score, pd, verdict, basis = 'exact' as is_exact "
                f"from ({scores_sql([model], 'model_scores')}) order by company_id",
            )
    return scores.assign(risk=scores["score"] * (1 if model.high_is_distressed else -1))


def score_vote(panel: Sequence[Model], quorum: int, sample: Sample) -> pd.DataFrame:
    """The vote's score is the share of the panel that says distressed."""
    with _model_scores(panel, sample) as connection:
        connection.execute("set variable quorum = ?", [quorum])
        connection.execute(f"create view tallies as {tally_sql(panel, 'model_scores')}")
        return _fetch(
            connection,
            "select if(verdict is null, null, models_distressed / models_voting) as score, score as risk, "
            "null::double as pd, verdict::varchar as verdict, models_approximated = 0 as is_exact "
            f"from ({read_sql('scores/votes')}) order by company_id",
        )


def score_champions(champions: Sequence[Model], sample: Sample) -> pd.DataFrame:
    """The first that can score a row gives its probability, as in a rating."""
    first, *others = (score_sample(model, sample) for model in champions)
    for scores in others:
        first = first.where(first["pd"].notna(), scores)
    return first.assign(score=first["pd"], risk=first["pd"])


def score_rating(method: Method, horizon: int, sample: Sample) -> pd.DataFrame:
    """The rating's cumulative probability, before any rule or override."""
    first_year = score_champions(method.champions_1y, sample)
    if horizon == 1:
        return first_year
    with _model_scores(
        list({model.id: model for models in method.champions.values() for model in models}.values()), sample
    ) as connection:
        Session(connection).define(
            "champion_probabilities", champion_probabilities_sql(method, "model_scores")
        )
        select = f"select pd_{horizon}y as pd from ({read_sql('scores/probabilities')}) order by company_id"
        pds = _fetch(connection, select)["pd"]
    return first_year.assign(score=pds, risk=pds, pd=pds)


def points_of(model: Model, sample: Sample) -> pd.DataFrame:
    """What each term gives each row."""
    columns, aliased = _under_plain_names(model, sample)
    points = ", ".join(
        f"{model_sql.points_sql(*term)} as t{place}" for place, term in enumerate(aliased.terms.items())
    )
    with _connected(columns) as connection:
        return _fetch(connection, f"select {points} from sample order by company_id").set_axis(
            list(model.terms), axis=1
        )


def values_or_sides(rows: pd.DataFrame, name: str, nothing_over_nothing: float = np.nan) -> np.ndarray:
    """A variable as a term with ends sees it: infinite where it has only a side."""
    ends = {"low": -np.inf, "high": np.inf, "zero": nothing_over_nothing}
    cases = " ".join(f"when {test} then '{ends[side]}'::double" for side, test in side_tests(name).items())
    values = rows[name].to_numpy(float)
    if not cases or not (np.isnan(values) & _has_zero_divisor(rows, name)).any():
        return values
    with _connected(rows[list(_FLAGS)]) as connection:
        sides = _fetch(connection, f"select case {cases} end as side from sample")["side"].to_numpy(float)
    return np.where(np.isnan(values), sides, values)


def _has_zero_divisor(rows: pd.DataFrame, name: str) -> np.ndarray:
    return np.asarray(rows["zero_flags"] & sum(ZERO_BITS[each] for each in zero_tests_behind(name)) != 0)


def reads_own_variables(model: Model) -> bool:
    return any(
        not (name in RATIOS or name in ATTRIBUTES or term.yearly) for name, term in model.terms.items()
    )


def _score_own_variables(model: Model, sample: Sample) -> pd.DataFrame:
    columns, model = _under_plain_names(model, sample)
    with _connected(columns) as connection:
        return _fetch(
            connection,
            f"select score, {model_sql.probability_sql(model, 'score')} as pd, "
            f"{model_sql.verdict_sql(model, 'score')} as verdict, true as is_exact "
            f"from (select company_id, {model_sql.sum_sql(model)} as score from sample) order by company_id",
        )


def _under_plain_names(model: Model, sample: Sample) -> tuple[pd.DataFrame, Model]:
    """A caller's own column may be called anything, and must not reach SQL."""
    aliases = {name: f"own_{place}" for place, name in enumerate(sample.own_variables)}
    own = {alias: sample.rows[name] for name, alias in aliases.items()}
    terms = {aliases.get(name, name): term for name, term in model.terms.items()}
    return _columns_read([model], sample).assign(**own), model.model_copy(update={"terms": terms})


def _columns_read(models: Sequence[Model], sample: Sample) -> pd.DataFrame:
    names = (name for model in models for name in model.columns_read)
    rows = sample.rows[
        ["period_end", *_FLAGS, *ATTRIBUTES, *dict.fromkeys(name for name in names if name in RATIOS)]
    ]
    # A table may repeat a company and period, so a row's place is its key.
    return rows.assign(company_id=np.arange(len(rows)), year=rows["year"].astype("Int64"))


@contextmanager
def _connected(rows: pd.DataFrame) -> Iterator[Connection]:
    # One thread adds numbers up in one order, which keeps a fitted file the same to the byte.
    with connect(threads=1) as connection:
        connection.register("sample", pa.Table.from_pandas(rows, preserve_index=False))
        yield connection


@contextmanager
def _model_scores(models: Sequence[Model], sample: Sample) -> Iterator[Connection]:
    with _connected(_columns_read(models, sample)) as connection:
        connection.execute(f"create table model_scores as {model_scores_sql(models, 'sample')}")
        yield connection


def _fetch(connection: Connection, select: str) -> pd.DataFrame:
    return connection.sql(select).to_arrow_table().to_pandas()


def first_probabilities(champions: Sequence[Model], sample: Sample) -> pd.DataFrame:
    """Each row's `pd` by the first of the champions that gives one, with its `model_id`."""
    rows = pd.DataFrame({"pd": np.nan, "model_id": None}, index=sample.rows.index)
    for model in champions:
        pds = score_sample(model, sample)["pd"]
        is_new = rows["pd"].isna() & pds.notna()
        rows.loc[is_new, "pd"], rows.loc[is_new, "model_id"] = pds[is_new], model.id
    return rows
