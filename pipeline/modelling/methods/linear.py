"""Models that weigh the ratios themselves: Fisher's discriminant, and the logit."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar

import numpy as np
import pandas as pd
from scipy import stats
from scipy.special import logit

from pipeline.catalogue.model import Probability, Term
from pipeline.modelling.extra import library
from pipeline.modelling.measures.scoring import values_or_sides
from pipeline.modelling.methods import regression
from pipeline.modelling.methods.candidates import risk_direction
from pipeline.modelling.methods.estimate import Estimate, FitError, rounded
from pipeline.modelling.methods.outliers import Outliers, limits
from pipeline.modelling.methods.stepwise import Selection, Stepwise
from pipeline.modelling.samples.sample import Sample


@dataclass(frozen=True)
class _Input:
    """A ratio as the libraries get it: winsorised, its gaps at the median, and standardised."""

    clip: tuple[float, float] | None
    median: float
    spread: float

    @classmethod
    def of(cls, values: pd.Series, outliers: Outliers) -> "_Input":
        low_and_high = limits(values, outliers)
        clip = (rounded(low_and_high[0]), rounded(low_and_high[1])) if low_and_high else None
        if clip and clip[0] == clip[1]:
            # Most values are equal, and the rule would flatten the rest.
            clip = (float(values.min()), float(values.max()))
        held = values.clip(*clip) if clip else values
        return cls(clip, float(held.median()), float(held.std()))

    def standardised(self, values: pd.Series) -> pd.Series:
        held = values.clip(*self.clip) if self.clip else values
        return (held.fillna(self.median) - self.median) / self.spread

    def term(self, standard_weight: float) -> Term:
        weight = float(standard_weight / self.spread)
        return Term(weight=weight, clip=self.clip, stand_in=weight * self.median)


@dataclass(frozen=True)
class _Design:
    inputs: Mapping[str, _Input]

    def columns(self, rows: pd.DataFrame) -> pd.DataFrame:
        return pd.DataFrame({name: each.standardised(rows[name]) for name, each in self.inputs.items()})

    def columns_as_scored(self, rows: pd.DataFrame) -> pd.DataFrame:
        """A ratio that has only a side teaches nothing about a weight, but is scored at that side's limit."""
        sided = {name: values_or_sides(rows, name) for name, each in self.inputs.items() if each.clip}
        return self.columns(rows.assign(**sided))

    def formula(self, intercept: float, weights: Sequence[float]) -> tuple[float, dict[str, Term]]:
        """The intercept and terms for the ratios as they are, from those for standardised ones."""
        pairs = zip(self.inputs.items(), weights, strict=True)
        terms = {name: each.term(weight) for (name, each), weight in pairs}
        return float(intercept - sum(term.stand_in or 0 for term in terms.values())), terms


@dataclass(frozen=True)
class _Linear:
    takes_categories: ClassVar[bool] = False

    selection: Selection = "forward"
    outliers: Outliers = "quartiles"
    significance: float = 0.05
    max_terms: int = 10
    any_sign: bool = False  # lets selection keep a weight that runs against the accountant's direction

    def _design(self, sample: Sample, variables: Sequence[str], regress: Callable[..., Any]) -> _Design:
        inputs = {name: _Input.of(sample.rows[name], self.outliers) for name in variables}
        inputs = {name: each for name, each in inputs.items() if each.spread > 0}
        if not inputs:
            raise FitError("Every variable is constant once its outliers are held back.")
        signs = {} if self.any_sign else {name: risk_direction(name) for name in inputs}
        columns = _Design(inputs).columns(sample.rows)
        steps = Stepwise(columns, sample.failed, regress, signs, self.significance, self.max_terms)
        return _Design({name: inputs[name] for name in steps.select(self.selection)})


@dataclass(frozen=True)
class Logit(_Linear):
    """The score is the log-odds of failure."""

    method: ClassVar[str] = "logit"
    title: ClassVar[str] = "Logit"

    def estimate(self, sample: Sample, variables: Sequence[str], seed: int) -> Estimate:
        design = self._design(sample, variables, regression.logistic)
        result = regression.logistic(design.columns(sample.rows), sample.failed)
        *weights, intercept = result.params
        tests = {
            name: regression.coefficient_tests(result, name, each.spread)
            for name, each in design.inputs.items()
        }

        def log_odds(rows: pd.DataFrame) -> np.ndarray:
            columns = regression.with_intercept(design.columns_as_scored(rows))
            return np.asarray(result.predict(columns, which="linear"))

        # Zero, unless some ratios have only a side: their points must not move the mean probability.
        shift = regression.level(log_odds(sample.rows), sample.failed)
        return Estimate(
            *design.formula(intercept + shift, weights),
            log_odds=lambda rows: log_odds(rows) + shift,
            statistics=regression.model_tests(result) | {"variables": tests},
        )


@dataclass(frozen=True)
class Lda(_Linear):
    """Fisher's function: positive for healthy, and zero midway between the two groups' means."""

    method: ClassVar[str] = "lda"
    title: ClassVar[str] = "Linear discriminant"

    def estimate(self, sample: Sample, variables: Sequence[str], seed: int) -> Estimate:
        design = self._design(sample, variables, regression.least_squares)
        columns = design.columns(sample.rows)
        analysis = library("sklearn.discriminant_analysis").LinearDiscriminantAnalysis(tol=1e-8)
        analysis.fit(columns, ~sample.failed)
        prior = logit(1 - sample.failure_rate)

        def scored(rows: pd.DataFrame) -> pd.DataFrame:
            return pd.DataFrame(
                {"the discriminant": analysis.decision_function(design.columns_as_scored(rows)) - prior}
            )

        # Ratios are far from normal, so the discriminant's own posterior would be overconfident.
        link = regression.logistic(scored(sample.rows), sample.failed)
        slope, intercept = map(float, link.params)
        return Estimate(
            *design.formula(analysis.intercept_[0] - prior, analysis.coef_[0]),
            log_odds=lambda rows: np.asarray(
                link.predict(regression.with_intercept(scored(rows)), which="linear")
            ),
            link=Probability(intercept=intercept, slope=slope),
            midpoint=0.0,
            statistics=_wilks(columns, sample.failed),
        )


def _wilks(columns: pd.DataFrame, failed: np.ndarray) -> dict[str, Any]:
    """Wilks' lambda with Bartlett's chi-square test, and what each variable adds to it."""
    result = regression.least_squares(columns, failed)
    rows, count = columns.shape
    wilks_lambda = 1 - result.rsquared
    chi_square = -(rows - 1 - (count + 2) / 2) * np.log(wilks_lambda)
    return {
        "wilks_lambda": rounded(wilks_lambda),
        "chi_square": rounded(chi_square),
        "p_value": rounded(stats.chi2.sf(chi_square, count), 3),
        "variables": {
            name: {
                "f_to_remove": rounded(result.tvalues[name] ** 2),
                "p_value": rounded(result.pvalues[name], 3),
            }
            for name in columns
        },
    }
