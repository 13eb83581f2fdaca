"""How far a home has followed the register. It only reads, so it can be asked during a sync."""

from dataclasses import dataclass
from datetime import date, datetime

from pipeline.home import Home
from pipeline.home.lock import is_held
from pipeline.sync.clock import DAY, day_of
from pipeline.sync.state import State, open_state


@dataclass(frozen=True)
class SyncStatus:
    synced_to: date | None  # the last bulletin that is done, with all before it
    days_behind: int | None  # 0 if that is yesterday's, since today's is not whole
    followed: int
    stored: int  # of the followed, those with an extract
    waiting: int
    not_found: int
    last_began_at: str | None
    last_fault: str | None
    failing: int = 0  # of the waiting, those that have failed for so long that they hold no day open

    def __str__(self) -> str:
        days = f"synced to {self.synced_to} (days behind: {self.days_behind})"
        failing = (
            f" Of those waiting, {self.failing:,} get a bad reply in every sync." if self.failing else ""
        )
        return (
            f"Register: {days if self.synced_to else 'no day is synced yet'}. Of {self.followed:,} followed "
            f"companies, {self.stored:,} have an extract, {self.waiting:,} are waiting to be fetched, "
            f"and {self.not_found:,} are not in the register.{failing}"
        )


def sync_status(home: Home, now: datetime) -> SyncStatus | None:
    """None if the home has never synced."""
    if not home.sync_state.is_file() or not home.sync_state.stat().st_size:
        return None
    with open_state(home.sync_state) as state:
        return status_of(state, now, is_running=is_held(home.sync_lock))


def status_of(state: State, now: datetime, *, is_running: bool = False) -> SyncStatus:
    done_to = state.done_to()
    return SyncStatus(
        synced_to=done_to,
        days_behind=max(0, (day_of(now) - DAY - done_to).days) if done_to else None,
        last_began_at=state.note("began_at"),
        last_fault=None if is_running else state.note("fault"),
        **state.counts(now),
    )
