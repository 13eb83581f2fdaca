"""What a sync asks for, day after day."""

import json
import shutil
from datetime import date

import pytest

from pipeline.errors import UsageError
from pipeline.home.lock import HomeBusyError, holding, locked
from pipeline.sync.syncing import sync_home
from tests.extracts import bankrupt, entered, full, sound
from tests.operations.homes import companies
from tests.services.register import NOT_FOUND, answer
from tests.support import FAILING


def standing(follower, as_of):
    rows = follower.registry.ingest().rows("select company_id, standing_known_on from ratings", as_of=as_of)
    return {int(row["company_id"]): str(row["standing_known_on"]) for row in rows}


def test_only_followed_companies_that_changed_are_fetched_again(follower, register):
    follower.sync(1, "KRS 2", "0000000003")
    assert (register.days_asked(), register.fetched()) == (["2025-11-10", "2025-11-09"], [1, 2, 3])

    register.bulletins |= {"2025-11-10": [2, 2, 30], "2025-11-12": [3, 2]}
    synced = follower.at("2025-11-13 02:00").sync()

    assert register.days_asked() == ["2025-11-13", "2025-11-12", "2025-11-11", "2025-11-10"]
    assert register.fetched() == [2, 3]
    assert (synced.status.synced_to, synced.status.days_behind) == (date(2025, 11, 12), 0)
    follower.sync()
    assert (register.days_asked(), register.fetched()) == (["2025-11-13"], [])


@pytest.mark.parametrize(
    ("day", "before", "after"), [("2025-11-10", "22:59", "23:05"), ("2025-07-10", "21:59", "22:05")]
)
def test_a_day_is_done_only_after_midnight_in_warsaw(follower, register, day, before, after):
    register.bulletins[day] = [1]
    assert str(follower.at(f"{day} {before}").sync(1, 2).status.synced_to) < day

    register.bulletins[day] += [2]
    assert str(follower.at(f"{day} {after}").sync().status.synced_to) == day
    assert register.fetched() == [1, 2]


def test_each_new_entry_in_todays_bulletin_is_fetched_once(follower, register):
    follower.sync(1, 2)
    for entries, expected in (([1], [1]), ([1], []), ([1, 2, 1], [1, 2])):
        register.bulletins["2025-11-10"] = entries
        follower.sync()
        assert register.fetched() == expected


@pytest.mark.parametrize("quiet", [answer(200, b"[]"), answer(200, b"null"), answer(204)])
def test_a_quiet_day_is_done(follower, register, quiet):
    register.faults["2025-11-09"] = [quiet]
    assert follower.sync(1).status.synced_to == date(2025, 11, 9)


def test_since_fetches_again_what_old_bulletins_name_and_resumes(follower, register):
    follower.sync(1, 2, 3, 4)
    register.bulletins |= {"2025-11-06": [4], "2025-11-07": [1, 30], "2025-11-09": [2, 3]}

    assert follower.sync(since=date(2025, 11, 7), minutes=6 / 60).is_out_of_time
    assert register.fetched() == [1, 2]
    follower.sync(since=date(2025, 11, 7))
    assert register.fetched() == [3]
    follower.sync(since=date(2025, 11, 7))
    assert register.fetched() == [1, 2, 3]


def test_follow_all_takes_in_every_company_of_a_bulletin(follower, register):
    follower.configure("register.follow = 'all'")
    register.bulletins["2025-11-09"] = [7, 8, 999]
    register.associations[8] = register.extracts.pop(8)

    synced = follower.sync()

    assert (follower.stored(), synced.not_found) == ([7, 8], ["0000000999"])
    assert synced.status.synced_to == date(2025, 11, 9)
    register.bulletins["2025-11-10"] = [8]
    follower.sync()
    assert register.requests[1:] == ["/api/krs/OdpisPelny/0000000008?rejestr=S&format=json"]


@pytest.mark.slow
def test_portfolios_come_first_then_the_watchlist_and_a_run_publishes_them(follower, register):
    registry = follower.registry
    registry.table("s.csv", *companies(1, 2), *companies(3, 3, FAILING), *companies(4, 4))
    registry.table("loans.csv", {"krs": 4, "exposure": 5}, {"krs": 9, "exposure": 5})
    registry.table("by_nip.csv", {"nip": "9910000102", "name": "Alfa"})
    registry.run("2025-11-10")
    register.extracts[1] = bankrupt(1)

    follower.sync()
    registry.run("2025-11-10", inputs=[])

    assert register.fetched() == [4, 9, 3, 1, 2]
    published = super(type(registry), registry).rows
    assert published("select company_id, status_after, cause from rating_changes") == [
        {"company_id": "0000000001", "status_after": "in_proceedings", "cause": "event"}
    ]


def test_the_time_budget_stops_a_sync_and_its_day_stays_undone(follower, register):
    follower.sync(*range(1, 11))
    register.bulletins["2025-11-10"] = range(1, 11)
    follower.configure("register.budget_minutes = 0.1")

    synced = follower.at("2025-11-11 02:00").sync()

    assert (synced.is_out_of_time, synced.extracts, synced.status.waiting) == (True, 4, 6)
    assert (synced.status.synced_to, synced.status.days_behind) == (date(2025, 11, 9), 1)
    assert follower.sync(minutes=1).status.synced_to == date(2025, 11, 10)
    assert register.fetched() == [5, 6, 7, 8, 9, 10]


@pytest.mark.slow
def test_standing_is_known_through_the_bulletins_that_do_not_name_a_company(follower, register):
    follower.registry.given({"company_id": "0000000009"})
    follower.sync(1, 2, 3)
    register.bulletins |= {"2025-11-12": [2, 3]}
    register.faults["Pelny/0000000003"] = [answer(400)]
    register.faults["2025-11-14"] = [answer(404)]
    follower.at("2025-11-17 02:00").fails()

    assert standing(follower, "2025-11-20") == {1: "2025-11-13", 2: "2025-11-16", 3: "2025-11-11", 9: "None"}
    assert standing(follower, "2025-11-12") == {1: "2025-11-12", 2: "2025-11-12", 3: "2025-11-11", 9: "None"}
    follower.sync()
    assert standing(follower, "2025-11-20") == {1: "2025-11-16", 2: "2025-11-16", 3: "2025-11-16", 9: "None"}


def test_an_extract_of_the_users_own_is_known_to_the_day_before_it_was_made(follower):
    extract = json.loads(sound(5))
    extract["odpis"]["naglowekP"]["dataCzasOdpisu"] = "03.11.2025 10:31:08"
    follower.registry.put("5.json", json.dumps(extract))
    follower.registry.put("6.json", sound(6))
    assert standing(follower, "2025-11-20") == {5: "2025-11-02", 6: "2010-02-01"}


def test_a_home_that_follows_nothing_stays_offline(follower, register):
    assert follower.sync().status.followed == 0
    assert register.requests == []


def test_a_sync_waits_for_no_night_but_refuses_a_second_sync(follower):
    with locked(follower.home):
        assert follower.sync(1).extracts == 1
    with holding(follower.home.sync_lock, ""), pytest.raises(HomeBusyError, match="Another sync"):
        follower.sync()


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"companies": ["list.xlsx"]}, "list.xlsx is not a KRS number"),
        ({"companies": ["9910000102"]}, "cannot be asked by NIP"),
        ({"since": date(2099, 1, 1)}, "--since 2099-01-01"),
    ],
)
def test_wrong_arguments_are_refused_before_any_request(follower, register, options, message):
    with pytest.raises(UsageError, match=message):
        sync_home(follower.home, **options)
    assert register.requests == []


@pytest.mark.parametrize("url", ["127.0.0.1/api", "http://me:secret@127.0.0.1", "http://127.0.0.1:x"])
def test_a_wrong_address_is_refused(follower, url):
    follower.registry.configure(f"register.url = '{url}'")
    with pytest.raises(UsageError, match=r"krscore\.toml: register\.url"):
        follower.home.settings()


def test_a_since_from_before_the_bulletins_begin_holds_up_nothing(follower, register):
    register.faults["Biuletyn/2025-10"] = [NOT_FOUND] * 31
    error = follower.fails(1, since=date(2025, 1, 1))
    assert ("no bulletin of 2025-10-31" in str(error), len(register.days_asked())) == (True, 20)
    assert (follower.stored(), follower.sync().status.days_behind) == ([1], 0)


def test_a_later_extract_replaces_the_events_of_the_earlier_even_after_a_move(follower, register):
    register.extracts[1] = bankrupt(1, "01.09.2024")
    follower.sync(1)
    follower.registry.ingest()
    shutil.move(follower.home.replies / "extracts", follower.registry.inbox)
    case = {
        "informacjaOOgloszeniuUpadlosci": entered(2, 3, data="01.09.2024") + entered(3, sygnatura="GRs 7/24")
    }
    case["informacjaOOgloszeniuUpadlosci"][1]["data"] = "01.01.2024"
    register.extracts[1] = full(
        1, "01.02.2010", "01.09.2024", "10.11.2025", sections={"dzial6.postepowanieUpadlosciowe": [case]}
    )

    assert follower.sync().extracts == 1
    events = follower.registry.ingest().rows("select event, event_date from events")
    assert events == [{"event": "restructuring", "event_date": date(2024, 1, 1)}]
