"""Reads the bulletins that are due, and gives up those that never come."""

from dataclasses import dataclass, field
from datetime import date

from pipeline.home import Home
from pipeline.progress import Progress
from pipeline.sync import replies
from pipeline.sync.client import Client, Reply
from pipeline.sync.clock import end_of
from pipeline.sync.errors import BadReplyError, OutageError, UnavailableError
from pipeline.sync.setbacks import Setbacks
from pipeline.sync.state import State
from pipeline.sync.tally import Tally

_SYNCS_BEFORE_GIVING_UP = 3  # since fetching every older extract again can take days
_DAYS_BEFORE_THE_FIRST = 10  # when --since finds so many missing in a row, it has passed the first bulletin


@dataclass
class BulletinReader:
    home: Home
    state: State
    client: Client
    tally: Tally
    setbacks: Setbacks
    follow_all: bool
    _missing_repeats: int = field(default=0, init=False)

    def read_all(self, today: date, since: date | None, progress: Progress) -> None:
        """The latest first, so that days which never come cannot keep a sync from the new ones."""
        repeats, new_days = self.state.days_to_repeat(today, since), self.state.days_to_read(today)
        days = list(dict.fromkeys([*reversed(new_days), *reversed(repeats)]))
        progress.begin("Reading bulletins", len(days))
        try:
            for day in days:
                self._read(day, is_repeat=day not in new_days, is_today=day == today)
                progress.advance()
        except OutageError:
            if self.state.last_fetched():
                raise
            return  # with no earlier extract to ask for, the first new one shows whether the register is down
        self.setbacks.confirm()

    def _read(self, day: date, *, is_repeat: bool, is_today: bool) -> None:
        if self._missing_repeats >= _DAYS_BEFORE_THE_FIRST:
            self.state.give_up(day)
            return
        try:
            reply = self.client.get(f"Biuletyn/{day}")
            if reply.status != 404:
                self._keep(day, reply)
            elif is_repeat:  # nothing promises a bulletin for a day long ago
                self.state.give_up(day)
                self.tally.faults.append(f"The register has no bulletin of {day}.")
                self._missing_repeats += 1
            else:
                raise BadReplyError("the register answered 404")
        except BadReplyError as error:
            if is_today and not isinstance(error, UnavailableError):  # nor for one that is not over
                return
            fault = f"The bulletin of {day}: {error}."
            self.tally.faults.append(fault)
            if not is_today:
                self.setbacks.once_confirmed(lambda: self._count_failure(day, is_repeat))
            self.setbacks.add(fault, error)

    def _keep(self, day: date, reply: Reply) -> None:
        entries = replies.entries_in(reply)
        if is_whole := reply.asked_at >= end_of(day):
            replies.store_bulletin(self.home, day, reply)
            self.tally.bulletins += 1
        self.state.record_bulletin(day, entries, is_whole=is_whole, follow_all=self.follow_all)
        self._missing_repeats = 0
        self.setbacks.note_answer()

    def _count_failure(self, day: date, is_repeat: bool) -> None:
        """A bulletin that could tell nothing new is given up at once."""
        older = 0 if is_repeat else self.state.extracts_older_than(day)
        if self.state.record_failed_bulletin(day) < _SYNCS_BEFORE_GIVING_UP and (older or self.follow_all):
            return
        self.state.give_up(day, is_lost=not is_repeat)
        instead = f", and the extracts from before its end are fetched again: {older:,}" if older else ""
        self.tally.faults.append(f"The day {day} is given up{instead}.")
