"""What a user asks of a stress, from the command line or from Python."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from pipeline.errors import UsageError
from pipeline.home import Home
from pipeline.report.lookup import find_company, find_portfolio
from pipeline.report.reader import reading
from pipeline.stress.scenario import SECTORS, Scenario, checked_scenario, find_scenario, sector_codes
from pipeline.stress.stressing import Scope


@dataclass(frozen=True)
class StressRequest:
    sales: float | None = None
    costs: float | None = None
    interest: float | None = None
    scenario: str | Path | None = None
    sectors: Sequence[str] = ()
    portfolio: str | None = None
    company: str | None = None

    def find_scenario(self) -> Scenario:
        shocks = {"sales": self.sales, "costs": self.costs, "interest": self.interest}
        stated = {name: size for name, size in shocks.items() if size is not None}
        if bool(stated) == (self.scenario is not None):
            raise UsageError(
                "Give either shocks to sales, costs or interest, such as --sales=-20, or a scenario."
            )
        scenario = checked_scenario(stated) if self.scenario is None else find_scenario(self.scenario)
        return scenario.only_in(self._sector_codes()) if self.sectors else scenario

    def find_scope(self, home: Home) -> Scope:
        if self.company is not None and self.portfolio is not None:
            raise UsageError("Name a company or a portfolio, not both.")
        with reading(home) as reader:
            if self.portfolio is not None:
                return Scope(portfolio=find_portfolio(reader, self.portfolio))
            if self.company is not None:
                return Scope(company_id=find_company(reader, self.company))
        return Scope(sectors=tuple(self._sector_codes()) or SECTORS)

    def _sector_codes(self) -> list[str]:
        try:
            return sector_codes(self.sectors)
        except ValueError as error:
            raise UsageError(f"{error}.") from error
