"""From a NIP to a KRS number, by the list of VAT payers."""

import json
from datetime import date

import duckdb
import pytest

from pipeline.errors import UsageError
from pipeline.report.portfolio import write_portfolio_report
from pipeline.sync.state import open_state
from tests.extracts import NIP, OTHER_NIP, THIRD_NIP, bankrupt, full, transformed_from
from tests.services.register import HTML, answer, answer_json
from tests.support import Registry, krscore

ON = "register.find_by_nip = true\n"


def valid_nips(count):
    stems = (f"992{number:06}" for number in range(2 * count + 1))
    digits = (
        (stem, sum(int(a) * int(b) for a, b in zip(stem, "657234567", strict=True)) % 11) for stem in stems
    )
    return [f"{stem}{digit}" for stem, digit in digits if digit < 10][:count]


@pytest.fixture
def lender(follower):
    follower.configure(ON)
    return follower


def publish(follower, nips, closed=()):
    """Only the tables that a sync reads, which is much quicker than a night. The first NIP owes the most."""
    follower.home.published.mkdir(exist_ok=True)
    with duckdb.connect(follower.home.database) as database:
        database.execute("""
            create or replace table companies (
                company_id text, nip text, registered_on date, closed_on date, successor_id text);
            create or replace table events (company_id text, event text, event_date date);
            create or replace table watchlist (company_id text)
        """)
        database.execute(
            "create or replace table portfolio as "
            "select unnest($1::text[]) as company_id, 1e6 - unnest(range(len($1::text[]))) as exposure",
            [nips],
        )
        for row in closed:
            database.execute("insert into companies (company_id, nip, closed_on) values (?, ?, ?)", row)


def stored(follower):
    paths = follower.home.replies.glob("nips/*/*")
    return {path.stem: json.loads(path.read_text())["nip_answer"]["krs"] for path in paths}


def test_nothing_is_sent_unless_it_is_switched_on(follower, register):
    publish(follower, [NIP, OTHER_NIP], closed=[("0000000001", THIRD_NIP, "2025-01-01")])
    told = str(follower.sync().nips)
    assert ("only a NIP: 2. With register.find_by_nip = true" in told, register.nips_asked()) == (True, [])


def test_a_number_that_is_found_is_fetched_in_the_same_sync_and_only_the_two_numbers_are_kept(
    lender, register
):
    publish(lender, [NIP, OTHER_NIP, THIRD_NIP])
    register.taxpayers = {NIP: 7, OTHER_NIP: None}

    lookup = lender.at("2025-11-10 23:30").sync().nips

    assert register.requests[0].endswith(f"{NIP},{OTHER_NIP},{THIRD_NIP}?date=2025-11-11")
    assert (lookup.answered, lookup.found, lookup.waiting, lender.stored()) == (3, 1, 0, [7])
    assert stored(lender) == {NIP: "0000000007", OTHER_NIP: None, THIRD_NIP: None}
    assert json.loads((lender.home.replies / f"nips/991/{NIP}.json").read_text()) == {
        "source": register.nip_url,
        "retrieved_at": "2025-11-11T00:30:00+01:00",
        "nip_answer": {"nip": NIP, "krs": "0000000007"},
    }
    assert (lender.sync().status.followed, register.nips_asked()) == (1, [])


@pytest.mark.parametrize(("day", "asked"), [("2026-02-07", []), ("2026-02-08", [[NIP]])])
def test_a_nip_with_no_krs_number_is_asked_about_again_after_90_days(lender, register, day, asked):
    publish(lender, [NIP])
    lender.sync()
    lender.at(f"{day} 12:00").sync()
    assert register.nips_asked() == asked


@pytest.mark.slow
def test_a_company_that_has_closed_since_the_answer_is_asked_about_again_once(lender, register):
    publish(lender, [NIP])
    register.taxpayers[NIP] = 1
    lender.sync()
    publish(lender, ["0000000001"], closed=[("0000000001", NIP, "2025-11-11")])
    register.taxpayers[NIP] = 2

    lender.at("2025-11-12 02:00").sync()
    assert (register.nips_asked(), lender.stored()) == ([[NIP]], [1, 2])
    assert lender.sync().nips.answered == 0


def test_the_limit_is_counted_across_syncs_until_midnight_in_warsaw_with_the_largest_first(lender, register):
    nips = valid_nips(61)[::-1]
    publish(lender, nips)
    lender.configure(f"{ON}register.nip_requests_per_day = 2")

    assert lender.sync(minutes=1 / 60).is_out_of_time
    assert register.nips_asked() == [nips[:30]]
    assert (lender.sync().nips.waiting, register.nips_asked()) == (1, [nips[30:60]])
    assert (lender.at("2025-11-10 22:59").sync().nips.waiting, register.nips_asked()) == (1, [])
    assert (lender.at("2025-11-10 23:00").sync().nips.waiting, register.nips_asked()) == (0, [nips[60:]])


def test_every_try_is_counted_on_disk_before_it_is_sent_so_a_kill_loses_none(lender, register):
    left = []

    def look():
        with open_state(lender.home.sync_state) as state:
            left.append(state.nips.requests_left(date(2025, 11, 10), 3))

    publish(lender, [NIP])
    lender.configure(f"{ON}register.nip_requests_per_day = 3")
    register.faults["nips"], register.on_request = [answer(503)] * 4, look

    assert "answered 503" in str(lender.fails())
    assert left == [2, 1, 0]


def entries(*entries):
    return answer_json({"result": {"entries": list(entries)}})


@pytest.mark.parametrize(
    "refusal",
    [
        answer(429),
        answer(403),
        answer_json({"code": "WL-191", "message": "PERSON-MARKER"}, 400),
        answer_json({"code": "WL-191"}),
        entries({"identifier": valid_nips(1)[0], "error": {"code": "WL-191"}}),
    ],
)
@pytest.mark.slow
def test_a_refusal_ends_the_days_lookup_but_not_the_sync(lender, register, refusal):
    publish(lender, [*valid_nips(31), "0000000001"])
    register.faults["nips"] = [refusal]

    message = str(lender.fails())

    assert ("not asked again today" in message, "PERSON" in message) == (True, False)
    assert (len(register.nips_asked()), stored(lender), lender.stored()) == (1, {}, [1])
    assert (lender.sync().nips.waiting, register.nips_asked()) == (31, [])
    assert lender.at("2025-11-11 02:00").sync().nips.answered == 31


@pytest.mark.parametrize(
    "reply",
    [
        HTML,
        answer(404),
        answer_json({}),
        answer_json([]),
        answer_json({"result": {}}),
        answer_json({"code": "PERSON-MARKER"}, 400),
        answer_json({"result": {"subjects": [{"krs": "7"}]}}),
        entries({"identifier": OTHER_NIP, "subjects": []}),
        entries({"identifier": NIP}),
        entries({"identifier": NIP, "subjects": [], "error": {"code": "WL-100"}}),
        entries({"identifier": NIP, "subjects": [{"nip": OTHER_NIP, "krs": "7"}]}),
        entries({"identifier": NIP, "subjects": [{"nip": NIP, "krsNumber": "7"}]}),
        entries({"identifier": NIP, "subjects": [{"nip": NIP, "krs": "PERSON-MARKER"}]}),
        entries({"identifier": NIP, "subjects": [{"nip": NIP, "krs": OTHER_NIP}]}),
    ],
)
@pytest.mark.slow
def test_a_reply_that_cannot_be_read_puts_nobody_outside_the_register(lender, register, reply):
    publish(lender, [NIP])
    register.faults["nips"] = [reply] * 4
    error = lender.fails()
    assert ("list of VAT payers" in str(error), "PERSON" in str(error)) == (True, False)
    assert (stored(lender), error.synced.nips.waiting) == ({}, 1)


def test_an_older_reply_with_one_list_of_subjects_is_read(lender, register):
    publish(lender, [NIP, OTHER_NIP, THIRD_NIP])
    subjects = [{"nip": OTHER_NIP, "krs": None}, {"nip": NIP, "krs": "0000000007"}]
    register.faults["nips"] = [answer_json({"result": {"subjects": subjects}})]
    lender.sync()
    assert stored(lender) == {NIP: "0000000007", OTHER_NIP: None, THIRD_NIP: None}


@pytest.mark.parametrize(
    "reply",
    [
        answer_json({"code": "WL-115"}, 400),
        entries({"identifier": NIP, "error": {"code": "WL-115"}}, {"identifier": OTHER_NIP, "subjects": []}),
    ],
)
@pytest.mark.slow
def test_a_wrong_nip_is_named_and_holds_up_no_other(lender, register, reply):
    mistyped = "9910000103"
    publish(lender, [mistyped, NIP, OTHER_NIP])
    register.faults[NIP] = [reply] * 9

    assert f"Not valid NIPs, so not followed: {mistyped}, {NIP}." in str(lender.sync().nips)
    assert (stored(lender), mistyped in "".join(register.requests)) == ({OTHER_NIP: None}, False)
    assert (lender.at("2025-11-11 02:00").sync().nips.waiting, register.nips_asked()) == (0, [])


@pytest.mark.parametrize("setting", ["nip_url = '127.0.0.1/vat'", "nip_requests_per_day = 101"])
def test_a_wrong_setting_is_refused(follower, setting):
    follower.registry.configure(f"register.{setting}")
    with pytest.raises(UsageError, match=r"krscore\.toml: register\.nip_"):
        follower.home.settings()


def test_invented_nips_are_not_sent_to_the_ministry(lender, register, monkeypatch):
    monkeypatch.setattr("pipeline.sync.syncing.VAT_LIST_URL", register.nip_url)
    lender.home.invented_mark.touch()
    with pytest.raises(UsageError, match="are invented"):
        lender.sync()


@pytest.mark.slow
def test_a_list_of_nips_alone_gives_names_and_standing_and_nobody_from_a_reply(tmp_path, register):
    sole_trader = valid_nips(1)[0]
    registry = Registry(tmp_path)
    registry.configure(f"register = {{{register.addresses}, find_by_nip = true, requests_per_second = 1e6}}")
    registry.table("loans.csv", *({"NIP": nip, "exposure": 5} for nip in (NIP, OTHER_NIP, sole_trader)))
    registry.table("prospects.csv", {"NIP": THIRD_NIP})
    register.taxpayers = {NIP: 1, THIRD_NIP: 2, OTHER_NIP: 4, sole_trader: None}
    register.extracts = {
        1: bankrupt(1),
        2: full(2, "01.02.2010", nip=THIRD_NIP, name="BETA S.A."),
        3: full(3, "01.02.2010", "01.07.2025", nip=OTHER_NIP, name="GAMMA SP. J.", is_struck_off=True),
        4: full(4, "01.06.2025", nip=OTHER_NIP, name="GAMMA S.A.", sections=transformed_from(3)),
    }
    registry.put("transformed.json", register.extracts[3])

    def published(select):
        return [tuple(row.values()) for row in registry.rows(select)]

    registry.run()
    synced = krscore("sync", "--home", registry.home.root)
    registry.run()

    assert (synced.returncode, "NIPs looked up: 4, of which 3 have" in synced.stderr) == (0, True)
    assert published(
        "select company_id, nip, name, status, standing_known_on is not null, ratings.is_outside_register "
        "from companies join ratings using (company_id) order by all"
    ) == [
        ("0000000001", NIP, "ALFA SP. Z O.O.", "in_proceedings", True, False),
        ("0000000002", THIRD_NIP, "BETA S.A.", "too_little_data", True, False),
        ("0000000003", OTHER_NIP, "GAMMA SP. J.", "closed", True, False),
        ("0000000004", OTHER_NIP, "GAMMA S.A.", "too_little_data", True, False),
        (sole_trader, sole_trader, None, "too_little_data", False, True),
    ]
    assert published("select company_id, name, is_outside_register from portfolio") == [
        ("0000000001", "ALFA SP. Z O.O.", False),
        ("0000000004", "GAMMA S.A.", False),
        (sole_trader, None, True),
    ]
    assert published("select files_new = files_fetched, files_fetched > 6 from runs where is_current") == [
        (True, True)
    ]

    report = write_portfolio_report(registry.home, "loans").read_text()
    assert f"{sole_trader} · outside the register" in report
    assert ("1 company is outside the register" in report, "not checked" in report) == (True, False)
    explained = krscore("explain", sole_trader, "--home", registry.home.root, "--lang", "pl").stdout
    assert "Poza KRS." in explained

    home = [path for path in registry.home.root.rglob("*") if path.is_file()]
    texts = [synced.stderr, *(path.read_bytes().decode(errors="replace") for path in home)]
    texts += [str(duckdb.read_parquet(str(path)).fetchall()) for path in home if path.suffix == ".parquet"]
    traces = ["PERSON-MARKER", "70031212345", "9900000023", "99109010140000071219812874", sole_trader]
    assert [trace for trace in traces if any(trace in text for text in texts)] == [sole_trader]
