"""Works out which files make up a portfolio now, and which did on each earlier balance day."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from itertools import groupby


@dataclass(frozen=True, eq=False)
class Delivery:
    """A version of a file that is, or was, a book: a row of sql/books/deliveries.sql."""

    version_number: int
    file_number: int
    night: str
    first_night: str  # of its file
    published_on: date | None  # None while only a backfill has seen it
    days: Mapping[str, Sequence[date | None]]  # the balance days that it states, by portfolio
    follows_a_book: bool = False
    is_log: bool = False
    mostly_rejected: Sequence[str] = ()  # the portfolios most of whose rows it lost

    @property
    def stated_days(self) -> set[date]:
        return {day for days in self.days.values() for day in days if day}

    @property
    def day(self) -> date | None:
        return max(self.stated_days, default=self.published_on)


@dataclass(frozen=True)
class Part:
    """A delivery's rows for one portfolio and balance day."""

    delivery: Delivery
    stated: date | None

    @property
    def day(self) -> date:
        day = self.stated or self.delivery.published_on
        assert day
        return day


class Timeline:
    """Of one portfolio, as of a day. docs/books.md gives the rules."""

    def __init__(self, portfolio: str, deliveries: Iterable[Delivery], as_of: date) -> None:
        self.current: list[Part] = []
        self.current_day: date | None = None
        self.balances: dict[date, list[Part]] = {}
        self.refused: dict[Delivery, str] = {}  # `future`, `not_loaded` or `left_out`
        self.has_moved_back = False
        self._portfolio, self._as_of = portfolio, as_of
        self._members: set[int] = set()  # the files that make up the book, even if they are empty now
        self._last_seen: dict[int, Delivery] = {}
        self._first_nights: set[str] = set()  # of the files that last replaced the whole book
        self._closed_on: set[date] = set()
        self._stated: date | None = None  # it outlasts the emptying of the book
        for _night, together in groupby(deliveries, lambda delivery: delivery.night):
            taken = [delivery for delivery in together if self._admits(delivery)]
            last = {delivery.file_number: delivery for delivery in taken}
            self._take([each for each in taken if each.is_log or last[each.file_number] is each])

    def _admits(self, delivery: Delivery) -> bool:
        if self._portfolio in delivery.mostly_rejected and not self._can_take_in_part(delivery):
            self.refused[delivery] = "not_loaded"
        elif self._portfolio not in delivery.days:
            is_known = delivery.day is not None and delivery.day <= self._as_of
            return is_known and delivery.file_number in self._last_seen and not delivery.is_log
        elif not self._parts(delivery):
            self.refused[delivery] = "future"
        return delivery not in self.refused

    def _can_take_in_part(self, delivery: Delivery) -> bool:
        """Only if it has some rows, and they replace nothing."""
        is_late_sibling = (
            delivery.first_night in self._first_nights and delivery.file_number not in self._members
        )
        return self._portfolio in delivery.days and (not self.current or is_late_sibling)

    def _parts(self, delivery: Delivery) -> list[Part]:
        """The latest last."""
        days = delivery.days.get(self._portfolio, ())
        parts = [Part(delivery, day) for day in days if day or delivery.published_on]
        known = [part for part in parts if part.day <= self._as_of]
        return sorted(known, key=lambda part: part.stated or date.min)

    def _take(self, deliveries: list[Delivery]) -> None:
        before, newcomers, emptied_on = self.current, [], []
        for delivery in deliveries:
            parts, file = self._parts(delivery), delivery.file_number
            if file in self._members or (delivery.follows_a_book and file not in self._last_seen):
                self._save_over(delivery, parts)
                emptied_on += [] if parts else [delivery.day]
            else:
                newcomers += parts[-1:]
            self._record(delivery, parts)
        if newcomers:
            self._offer(newcomers)
        if self.current != before:
            self._close(before, filter(None, emptied_on))

    def _save_over(self, delivery: Delivery, parts: list[Part]) -> None:
        """It replaces its own earlier version, and nothing else. A log adds to that of the same day."""
        own = [part for part in self.current if part.delivery.file_number == delivery.file_number]
        if delivery.is_log and own:
            if (parts[-1].stated or date.min) < (own[-1].stated or date.min):
                return
            own = [part for part in own if part.stated != parts[-1].stated]
        self.current = [part for part in self.current if part not in own] + parts[-1:]
        self._members.add(delivery.file_number)

    def _offer(self, newcomers: list[Part]) -> None:
        """Files that are not part of the book replace it, join it, or lose to a later balance day."""
        top = _last_stated(newcomers)
        held = _last_stated(self.current) if self.current or not top else self._stated
        winners = [
            part for part in newcomers if part.stated == top and (top or date.min) >= (held or date.min)
        ]
        if not top:
            newest = max(self._first_nights, default="")
            winners = [part for part in winners if part.delivery.first_night >= newest]
        self.refused |= {
            part.delivery: "left_out" for part in newcomers if not part.stated and part not in winners
        }
        if not winners:
            return
        first_nights = {part.delivery.first_night for part in winners}
        if top != held or not first_nights <= self._first_nights:
            night = winners[0].delivery.night
            self.current = [
                part for part in self.current if part.delivery.night == night and part.stated == top
            ]
            self._members, self._first_nights = {part.delivery.file_number for part in self.current}, set()
        self.current = self.current + winners
        self._members |= {part.delivery.file_number for part in winners}
        self._first_nights |= {part.delivery.first_night for part in self.current}

    def _record(self, delivery: Delivery, parts: list[Part]) -> None:
        """Files the stated days. One that the file's last version had, and is now too late, was a mistake."""
        earlier = self._last_seen.get(delivery.file_number)
        self._last_seen[delivery.file_number] = delivery
        if earlier and not delivery.is_log and (days := delivery.stated_days):
            for day in (day for day in earlier.stated_days if day in days or day > max(days)):
                self.balances[day] = [
                    each for each in self.balances.get(day, ()) if each.delivery is not earlier
                ]
        for part in (part for part in parts if part.stated):
            others = self.balances.get(part.day, [])
            is_sibling = any(_came_together(delivery, other.delivery) for other in others)
            kept = [
                each
                for each in others
                if delivery.is_log or each.delivery.file_number != delivery.file_number
            ]
            self.balances[part.day] = [*(kept if is_sibling else ()), part]

    def _close(self, before: list[Part], emptied_on: Iterable[date]) -> None:
        day = max([*emptied_on, *(part.day for part in self.current)])
        self.has_moved_back = bool(self.current and before and day < max(part.day for part in before))
        self.current_day, self.balances[day] = day, self.current
        self._closed_on = {closed for closed in self._closed_on if closed < day} | {day}
        self._stated = _last_stated(self.current) if self.current else self._stated

    @property
    def emptied_on(self) -> list[date]:
        return [day for day in self._closed_on if not self.balances[day]]

    def placed(self) -> Iterator[tuple[date, Part, bool]]:
        """Each part of each day's balance, and whether that is the current one."""
        for day, parts in (
            self.balances | ({self.current_day: self.current} if self.current_day else {})
        ).items():
            yield from ((day, part, day == self.current_day) for part in parts)


def _last_stated(parts: Iterable[Part]) -> date | None:
    return max((part.stated for part in parts if part.stated), default=None)


def _came_together(one: Delivery, other: Delivery) -> bool:
    return one.night == other.night or one.first_night == other.first_night
