"""What every fitter gives back."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, ClassVar, Protocol

import numpy as np
import pandas as pd

from pipeline.catalogue.model import Probability, Term
from pipeline.errors import KrscoreError
from pipeline.modelling.samples.sample import Sample


class FitError(KrscoreError):
    """No sound model can be fitted on this sample."""


@dataclass(frozen=True)
class Estimate:
    intercept: float
    terms: Mapping[str, Term]
    log_odds: Callable[[pd.DataFrame], np.ndarray]  # of failure, from the library, not from `terms`
    link: Probability = field(default_factory=Probability)
    midpoint: float | None = None  # the score between the classes, where the method has its own
    statistics: Mapping[str, Any] = field(default_factory=dict)


class Fitter(Protocol):
    """A frozen dataclass of settings."""

    method: ClassVar[str]
    title: ClassVar[str]
    takes_categories: ClassVar[bool]

    def estimate(self, sample: Sample, variables: Sequence[str], seed: int) -> Estimate: ...


def rounded(value: float, digits: int = 6) -> float:
    """To significant digits, for numbers that people read."""
    return float(f"{value:.{digits}g}")
