"""The papers' ways to draw healthy companies against the few that failed."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
from scipy import stats

from pipeline.errors import UsageError
from pipeline.modelling.measures.metrics import psi
from pipeline.modelling.methods.bins import Bins
from pipeline.modelling.methods.candidates import is_category
from pipeline.modelling.samples.sample import Sample


def draw_to_share(sample: Sample, seed: int, failed_share: float = 0.2) -> Sample:
    """The NBP's: every failure, and healthy rows at random until failures make up the share."""
    healthy = np.flatnonzero(~sample.failed)
    wanted = min(len(healthy), round(sample.failures * (1 - failed_share) / failed_share))
    is_drawn = sample.failed.copy()
    is_drawn[np.random.default_rng(seed).choice(healthy, wanted, replace=False)] = True
    return sample.where(is_drawn)


def draw_pairs(sample: Sample) -> Sample:
    """Beaver's: for each failure, the company of its sector and year that is nearest in assets.

    A partner never fails in the sample, and is used only once. A failure with no partner is left out.
    """
    rows = sample.rows.assign(size=np.log(sample.rows["total_assets"].where(lambda assets: assets > 0)))
    if rows["size"].isna().all():
        raise UsageError(f"Pairing needs total_assets, which {sample.origin} lacks.")
    has_failed = rows.groupby("company_id")["failed"].transform("any")
    company = pd.factorize(rows["company_id"])[0]
    is_taken, is_drawn = np.zeros(company.max() + 1, bool), np.zeros(len(rows), bool)
    for _, peers in rows[rows["size"].notna()].groupby(["sector", "year"], dropna=False):
        partners = peers.loc[~has_failed[peers.index], "size"]
        for place, size in peers.loc[peers["failed"], "size"].items():
            free = partners[~is_taken[company[partners.index]]]
            if len(free):
                partner = (free - size).abs().idxmin()
                is_taken[company[partner]] = is_drawn[partner] = is_drawn[place] = True
    return sample.where(is_drawn)


def representativeness(drawn: Sample, population: Sample, variables: Sequence[str]) -> pd.DataFrame:
    """One row per variable: whether the healthy rows drawn resemble all the healthy ones.

    Small p-values, or a PSI over 0.1, say that they do not.
    """
    part, whole = drawn.rows[~drawn.failed], population.rows[~population.failed]
    tests = [{"variable": name, **_compare(part, whole, name)} for name in variables]
    columns = ["variable", "mann_whitney_p", "kolmogorov_smirnov_p", "t_test_p", "chi_square_p", "psi"]
    return pd.DataFrame(tests, columns=columns)


def _compare(part: pd.DataFrame, whole: pd.DataFrame, name: str) -> dict[str, Any]:
    bins = Bins.at_quantiles(whole[name], 10)
    counts, expected = (np.bincount(bins.places(rows), minlength=len(bins) + 1) for rows in (part, whole))
    counts, expected = counts[expected > 0], expected[expected > 0]
    tests = {"psi": psi(expected, counts)}
    if len(counts) > 1:
        tests["chi_square_p"] = stats.chisquare(counts, expected * counts.sum() / expected.sum()).pvalue
    some, everyone = part[name].dropna(), whole[name].dropna()
    if not is_category(name) and some.nunique() > 1:
        tests["mann_whitney_p"] = stats.mannwhitneyu(some, everyone).pvalue
        tests["kolmogorov_smirnov_p"] = stats.ks_2samp(some, everyone, method="asymp").pvalue
        tests["t_test_p"] = stats.ttest_1samp(some, everyone.mean()).pvalue
    return tests
