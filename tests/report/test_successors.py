import pytest

from pipeline.report.explanation import outline
from pipeline.report.reader import reading
from tests.extracts import full, transformed_from
from tests.support import HEALTHY


@pytest.mark.slow
def test_a_successor_is_explained_with_the_statements_and_warnings_of_its_whole_line(registry):
    filed = [(1, 2022), (1, 2023), (2, 2023), (3, 2024)]
    registry.table(
        "t.csv", *(HEALTHY | {"company_id": krs, "period_end": f"{year}-12-31"} for krs, year in filed)
    )
    events = [(1, "enforcement"), (1, "merger"), (2, "curator")]
    registry.table(
        "e.csv", *({"krs": krs, "event": kind, "event_date": "2023-06-01"} for krs, kind in events)
    )
    for krs, day in ((2, "01.01.2023"), (3, "01.01.2024")):
        registry.put(f"{krs}.json", full(krs, day, nip=None, sections=transformed_from(krs - 1)))
    registry.run()

    with reading(registry.home) as reader:
        last = outline(reader, "0000000003")

    trend = [(int(row["company_id"]), row["period_end"].year) for row in last.trend]
    assert trend == [(1, 2022), (2, 2023), (3, 2024)]
    inherited = [(int(row["predecessor_id"]), row["event"]) for row in last.inherited_events]
    assert inherited == [(1, "enforcement"), (2, "curator")]
