"""The league table: any models, the vote and the rating, measured on one sample."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, fields, replace
from typing import Any, Literal

import numpy as np
import pandas as pd

from pipeline.catalogue.card import tables_of
from pipeline.catalogue.method import Method
from pipeline.catalogue.model import Model
from pipeline.catalogue.models import shipped_models
from pipeline.home.settings import Settings
from pipeline.modelling.measures.metrics import Classification, calibration, measure
from pipeline.modelling.measures.scoring import score_champions, score_rating, score_sample, score_vote
from pipeline.modelling.samples.sample import Sample

Segment = Literal["year", "sector", "size"]

_SEGMENT_COLUMNS = {"year": "year", "sector": "sector", "size": "size_class"}


@dataclass(frozen=True)
class Entrant:
    model_id: str
    scores: pd.DataFrame
    in_sample: bool = False  # fitted on some of these very rows, so that its figures flatter it


@dataclass(frozen=True)
class Evaluation:
    sample: Sample
    entrants: Sequence[Entrant]
    grades: Mapping[str, float]

    def league(self, by: Segment | None = None) -> pd.DataFrame:
        """One row per model, or per segment and model; the highest AUC first."""
        tables = []
        for segment, is_member in self._segments(by):
            rows: list[dict[str, Any]] = [
                segment
                | {"model_id": entrant.model_id, "in_sample": entrant.in_sample}
                | measure(self.sample.failed[is_member], entrant.scores[is_member])
                for entrant in self.entrants
            ]
            tables.append(sorted(rows, key=lambda row: -(row["auc"] or 0)))
        league = pd.DataFrame([row for table in tables for row in table])
        return league.astype({count.name: "Int64" for count in fields(Classification)})

    def calibration(self) -> pd.DataFrame:
        """One row per grade of each model that gives probabilities."""
        tables = [
            calibration(self.sample.failed, entrant.scores["pd"], dict(self.grades)).assign(
                model_id=entrant.model_id
            )
            for entrant in self.entrants
        ]
        return pd.concat(tables).set_index("model_id").reset_index()

    def _segments(self, by: Segment | None) -> Iterator[tuple[dict, np.ndarray]]:
        if by is None:
            yield {}, np.ones(len(self.sample), bool)
            return
        places, values = pd.factorize(
            self.sample.rows[_SEGMENT_COLUMNS[by]], sort=True, use_na_sentinel=False
        )
        for place, value in enumerate(values):
            name = "unknown" if pd.isna(value) else int(value) if by == "year" else value
            yield {by: name}, places == place


def evaluate(
    sample: Sample, models: Iterable[Model] = (), *, method: Method | None = None, exact_only: bool = False
) -> Evaluation:
    """The given models; or else the method's whole catalogue, with `vote` and `rating`.

    Without a method, the shipped models keep the level of the data that they were fitted on.
    """
    sample.require_outcomes(2, "An evaluation")
    models = list(models)
    setup = method or _method_as_fitted()
    entrants = [_entrant(model, sample) for model in models or setup.models.values()]
    if not models:
        entrants.append(Entrant("vote", score_vote(setup.panel, setup.quorum, sample)))
        horizon = sample.horizon_years or 1
        if champions := setup.champions.get(horizon):
            in_sample = any(was_fitted_on(model, sample) for model in champions)
            is_cumulative = "failure" in sample.definition
            scores = (
                score_rating(setup, horizon, sample) if is_cumulative else score_champions(champions, sample)
            )
            entrants.append(Entrant("rating", scores, in_sample))
    if exact_only:
        entrants = [replace(each, scores=each.scores.where(each.scores["is_exact"])) for each in entrants]
    return Evaluation(sample, entrants, setup.rating.grades)


def _entrant(model: Model, sample: Sample) -> Entrant:
    scores = score_sample(model, sample)
    is_of_other_years = model.is_last_year_only and "failure" in sample.definition  # a home's are cumulative
    if is_of_other_years or (model.horizon_years and sample.horizon_years not in (None, model.horizon_years)):
        scores = scores.assign(pd=np.nan)  # its probability is for another horizon; its ranking still counts
    return Entrant(model.id, scores, was_fitted_on(model, sample))


def last_year_fitted(model: Model) -> int | None:
    year = _data_of(model).get("last_year")
    return year if isinstance(year, int) else None


def was_fitted_on(model: Model, sample: Sample) -> bool:
    """As far as the model's file tells."""
    data = _data_of(model)
    # The tables behind the shipped models share companies.
    relatives = shipped_models().values() if model.family == "krscore" else [model]
    if sample.digest in [table.get("digest") for each in relatives for table in tables_of(each)]:
        return True
    if data.get("origin") != sample.origin:
        return False
    last_year, years = last_year_fitted(model), sample.rows["year"]
    return bool(last_year is None or (years <= last_year).any())


def _data_of(model: Model) -> dict:
    data = (model.fitted or {}).get("data")
    return data if isinstance(data, dict) else {}


def _method_as_fitted() -> Method:
    catalogue = shipped_models()
    method = Method.of(catalogue, Settings())
    return replace(
        method,
        models=catalogue,
        champions_1y=[catalogue[model.id] for model in method.champions_1y],
        champions_2y=[catalogue[model.id] for model in method.champions_2y],
        champions_3y=[catalogue[model.id] for model in method.champions_3y],
    )
