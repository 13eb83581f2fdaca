import pytest

from tests.rules.cases import of_companies, pick


@pytest.fixture
def report(sql):
    """A part of the report on the portfolio of these rows, beside which there is another portfolio."""

    def part(name, rows, *columns):
        other = {"portfolio": "leases", "company_id": "other", "status": "unknown", "exposure": 999}
        sql.given("portfolio", other, *({"portfolio": "loans", "status": "rated"} | row for row in rows))
        return pick(sql.rows(f"report/portfolio/{name}", portfolio="loans", since="2025-09-01"), *columns)

    return part


def exposures(count, **rest):
    return [{"company_id": str(zloty), "exposure": zloty} | rest for zloty in range(1, count + 1)]


def test_the_ten_largest_exposures_have_their_shares_of_the_whole_portfolio(report):
    shares = report("largest", exposures(11), "exposure", "share", "running_share")
    assert shares == [
        pytest.approx((zloty, zloty / 66, sum(range(zloty, 12)) / 66)) for zloty in range(11, 1, -1)
    ]


def test_the_twenty_largest_unrated_exposures_leave_out_the_failed_and_the_closed(report):
    others = of_companies(a={"status": "closed"}, b={"status": "in_proceedings"}, c={"pd_1y": 0.1})
    found = report("unrated", exposures(21, status="unknown") + others, "exposure", "companies")
    assert found == [(zloty, 21) for zloty in range(21, 1, -1)]


def test_changes_after_the_last_review_come_by_failure_then_by_grades_lost_then_by_exposure(sql, report):
    def change(company, notches, **rest):
        return {
            "company_id": company,
            "as_of": "2025-09-02",
            "status_after": "rated",
            "notches_worse": notches,
        } | rest

    changes = [change("1", None, status_after="closed"), change("2", 1), change("3", 0), change("4", None)]
    sql.given("rating_changes", *changes, change("5", 0), change("6", -1), change("7", 5, as_of="2025-09-01"))
    assert report("changes", exposures(7), "company_id") == list("125436")


def test_an_event_is_new_if_it_happened_or_became_known_after_the_last_review(sql, report):
    events = {"1": ("2025-09-01", "2025-09-01"), "2": ("2024-01-01", "2025-09-02"), "3": ("2025-09-02", None)}
    rows = [
        {"company_id": name, "event_date": day, "known_on": known} for name, (day, known) in events.items()
    ]
    sql.given("events", *rows)
    assert report("events", exposures(3), "company_id") == ["3", "2"]


def test_a_successors_changes_and_events_are_its_predecessors_too_but_not_the_reverse(sql, report):
    heirs = [("2", "1"), ("3", "1"), ("3", "2")]
    sql.given("predecessors", *({"company_id": heir, "predecessor_id": old} for heir, old in heirs))
    sql.given("rating_changes", *({"company_id": each, "as_of": "2025-09-02"} for each in "1234"))
    sql.given("events", *({"company_id": each, "event_date": "2025-09-02"} for each in "1234"))
    for part in ("changes", "events"):
        found = report(part, [{"company_id": "2", "exposure": 7}], "company_id", "debtor_id", "exposure")
        assert found == [("2", "2", 7), ("2", "3", 7)]


@pytest.mark.parametrize(("zloty", "credit"), [(0, 0), (-0.01, 0.01)])
def test_the_overview_gives_the_credit_balances_that_it_is_net_of(sql, report, zloty, credit):
    sql.given("runs", {"is_current": True}).given("ratings")
    rows = of_companies(a={"exposure": 3}, b={"exposure": zloty})
    assert report("overview", rows, "credit_balances") == [credit]


def test_watched_overdue_failed_and_closed_counterparties_are_flagged_by_what_is_at_stake(sql, report):
    rows = of_companies(
        sound={"exposure": 500},
        watched={"exposure": 400, "expected_exposure_failing": 1},
        late={"exposure": 300, "expected_exposure_failing": 3},
        failed={"exposure": 2, "status": "in_proceedings"},
        closed={"exposure": 4, "status": "closed"},
    )
    names = pick(rows, "company_id")
    sql.given("ratings", *({"company_id": name, "is_filing_overdue": name == "late"} for name in names))
    sql.given("watchlist", {"company_id": "watched", "why_listed": "high probability of failure"})
    assert report("flagged", rows, "company_id") == ["closed", "late", "failed", "watched"]


def test_every_zloty_is_under_a_grade_or_else_under_a_status_with_proceedings_first(report):
    rows = of_companies(
        a={"grade": "R2", "exposure": 0.25},
        b={"grade": "R2", "exposure": 0.25, "status": "stale"},
        c={"status": "closed", "exposure": 0.375},
        d={"status": "in_proceedings", "exposure": 0.125},
    )
    assert report("grades", rows, "grade", "status", "companies", "exposure", "share") == [
        ("R1", None, 0, 0, 0),
        ("R2", None, 2, 0.5, 0.5),
        *((f"R{rank}", None, 0, 0, 0) for rank in range(3, 10)),
        (None, "in_proceedings", 1, 0.125, 0.125),
        (None, "closed", 1, 0.375, 0.375),
    ]


def test_the_largest_segment_comes_first_and_is_weighted_over_the_part_with_a_probability(report):
    rows = of_companies(
        a={"sector": "trade", "exposure": 1, "pd_1y": 0.5},
        b={"sector": "trade", "exposure": 2},
        c={"sector": "energy", "exposure": 1},
    )
    segments = report("segments", rows, "segment", "share", "weighted_pd_1y")
    assert segments[:2] == [("trade", 0.75, 0.5), ("energy", 0.25, None)]


@pytest.mark.parametrize(("status", "failed"), [("closed", 1), ("in_proceedings", 1), ("unknown", 0)])
def test_concentration_is_the_number_of_equal_exposures_with_the_same_herfindahl_index(
    sql, report, status, failed
):
    sql.given("runs", {"is_current": True}).given("ratings")
    rows = of_companies(a={"exposure": 3, "pd_1y": 0.1}, b={"exposure": 1, "status": status})
    figures = report(
        "overview", rows, "equal_exposures", "share_with_probability", "exposure_failed_or_closed"
    )
    assert figures == [pytest.approx((1 / (0.75**2 + 0.25**2), 0.75, failed))]


@pytest.mark.parametrize(("zloty", "share"), [(1, 1), (0, None)])
def test_only_a_portfolio_of_nothing_has_no_shares(sql, report, zloty, share):
    sql.given("runs", {"is_current": True}).given("ratings")
    rows = [{"exposure": zloty, "pd_1y": 0.5}]
    assert report("largest", rows, "share", "running_share") == [(share, share)]
    assert report("overview", rows, "equal_exposures", "share_with_probability") == [(share, share)]
    assert report("segments", rows, "share") == [share] * 3
