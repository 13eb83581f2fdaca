"""`krscore.stress`: a stress as a DataFrame."""

from collections.abc import Iterable
from dataclasses import asdict
from pathlib import Path

import pandas as pd

from pipeline.home import Home
from pipeline.report.stress_request import StressRequest
from pipeline.stress.stressing import open_stress


def stress(
    home: Path | str,
    *,
    sales: float | None = None,
    costs: float | None = None,
    interest: float | None = None,
    scenario: Path | str | None = None,
    sector: str | Iterable[str] = (),
    portfolio: str | None = None,
    company: str | int | None = None,
) -> pd.DataFrame:
    """The rows of `krscore stress`, with its summary in `attrs["summary"]`.

    `sales` and `costs` are in percent, and `interest` in points. They move the accounts, and not the
    economy's failure rate.
    """
    sectors = [sector] if isinstance(sector, str) else list(sector)
    typed_company = None if company is None else str(company)
    request = StressRequest(sales, costs, interest, scenario, sectors, portfolio, typed_company)
    opened, shocks = Home.open(home), request.find_scenario()
    with open_stress(opened, request.find_scope(opened)) as companies:
        summary = companies.apply(shocks)
        rows = companies.rows().df()
    rows.attrs["summary"] = asdict(summary) | {"scenario": shocks.model_dump(exclude_unset=True)}
    return rows
