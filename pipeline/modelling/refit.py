"""The periodic refit: a challenger against the champion, on years that neither has seen."""

from dataclasses import dataclass
from datetime import date
from typing import Literal

from pipeline.home import Home

Outcome = Literal["too_little_data", "champion_kept", "challenger_better", "promoted"]


@dataclass(frozen=True)
class RefitResult:
    as_of: str
    outcome: Outcome
    reason: str


def challenge(
    home: Home, as_of: date, *, promote: bool, min_auc_gain: float, min_failures: int
) -> RefitResult:
    return RefitResult(as_of.isoformat(), "too_little_data", "No sample can be drawn.")
