"""The homes that the tests of reports and exports share. Each is built once, and never changed."""

import shutil
from dataclasses import dataclass
from pathlib import Path

from pipeline import durable
from pipeline.home import Home
from pipeline.operations.demo import DEMO_AS_OF, fresh_demo_home
from pipeline.synthetic.folder import write_registry
from pipeline.synthetic.portfolio import write_portfolio
from tests.support import FAILING, HEALTHY, Registry

HOSTILE_NAMES = {
    "0000000101": "=1+1",
    "0000000102": "<script>alert(1)</script><img src=x onerror=alert(2)>",
    "0000000103": "$x^$ {{ 7 * 7 }} [bold]",
    "0000000104": "'; drop table companies; --",
    "0000000105": "Evil \u202eturned",
    "0000000106": '@SUM(1;2), "quoted" \\.',
    "0000000107": "<r><t>markup</t></r>",
}
SOUND, FALLEN, BANKRUPT, TWO_PERIODS, NO_STATEMENT = (f"000000000{number}" for number in range(1, 6))
HOSTILE, STRANGER = "0000000666", "0000000777"
ODD_ID = "../x/<b>'"

OWN_MODEL = """
id: own
name: <i>Mine</i> $x^$
intercept: 1
terms:
  current_ratio: {weight: 2, clip: [0, 1.5]}
  equity_to_assets: {weight: 0.5, scale: 100}
  debt_to_assets: {bins: {0.4: 7, .inf: 0}}
  ownership: {categories: {foreign: 3}, stand_in: 5}
distressed: {below: 0}
"""


@dataclass(frozen=True)
class Nights:
    """A home, and the database of each of its nights."""

    home: Home
    first: Path
    second: Path  # a company falls, and one is new
    third: Path  # a model is new, so `model_scores` has another column


def _statement(figures, company_id, name, period_end="2024-12-31", **more):
    return figures | {"company_id": company_id, "name": name, "period_end": period_end, "pkd": "4120Z"} | more


def typed_nights(folder):
    """A few companies whose figures are known, among them some with hostile names."""
    registry = Registry(folder)
    registry.configure("[export]\nparquet = false\n")
    registry.table(
        "statements.csv",
        _statement(HEALTHY, SOUND, "Żółta Łódź sp. z o.o.", "2023-12-31", nip="5260250274"),
        _statement(HEALTHY, SOUND, "Żółta Łódź sp. z o.o.", nip="5260250274"),
        _statement(HEALTHY, FALLEN, "Budowa", "2023-12-31"),
        _statement(HEALTHY, BANKRUPT, "Budowa 2000 S.A."),
        _statement(HEALTHY, TWO_PERIODS, "Dwa Okresy", "2024-03-31"),
        _statement(HEALTHY, TWO_PERIODS, "Dwa Okresy"),
        *(_statement(FAILING, company_id, name) for company_id, name in HOSTILE_NAMES.items()),
    )
    registry.table("odd.csv", _statement(HEALTHY, ODD_ID, "Odd"))
    registry.table(
        "events.csv",
        {"company_id": BANKRUPT, "event": "bankruptcy", "event_date": "2025-09-01"},
        {"company_id": NO_STATEMENT, "event": "liquidation", "event_date": "2025-08-01"},
    )
    registry.table(
        "portfolio.csv",
        {"company_id": SOUND, "exposure": 1_000_000, "portfolio": "<b>loans</b>"},
        {"company_id": BANKRUPT, "exposure": 250_000, "portfolio": "<b>loans</b>"},
    )

    def night(as_of):
        registry.run(as_of)
        return shutil.copyfile(registry.home.database, folder / f"{as_of}.duckdb")

    first = night("2025-12-01")
    registry.table("later.csv", _statement(FAILING, FALLEN, "Budowa"), _statement(HEALTHY, "9", "Nowa"))
    second = night("2025-12-02")
    (registry.home.models / "own.yaml").write_text(OWN_MODEL)
    return Nights(registry.home, first, second, night("2025-12-03"))


def invented_home(folder):
    """A small demo, with filings of every form."""
    registry = Registry(folder)
    durable.remove(registry.home.root)
    fresh_demo_home(registry.home.root)
    write_registry(registry.inbox, companies=60, years=4, last_year=2025, seed=1)
    registry.run(DEMO_AS_OF.isoformat())
    return registry.home


def lending_home(folder):
    """Two nights of an invented registry, a season apart, with a portfolio named `loans`."""
    registry = Registry(folder)
    registry.configure("[export]\nparquet = false\n")
    write_registry(registry.inbox, companies=300, years=4, last_year=2025, seed=1)
    write_portfolio(registry.inbox / "loans.csv", companies=300)
    # A failing counterparty whose name is markup, and one that nothing else names.
    registry.table("worst.csv", _statement(FAILING, HOSTILE, HOSTILE_NAMES["0000000102"], "2025-12-31"))
    registry.table("petition.csv", {"company_id": HOSTILE, "event": "petition", "event_date": "2026-08-03"})
    registry.table(
        "more.csv",
        *(
            {"company_id": company_id, "exposure": exposure, "portfolio": "loans", "balance_on": day}
            for company_id, exposure in ((HOSTILE, 400_000), (STRANGER, 70_000))
            for day in ("2026-05-31", "2026-09-30")
        ),
    )
    for as_of in ("2026-06-20", "2026-09-30"):
        registry.run(as_of)
    return registry.home


def publish(database, home):
    """Swaps the file in, as a run or a rollback does."""
    with durable.staged(home.database) as draft:
        shutil.copyfile(database, draft)
    return home
