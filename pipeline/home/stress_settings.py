"""The settings under `[credit]` that say how a shock moves a statement."""

from typing import Annotated

from pydantic import Field

from pipeline.home.typed_files import Strict

Share = Annotated[float, Field(ge=0, le=1, strict=True)]


class StressSettings(Strict):
    stress_staff_costs: Share = Field(
        default=0.2, description="Judgement: percent that staff costs move for each 1% of sales."
    )
    stress_depreciation: Share = Field(default=0, description="Judgement: the same for depreciation.")
    stress_other_costs: Share = Field(
        default=0.8, description="Judgement: the same for other operating costs."
    )
    stress_unsplit_costs: Share = Field(
        default=0.65, description="Judgement: the same for all costs, where staff costs are not given."
    )
    stress_debt_share: Share = Field(
        default=1 / 3,
        description="Judgement: share of liabilities that bears interest, where a form does not say.",
    )
