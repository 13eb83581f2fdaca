"""How a sync behaves when the register does not."""

import gzip
from datetime import date

import pytest

from pipeline.sync.clock import Clock
from tests.extracts import sound
from tests.services import free_port
from tests.services.register import HTML, NOT_FOUND, answer, cut_short, endless, hang, hang_up


def times_of_requests(follower):
    times = []
    follower.register.on_request = lambda: times.append(follower.clock.seconds())
    return times


def test_requests_are_spaced_and_name_krscore(follower, register):
    follower.configure("register.requests_per_second = 0.5")
    times = times_of_requests(follower)
    follower.sync(1, 2)
    assert times == [0, 2, 4, 6]
    assert [agent.split("/")[0] for agent in register.agents] == ["krscore"]


@pytest.mark.parametrize("target", ["Pelny/0000000001", "Biuletyn/2025-11-09"])
@pytest.mark.parametrize(
    "fault",
    [
        answer(408),
        answer(429),
        answer(500),
        answer(503),
        HTML,
        answer(200),
        answer(200, b'["12'),
        cut_short,
        hang_up,
    ],
)
def test_a_passing_fault_is_tried_again(follower, register, target, fault):
    register.faults[target] = [fault, fault]
    assert follower.sync(1).status.synced_to == date(2025, 11, 9)
    assert (follower.stored(), sum(target in path for path in register.requests)) == ([1], 3)


def test_retries_are_few_and_start_soon_and_cost_only_their_company(follower, register):
    follower.sync(1, 2)
    register.bulletins["2025-11-10"] = [1, 2]
    register.faults["Pelny/0000000001"] = [answer(502)] * 4
    times = times_of_requests(follower)

    error = follower.at("2025-11-11 02:00").fails()

    assert "KRS 0000000001: the register answered 502." in str(error)
    assert ([time - times[2] for time in times[2:6]], register.fetched()) == ([0, 1, 3, 7], [1, 1, 1, 1, 2])
    assert error.synced.status.synced_to == date(2025, 11, 9)
    assert follower.sync().status.synced_to == date(2025, 11, 10)


@pytest.mark.parametrize("header", ["90", "Mon, 10 Nov 2025 12:01:32 GMT"])
def test_retry_after_is_honoured(follower, register, header):
    register.faults["Pelny"] = [answer(429, Retry_After=header)]
    times = times_of_requests(follower)
    follower.sync(1)
    assert times == [0, 1, 2, 92]


def test_a_long_pause_holds_for_later_syncs_too(follower, register):
    register.faults["Pelny"] = [answer(503, Retry_After=7200)]
    assert "pause until 2025-11-10 14:00:02" in str(follower.fails(1))
    follower.at("2025-11-10 13:00").fails()
    assert register.requests == []
    assert follower.at("2025-11-10 14:01").sync().extracts == 1


@pytest.mark.parametrize(
    ("reply", "requests", "cause"),
    [
        (answer(403), 1, "refused with 403"),
        (answer(401), 1, "refused with 401"),
        (answer(302, Location="/elsewhere"), 1, "may have moved"),
        (answer(429), 4, "Lower register.requests_per_second"),
        (answer(500), 12, "down or has moved"),
        (NOT_FOUND, 20, "down or has moved"),
    ],
)
def test_a_refusal_or_an_outage_stops_the_sync_and_loses_nobody(follower, register, reply, requests, cause):
    register.outage = reply
    assert cause in str(follower.fails(*range(1, 41)))
    assert (len(register.requests), follower.status().synced_to) == (requests, None)
    assert cause in follower.status().last_fault

    register.outage = None
    assert follower.sync().extracts == 40
    assert follower.status().last_fault is None


def test_a_moved_service_does_not_make_a_few_companies_unknown(follower, register):
    register.outage = NOT_FOUND
    assert follower.fails(1, 2).synced.status.not_found == 0


def test_a_register_that_cannot_be_reached_is_named(follower, register):
    register.url = f"http://127.0.0.1:{free_port()}"
    follower.configure()
    assert "no connection" in str(follower.fails(1))


def test_many_wrong_numbers_in_a_row_are_no_outage_and_are_seldom_asked_for_again(follower, register):
    register.extracts[900] = sound(900)
    register.faults["Pelny/0000000002"] = [answer(204)]
    synced = follower.sync(1, 2, *range(100, 130), 900)

    assert (follower.stored(), synced.status.not_found, synced.status.waiting) == ([1, 900], 31, 0)
    assert follower.at("2025-11-11 12:00").sync().extracts == 1
    follower.at("2025-11-12 12:00").sync()
    assert register.fetched() == []
    assert len(follower.at("2025-12-12 12:00").sync().not_found) == 30


def test_a_company_that_the_register_has_lost_holds_up_the_day_only_for_a_week(follower, register):
    follower.sync(1)
    register.bulletins["2025-11-10"], register.extracts = [1], {}
    for day in range(11, 18):
        follower.at(f"2025-11-{day} 02:00").fails()
    status = follower.sync().status
    assert (status.days_behind, status.not_found, follower.stored()) == (0, 1, [1])


@pytest.mark.parametrize("reply", [answer(500), answer(400), answer(200, sound(7).encode())])
def test_a_company_that_always_gets_a_bad_reply_holds_up_the_day_only_for_a_week(follower, register, reply):
    follower.sync(1, 2)
    register.faults["Pelny/0000000001"] = [reply] * 99
    for day in range(11, 18):
        register.bulletins[f"2025-11-{day - 1}"] = [1]
        assert follower.status().synced_to == date(2025, 11, 9)
        follower.at(f"2025-11-{day} 02:00").fails()

    status = follower.sync().status
    assert (status.days_behind, status.failing, status.not_found) == (0, 1, 0)
    assert "1 get a bad reply in every sync" in str(status)
    register.faults.clear()
    assert (follower.sync().extracts, follower.status().failing) == (1, 0)


def test_wrong_numbers_at_the_head_of_a_first_load_hold_up_only_one_sync(follower, register):
    register.extracts = {900: sound(900)}
    follower.fails(*range(1, 11), 900)
    assert len(follower.sync().not_found) == 10
    assert follower.stored() == [900]


@pytest.mark.parametrize(
    ("reply", "cause"),
    [
        (answer(200, sound(7).encode()), "another company, 0000000007"),
        (answer(200, b'{"error": "PERSON-MARKER"}'), "not an extract"),
        (answer(200, b"null"), "not an extract"),
        (answer(200, sound(1).replace("dzial1", "x").encode()), "no sections"),
        (answer(204), "204, though it gave an extract before"),
        (endless(b" " * 65536), "over 1 MB"),
        (answer(200, gzip.compress(b" " * 5_000_000), Content_Encoding="gzip"), "over 1 MB"),
    ],
)
def test_a_wrong_reply_leaves_the_stored_extract_and_the_company_waiting(follower, register, reply, cause):
    follower.configure("register.reply_mb = 1")
    follower.sync(1)
    (path,) = follower.home.replies.glob("extracts/*/*")
    before = path.read_bytes()
    register.bulletins["2025-11-10"], register.faults["Pelny"] = [1], [reply]

    error = follower.fails()

    assert cause in str(error)
    assert "PERSON" not in str(error)
    assert (follower.stored(), path.read_bytes(), follower.status().waiting) == ([1], before, 1)


@pytest.mark.parametrize("reply", [answer(200, b'{"error": 1}'), answer(200, b'["1", "x"]'), NOT_FOUND])
def test_an_unreadable_bulletin_is_no_quiet_day(follower, register, reply):
    register.faults["2025-11-09"] = [reply]
    assert "The bulletin of 2025-11-09" in str(follower.fails(1))
    assert (follower.stored(), list(follower.home.replies.glob("bulletins/*"))) == ([1], [])


class _RealLengths(Clock):
    """Replies take real time, and waits none."""

    def sleep(self, seconds):
        pass


@pytest.mark.parametrize("fault", [hang, endless(b" ", pause=0.02)])
def test_a_reply_that_hangs_or_drips_times_out(follower, register, fault):
    follower.configure("register.timeout_seconds = 0.3")
    register.faults["Pelny"] = [fault] * 4
    assert "no whole reply within 0.3 seconds" in str(follower.fails(1, clock=_RealLengths()))
