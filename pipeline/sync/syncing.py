"""One sync: the NIPs, the new bulletins, then the extracts, until the work or the time runs out."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import date

from pipeline.errors import KrscoreError, UsageError
from pipeline.home import Home
from pipeline.home.lock import holding
from pipeline.home.settings import MINISTRY_URL, VAT_LIST_URL, Register
from pipeline.progress import Progress
from pipeline.sync.bulletins import BulletinReader
from pipeline.sync.client import REGISTER, Client
from pipeline.sync.clock import Clock, day_of
from pipeline.sync.errors import OutOfTimeError, StopError
from pipeline.sync.extracts import ExtractFetcher
from pipeline.sync.following import known_companies, named_companies
from pipeline.sync.nips import NipFinder, NipLookup
from pipeline.sync.outdated import mark_outdated
from pipeline.sync.replies import stored_extracts
from pipeline.sync.state import State, open_state
from pipeline.sync.status import SyncStatus, status_of
from pipeline.sync.tally import Tally

_FIRST_DAY_OF_THE_REGISTER = date(2001, 1, 1)


@dataclass(frozen=True)
class Synced:
    """What one sync did, and where it left the home."""

    bulletins: int
    extracts: int
    not_found: list[str]
    is_out_of_time: bool
    status: SyncStatus
    lagging: list[str] = field(default_factory=list)  # their extracts lack an announced entry
    nips: NipLookup = field(default_factory=NipLookup)


class SyncError(KrscoreError):
    """Something could not be fetched. What was is kept."""

    def __init__(self, cause: str, synced: Synced) -> None:
        super().__init__(f"{cause}\nWhat was fetched is kept, and the next sync goes on from here.")
        self.synced = synced


def sync_home(
    home: Home,
    companies: Iterable[str | int] = (),
    since: date | None = None,
    minutes: float | None = None,
    progress: Progress | None = None,
    clock: Clock | None = None,
) -> Synced:
    """It has a lock of its own, so a first load that takes days holds up no night."""
    settings, clock, named = home.settings().register_, clock or Clock(), named_companies(companies)
    _refuse_wrong_usage(home, settings, since, day_of(clock.now()))
    deadline = clock.seconds() + 60 * (settings.budget_minutes if minutes is None else minutes)
    tally, progress = Tally(), progress or Progress()
    home.sync.mkdir(exist_ok=True)
    with (
        holding(home.sync_lock, f"Another sync is using {home.root}."),
        open_state(home.sync_state, create=True) as state,
    ):
        state.follow(known_companies(home), named)
        state.forget_extracts_but(stored_extracts(home))
        mark_outdated(home, state)
        state.set_notes(began_at=f"{clock.now():%Y-%m-%d %H:%M:%S}", fault="It was interrupted.")
        nips = NipFinder(home, state, tally, clock)
        nips.ask(deadline, progress)
        state.follow_found(nips.found())
        try:
            with Client(REGISTER, settings, state, clock, deadline) as client:
                _catch_up(home, state, client, tally, since, progress, clock)
        except OutOfTimeError:
            tally.is_out_of_time = True
        except StopError as stop:
            tally.stops.append(str(stop))
        state.set_notes(fault=tally.fault)
        status, lookup = status_of(state, clock.now()), nips.summary()
    synced = Synced(
        tally.bulletins, tally.extracts, tally.not_found, tally.is_out_of_time, status, tally.lagging, lookup
    )
    if tally.fault:
        raise SyncError(tally.fault, synced)
    return synced


def _catch_up(
    home: Home,
    state: State,
    client: Client,
    tally: Tally,
    since: date | None,
    progress: Progress,
    clock: Clock,
) -> None:
    follow_all = home.settings().register_.follow == "all"
    if not follow_all and not state.counts(clock.now())["followed"]:
        return
    extracts = ExtractFetcher(home, state, client, tally)
    bulletins = BulletinReader(home, state, client, tally, extracts.setbacks, follow_all=follow_all)
    bulletins.read_all(day_of(clock.now()), since, progress)
    extracts.fetch_all(state.waiting(clock.now()), progress)
    state.set_notes(unfinished_since=None)


def _refuse_wrong_usage(home: Home, settings: Register, since: date | None, today: date) -> None:
    if since and not _FIRST_DAY_OF_THE_REGISTER <= since <= today:
        raise UsageError(f"--since {since}: give a day from {_FIRST_DAY_OF_THE_REGISTER} to {today}.")
    is_live = settings.url == MINISTRY_URL or (settings.find_by_nip and settings.nip_url == VAT_LIST_URL)
    if home.invented_mark.exists() and is_live:
        raise UsageError(f"The companies in {home.root} are invented. Sync a home of your own.")
