"""What a sync has done and has yet to do. Each change is one transaction, so a kill loses nothing."""

import json
import sqlite3
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager
from datetime import date, datetime, timedelta
from pathlib import Path
from typing import Any, NamedTuple

from pipeline.errors import KrscoreError
from pipeline.resources import read_sql
from pipeline.sync.clock import DAY, end_of
from pipeline.sync.nip_state import NipState

SYNCS_OF_PATIENCE = 7  # for so many, a company that cannot be fetched fails the sync and holds its day open
# An extract may come from a cache. A week after a bulletin, it is believed even without the announced entry.
# sql/identity/standing_days.sql allows the same.
LONGEST_LAG = timedelta(days=7)

_FIRST, _LAST = 0, 2  # priorities
_FIRST_PAUSE, _LATER_PAUSES = timedelta(hours=20), timedelta(days=30)  # before a company is asked for again
_IS_BEHIND = """(
    changed_on is not null or coalesce(
        ask_again_at <= :now, fetched_at is null or fetched_at < (select max(ended_at) from lost_bulletins)
    )
)"""
_WAITING = f"priority is not null and ({_IS_BEHIND} or krs in (select krs from outdated))"
_UNREAD_DAYS = "select day from bulletins where not is_whole and day not in (select day from lost_bulletins)"
_KEEPS_FAILING = f"failures >= {SYNCS_OF_PATIENCE}"
_HOLDS_DAYS_OPEN = f"priority is not null and not {_KEEPS_FAILING}"


class Company(NamedTuple):
    krs: str
    register: str | None  # None until it has been fetched
    failures: int = 0


class Announcement(NamedTuple):
    day: date
    entries: int


@contextmanager
def open_state(path: Path, *, create: bool = False) -> Iterator["State"]:
    """Without `create` it gives a copy in memory, with any tables that an older file lacks."""
    address = f"{path.as_uri()}?mode={'rwc' if create else 'rw'}"  # `rw` also opens a read-only file
    try:
        with (
            closing(sqlite3.connect(address, uri=True, timeout=60)) as stored,
            closing(sqlite3.connect(":memory:")) as copy,
        ):
            if not create:
                stored.backup(copy)
            connection = stored if create else copy
            connection.executescript(f"begin; {read_sql('sync/state')}\ncommit;")
            yield State(connection)
    except sqlite3.Error as error:
        advice = "" if isinstance(error, sqlite3.OperationalError) else " Delete it, and all is fetched anew."
        raise KrscoreError(f"{path}: {error}.{advice}") from error


class State:
    def __init__(self, connection: sqlite3.Connection) -> None:
        self._db = connection
        self.nips = NipState(connection)

    def note(self, name: str) -> str | None:
        return self._value("select value from notes where name = ?", [name])

    def set_notes(self, **values: object) -> None:
        rows = [(name, None if value is None else str(value)) for name, value in values.items()]
        with self._db:
            self._db.executemany("replace into notes values (?, ?)", rows)

    def pause_of(self, setting: str, url: str) -> datetime | None:
        """A pause holds only for the address that asked for it."""
        until = self.note(_pause_note(setting))
        return datetime.fromisoformat(until) if until and self.note(setting) == url else None

    def record_pause(self, setting: str, url: str, until: datetime) -> None:
        self.set_notes(**{setting: url, _pause_note(setting): until})

    def follow(self, known: list[tuple[str, int]] | None, named: Iterable[str]) -> None:
        """A company that the home has stopped knowing keeps its row, in case it comes back."""
        with self._db:
            if known is not None:
                self._db.execute("update companies set priority = null where not is_asked_for")
                self._db.executemany(
                    "insert into companies (krs, priority) values (?, ?) "
                    "on conflict (krs) do update set priority = excluded.priority, is_asked_for = 0",
                    known,
                )
            self._ask_for(named, _FIRST)

    def follow_found(self, found: list[tuple[str, bool]]) -> None:
        """Numbers that were found by NIP, each with whether it is a counterparty's."""
        with self._db:
            self._db.executemany(
                "insert into companies (krs, priority) values (?1, ?2) "
                "on conflict (krs) do update set priority = min(coalesce(priority, ?2), ?2)",
                ((krs, _FIRST if is_counterparty else _LAST) for krs, is_counterparty in found),
            )

    def _ask_for(self, numbers: Iterable[str], priority: int) -> None:
        self._db.executemany(
            "insert into companies (krs, priority, is_asked_for) values (?1, ?2, 1) on conflict (krs) "
            "do update set priority = min(coalesce(priority, ?2), ?2), is_asked_for = 1, "
            "ask_again_at = null",
            ((krs, priority) for krs in numbers),
        )

    def days_to_read(self, today: date) -> list[date]:
        """A first sync starts from yesterday."""
        last = self._day("select max(day) from bulletins") or today - 2 * DAY
        with self._db:
            self._db.executemany("insert into bulletins (day) values (?)", _days(last + DAY, today))
        return self._listed(f"{_UNREAD_DAYS} and day <= ?", [str(today)])

    def days_to_repeat(self, today: date, since: date | None) -> list[date]:
        """An unfinished --since is resumed, unless another replaces it."""
        if since and self.note("unfinished_since") != str(since):
            with self._db:
                self._db.execute("delete from repeats")
                self._db.executemany("insert into repeats values (?)", _days(since, today))
                self._db.execute("replace into notes values ('unfinished_since', ?)", [str(since)])
        return self._listed("select day from repeats")

    def record_failed_bulletin(self, day: date) -> int:
        """Gives the number of syncs in which it has failed."""
        with self._db:
            self._db.execute(
                "insert into failed_bulletins values (?, 1) "
                "on conflict (day) do update set failures = failures + 1",
                [str(day)],
            )
        return int(self._value("select failures from failed_bulletins where day = ?", [str(day)]))

    def extracts_older_than(self, day: date) -> int:
        """Those of followed companies that may lack an entry of the day."""
        select = "select count(*) from companies where priority is not null and fetched_at < ?"
        return int(self._value(select, [end_of(day).timestamp()]))

    def give_up(self, day: date, *, is_lost: bool = False) -> None:
        """Once a day is lost, every company whose extract is older is waiting."""
        with self._db:
            self._db.execute("delete from repeats where day = ?", [str(day)])
            self._db.execute("delete from failed_bulletins where day = ?", [str(day)])
            if is_lost:
                self._db.execute(
                    "replace into lost_bulletins values (?, ?)", [str(day), end_of(day).timestamp()]
                )

    def record_bulletin(self, day: date, entries: Counter[str], *, is_whole: bool, follow_all: bool) -> None:
        """Marks the companies whose stored extract may lack one of the day's entries."""
        so_far = self._value("select entries_so_far from bulletins where day = ?", [str(day)]) or "{}"
        with self._db:
            is_repeat = self._db.execute("delete from repeats where day = ?", [str(day)]).rowcount > 0
            changed = entries if is_whole or is_repeat else entries - Counter(json.loads(so_far))
            if follow_all:
                self._ask_for(changed, _LAST)
            self._db.executemany(
                "update companies set changed_on = min(coalesce(changed_on, ?1), ?1) "
                "where krs = ?2 and (?3 or coalesce(fetched_at, 0) < ?4)",
                ((str(day), krs, is_repeat, end_of(day + LONGEST_LAG).timestamp()) for krs in changed),
            )
            self._db.executemany(
                "insert into announcements values (?1, ?2, ?3) "
                "on conflict (krs) do update set day = ?2, entries = ?3 where day <= ?2",
                ((krs, str(day), count) for krs, count in entries.items()),
            )
            for table in ("failed_bulletins", "lost_bulletins"):
                self._db.execute(f"delete from {table} where day = ?", [str(day)])
            self._db.execute(
                "update bulletins set is_whole = ?, entries_so_far = ? where day = ?",
                [is_whole, json.dumps({} if is_whole else entries), str(day)],
            )

    def last_announcement(self, krs: str) -> Announcement | None:
        row = self._db.execute("select day, entries from announcements where krs = ?", [krs]).fetchone()
        return Announcement(date.fromisoformat(row[0]), row[1]) if row else None

    def forget_extracts_but(self, stored: set[str]) -> None:
        """A file that someone deleted is fetched again."""
        fetched = self._db.execute("select krs from companies where fetched_at is not null").fetchall()
        with self._db:
            lost = (row for row in fetched if row[0] not in stored)
            self._db.executemany("update companies set fetched_at = null where krs = ?", lost)

    def record_outdated(self, companies: list[tuple[str, bool]]) -> None:
        with self._db:
            self._db.executemany("replace into outdated values (?, ?)", companies)

    def waiting(self, now: datetime) -> list[Company]:
        """One that keeps failing goes last, so that it cannot hold up the others night after night.

        So does one whose extract is merely outdated, and shows no sign of being affected.
        """
        rows = self._db.execute(
            f"select krs, register, failures from companies left join outdated using (krs) where {_WAITING} "
            f"order by {_KEEPS_FAILING} or (failures > 1 and changed_on is null), "
            f"is_affected is 0 and {_IS_BEHIND} is not 1, "
            "priority, failures, changed_on nulls last, fetched_at is not null, krs",
            {"now": now.timestamp()},
        )
        return [Company(*row) for row in rows]

    def last_fetched(self) -> Company | None:
        row = self._db.execute(
            "select krs, register from companies where fetched_at is not null and fault is null "
            "order by fetched_at desc limit 1"
        ).fetchone()
        return Company(*row) if row else None

    def record_fetched(self, company: Company, at: datetime) -> None:
        self._settle(
            company.krs, "register = ?, fetched_at = ?, ask_again_at = null", company.register, at.timestamp()
        )

    def record_lagging(self, company: Company, at: datetime, last_entry_on: date, announced_on: date) -> None:
        """It stays waiting, from the first announced day that its extract may lack."""
        with self._db:
            self._db.execute(
                "update companies set register = ?1, fetched_at = ?2, ask_again_at = null, failures = 0, "
                "fault = null, changed_on = min(max(coalesce(changed_on, ?4), ?3), ?4) where krs = ?5",
                [company.register, at.timestamp(), str(last_entry_on + DAY), str(announced_on), company.krs],
            )

    def record_not_found(self, krs: str, at: datetime) -> None:
        moments = ((at + pause).timestamp() for pause in (_FIRST_PAUSE, _LATER_PAUSES))
        self._settle(krs, "ask_again_at = iif(ask_again_at is null and fetched_at is null, ?, ?)", *moments)

    def _settle(self, krs: str, assignments: str, *values: object) -> None:
        with self._db:
            self._db.execute(
                f"update companies set {assignments}, changed_on = null, failures = 0, fault = null "
                "where krs = ?",
                [*values, krs],
            )
            self._db.execute("delete from outdated where krs = ?", [krs])

    def record_failure(self, krs: str, fault: str) -> None:
        with self._db:
            self._db.execute(
                "update companies set failures = failures + 1, fault = ? where krs = ?", [fault, krs]
            )

    def done_to(self) -> date | None:
        """The last day up to which every bulletin was read or given up, and its companies were fetched."""
        first = self._day("select min(day) from bulletins")
        undone = self._day(
            f"select min(day) from ({_UNREAD_DAYS} "
            f"union all select changed_on from companies where {_HOLDS_DAYS_OPEN} "
            "union all select day from lost_bulletins where ended_at > "
            f"(select min(fetched_at) from companies where {_HOLDS_DAYS_OPEN} and ask_again_at is null))"
        )
        return undone - DAY if first and undone and undone != first else None

    def counts(self, now: datetime) -> dict[str, int]:
        row = self._db.execute(
            f"select count(*), count(fetched_at), count(*) filter (where {_WAITING}), count(ask_again_at), "
            f"count(*) filter (where {_KEEPS_FAILING}) from companies where priority is not null",
            {"now": now.timestamp()},
        ).fetchone()
        return dict(zip(("followed", "stored", "waiting", "not_found", "failing"), row, strict=True))

    def _value(self, select: str, parameters: Iterable[object] = ()) -> Any:
        row = self._db.execute(select, tuple(parameters)).fetchone()
        return row[0] if row else None

    def _listed(self, select: str, parameters: Iterable[object] = ()) -> list[date]:
        return sorted(date.fromisoformat(day) for (day,) in self._db.execute(select, tuple(parameters)))

    def _day(self, select: str) -> date | None:
        return date.fromisoformat(day) if (day := self._value(select)) else None


def _pause_note(setting: str) -> str:
    """`paused_until` for `url`, and `nip_paused_until` for `nip_url`."""
    return setting.replace("url", "paused_until")


def _days(first: date, last: date) -> list[tuple[str]]:
    return [(str(first + count * DAY),) for count in range((last - first).days + 1)]
