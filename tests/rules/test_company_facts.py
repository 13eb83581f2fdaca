"""What is known of a company: whose word counts, its sector and region, and when it closed."""

import pytest

from tests.given import COMPANY, TODAY, YEAR_END, after

EXTRACT = {"reading_id": "extract", "reader": "register", "content_id": "a", "times_overwritten": 0}
FACT = {"reading_id": "extract", "krs": COMPANY}

# The divisions of PKD 2007, section by section.
DIVISIONS = {
    "agriculture": (1, 3),
    "mining": (5, 9),
    "manufacturing": (10, 33),
    "utilities": (35, 39),
    "construction": (41, 43),
    "trade": (45, 47),
    "transport": (49, 53),
    "hospitality": (55, 56),
    "information": (58, 63),
    "finance": (64, 66),
    "real_estate": (68, 68),
    "professional_services": (69, 75),
    "support_services": (77, 82),
    "public_administration": (84, 84),
    "education": (85, 85),
    "health": (86, 88),
    "recreation": (90, 93),
    "other_services": (94, 96),
    "households": (97, 98),
    "extraterritorial": (99, 99),
}
MOVED_IN_2025 = ("6812", "953", "9604", "9623")


@pytest.fixture
def sql(sql):
    """No company has two ids here."""
    return sql.given("aliases").given("id_conflicts").given("lineage")


def test_each_pkd_division_has_the_sector_of_its_section_and_unused_numbers_have_none(sql):
    rows = sql.rows(f"select code, sector from sectors where code not in {MOVED_IN_2025} order by code")
    assert rows == [
        {"code": f"{division:02}", "sector": sector}
        for sector, (first, last) in DIVISIONS.items()
        for division in range(first, last + 1)
    ]


def test_the_longest_listed_start_of_a_code_decides_its_sector(sql):
    sectors = {"6811Z": "real_estate", "6812A": "construction", "9529Z": "other_services", "9531A": "trade"}
    sectors |= {
        "9603Z": "other_services",
        "9604Z": "recreation",
        "9622Z": "other_services",
        "9623Z": "recreation",
    }
    sql.given("known_facts", *({"other_id": pkd, "pkd": pkd, "authority": 1} for pkd in sectors))
    assert {row["pkd"]: row["sector"] for row in sql.rows("select pkd, sector from companies")} == sectors


def test_the_16_voivodeships_have_the_even_teryt_codes_in_polish_alphabetical_order(sql):
    rows = sql.rows("select code, voivodeship from voivodeships order by voivodeship collate pl")
    assert [row["code"] for row in rows] == [f"{code:02}" for code in range(2, 33, 2)]


@pytest.mark.parametrize("deciding", range(4), ids=["kind", "day described", "saved over", "day known"])
def test_each_ground_of_authority_outweighs_all_that_follow_it(sql, deciding):
    usual = [2, YEAR_END, 1, YEAR_END]
    a_step_better = [3, after(YEAR_END, 1), 0, after(YEAR_END, 1)]
    worst, best = [1, None, 70_000, None, "a", 0], [3, "9999-12-31", 0, "2800-01-01", "b", 2**31]
    winner = [*usual[:deciding], a_step_better[deciding], *worst[deciding + 1 :]]
    loser = [*usual[: deciding + 1], *best[deciding + 1 :]]
    assert sql.call("authority_of", *winner) > sql.call("authority_of", *loser)


def test_a_later_row_of_one_file_has_more_authority(sql):
    none, first, second = (sql.call("authority_of", 3, None, 0, None, "a", row) for row in (None, 1, 2))
    assert none < first < second


def test_an_undated_table_outranks_the_register_and_the_register_a_later_filing(sql):
    sql.given("documents", EXTRACT, EXTRACT | {"reading_id": "table", "reader": "table"})
    sql.given("lake_company_facts", FACT | {"known_on": "2010-01-01"}, FACT | {"reading_id": "table"})
    sql.given("known_filings", {"row_number": 0, "content_id": "b", "times_overwritten": 0})
    origins = sql.column("select origin from known_facts order by authority desc")
    assert origins == ["table", "register", "filing"]


def test_a_fact_counts_from_the_day_it_is_known_and_is_vouched_for_no_later_than_today(sql):
    facts = [FACT | {"known_on": after(TODAY, days), "extract_on": after(TODAY, 1)} for days in (0, 1)]
    sql.given("documents", EXTRACT).given("lake_company_facts", *facts).given("known_filings")
    assert sql.rows("select known_on, true_on from known_facts") == [{"known_on": TODAY, "true_on": TODAY}]


def test_a_successor_inherits_what_it_lacks_from_its_nearest_predecessor_only(sql):
    facts = [{"pkd": "10"}, {"pkd": "41"}, {}, {"pkd": "45", "ownership": "foreign"}]
    sql.given("known_facts", *(own | {"krs": str(place), "authority": 1} for place, own in enumerate(facts)))
    sql.given("lineage", *({"company_id": str(place), "first_id": "0", "place": place} for place in range(4)))
    assert sql.value("[pkd, ownership] from companies where company_id = '2'") == ["41", None]


def test_only_ten_digits_that_start_with_zero_are_a_krs_number(sql):
    ids = ["0123456789", "012345678", "01234567890", "1234567890"]
    sql.given("known_facts", *({"other_id": each} for each in ids))
    assert sql.column("select krs from companies where krs is not null") == ["0123456789"]


@pytest.mark.parametrize(
    ("days_after_registration", "days_after_last_period", "closes"),
    [(32, 0, True), (31, 0, False), (32, -1, False)],
)
def test_a_transformation_closes_a_company_unless_it_began_with_it_or_has_filed_since(
    sql, days_after_registration, days_after_last_period, closes
):
    sql.given("known_events", {"event": "transformation", "event_date": YEAR_END, "is_from_register": False})
    registered_on = after(YEAR_END, -days_after_registration)
    sql.given("known_facts", {"krs": COMPANY, "registered_on": registered_on, "authority": 1})
    sql.given("latest_statements", {"period_end": after(YEAR_END, -days_after_last_period)})
    assert sql.value("closed_on from companies") == (YEAR_END if closes else None)


def named(name, true_on, origin="filing"):
    return {"krs": COMPANY, "name": name, "true_on": true_on, "origin": origin}


@pytest.mark.parametrize(
    ("origin", "days", "events"),
    [("filing", 365, []), ("filing", 366, ["bankruptcy"]), ("register", 366, [])],
)
def test_a_suffix_in_a_filing_over_a_year_after_a_case_ended_tells_of_a_new_case(sql, origin, days, events):
    sql.given("events", {"event": "bankruptcy", "ended_on": "2022-06-30"})
    sql.given("known_facts", named("Alfa w upadłości", after("2022-06-30", days), origin))
    assert sql.column("select event from name_suffixes") == events


@pytest.mark.parametrize(
    ("suffixed", "plain", "counts"),
    [
        ({"true_on": after(YEAR_END, 1)}, {"known_on": TODAY}, True),
        ({"true_on": after(YEAR_END, -1)}, {}, False),
        ({"known_on": TODAY, "authority": 1}, {"known_on": after(TODAY, -1), "authority": 2}, True),
        ({"authority": 2}, {"authority": 1}, True),
        ({"true_on": None, "origin": "table"}, {}, True),
        ({"true_on": None, "origin": "table"}, {"origin": "register"}, False),
        ({}, {"true_on": None, "origin": "table"}, True),
    ],
)
def test_the_latest_name_tells_of_proceedings_and_an_undated_one_only_without_an_extract(
    sql, suffixed, plain, counts
):
    sql.given("events")
    sql.given("known_facts", named("Alfa w likwidacji", YEAR_END) | suffixed, named("Alfa", YEAR_END) | plain)
    assert sql.column("select event from name_suffixes") == ["liquidation"] * counts


@pytest.mark.parametrize(
    ("between", "form"), [("", "sp.k."), ("-", "S.K.A."), (" - ", "S.K.A."), (" -- ", "sp.k.")]
)
def test_the_words_of_a_joint_stock_partnership_are_one_to_three_signs_apart(sql, between, form):
    assert sql.call("legal_form_in", f"spolka komandytowa komandytowo{between}akcyjna") == form


@pytest.mark.parametrize(
    ("bulletins", "known_on"),
    [
        ({}, 9),
        ({11: False}, 9),
        ({10: False, 11: False, 12: False}, 12),
        ({10: False, 11: False, 13: False}, 11),
        ({10: False, 11: False, 12: True, 13: True}, 11),
        ({9: True, 10: False}, 8),  # the extract lacks that entry
        ({2: True, 10: False}, 10),
        ({3: True, 10: False}, 2),
        ({10: True, 11: False}, 9),
        (dict.fromkeys(range(10, 17), False), 15),
    ],
)
def test_standing_is_known_to_the_eve_of_an_extract_and_through_each_bulletin_that_leaves_it_out(
    sql, bulletins, known_on
):
    """The extract was fetched on 10 March. Each day's bulletin does or does not name the company."""
    sql.given("documents", EXTRACT)
    sql.given("lake_company_facts", FACT | {"known_on": "2025-01-01", "retrieved_on": "2025-03-10"})
    days = [{"day": f"2025-03-{day:02}", "numbers": [COMPANY] * names} for day, names in bulletins.items()]
    sql.given("lake_bulletins", *({"reading_id": "extract"} | day for day in days))
    assert sql.value("standing_known_on from standing_days", as_of="2025-03-15") == after(
        "2025-02-28", known_on
    )


def test_an_extract_gives_a_standing_from_the_day_it_is_known(sql):
    sql.given("documents", EXTRACT)
    sql.given(
        "lake_company_facts", FACT | {"known_on": TODAY}, FACT | {"krs": "2", "known_on": after(TODAY, 1)}
    )
    assert sql.rows("from standing_days") == [{"company_id": COMPANY, "standing_known_on": TODAY}]
