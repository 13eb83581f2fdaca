"""The settings under `[credit]` for suggested limits and write-downs."""

from collections.abc import Mapping
from itertools import pairwise
from typing import Annotated, Literal

from pydantic import Field, field_validator

from pipeline.home.typed_files import Strict

Share = Annotated[float, Field(ge=0, le=1)]
# The days at which the bands of `portfolio_ageing` begin.
DaysLate = Literal["0", "30", "60", "90", "180", "365"]
# Those of R1 to R7.
_EDGES = ("0.0005", "0.001", "0.002", "0.004", "0.008", "0.016", "0.032")


class DecisionSettings(Strict):
    """The default keys are probabilities, so that they fit any master scale."""

    limit_sales_shares: dict[str, Share] = Field(
        default=dict(zip(_EDGES, (0.05, 0.05, 0.04, 0.03, 0.02, 0.01, 0.004), strict=True)),
        description="Judgement: a limit's share of a year's sales, up to each grade or probability.",
    )
    limit_equity_shares: dict[str, Share] = Field(
        default=dict(zip(_EDGES, (0.35, 0.3, 0.25, 0.2, 0.15, 0.1, 0.05), strict=True)),
        description="Judgement: the same for equity. Beyond the last key the share is 0.",
    )
    write_down_ageing: dict[DaysLate, Share] = Field(
        default={"90": 0.25, "180": 0.5, "365": 1.0},
        description="Judgement: the share written down of what is over 0, 30, 60, 90, 180 or 365 days late.",
    )
    loss_share: Share = Field(default=0.6, description="Judgement: the share of a debt that a failure costs.")

    @field_validator("write_down_ageing")
    @classmethod
    def _older_debts_are_no_safer(cls, shares: dict[str, float]) -> dict[str, float]:
        if any(shares[earlier] > shares[later] for earlier, later in pairwise(sorted(shares, key=int))):
            raise ValueError("a share cannot fall as the days rise")
        return shares

    def limit_shares(self, grades: Mapping[str, float]) -> dict[str, list[float]]:
        """Of sales and of equity, for each grade. A grade that spans several keys takes the worst's."""
        return {
            name: _by_grade(f"credit.limit_{name}_shares", shares, grades)
            for name, shares in (("sales", self.limit_sales_shares), ("equity", self.limit_equity_shares))
        }


def _by_grade(setting: str, shares: Mapping[str, float], grades: Mapping[str, float]) -> list[float]:
    steps = sorted((_edge(setting, key, grades), share) for key, share in shares.items())
    if any(better < worse for (_, better), (_, worse) in pairwise(steps)):
        raise ValueError(f"{setting}: a share cannot rise as the grade falls")
    return [next((share for edge, share in steps if pd_to <= edge), 0) for pd_to in grades.values()]


def _edge(setting: str, key: str, grades: Mapping[str, float]) -> float:
    if key in grades:
        return grades[key]
    if key.replace(".", "", 1).isdecimal() and 0 < float(key) <= 1:
        return float(key)
    raise ValueError(f"{setting}: {key!r} is no probability, and none of the grades {', '.join(grades)}")
