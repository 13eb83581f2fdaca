"""A home with a case for each question that an analyst asks of the dashboard."""

import shutil

from tests.extracts import full, transformed_from
from tests.report.homes import HOSTILE, HOSTILE_NAMES
from tests.support import FAILING, HEALTHY, Registry

DAY = "2026-10-01"
PREDECESSOR, SUCCESSOR, NAMED_BANKRUPT, OVERRIDDEN, FALLEN, LEARNT_LATE = (
    f"000000090{n}" for n in range(1, 7)
)
SUCCESSORS_NIP, NAMED_BANKRUPTS_NIP = "5260250274", "1234563218"
# Each of these signs means something in a link's HTML, address or Rison.
ODD_ID = "a b/<i>'!\"&#%41+:x)"
ODD_NAME = HOSTILE_NAMES["0000000102"] + " 5% :x 'y'"


def _statement(figures, company_id, year=2025, **more):
    return figures | {"company_id": company_id, "period_end": f"{year}-12-31"} | more


def analysts_home(lending, folder):
    """`lending`, with two more nights. The first of them brings the cases, and the second changes some."""
    registry = Registry(folder)
    shutil.copytree(lending.root, registry.home.root, dirs_exist_ok=True)
    registry.put("old.json", full(901, "01.02.2010", "01.03.2025", nip=SUCCESSORS_NIP, is_struck_off=True))
    new = full(902, "01.02.2025", nip=SUCCESSORS_NIP, name="ŻÓŁTA ŁÓDŹ S.A.", sections=transformed_from(901))
    registry.put("new.json", new)
    registry.table(
        "statements.csv",
        _statement(HEALTHY, PREDECESSOR, 2023),
        _statement(HEALTHY, PREDECESSOR, 2024),
        _statement(HEALTHY, SUCCESSOR),
        _statement(HEALTHY, LEARNT_LATE),
        _statement(
            HEALTHY, NAMED_BANKRUPT, 2024, name="Beta sp. z o.o. w upadłości", nip=NAMED_BANKRUPTS_NIP
        ),
        _statement(HEALTHY, OVERRIDDEN),
        _statement(HEALTHY, FALLEN, 2024),
        _statement(FAILING, ODD_ID, name=ODD_NAME, pkd="0510Z"),
    )
    registry.table("events.csv", {"company_id": PREDECESSOR, "event": "petition", "event_date": "2024-05-06"})
    registry.table(
        "trade.csv", *({"company_id": each, "exposure": 700} for each in (OVERRIDDEN, FALLEN, LEARNT_LATE))
    )
    registry.run("2026-09-30")

    registry.table("fallen.csv", _statement(FAILING, FALLEN))
    registry.table("overrides.csv", {"company_id": OVERRIDDEN, "grade": "R8", "reason": "Fraud"})
    registry.table(
        "late.csv",
        {"company_id": LEARNT_LATE, "event": "bankruptcy", "event_date": "2026-01-15"},
        {"company_id": HOSTILE, "event": "enforcement", "event_date": DAY},
    )
    registry.run(DAY)
    return registry.home
