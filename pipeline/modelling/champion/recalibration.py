"""Sets the level of the champions' probabilities by a home's own events."""

import re
import warnings
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import date
from typing import Literal

import numpy as np
from scipy import special

from pipeline.catalogue.calibration import Calibration, read_calibrations, set_level, write_calibrations
from pipeline.catalogue.method import Method
from pipeline.catalogue.model import Model, Probability
from pipeline.catalogue.model_files import fingerprint_of
from pipeline.catalogue.models import Catalogue, load_catalogue, model_files_in
from pipeline.errors import UsageError
from pipeline.home import Home
from pipeline.home.settings import Outcome
from pipeline.modelling.extra import library
from pipeline.modelling.measures.scoring import first_probabilities, score_sample
from pipeline.modelling.methods.regression import level
from pipeline.modelling.samples.homes import samples_from_home
from pipeline.modelling.samples.sample import Sample, TooLittleDataError

# With these, the level is known to about a fifth, and the slope to about a tenth.
FAILURES_FOR_LEVEL = 25
FAILURES_FOR_SLOPE = 100

_TO_PROBABILITY = {"logit": special.expit, "probit": special.ndtr}

Measured = Literal["nothing", "level", "level and slope", "pooled level", "as the first year"]


@dataclass(frozen=True)
class Recalibration:
    model_id: str
    statements: int
    failures: int
    measured: Measured = "nothing"
    failure_rate: float | None = None
    mean_pd_before: float | None = None
    intercept: float | None = None
    slope: float | None = None
    has_only_extracts: bool = False  # no table of events gives a failure, so the level may be too low
    mean_pd_after: float | None = None


@dataclass(frozen=True)
class _Share:
    """The statements that one champion rates."""

    champion: Model
    failed: np.ndarray
    scores: np.ndarray

    def result(self, measured: Measured = "nothing", link: Probability | None = None) -> Recalibration:
        counts = Recalibration(self.champion.id, len(self.failed), int(self.failed.sum()))
        if not (link and self.champion.probability):
            return counts
        return replace(
            counts,
            measured=measured,
            failure_rate=float(self.failed.mean()),
            mean_pd_before=_mean_pd(self.champion.probability, self.scores),
            intercept=link.intercept,
            slope=link.slope,
            mean_pd_after=_mean_pd(link, self.scores),
        )


def recalibrate(
    home: Home,
    as_of: date | None = None,
    *,
    failure: Outcome | None = None,
    outcomes_until: date | None = None,
    portfolio: str | None = None,
) -> list[Recalibration]:
    """Writes the home's calibration file. A champion with too few failures keeps the level that it had.

    With a `portfolio`, it measures that book's level of default instead, which moves no rating.
    """
    as_of = as_of or date.today()
    if portfolio:
        if failure not in (None, "default"):
            raise UsageError("With --portfolio, recalibrate measures defaults. Leave out --failure.")
        return [_level_of_default(home, portfolio, as_of, outcomes_until)]
    catalogue, method = load_catalogue(model_files_in(home.models)), Method.of_home(home)
    results: dict[str, Recalibration] = {}
    failure = failure or method.rating.failure
    samples = samples_from_home(home, list(method.champions), as_of, failure, outcomes_until)
    for sample, champions in zip(samples, method.champions.values(), strict=True):
        shares = _shares(champions, sample.as_rated())
        for share in shares:
            result = _measure(share)
            if result.measured == "nothing":
                result = _pooled(share, shares, catalogue, method.rating.base_rate) or result
            results.setdefault(share.champion.id, result)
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
        counts = (f"{model.id} has {results[model.id].failures}" for model in method.champions_1y)
        raise TooLittleDataError(
            f"Recalibration needs {FAILURES_FOR_LEVEL} failures, and as many survivors, among the statements "
            f"that one champion rates, or a full and a micro model together. In the first year, "
            f"{', '.join(counts)}. Nothing has changed."
        )
    write_calibrations(home.calibration_file, {**read_calibrations(home.calibration_file), **measured})
    return [replace(result, has_only_extracts=sample.has_only_extracts) for result in results.values()]


def _level_of_default(home: Home, portfolio: str, as_of: date, outcomes_until: date | None) -> Recalibration:
    """One line in the log-odds of `pd_1y`, whichever champion gave that."""
    method = Method.of_home(home)
    (sample,) = samples_from_home(home, [1], as_of, "default", outcomes_until, portfolio=portfolio)
    pds = first_probabilities(method.champions_1y, sample)["pd"]
    is_rated = pds.between(0, 1, inclusive="neither")
    sample = sample.where(is_rated, "without a probability")
    sample.require_outcomes(FAILURES_FOR_LEVEL, "A level of default")
    log_odds = special.logit(pds[is_rated].to_numpy(float))
    link, has_new_slope = _new_link(Probability(), log_odds, sample.failed)
    measured = Calibration(
        intercept=link.intercept,
        slope=link.slope,
        model_fingerprint=method.fingerprint_of_pd_1y,
        as_of=as_of,
        statements=len(sample),
        failures=sample.failures,
        failure="default",
    )
    write_calibrations(
        home.default_levels_file, {**method.default_levels, sample.definition["portfolio"]: measured}
    )
    return Recalibration(
        model_id="default_pd_1y",
        statements=len(sample),
        failures=sample.failures,
        measured="level and slope" if has_new_slope else "level",
        failure_rate=sample.failure_rate,
        mean_pd_before=_mean_pd(Probability(), log_odds),
        intercept=link.intercept,
        slope=link.slope,
        mean_pd_after=_mean_pd(link, log_odds),
    )


def _shares(champions: Sequence[Model], unrated: Sample) -> list[_Share]:
    """Each rates the statements that those before it cannot."""
    shares = []
    for champion in champions:
        is_rated = score_sample(champion, unrated)["score"].notna()
        rated, unrated = unrated.where(is_rated), unrated.where(~is_rated)
        rated = rated.in_last_year() if champion.is_last_year_only else rated
        shares.append(_Share(champion, rated.failed, score_sample(champion, rated)["score"].to_numpy(float)))
    return shares


def _as_first_year(model: Model, results: dict[str, Recalibration]) -> Recalibration | None:
    """A young home has no outcomes for the later years. Their odds move as far as the first year's did."""
    own, first = results.get(model.id), results.get(re.sub(r"^pd_[23]y", "pd_1y", model.id))
    if not (own and first and model.is_last_year_only and model.probability):
        return None
    if own.measured != "nothing" or not (first.mean_pd_after and first.mean_pd_before):
        return None
    shift = float(special.logit(first.mean_pd_after) - special.logit(first.mean_pd_before))
    link = model.probability
    return replace(own, measured="as the first year", intercept=link.intercept + shift, slope=link.slope)


def _is_enough(failed: np.ndarray) -> bool:
    return bool(min(failed.sum(), (~failed).sum()) >= FAILURES_FOR_LEVEL)


def _measure(share: _Share) -> Recalibration:
    if not _is_enough(share.failed):
        return share.result()
    assert share.champion.probability
    link, has_new_slope = _new_link(share.champion.probability, share.scores, share.failed)
    return share.result("level and slope" if has_new_slope else "level", link)


def _pooled(
    own: _Share, shares: list[_Share], catalogue: Catalogue, base_rate: float
) -> Recalibration | None:
    """A full and a micro model are shipped at one level, so one shift from it serves both.

    A user's model has a level of its own, and is not pooled.
    """
    pool = {share.champion.id: share for share in shares if share.champion.family == "krscore"}
    failed = np.concatenate([share.failed for share in pool.values()])
    if own.champion.id not in pool or not len(own.failed) or not _is_enough(failed):
        return None
    links = {key: link for key in pool if (link := set_level(catalogue[key], base_rate, {})[0].probability)}
    index = np.concatenate([link.intercept + link.slope * pool[key].scores for key, link in links.items()])
    link = links[own.champion.id]
    shifted = link.model_copy(update={"intercept": link.intercept + level(index, failed)})
    return own.result("pooled level", shifted)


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
    intercept = level(link.slope * scores, failed, _TO_PROBABILITY[link.link])
    return link.model_copy(update={"intercept": intercept}), False


def _mean_pd(link: Probability, scores: np.ndarray) -> float:
    return float(_TO_PROBABILITY[link.link](link.intercept + link.slope * scores).mean())
