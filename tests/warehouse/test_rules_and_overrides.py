"""Rules beside the model, and analysts' overrides above both."""

from datetime import date

import pytest

from pipeline.errors import UsageError
from pipeline.synthetic.accounts import Accounts
from pipeline.synthetic.filing import Header
from pipeline.synthetic.rendering import render_filing
from tests.given import after
from tests.support import FAILING, HEALTHY, krscore

pytestmark = pytest.mark.slow

SHELL = {
    "year": 2025,
    "total_assets": 4400,
    "equity": 4400,
    "total_liabilities": 0,
    "sales": 0,
    "net_profit": -600,
}
RATING = "select grade, grade_basis, grade_reason from ratings order by company_id"


def ratings(scenario, **when):
    """Also holds the grade against its probability."""
    rows = scenario.rows("from ratings join master_scale using (grade)", **when)
    assert all(row["pd_from"] < row["pd_1y"] <= row["pd_to"] for row in rows)
    assert all(row["pd_1y"] < row["pd_2y"] < row["pd_3y"] for row in rows)
    return [tuple(row.values()) for row in scenario.rows(RATING, **when)]


def event(name, day, **more):
    return {"company_id": "1", "event": name, "event_date": day, **more}


def override(grade, start="", end="", krs=1):
    return {
        "krs": krs,
        "grade": grade,
        "reason": "=Parent's <guarantee>",
        "valid_from": start,
        "valid_until": end,
    }


def test_a_warning_sets_the_best_grade_while_it_stands_and_the_worst_of_them_counts(scenario):
    scenario.given(*({"company_id": krs} for krs in (1, 2, 3))).table(
        "e.csv",
        event("enforcement", "2027-01-01"),
        event("enforcement", "2025-08-01", company_id=2),
        event("petition", "2025-09-01", company_id=2, ended_on="2027-01-01"),
        event("enforcement", "2025-08-01", company_id=3),
        event("petition", "2025-09-01", company_id=3, ended_on="2025-11-01"),
    )
    model, petition, enforcement = ratings(scenario)
    assert (model[1], petition, enforcement) == (
        "model",
        ("R8", "rule", "petition"),
        ("R7", "rule", "enforcement"),
    )
    assert scenario.column("select model_pd_1y from ratings") == scenario.column(
        "select pd_1y from probabilities"
    )
    scenario.configure("rules.enforcement = false")
    assert ratings(scenario)[2] == model
    scenario.configure("rules.enforcement = 'R9'")
    assert ratings(scenario)[2] == ("R9", "rule", "enforcement")


def test_a_rule_never_improves_a_weak_company_and_fits_any_master_scale(scenario):
    scenario.given({}, FAILING | {"company_id": "2", "equity": -3e6, "total_liabilities": 4e6})
    scenario.table(
        "e.csv", event("enforcement", "2025-08-01"), event("enforcement", "2025-08-01", company_id="2")
    )
    scenario.configure("rating.grades = {A = 0.01, B = 0.022, C = 1}")
    assert ratings(scenario) == [("B", "rule", "enforcement"), ("C", "model", None)]
    scenario.configure("rules.overdue = 'Z'")
    with pytest.raises(UsageError, match=r"rules\.overdue: 'Z' is none of the grades"):
        scenario.home.settings()


def test_a_declared_threat_limits_the_grade_and_giving_up_on_going_concern_limits_it_further(scenario):
    accounts = Accounts.in_zloty(cash=1e6, trade_payables=2e5, sales=2e6, materials=1.8e6)
    days = {
        "period_start": date(2025, 1, 1),
        "period_end": date(2025, 12, 31),
        "prepared_on": date(2026, 3, 1),
    }
    for krs, answer in ((1, b"true"), (2, b"false")):
        header = Header(krs=f"{krs:010}", nip="0", has_going_concern_threat=True, **days)
        filing = render_filing(accounts, header=header).replace(b"P_5A>true", b"P_5A>" + answer)
        scenario.put(f"{krs}.xml", filing)
    assert ratings(scenario) == [("R6", "rule", "going_concern"), ("R8", "rule", "going_concern_abandoned")]


def test_a_long_overdue_filing_limits_the_grade_however_old_the_last_one_is(scenario):
    scenario.given(
        {}, {"company_id": "2", "period_end": "2023-12-31"}, {"company_id": "3", "period_end": "2012-12-31"}
    )
    assert [row[2] for row in ratings(scenario)] == [None, "overdue", "overdue"]


def test_negligible_debts_set_the_worst_grade_unless_another_rule_says_worse(scenario):
    scenario.table(
        "a.csv",
        *({"krs": n} | SHELL | {"total_assets": 4400 + n - 2, "total_liabilities": n - 2} for n in (2, 3)),
        {"krs": 1} | SHELL,
    )
    scenario.table("e.csv", event("petition", "2026-08-01"))
    assert [row[0] for row in ratings(scenario)] == ["R8", "R2", "R2"]


def test_an_override_outranks_rules_between_its_days_and_the_latest_counts(scenario):
    # Each company's two overrides begin so many days from today, and last 180 days and 30.
    starts = [(1, 60), (0, 59), (-89, -30), (-180, -121), (-181, -122)]
    today = "2026-03-31"
    for krs, (long, short) in enumerate(starts, 1):
        scenario.given({"company_id": krs}).table(
            f"e{krs}.csv", event("petition", "2025-08-01", company_id=krs)
        )
        scenario.table(
            f"o{krs}.csv",
            override("r3", after(today, long), after(today, long + 180), krs),
            override("R1", after(today, short), after(today, short + 30), krs),
        )
    assert [grade for grade, *_ in ratings(scenario, as_of=today)] == ["R8", "R3", "R1", "R3", "R8"]


def test_an_override_can_grade_a_company_without_data_but_not_one_in_proceedings(scenario):
    scenario.table("list.csv", *({"krs": n, "name": "x"} for n in (1, 2, 3)))
    scenario.table("e.csv", event("bankruptcy", "2025-08-01"))
    scenario.table(
        "o.csv", override("R2"), override("R9", krs=2), override("AAA", krs=3), override("R2", krs=4)
    )
    assert [row[0] for row in ratings(scenario)] == [None, "R9", None]
    assert scenario.column("select row_number from input_issues where code = 'override_not_applied'") == [
        2,
        4,
        5,
    ]


def test_changes_name_the_rule_or_the_override_and_a_deleted_override_ends(registry):
    registry.table("a.csv", HEALTHY)
    registry.table("e.csv", event("enforcement", "2025-12-02"))
    registry.table("list.csv", {"krs": 2, "name": "Beta"})
    registry.run("2025-12-01")
    registry.run("2025-12-02")
    registry.table("o.csv", override("R4"), override("R4", krs=2))
    registry.run("2025-12-03")
    for command in (["explain", 1], ["explain", 2], ["report", 2], ["report"]):
        result = krscore(*command, "--home", registry.home.root)
        assert result.returncode == 0, result.stderr
        assert command[0] == "report" or "set by an override (=Parent's <guarantee>)" in result.stdout
    registry.table("o.csv", override("R4", krs=2))
    registry.run("2025-12-04")

    changes = registry.rows(
        "select grade_after, cause, cause_detail from rating_changes where company_id like '%1'"
    )
    assert [tuple(row.values())[:2] for row in changes] == [
        ("R7", "rule"),
        ("R4", "override"),
        ("R7", "override"),
    ]
    assert changes[0]["cause_detail"] == "enforcement"


def test_a_later_warning_suspends_an_undated_override_until_a_later_row_confirms_it(registry):
    def explained(language):
        return krscore("explain", 1, "--brief", "--lang", language, "--home", registry.home.root).stdout

    registry.table("a.csv", HEALTHY)
    registry.table("o.csv", override("R3"))
    registry.run("2025-12-01")
    # The file is saved again, and the petition is older than the override but was not there to see.
    registry.table("o.csv", override("R3"), override("R1", krs=2))
    registry.table("e.csv", event("petition", "2025-11-01"))
    registry.run("2025-12-02")
    assert "the override is suspended by a later warning: petition" in explained("en").lower()
    assert "Decyzję ekspercką zawiesza późniejsze ostrzeżenie" in explained("pl")
    assert "override_suspended" in registry.column("select code from input_issues")

    registry.table("o.csv", override("R3"), override("R4", start="2025-12-02"))
    registry.run("2025-12-03")
    changes = registry.rows("select grade_after, cause from rating_changes")
    assert [tuple(row.values()) for row in changes] == [("R8", "event"), ("R4", "override")]
    assert registry.column("select code from input_issues") == []
