"""One sync: the bulletins since the last, then the extracts, until the work or the time runs out."""

from collections.abc import Iterable
from contextlib import closing
from dataclasses import dataclass
from datetime import date, datetime

from pipeline.errors import KrscoreError, UsageError
from pipeline.home import Home
from pipeline.home.settings import MINISTRY_URL, Register
from pipeline.night.lock import holding
from pipeline.progress import Progress
from pipeline.sync.client import Client, OutOfTimeError, StopError
from pipeline.sync.clock import Clock, day_of
from pipeline.sync.fetching import Fetcher
from pipeline.sync.following import known_companies, named_companies
from pipeline.sync.replies import stored_extracts
from pipeline.sync.state import State, open_state
from pipeline.sync.status import SyncStatus, status_of

_FIRST_DAY_OF_THE_REGISTER = date(2001, 1, 1)
_FAULTS_SHOWN = 5


@dataclass(frozen=True)
class Synced:
    """What one sync did, and where it left the home."""

    bulletins: int
    extracts: int
    not_found: list[str]
    is_out_of_time: bool
    status: SyncStatus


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
    budget = 60 * (settings.budget_minutes if minutes is None else minutes)
    home.sync.mkdir(exist_ok=True)
    with (
        holding(home.sync_lock, f"Another sync is using {home.root}."),
        open_state(home.sync_state, create=True) as state,
        closing(
            Client(
                settings, clock, budget, lambda until: state.set_notes(paused_until=until, url=settings.url)
            )
        ) as client,
    ):
        state.follow(known_companies(home), named)
        state.forget_extracts_but(stored_extracts(home))
        state.set_notes(began_at=f"{clock.now():%Y-%m-%d %H:%M:%S}", fault="It was interrupted.")
        if (pause := state.note("paused_until")) and state.note("url") == settings.url:
            client.paused_until = datetime.fromisoformat(pause)
        fetcher, is_out_of_time, causes = Fetcher(home, state, client), False, []
        try:
            _catch_up(state, fetcher, settings, since, progress or Progress(), clock)
        except OutOfTimeError:
            is_out_of_time = True
        except StopError as stop:
            causes.append(str(stop))
        fault = " ".join(causes or _summary_of(fetcher.faults)) or None
        state.set_notes(fault=fault)
        status = status_of(state, clock.now())
    synced = Synced(fetcher.bulletins, fetcher.extracts, fetcher.not_found, is_out_of_time, status)
    if fault:
        raise SyncError(fault, synced)
    return synced


def _catch_up(
    state: State, fetcher: Fetcher, settings: Register, since: date | None, progress: Progress, clock: Clock
) -> None:
    follow_all, today = settings.follow == "all", day_of(clock.now())
    if not follow_all and not state.counts(clock.now())["followed"]:
        return
    # The latest first, so that a --since from before the register's bulletins begin fails last.
    repeats = state.days_to_repeat(today, since)[::-1]
    new_days = state.days_to_read(today)
    days = list(dict.fromkeys([*new_days, *repeats]))
    progress.begin("Reading bulletins", len(days))
    for day in days:
        if fetcher.has_run_out_of_bulletins:
            state.give_up_repeat(day)
            continue
        fetcher.read_bulletin(
            day, is_repeat=day not in new_days, is_today=day == today, follow_all=follow_all
        )
        progress.advance()
    waiting = state.waiting(clock.now())
    progress.begin("Fetching extracts", len(waiting))
    for company in waiting:
        fetcher.fetch(company)
        progress.advance()
    fetcher.finish()
    state.set_notes(unfinished_since=None)


def _refuse_wrong_usage(home: Home, settings: Register, since: date | None, today: date) -> None:
    if since and not _FIRST_DAY_OF_THE_REGISTER <= since <= today:
        raise UsageError(f"--since {since}: give a day from {_FIRST_DAY_OF_THE_REGISTER} to {today}.")
    if home.invented_mark.exists() and settings.url == MINISTRY_URL:
        raise UsageError(f"The companies in {home.root} are invented. Sync a home of your own.")


def _summary_of(faults: list[str]) -> list[str]:
    rest = len(faults) - _FAULTS_SHOWN
    return faults[:_FAULTS_SHOWN] + ([f"And {rest:,} more."] if rest > 0 else [])
