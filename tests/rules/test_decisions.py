"""Suggested limits and write-downs."""

import random

import pytest

from pipeline.errors import UsageError
from pipeline.home.settings import read_settings
from tests.given import TODAY

SOUND = {"status": "rated", "grade": "R1", "annual_sales": 700_000.0, "equity": 80_000.0}
NOT_LATE = dict.fromkeys(
    ["exposure_past_due", *(f"exposure_over_{days}" for days in (30, 60, 90, 180, 365))], 0.0
)


def limits(sql, *companies):
    """Each company's limit and basis."""
    rows = [{"company_id": f"{number:04}"} | SOUND | own for number, own in enumerate(companies)]

    def only(*names):
        return [{name: row[name] for name in ("company_id", *names) if name in row} for row in rows]

    sql.given("rating_states", *only("status", "grade", "period_end"))
    sql.given("latest_statements", *only("annual_sales", "equity")).given("latest_signs", *only("is_doubted"))
    sql.given("adverse_events", *(row for row in only("event", "ended_on") if "event" in row))
    found = sql.rows("select suggested_limit, limit_basis from suggested_limits order by company_id")
    return [tuple(row.values()) for row in found]


def test_a_limit_is_the_lesser_share_rounded_down_or_says_why_there_is_none(sql):
    cases = [
        ({}, (28_000, "equity")),
        ({"equity": 1e6, "annual_sales": 719_999.0}, (35_000, "sales")),
        ({"grade": "R7"}, (2_800, "sales")),
        ({"equity": 0.0}, (0, "equity")),
        ({"equity": -0.01}, (0, "negative_equity")),
        ({"grade": "R8"}, (0, "grade")),
        ({"status": "closed", "grade": None}, (0, "closed")),
        ({"status": "in_proceedings", "grade": None}, (0, "in_proceedings")),
        ({"event": "liquidation"}, (0, "liquidation")),
        ({"event": "default"}, (0, "default")),
        ({"event": "liquidation", "ended_on": "2025-01-01"}, (28_000, "equity")),
        ({"status": "dormant", "grade": None}, (None, "no_grade")),
        ({"annual_sales": None}, (None, "missing_lines")),
        ({"period_end": "2023-12-01"}, (None, "stale")),
        ({"period_end": "2023-12-02"}, (28_000, "equity")),
        ({"is_doubted": True}, (None, "doubtful_statement")),
    ]
    assert limits(sql, *(own for own, _ in cases)) == [expected for _, expected in cases]


@pytest.mark.parametrize("seed", range(4))
def test_on_any_scale_a_limit_never_rises_as_the_grade_falls_and_the_worst_gets_none(sql, seed):
    dice = random.Random(seed)
    edges = sorted({round(10 ** dice.uniform(-4, -0.5), 5) for _ in range(dice.randint(2, 12))} | {1.0})
    sql.configure("[rating.grades]\n" + "".join(f"G{rank} = {edge:f}\n" for rank, edge in enumerate(edges)))
    figures = [
        {"annual_sales": 10 ** dice.uniform(1, 10), "equity": 10 ** dice.uniform(1, 9)} for _ in range(3)
    ]
    found = limits(sql, *(own | {"grade": f"G{rank}"} for own in figures for rank in range(len(edges))))
    for place, own in enumerate(figures):
        amounts = [limit for limit, _ in found[place * len(edges) :][: len(edges)]]
        assert amounts == sorted(amounts, reverse=True)
        assert amounts[0] <= min(0.05 * own["annual_sales"], 0.35 * own["equity"])
        assert not any(amount for amount, edge in zip(amounts, edges, strict=True) if edge > 0.032)


@pytest.mark.parametrize(
    ("toml", "fault"),
    [
        ("limit_sales_shares = {R1 = 0.01, R2 = 0.02}", "cannot rise"),
        ("limit_equity_shares = {AAA = 0.1}", "none of the grades"),
        ("write_down_ageing = {90 = 0.5, 180 = 0.25}", "cannot fall"),
        ("write_down_ageing = {45 = 0.5}", "write_down_ageing"),
    ],
)
def test_shares_out_of_order_are_refused(tmp_path, toml, fault):
    (tmp_path / "krscore.toml").write_text(f"[credit]\n{toml}\n")
    with pytest.raises(UsageError, match=fault):
        read_settings(tmp_path / "krscore.toml")


def late(amount, days):
    """So much is over so many days late."""
    return {name: amount for name in NOT_LATE if name.endswith("due") or int(name.split("_")[-1]) <= days}


def write_downs(sql, *debtors, columns="write_down, write_down_basis"):
    positions, events, companies = [], [], []
    for number, own in enumerate(debtors):
        own, name = dict(own), own.get("company_id", f"{number:04}")
        events += [
            {"company_id": name, "event_date": "2025-06-01"} | event for event in own.pop("events", ())
        ]
        companies.append({"company_id": name} | own.pop("company", {}))
        days = {"portfolio": "loans", "day": TODAY, "judged_on": TODAY, "is_current": True}
        positions.append(days | {"company_id": name, "debtor_id": name, "exposure": 1000.0} | NOT_LATE | own)
    is_adverse = [event["event"] not in ("struck_off", "merger", "transformation") for event in events]
    sql.given("adverse_events", *(event for event, keep in zip(events, is_adverse, strict=True) if keep))
    sql.given("events", *(event for event, skip in zip(events, is_adverse, strict=True) if not skip))
    sql.given("companies", *companies).given("positions", *positions)
    sql.given("first_reports").given("lineage").given("aliases").given("id_conflicts")
    return [tuple(row.values()) for row in sql.rows(f"select {columns} from write_downs")]


def happened(*events):
    return {"events": [{"event": event} for event in events], "collateral": 300.0}


def test_a_write_down_follows_the_law_then_the_ageing_then_the_probability(sql):
    closed = {"company": {"closed_on": "2025-06-01"}}
    cases = [
        (happened("bankruptcy"), (700, "in_proceedings")),
        (happened("liquidation") | {"collateral": 5000.0}, (0, "liquidation")),
        (happened("dismissed", "struck_off") | closed, (1000, "dismissed")),
        (happened("struck_off") | closed, (700, "struck_off")),
        (happened("struck_off", "merger", "liquidation") | closed, (4.2, "book_mean")),
        (happened("struck_off", "transformation") | closed, (4.2, "book_mean")),
        (
            happened("struck_off", "transformation")
            | {"company": closed["company"] | {"registered_on": "2025-06-01"}},
            (700, "struck_off"),
        ),
        (
            closed
            | {
                "events": [
                    {"event": "merger", "event_date": "2024-06-01"},
                    *happened("liquidation", "struck_off")["events"],
                ]
            },
            (1000, "struck_off"),
        ),
        (happened("default") | {"pd_1y": 0.5}, (420, "default")),
        (happened("default") | late(500.0, 365), (560, "default")),
        ({"events": [{"event": "bankruptcy", "ended_on": "2025-07-01"}], "pd_1y": 0.01}, (6, "probability")),
        ({"pd_1y": 0.01} | late(400.0, 60), (6, "probability")),
        ({"pd_1y": 0.01} | late(400.0, 90), (103.6, "ageing")),
        ({"pd_1y": 0.01, "collateral": 500.0} | late(400.0, 180), (101.8, "ageing")),
        (late(1000.0, 365), (1000, "ageing_and_book_mean")),
        (happened("bankruptcy") | {"exposure": -50.0}, (0, "nothing_owed")),
        ({"exposure": None}, (None, None)),
    ]
    assert write_downs(sql, *(own for own, _ in cases)) == [expected for _, expected in cases]


def test_a_book_without_any_probability_takes_the_base_rate_and_the_settings_count(sql):
    sql.configure("[credit]\nloss_share = 0.5\nwrite_down_ageing = {30 = 0.1}")
    assert write_downs(sql, {}, late(1000.0, 365)) == [(1.5, "base_rate"), (100, "ageing_and_base_rate")]


def test_the_change_is_against_what_was_known_on_the_day_before_and_counts_those_who_left(sql):
    before = {"day": "2025-10-31", "judged_on": "2025-10-31", "is_current": False, "pd_1y": 0.01}
    sql.given(
        "nights", {"run_id": "first", "published_on": "2025-01-01"}, {"run_id": "late", "published_on": TODAY}
    )
    sql.given("previous_days", {"portfolio": "loans", "day": "2025-10-31"})
    learnt_late = {"company_id": "a", "events": [{"event": "bankruptcy", "arrived_in": "late"}]}
    debtors = [
        learnt_late,
        before | {"company_id": "a"},
        before | {"company_id": "left"},
        {"company_id": "new", "pd_1y": 0.02},
    ]
    found = write_downs(sql, *debtors, columns="previous_write_down, write_down_change")
    assert found == [(6, 994), (6, -6), (0, 12)]

    record = {"portfolio": "loans", "company_id": "a", "balance_on": "2025-10-31"}
    sql.given(
        "recorded_write_downs",
        record | {"run_id": "1", "write_down": 5},
        record | {"run_id": "2", "write_down": 900},
    )
    found = write_downs(sql, *debtors, columns="write_down_change, is_previous_estimated")
    assert found == [(100, False), (12, False)]


def test_a_default_is_watched_only_until_it_ends(sql):
    default = {"event": "default", "event_date": "2025-06-01"}
    sql.given(
        "adverse_events",
        default | {"company_id": "a"},
        default | {"company_id": "b", "ended_on": "2025-09-01"},
    )
    for table in ("ratings", "companies"):
        sql.given(table, {"company_id": "a"}, {"company_id": "b"})
    sql.given("events").given("rating_changes")
    assert sql.column("select company_id from watchlist_causes") == ["a"]
    assert sql.value("grade from rating_rules where rule = 'default'") == "R9"
