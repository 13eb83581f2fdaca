"""The NBP's scorecard (Nehrebecka and Dzik 2012): a logit on weights of evidence, in points."""

import warnings
from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar

import numpy as np
import pandas as pd
from scipy.cluster import hierarchy
from scipy.spatial.distance import squareform

from pipeline.catalogue.model import Probability
from pipeline.modelling.extra import library
from pipeline.modelling.methods import regression
from pipeline.modelling.methods.bins import Bins
from pipeline.modelling.methods.candidates import is_category, risk_direction
from pipeline.modelling.methods.estimate import Estimate, FitError, rounded
from pipeline.modelling.methods.evidence import Evidence
from pipeline.modelling.methods.stepwise import Stepwise
from pipeline.modelling.samples.sample import Sample

_FULL_MARKS = 1000
_FINE_BINS = 20
_TRENDS = {1: "ascending", -1: "descending", 0: "auto_heuristic"}


@dataclass(frozen=True)
class Scorecard:
    """From 0 points for the worst bin of every variable to 1000 for the best."""

    method: ClassVar[str] = "scorecard"
    title: ClassVar[str] = "Scorecard"
    takes_categories: ClassVar[bool] = True

    max_terms: int = 12
    max_bins: int = 8
    min_information_value: float = 0.1
    min_gini: float = 0.1
    max_correlation: float = 0.8
    max_vif: float = 5.0
    significance: float = 0.05

    def estimate(self, sample: Sample, variables: Sequence[str], seed: int) -> Estimate:
        strong = self._screened(sample, variables)
        columns = pd.DataFrame({name: evidence.column(sample.rows) for name, evidence in strong.items()})
        columns = self._without_inflation(columns[self._one_of_each_cluster(columns)])
        signs = dict.fromkeys(columns, -1)
        steps = Stepwise(
            columns, sample.failed, regression.logistic, signs, self.significance, self.max_terms
        )
        chosen = {name: strong[name] for name in steps.select("backward")}
        return _in_points(chosen, sample)

    def _screened(self, sample: Sample, variables: Sequence[str]) -> dict[str, Evidence]:
        """The variables that pass the information value and Gini thresholds, strongest first."""
        offered = [
            Evidence.of(self._best_bins(sample, name), sample.rows, sample.failed) for name in variables
        ]
        strong = {
            evidence.bins.name: evidence
            for evidence in sorted(offered, key=lambda evidence: -evidence.information_value)
            if len(evidence.bins) > 1
            and evidence.information_value >= self.min_information_value
            and evidence.gini >= self.min_gini
        }
        if not strong:
            raise FitError(
                f"No variable reaches an information value of {self.min_information_value:g} "
                f"and a Gini of {self.min_gini:g}."
            )
        return strong

    def _best_bins(self, sample: Sample, name: str) -> Bins:
        """The merging of fine bins that has the highest information value."""
        fine = Bins.for_a_term(sample.rows[name], _FINE_BINS)
        numbers = fine.numbers(sample.rows)
        if is_category(name) or len(fine) < 2 or len(set(sample.failed[~np.isnan(numbers)])) < 2:
            return fine if is_category(name) else fine.keeping([])
        binning = library("optbinning").OptimalBinning(
            user_splits=np.arange(len(fine.edges)) + 0.5,
            monotonic_trend=_TRENDS[risk_direction(name)],
            max_n_bins=self.max_bins,
            min_bin_size=0.04,
        )
        with warnings.catch_warnings(action="ignore"):
            binning.fit(numbers, sample.failed.astype(int))
        return fine.keeping(int(split) for split in binning.splits)

    def _one_of_each_cluster(self, columns: pd.DataFrame) -> list[str]:
        if len(columns.columns) == 1:
            return list(columns)
        distances = squareform((1 - columns.corr().abs()).clip(lower=0), checks=False)
        tree = hierarchy.linkage(distances, "average")
        clusters = pd.Series(hierarchy.fcluster(tree, 1 - self.max_correlation, "distance"), columns.columns)
        return list(clusters.drop_duplicates().index)

    def _without_inflation(self, columns: pd.DataFrame) -> pd.DataFrame:
        """Of the variables with too high a VIF, drops the weakest until none is left."""
        while len(inflated := columns.columns[regression.inflation_factors(columns) > self.max_vif]):
            columns = columns.drop(columns=inflated[-1])
        return columns


def _in_points(chosen: dict[str, Evidence], sample: Sample) -> Estimate:
    def columns(rows: pd.DataFrame) -> pd.DataFrame:
        return pd.DataFrame({name: evidence.column(rows) for name, evidence in chosen.items()})

    result = regression.logistic(columns(sample.rows), sample.failed)
    inflation = regression.inflation_factors(columns(sample.rows))
    log_odds = {name: result.params[name] * evidence.weights for name, evidence in chosen.items()}
    per_point = sum(np.ptp(each) for each in log_odds.values()) / _FULL_MARKS
    terms, tests = {}, {}
    for name, evidence in chosen.items():
        *points, gap = np.round((log_odds[name].max() - log_odds[name]) / per_point, 8).tolist()
        terms[name] = evidence.bins.term(points, gap, evidence.has_missing_bin)
        tests[name] = {
            "share_of_points": rounded(max(*points, gap) / _FULL_MARKS, 3),
            "information_value": rounded(evidence.information_value, 3),
            "gini": rounded(evidence.gini, 3),
            "vif": rounded(inflation[name], 3),
            **regression.coefficient_tests(result, name),
        }
    at_no_points = result.params[regression.INTERCEPT] + sum(each.max() for each in log_odds.values())
    return Estimate(
        intercept=0.0,
        terms=terms,
        log_odds=lambda rows: result.predict(
            regression.with_intercept(columns(rows)), which="linear"
        ).to_numpy(),
        link=Probability(intercept=float(at_no_points), slope=float(-per_point)),
        statistics=regression.model_tests(result) | {"variables": tests},
    )
