"""A home of format 3 must open whole, with its notices, answers about NIPs and suspended override."""

from datetime import date

import pytest

from pipeline import api
from tests.compatibility.test_formats import unpacked

KEPT = (
    "select company_id, status, grade_basis, grade_reason, override_suspended_by from ratings",
    "select company_id, nip, is_outside_register from companies",
    "select company_id, event, event_date, ended_on from events",
    "select company_id, period_end, sales, is_going_concern_abandoned from statements",
    "select company_id, as_of, grade_after, cause from rating_changes where as_of < '2026-09-03'",
)


@pytest.mark.slow
def test_the_next_night_publishes_the_same(tmp_path):
    def kept():
        return [api.query(f"{select} order by all", home).to_csv() for select in KEPT]

    home = unpacked("home_format_3", tmp_path).root
    before = kept()
    assert all(word in before[0] for word in ("going_concern_abandoned", "petition,petition"))
    api.run([], home, as_of=date(2026, 9, 3))
    assert kept() == before
