"""Splits a sample into rows to fit on and rows to test on."""

import hashlib
from dataclasses import dataclass

import numpy as np
import pandas as pd

from pipeline.errors import UsageError
from pipeline.modelling.sample import Sample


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
    return Split(sample.in_years(last=fit_until or latest), sample.in_years(first=test_from))


def _deal(sample: Sample, folds: int, seed: int) -> pd.Series:
    """Assigns companies to folds in turn, failed ones first, so that each fold gets its share of them."""
    has_failed = sample.rows.groupby("company_id")["failed"].any()
    lots = {company: hashlib.sha256(f"{seed}:{company}".encode()).digest() for company in has_failed.index}
    shuffled = has_failed[sorted(lots, key=lots.__getitem__)].sort_values(ascending=False, kind="stable")
    return sample.rows["company_id"].map(pd.Series(np.arange(len(shuffled)) % folds, shuffled.index))
