"""Sets the level of the champions' probabilities by a home's own events."""

import re
import warnings
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import date
from typing import Literal

import numpy as np
from scipy import optimize, special

from pipeline.catalogue.calibration import Calibration, read_calibrations, write_calibrations
from pipeline.catalogue.method import Method
from pipeline.catalogue.model import Model, Probability
from pipeline.catalogue.model_files import fingerprint_of
from pipeline.catalogue.models import load_catalogue, model_files_in
from pipeline.home import Home
from pipeline.home.settings import Failure
from pipeline.modelling.extra import library
from pipeline.modelling.measures.scoring import score_sample
from pipeline.modelling.samples.homes import samples_from_home
from pipeline.modelling.samples.sample import Sample, TooLittleDataError

# With these, the level is known to about a fifth, and the slope to about a tenth.
FAILURES_FOR_LEVEL = 25
FAILURES_FOR_SLOPE = 100


@dataclass(frozen=True)
class Recalibration:
    model_id: str
    statements: int
    failures: int
    measured: Literal["nothing", "level", "level and slope", "as the first year"] = "nothing"
    failure_rate: float | None = None
    mean_pd_before: float | None = None
    intercept: float | None = None
    slope: float | None = None
    has_only_extracts: bool = False  # no table of events gives a failure, so the level may be too low


def recalibrate(
    home: Home,
    as_of: date | None = None,
    *,
    failure: Failure | None = None,
    outcomes_until: date | None = None,
) -> list[Recalibration]:
    """Writes the home's calibration file. A champion with too few failures keeps the level that it had."""
    as_of = as_of or date.today()
    catalogue, method = load_catalogue(model_files_in(home.models)), Method.of_home(home)
    results: dict[str, Recalibration] = {}
    failure = failure or method.rating.failure
    samples = samples_from_home(home, list(method.champions), as_of, failure, outcomes_until)
    for sample, champions in zip(samples, method.champions.values(), strict=True):
        unrated = sample.as_rated()
        for champion in champions:
            # Each is measured on the statements that it rates: those which the ones before it cannot.
            is_rated = score_sample(champion, unrated)["score"].notna()
            rated = unrated.where(is_rated)
            results.setdefault(
                champion.id, _measure(champion, rated.in_last_year() if champion.is_last_year_only else rated)
            )
            unrated = unrated.where(~is_rated)
    results |= {
        model.id: each for model in method.models.values() if (each := _as_first_year(model, results))
    }

    measured = {
        model_id: Calibration(
            intercept=result.intercept,
            slope=result.slope,
            model_fingerprint=fingerprint_of(catalogue[model_id]),
            as_of=as_of,
            statements=result.statements,
            failures=result.failures,
            failure=failure,
        )
        for model_id, result in results.items()
        if result.intercept is not None and result.slope is not None
    }
    if not measured:
        most = max(result.failures for result in results.values())
        raise TooLittleDataError(
            f"Recalibration needs {FAILURES_FOR_LEVEL} failures, and as many survivors, among the statements "
            f"that one champion rates. The most failures that any has is {most}. Nothing has changed."
        )
    write_calibrations(home.calibration_file, {**read_calibrations(home.calibration_file), **measured})
    return [replace(result, has_only_extracts=sample.has_only_extracts) for result in results.values()]


def _as_first_year(model: Model, results: dict[str, Recalibration]) -> Recalibration | None:
    """A young home has no outcomes for the later years. Their odds move as far as the first year's did."""
    own, first = results.get(model.id), results.get(re.sub(r"^pd_[23]y", "pd_1y", model.id))
    if not (own and first and model.is_last_year_only and model.probability):
        return None
    if own.measured != "nothing" or not (first.failure_rate and first.mean_pd_before):
        return None
    shift = float(special.logit(first.failure_rate) - special.logit(first.mean_pd_before))
    link = model.probability
    return replace(own, measured="as the first year", intercept=link.intercept + shift, slope=link.slope)


def _measure(champion: Model, sample: Sample) -> Recalibration:
    result = Recalibration(champion.id, len(sample), sample.failures)
    if min(sample.failures, len(sample) - sample.failures) < FAILURES_FOR_LEVEL:
        return result
    assert champion.probability
    scores = score_sample(champion, sample)
    link, has_new_slope = _new_link(champion.probability, scores["score"].to_numpy(), sample.failed)
    return replace(
        result,
        measured="level and slope" if has_new_slope else "level",
        failure_rate=sample.failure_rate,
        mean_pd_before=float(scores["pd"].mean()),
        intercept=link.intercept,
        slope=link.slope,
    )


def _new_link(link: Probability, scores: np.ndarray, failed: np.ndarray) -> tuple[Probability, bool]:
    """Refits the slope only if it is significant and keeps its sign. Otherwise only the intercept."""
    if failed.sum() >= FAILURES_FOR_SLOPE:
        models = library("statsmodels.discrete.discrete_model")
        regression = models.Probit if link.link == "probit" else models.Logit
        with warnings.catch_warnings(action="ignore"), suppress(np.linalg.LinAlgError):
            fit = regression(failed * 1.0, np.column_stack([np.ones(len(scores)), scores])).fit(disp=False)
            intercept, slope = map(float, fit.params)
            if fit.mle_retvals["converged"] and slope * link.slope > 0 and fit.pvalues[1] < 0.01:
                return link.model_copy(update={"intercept": intercept, "slope": slope}), True
    to_probability = special.ndtr if link.link == "probit" else special.expit
    index = link.slope * scores
    intercept = optimize.brentq(
        lambda level: to_probability(level + index).mean() - failed.mean(),
        -index.max() - 40,
        -index.min() + 40,
        maxiter=500,
    )
    return link.model_copy(update={"intercept": float(intercept)}), False
