"""The tables of a validation of the rating. Each has a row for all companies, each size and each sector."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
from scipy import stats

from pipeline import durable
from pipeline.catalogue.card import development_auc
from pipeline.catalogue.method import Method
from pipeline.engine import connect, literal
from pipeline.formats.database import require_column
from pipeline.home import Home
from pipeline.home.portfolio_names import portfolio_named
from pipeline.home.settings import Outcome
from pipeline.modelling.measures.evaluation import was_fitted_on
from pipeline.modelling.measures.metrics import (
    FEWEST_FOR_STABILITY,
    auc_variance,
    calibration,
    jeffreys_p,
    psi,
    ranking,
)
from pipeline.modelling.measures.scoring import first_probabilities
from pipeline.modelling.samples.homes import sample_from_home
from pipeline.modelling.samples.sample import ONLY_EXTRACTS, Sample, TooLittleDataError
from pipeline.resources import read_sql
from pipeline.warehouse.database import open_database, open_published
from pipeline.warehouse.session import STORAGE_VERSION

Row = dict[str, Any]


@dataclass(frozen=True)
class Validated:
    as_of: date
    method: Method
    sample: Sample | None
    caveats: list[str]
    tables: dict[str, pd.DataFrame]  # one that cannot be measured is empty

    def save(self, path: Path) -> None:
        with (
            durable.staged(path) as draft,
            connect(draft, storage_compatibility_version=STORAGE_VERSION) as database,
        ):
            for name, table in self.tables.items():
                if len(table):
                    database.register("rows", pa.Table.from_pandas(table, preserve_index=False))
                    database.execute(f"create table {name} as from rows")


def validate(
    home: Home,
    *,
    failure: Outcome | None = None,
    outcomes_until: date | None = None,
    from_year: int | None = None,
    portfolio: str | None = None,
) -> Validated:
    """Outcomes test today's model on past statements. The rest describes what is published."""
    method = Method.of_home(home)
    as_of, today, yearly = _published(home, portfolio)
    sample, caveats = _outcomes(home, as_of, failure, outcomes_until, from_year, portfolio)
    tested = _scored(sample, method) if sample else pd.DataFrame()
    caveats += _doubts(sample, method) if sample else []
    grades = method.rating.grades
    paired = yearly.dropna(subset=["rank_before", "rank_after"])
    tables = {
        "grades": _by_segment(tested, lambda rows: _grades(rows, grades)),
        "ranking": _by_segment(tested, lambda rows: [_ranking(rows)]),
        "calibration": _by_segment(tested, lambda rows: [_level(rows)]),
        # The monitor follows the whole registry.
        "published_grades": pd.DataFrame() if portfolio else _as_published(home),
        "concentration": _by_segment(today, lambda rows: [_concentration(rows)]),
        "migrations": _by_segment(paired, lambda rows: [_movement(rows)]),
        "migration_matrix": _by_segment(paired, lambda rows: _matrix(rows, list(grades))),
        "stability": _by_segment(yearly, lambda rows: [_stability(rows, len(grades))]),
        "overrides": _by_segment(today, _bases),
    }
    return Validated(as_of, method, sample, caveats, tables)


def _published(home: Home, portfolio: str | None) -> tuple[date, pd.DataFrame, pd.DataFrame]:
    with open_published(home) as database:
        ((as_of,),) = database.sql("select as_of from runs where is_current").fetchall()
        require_column(database, home.database, "ratings", "grade_basis")
        if portfolio:
            known = [
                name
                for (name,) in database.sql(
                    "select distinct portfolio from portfolio order by all"
                ).fetchall()
            ]
            own = f"from portfolio where portfolio = {literal(portfolio_named(portfolio, known))}"
            database.execute(
                f"create temp table ratings as from ratings semi join ({own}) using (company_id)"
            )
        selects = (read_sql(f"validation/{name}") for name in ("grades_today", "grades_by_year"))
        today, yearly = (database.sql(select).to_arrow_table().to_pandas() for select in selects)
    return as_of, today, yearly


def _outcomes(
    home: Home,
    as_of: date,
    failure: Outcome | None,
    until: date | None,
    from_year: int | None,
    portfolio: str | None,
) -> tuple[Sample | None, list[str]]:
    try:
        sample = (
            sample_from_home(home, as_of=as_of, failure=failure, outcomes_until=until, portfolio=portfolio)
            .as_rated()
            .in_years(from_year)
        )
        sample.require_outcomes(1, "A test on outcomes")
    except TooLittleDataError as error:
        return None, [f"The rating could not be tested on outcomes. {error}"]
    return sample, []


def _doubts(sample: Sample, method: Method) -> Iterator[str]:
    for model in method.champions_1y:
        if was_fitted_on(model, sample):
            yield f"{model.id} was fitted on some of these statements, which flatters it. Use --from-year."
    if "recalibrated" in (method.levels[model.id] for model in method.champions_1y):
        yield "The level was recalibrated on this home's events, so it passes more easily on those years."
    if sample.definition["failure"] == "default":
        yield "The probabilities are of insolvency, far rarer than default. Judge only their ranking."
    if sample.has_only_extracts:
        yield ONLY_EXTRACTS
    if sample.failures < 50:
        yield f"With {sample.failures} failures, only a gross fault can show."


def _scored(sample: Sample, method: Method) -> pd.DataFrame:
    scored = first_probabilities(method.champions_1y, sample)
    aucs = {model.id: development_auc(model) or np.nan for model in method.champions_1y}
    rows = sample.rows[["size_class", "sector", "failed"]]
    return rows.assign(pd=scored["pd"], development_auc=scored["model_id"].map(aucs).astype(float)).dropna(
        subset="pd"
    )


def _by_segment(rows: pd.DataFrame, measure: Callable[[pd.DataFrame], list[Row]]) -> pd.DataFrame:
    if rows.empty:
        return pd.DataFrame()
    segments = [("all", "all", rows)]
    for name, column in (("size", "size_class"), ("sector", "sector")):
        segments += [(name, value, part) for value, part in rows.groupby(rows[column].fillna("unknown"))]
    return pd.DataFrame(
        {"segment_by": name, "segment": value, **row}
        for name, value, part in segments
        for row in measure(part)
    )


def _grades(rows: pd.DataFrame, grades: dict[str, float]) -> list[Row]:
    table = calibration(rows["failed"].to_numpy(bool), rows["pd"], grades).astype({"grade": "str"})
    tests = jeffreys_p(table["failures"], table["statements"], table["mean_pd"])
    return table.assign(jeffreys_p=tests).to_dict("records")


def _level(rows: pd.DataFrame) -> Row:
    failures, mean_pd = int(rows["failed"].sum()), rows["pd"].mean()
    return {
        "statements": len(rows),
        "failures": failures,
        "expected_failures": rows["pd"].sum(),
        "mean_pd": mean_pd,
        "failure_rate": failures / len(rows),
        "jeffreys_p": float(jeffreys_p(failures, len(rows), mean_pd)),
        "brier": ((rows["pd"] - rows["failed"]) ** 2).mean(),
    }


def _ranking(rows: pd.DataFrame) -> Row:
    """`drop_p` is the chance of so low an AUC if the model were as good as in development."""
    failed, pds = rows["failed"].to_numpy(bool), rows["pd"].to_numpy()
    figures = {name: np.nan if value is None else value for name, value in ranking(failed, pds).items()}
    before = rows["development_auc"].mean()
    error = np.nan if np.isnan(figures["auc"]) else np.sqrt(auc_variance(failed, pds))
    return {
        "statements": len(rows),
        "failures": int(failed.sum()),
        **{name: figures[name] for name in ("auc", "auc_low", "auc_high")},
        "development_auc": before,
        "drop_p": stats.norm.sf((before - figures["auc"]) / error) if error > 0 else np.nan,
    }


def _concentration(rows: pd.DataFrame) -> Row:
    shares = rows.groupby("grade")["companies"].sum() / rows["companies"].sum()
    return {
        "companies": rows["companies"].sum(),
        "herfindahl": (shares**2).sum(),
        "largest_grade": shares.idxmax(),
        "largest_share": shares.max(),
    }


def _movement(rows: pd.DataFrame) -> Row:
    notches, total = rows["rank_after"] - rows["rank_before"], rows["companies"].sum()
    moves = {
        "unchanged": notches == 0,
        "upgraded": notches < 0,
        "downgraded": notches > 0,
        "jumped": notches.abs() >= 3,
    }
    return {"companies": total} | {
        f"{name}_share": rows["companies"][moved].sum() / total for name, moved in moves.items()
    }


def _matrix(rows: pd.DataFrame, grades: list[str]) -> list[Row]:
    counts = rows.groupby(["rank_before", "rank_after"])["companies"].sum()
    return [
        {
            "grade_before": grades[int(before) - 1],
            "grade_after": grades[int(after) - 1],
            "companies": count,
            "share": count / counts[before].sum(),
        }
        for (before, after), count in counts.items()
    ]


def _stability(rows: pd.DataFrame, grades: int) -> Row:
    before, after = (
        rows.groupby(rank)["companies"].sum().reindex(range(1, grades + 1), fill_value=0)
        for rank in ("rank_before", "rank_after")
    )
    is_measurable = min(before.sum(), after.sum()) >= FEWEST_FOR_STABILITY
    return {
        "companies_before": before.sum(),
        "companies": after.sum(),
        "psi": psi(before, after) if is_measurable else np.nan,
    }


def _bases(rows: pd.DataFrame) -> list[Row]:
    return [
        {
            "grade_basis": basis,
            "set_by": cause,
            "companies": part["companies"].sum(),
            "share": part["companies"].sum() / rows["companies"].sum(),
            "made_better": part["companies"][part["notches_worse"] < 0].sum(),
            "made_worse": part["companies"][part["notches_worse"] > 0].sum(),
        }
        for (basis, cause), part in rows.groupby(["grade_basis", "set_by"])
    ]


def _as_published(home: Home) -> pd.DataFrame:
    """The monitor's latest finished cohort: the grades as they went out, rules and overrides included."""
    if not home.monitoring.exists():
        return pd.DataFrame()
    with open_database(home.monitoring) as database:
        table = database.sql(read_sql("validation/latest_cohort")).to_arrow_table().to_pandas()
    return table.assign(jeffreys_p=jeffreys_p(table["failures"], table["companies"], table["mean_pd"]))
