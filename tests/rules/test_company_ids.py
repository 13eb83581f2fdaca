"""Which KRS numbers and NIPs belong together, and which company succeeds which."""

import pytest

from tests.given import YEAR_END, after

OLD, NEW, NEWEST = "0000000001", "0000000002", "0000000003"
NIP, OTHER_NIP, MISTYPED_NIP = "1234563218", "5260250274", "1234563219"
GUESS, TABLE, FILING, REGISTER = range(4)


def claim(krs, nip=NIP, trust=FILING, **evidence):
    return {"krs": krs, "nip": nip, "trust": trust, "periods": 1, "describes_company": True} | evidence


def conflicts(sql, *claims):
    """For each pair that does not belong together: the KRS number, the NIP, and which is believed."""
    sql.given("id_claims", *claims)
    return sql.column("select [krs, nip, settled_id] from id_conflicts")


def line_of(sql, *spans):
    sql.given("id_conflicts").given("krs_spans", *spans)
    sql.given("id_claims", *(claim(span["krs"]) for span in spans))
    return sql.column("select company_id from lineage order by place")


def test_changing_any_digit_of_a_nip_breaks_its_check_digit(sql):
    assert sql.call("has_valid_check_digit", NIP)
    assert sql.call("has_valid_check_digit", OTHER_NIP)
    for place, digit in enumerate(NIP):
        assert not sql.call("has_valid_check_digit", f"{NIP[:place]}{int(digit) + 1}{NIP[place + 1 :]}")


def test_the_register_is_trusted_most_then_filings_then_tables_and_guesses_least(sql):
    facts = [{"origin": origin} for origin in ("register", "filing", "table")]
    facts.append({"origin": "table", "is_krs_guessed": True})
    sql.given("known_facts", *(fact | {"source": str(place)} for place, fact in enumerate(facts)))
    sql.given("event_reports", {"source": "event"}).given("exposure_ids", {"krs": "1"})
    trust = sql.column("select trust from id_records order by source")
    assert trust == [REGISTER, FILING, TABLE, GUESS, GUESS, GUESS]


def test_a_number_is_in_doubt_once_it_has_two_nips_or_shares_one(sql):
    pairs = [("alone", "a"), ("two", "b"), ("two", "c"), ("shares", "d"), ("shares too", "d")]
    sql.given("id_claims", *(claim(*pair) for pair in pairs))
    assert sql.column("select krs from krs_spans order by krs") == ["shares", "shares too", "two"]


@pytest.mark.parametrize(
    ("own", "foreign", "others"),
    [
        (claim(OLD, MISTYPED_NIP), claim(OLD, trust=TABLE, periods=9), []),
        (claim(OLD, MISTYPED_NIP), claim(OLD, periods=9), [claim(NEW)]),
        (claim(OLD), claim(OLD, MISTYPED_NIP, periods=9), []),
        (claim(OLD, periods=2), claim(OLD, OTHER_NIP), []),
    ],
    ids=["trust", "not shared", "check digit", "periods"],
)
def test_a_numbers_own_nip_is_the_best_attested(sql, own, foreign, others):
    assert [nip for _, nip, _ in conflicts(sql, own, foreign, *others)] == [foreign["nip"]]


@pytest.mark.parametrize(("trust", "count"), [(REGISTER, 0), (FILING, 2)])
def test_only_the_register_may_give_a_number_two_nips(sql, trust, count):
    assert len(conflicts(sql, claim(OLD, NIP, trust), claim(OLD, OTHER_NIP, trust))) == count


@pytest.mark.parametrize(
    ("nip", "name", "is_slip"),
    [
        ("1234563200", "Beta", True),
        ("1234563001", "Beta", False),
        ("1234563001", None, True),
        (OTHER_NIP, None, False),
        (OTHER_NIP, "ALFA sp. z o.o.", True),
    ],
)
def test_a_wrong_nip_is_a_slip_if_the_name_matches_or_it_is_invalid_and_two_keys_off(sql, nip, name, is_slip):
    names = [{"krs": OLD, "nip": NIP, "name": "Alfa"}, {"krs": OLD, "nip": nip, "name": name}]
    sql.given("id_records", *(record | {"authority": 1} for record in names))
    assert conflicts(sql, claim(OLD), claim(OLD, nip, TABLE)) == [[OLD, nip, OLD if is_slip else nip]]


@pytest.mark.parametrize(
    ("trust", "holders_trust", "is_wrong"),
    [(GUESS, TABLE, True), (GUESS, GUESS, False), (TABLE, FILING, False)],
)
def test_a_guessed_number_yields_its_nip_to_any_better_holder(sql, trust, holders_trust, is_wrong):
    found = conflicts(sql, claim(OLD, trust=holders_trust), claim(NEW, trust=trust))
    assert found == [[NEW, NIP, NIP]] * is_wrong


@pytest.mark.parametrize(
    ("days_before", "days_after", "trust", "holders_trust", "is_wrong"),
    [
        (1, 1, FILING, FILING, True),
        (0, 1, FILING, FILING, False),
        (1, 0, FILING, FILING, False),
        (1, 1, FILING, TABLE, False),
        (1, 1, REGISTER, REGISTER, False),
    ],
)
def test_a_number_is_wrong_if_an_equally_trusted_one_held_its_nip_before_and_after(
    sql, days_before, days_after, trust, holders_trust, is_wrong
):
    held = {"first_day": after("2024-01-01", -days_before), "last_day": after(YEAR_END, days_after)}
    pair = claim(NEW, trust=trust, first_day="2024-01-01", last_day=YEAR_END)
    assert conflicts(sql, claim(OLD, trust=holders_trust, **held), pair) == [[NEW, NIP, NIP]] * is_wrong


@pytest.mark.parametrize(
    ("days_before", "days_after", "is_wrong"), [(1, 0, True), (0, 0, False), (1, -1, False)]
)
def test_a_number_is_wrong_if_the_register_shows_another_with_its_nip_at_its_first_year_end(
    sql, days_before, days_after, is_wrong
):
    held = {"registered_on": after(YEAR_END, -days_before), "in_register_on": after(YEAR_END, days_after)}
    found = conflicts(sql, claim(OLD, trust=REGISTER, **held), claim(NEW, first_end=YEAR_END))
    assert found == [[NEW, NIP, NIP]] * is_wrong


@pytest.mark.parametrize(
    ("column", "days", "succeeds"),
    [
        ("first_day", -1, True),
        ("first_day", 0, False),
        ("last_day", 6, True),
        ("last_day", 7, False),
        ("in_register_on", 179, True),
        ("in_register_on", 180, False),
    ],
)
def test_one_nip_is_a_succession_if_the_old_number_ends_within_a_week_and_leaves_the_register_in_180_days(
    sql, column, days, succeeds
):
    old = {"krs": OLD, "first_day": "2020-01-01"} | {column: after("2024-01-01", days)}
    assert line_of(sql, old, {"krs": NEW, "first_day": "2024-01-01"}) == [OLD, NEW] * succeeds


def test_a_number_that_was_struck_off_comes_before_one_that_was_not(sql):
    struck_off = {"krs": NEW, "first_day": "2024-01-01", "struck_off_on": YEAR_END}
    assert line_of(sql, struck_off, {"krs": OLD, "first_day": "2020-01-01"}) == [NEW, OLD]


def test_the_registers_predecessor_goes_before_an_inferred_one(sql):
    sql.given("event_reports", {"krs": NEWEST, "predecessor_krs": NEW, "event_date": YEAR_END})
    spans = [{"krs": OLD, "first_day": "2020-01-01"}, {"krs": NEWEST, "first_day": "2024-01-01"}]
    assert line_of(sql, *spans) == [NEW, NEWEST]


@pytest.mark.parametrize(
    ("first", "second"), [((NEW, NEWEST), (OLD, NEWEST)), ((OLD, NEWEST), (OLD, NEW))], ids=["into", "out of"]
)
def test_of_two_transformations_into_or_out_of_one_company_the_earlier_counts(sql, first, second):
    reports = [
        {"predecessor_krs": old, "krs": new, "event_date": after(YEAR_END, days)}
        for days, (old, new) in enumerate([first, second])
    ]
    sql.given("event_reports", *reports).given("id_claims").given("krs_spans").given("id_conflicts")
    rows = sql.rows("select company_id, place from lineage order by place")
    assert rows == [{"company_id": company, "place": place} for place, company in enumerate(first)]


def test_a_nip_passes_to_the_successor_on_the_day_of_the_succession(sql):
    sql.given("id_conflicts").given("id_claims", claim(OLD), claim(NEW))
    old = {"company_id": OLD, "first_id": OLD, "until": YEAR_END}
    sql.given("lineage", old, {"company_id": NEW, "first_id": OLD, "since": YEAR_END})
    sql.given("known_filings", *({"nip": NIP, "on_day": after(YEAR_END, days)} for days in (-1, 0)))
    assert sql.column("select company_id from identified_filings order by company_id") == [OLD, NEW]


def test_an_inferred_successor_with_the_older_number_is_doubted(sql):
    links = [(OLD, NEW, True), (NEWEST, NEW, True), (NEW, NEWEST, False)]
    columns = ["company_id", "predecessor_id", "is_inferred"]
    sql.given("lineage", *(dict(zip(columns, link, strict=True)) for link in links))
    sql.given("id_records", *({"krs": krs} for krs in (OLD, NEW, NEWEST))).given("id_conflicts").given(
        "aliases"
    )
    assert sql.column("select [company_id, code] from identity_issues") == [[OLD, "doubtful_succession"]]
