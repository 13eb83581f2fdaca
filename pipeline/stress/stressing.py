"""Applies scenarios to the published companies, and sums up what they do."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import date
from typing import Any

from pipeline.engine import Connection
from pipeline.home import Home
from pipeline.home.stress_settings import StressSettings
from pipeline.resources import read_sql
from pipeline.stress.scenario import SECTORS, SHIPPED, Scenario, find_scenario
from pipeline.warehouse.build import Build
from pipeline.warehouse.rerating import published_build, rate_statements


@dataclass(frozen=True)
class Scope:
    """A portfolio, or else a company, or else the companies of some sectors."""

    portfolio: str | None = None
    company_id: str | None = None
    sectors: tuple[str, ...] = SECTORS


@dataclass(frozen=True)
class Move:
    grade: str
    stressed_grade: str
    companies: int


@dataclass(frozen=True)
class Exposure:
    """What the stressed companies owe in one portfolio. Credit balances are left out."""

    portfolio: str
    exposure: float
    exposure_without_grade: float
    expected_exposure_failing: float
    stressed_expected_exposure_failing: float
    companies_without_exposure: int


@dataclass(frozen=True)
class Summary:
    scenario: Scenario
    assumptions: dict[str, float]
    as_of: date
    companies: int
    graded: int
    downgraded: int
    upgraded: int
    overridden: int
    turning_to_negative_equity: int
    mean_pd_1y: float | None
    stressed_mean_pd_1y: float | None
    grades: list[str]  # the whole scale, from the best
    migration: list[Move]
    exposures: list[Exposure]


class Stress:
    """Companies that are read once, and can then take one scenario after another."""

    def __init__(self, build: Build, assumptions: dict[str, float]) -> None:
        self._build, self._session, self._assumptions = build, build.session, assumptions

    def apply(self, scenario: Scenario) -> Summary:
        session = self._session
        session.set(shocks=[{"sector": name, **scenario.shock_to(name).model_dump()} for name in SECTORS])
        for name in ("shocked_companies", "stressed_statements"):
            with self._build.timing(name, "staged"):
                session.define(name, read_sql(f"stress/{name}"))
        rate_statements(self._build, "from stressed_statements")
        session.define("stressed_ratings", read_sql("stress/stressed_ratings"))
        return Summary(
            scenario=scenario,
            assumptions=self._assumptions,
            as_of=session.variables["as_of"],
            grades=list(self._build.method.rating.grades),
            migration=[Move(**row) for row in self._records("migration")],
            exposures=[Exposure(**row) for row in self._records("exposures")],
            **self._records("totals")[0],
        )

    def rows(self) -> Connection:
        """Ready to fetch a row for each company, under the scenario that was applied last."""
        return self._session.connection.execute(read_sql("stress/rows"))

    def _records(self, name: str) -> list[dict[str, Any]]:
        return self._session.arrow(read_sql(f"stress/{name}")).to_pylist()


@contextmanager
def open_stress(home: Home, scope: Scope) -> Iterator[Stress]:
    assumptions = home.settings().credit.model_dump(include=set(StressSettings.model_fields))
    asked = {"portfolio": scope.portfolio, "company_id": scope.company_id, "sectors": list(scope.sectors)}
    with published_build(home, read_sql("stress/companies"), **asked, **assumptions) as build:
        yield Stress(build, assumptions)


def shipped_summaries(home: Home, portfolio: str) -> list[Summary]:
    """Raises ChangedMethodError if the published ratings are of other models or settings than the home's."""
    with open_stress(home, Scope(portfolio)) as stress:
        return [stress.apply(find_scenario(name)) for name in SHIPPED]
