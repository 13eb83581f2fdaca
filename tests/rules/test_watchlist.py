import pytest

from tests.rules.cases import Cases, of_companies

CAUSES = "string_agg(concat_ws(' ', cause, event), ', ' order by place) from watchlist_causes group by all"


@pytest.fixture
def cases(sql):
    return Cases(sql, ratings={"status": "rated", "pd_1y": 0.001}, companies={}, events=[], rating_changes=[])


def event(kind, day):
    return {"event": kind, "event_date": day}


def fall(notches, day="2025-06-01"):
    return {"own_notches_worse": notches, "notches_worse": 5, "as_of": day}


def test_an_event_is_recent_for_less_than_a_year_and_after_that_counts_only_while_it_stands(cases):
    cases.expect("recent_event merger", events=event("merger", "2024-12-02"))
    cases.expect(None, events=event("merger", "2024-12-01"))
    cases.expect(None, events=event("transformation", "2025-06-01"))
    cases.expect("recent_event petition", events=event("petition", "2024-12-02"))
    cases.expect("standing_warning petition", events=event("petition", "2024-12-01"))
    cases.expect("standing_warning petition", events=event("petition", "2022-12-02"))
    cases.expect(None, events=event("petition", "2022-12-01"))
    assert cases.found(CAUSES, as_of="2025-12-01") == cases.expected


def test_a_probability_is_high_above_1_6_percent(cases):
    cases.expect(None, ratings={"pd_1y": 0.016})
    cases.expect("high_probability", ratings={"pd_1y": 0.016000001})
    assert cases.found(CAUSES) == cases.expected


def test_a_fall_is_sharp_from_three_of_the_companys_own_grades_in_all_within_a_year(cases):
    cases.expect(None, rating_changes=fall(2))
    cases.expect("sharp_fall", rating_changes=fall(3))
    cases.expect("sharp_fall", rating_changes=[fall(1, "2024-12-02"), fall(2)])
    cases.expect(None, rating_changes=[fall(1, "2024-12-01"), fall(2)])
    cases.expect(None, rating_changes=[fall(3), fall(-1)])
    assert cases.found(CAUSES, as_of="2025-12-01") == cases.expected


def test_causes_come_in_a_fixed_order_and_fewer_apply_to_a_company_that_is_not_rated(cases):
    risky, named = {"pd_1y": 0.5, "has_going_concern_threat": True}, {"proceedings_in_name": "bankruptcy"}
    news = {
        "events": [event("merger", "2025-06-01"), event("curator", "2020-01-01")],
        "rating_changes": fall(3),
    }
    legal = "recent_event merger, standing_warning curator, proceedings_in_name bankruptcy"
    cases.expect(
        f"{legal}, high_probability, sharp_fall, going_concern", ratings=risky, companies=named, **news
    )
    for status in ("stale", "financial_sector"):
        causes = f"{legal}, high_probability, going_concern"
        cases.expect(causes, ratings=risky | {"status": status}, companies=named, **news)
    cases.expect(
        "recent_event merger", ratings=risky | {"status": "closed", "pd_1y": None}, companies=named, **news
    )
    cases.expect(None, ratings={"status": "closed"}, companies={"successor_id": "next"}, **news)
    assert cases.found(CAUSES) == cases.expected


def test_bad_news_in_a_statement_is_watched_until_the_company_closes(cases):
    abandoned = {"has_going_concern_threat": True, "is_going_concern_abandoned": True}
    cases.expect("going_concern_abandoned", ratings=abandoned)
    cases.expect("sales_collapse", ratings={"has_sales_collapse": True})
    cases.expect("sales_collapse", ratings={"has_sales_collapse": True, "status": "dormant"})
    cases.expect(None, ratings={"has_sales_collapse": True, "status": "closed"})
    assert cases.found(CAUSES) == cases.expected


def test_the_riskiest_are_listed_first_and_those_without_a_probability_last(sql):
    ratings = of_companies(a={"pd_1y": None}, b={"pd_1y": 0.02}, c={"pd_1y": 0.03})
    sql.given("ratings", *ratings).given("companies", *of_companies(a={}, b={}, c={}))
    cause = {"place": 1, "cause": "going_concern"}
    sql.given("watchlist_causes", *of_companies(a=cause, b=cause, c=cause))
    assert sql.column("select company_id from watchlist") == ["c", "b", "a"]
