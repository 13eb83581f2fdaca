"""Splits a sample into rows to fit on and rows to test on."""

import hashlib
from dataclasses import dataclass

import numpy as np
import pandas as pd

from pipeline.errors import UsageError
from pipeline.modelling.samples.sample import Sample

_USUAL_DEADLINE = (7, 15)  # by when most statements of the year before are known


@dataclass(frozen=True)
class Split:
    fitting: Sample
    testing: Sample


def split_by_company(sample: Sample, folds: int, seed: int) -> list[Split]:
    """All of a company's statements share a fold. A sample's own `fold` column wins."""
    fold = sample.rows["fold"] if "fold" in sample.rows else _deal(sample, folds, seed)
    if fold.isna().any() or fold.nunique() < 2:
        raise UsageError("Every row needs a fold, and there must be at least two folds.")
    return [Split(sample.where(fold != each), sample.where(fold == each)) for each in sorted(set(fold))]


def split_by_time(sample: Sample, test_from: int, fit_until: int | None = None) -> Split:
    """By the year in which periods end. Every outcome that is fitted on is settled when the test begins."""
    latest = test_from - (sample.horizon_years or 1)
    if fit_until is not None and fit_until > latest:
        raise UsageError(
            f"The outcomes of {fit_until}'s statements reach into the test. Fit until {latest} at the latest."
        )
    fitting, testing = sample.in_years(last=fit_until or latest), sample.in_years(first=test_from)
    if "outcome_known_on" not in sample.rows or not len(testing):
        return Split(fitting, testing)
    # Years alone are not enough: a late filer's horizon reaches into the test, and the register can be late.
    first_year = testing.rows.loc[testing.rows["year"] == testing.rows["year"].min(), "known_on"]
    begins_on = max(first_year.median(), pd.Timestamp(test_from + 1, *_USUAL_DEADLINE))
    return Split(
        fitting.where(
            fitting.rows["outcome_known_on"] <= begins_on, "with an outcome unknown when the test begins"
        ),
        testing.where(~(testing.rows["failed_on"] <= begins_on), "that failed before the test begins"),
    )


def _deal(sample: Sample, folds: int, seed: int) -> pd.Series:
    """Assigns companies to folds in turn, failed ones first, so that each fold gets its share of them."""
    has_failed = sample.rows.groupby("company_id")["failed"].any()
    lots = {company: hashlib.sha256(f"{seed}:{company}".encode()).digest() for company in has_failed.index}
    shuffled = has_failed[sorted(lots, key=lots.__getitem__)].sort_values(ascending=False, kind="stable")
    return sample.rows["company_id"].map(pd.Series(np.arange(len(shuffled)) % folds, shuffled.index))
