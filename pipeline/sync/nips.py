"""Finds the KRS numbers of companies that are known by NIP, within the day's limit of requests."""

from dataclasses import dataclass
from datetime import date, timedelta
from operator import mul

from pipeline.home import Home
from pipeline.progress import Progress
from pipeline.sync import replies
from pipeline.sync.client import Client
from pipeline.sync.clock import Clock, day_of
from pipeline.sync.errors import BadReplyError, OutOfTimeError, RefusedError, StopError
from pipeline.sync.following import WantedNip, wanted_nips
from pipeline.sync.state import State
from pipeline.sync.tally import Tally, some_of
from pipeline.sync.vat_list import NIPS_PER_REQUEST, VAT_LIST, WrongNipError, answers_in, over_the_limit

_ASKED_AGAIN_AFTER = timedelta(days=90)
_CHECK_WEIGHTS = (6, 5, 7, 2, 3, 4, 5, 6, 7)


class _DayIsUsedUpError(Exception):
    pass


@dataclass(frozen=True)
class NipLookup:
    """What a sync did about the companies that are known only by NIP, and about successors."""

    is_on: bool = False
    answered: int = 0
    found: int = 0  # of the answered, those with a KRS number
    waiting: int = 0  # to be asked about; with the lookup off, only companies that have no other number
    invalid: tuple[str, ...] = ()

    def __str__(self) -> str:
        invalid = f" Not valid NIPs, so not followed: {some_of(self.invalid)}." if self.invalid else ""
        if self.is_on and (self.answered or self.waiting):
            return (
                f"NIPs looked up: {self.answered:,}, of which {self.found:,} have a KRS number. "
                f"Left for a later sync: {self.waiting:,}.{invalid}"
            )
        if self.waiting:
            return (
                f"Companies that cannot be followed, since they have only a NIP: {self.waiting:,}. With "
                f"register.find_by_nip = true, a sync sends those NIPs to the {VAT_LIST.name}.{invalid}"
            )
        return invalid.strip()


class NipFinder:
    def __init__(self, home: Home, state: State, tally: Tally, clock: Clock) -> None:
        self._home, self._state, self._tally, self._clock = home, state, tally, clock
        self._settings, self._wanted = home.settings().register_, wanted_nips(home)
        self._answers = replies.stored_nip_answers(home, (wanted.nip for wanted in self._wanted))
        self._answered: list[str] = []

    def ask(self, deadline: float, progress: Progress) -> None:
        """No fault of this service keeps the sync from the register."""
        due = [wanted.nip for wanted in self._due()]
        if not self._settings.find_by_nip or not due:
            return
        starts = range(0, len(due), NIPS_PER_REQUEST)
        progress.begin("Looking up NIPs", len(starts))
        try:
            with Client(VAT_LIST, self._settings, self._state, self._clock, deadline) as client:
                for start in starts:
                    self._ask_about(client, due[start : start + NIPS_PER_REQUEST])
                    progress.advance()
        except _DayIsUsedUpError:
            pass
        except OutOfTimeError:
            self._tally.is_out_of_time = True
        except RefusedError as refusal:
            self._state.nips.record_refusal(self._today())
            self._tally.stops.append(f"{refusal} It is not asked again today.")
        except StopError as stop:
            self._tally.stops.append(str(stop))
        except BadReplyError as error:
            self._tally.stops.append(f"The {VAT_LIST.name} (register.nip_url): {error}.")

    def found(self) -> list[tuple[str, bool]]:
        """Each KRS number that no run may have published yet, and whether it is a counterparty's."""
        answers = ((self._answers.get(wanted.nip), wanted) for wanted in self._wanted)
        return [(answer.krs, wanted.is_counterparty) for answer, wanted in answers if answer and answer.krs]

    def summary(self) -> NipLookup:
        is_on, invalid = self._settings.find_by_nip, self._invalid()
        due = [
            wanted for wanted in self._due() if is_on or not (wanted.ended_on or wanted.nip in self._answers)
        ]
        return NipLookup(
            is_on,
            answered=len(self._answered),
            found=sum(bool(self._answers[nip].krs) for nip in self._answered),
            waiting=len(due),
            invalid=tuple(
                wanted.nip for wanted in self._wanted if wanted.nip in invalid and not wanted.ended_on
            ),
        )

    def _due(self) -> list[WantedNip]:
        invalid, today = self._invalid(), self._today()
        return [
            wanted for wanted in self._wanted if wanted.nip not in invalid and self._is_due(wanted, today)
        ]

    def _is_due(self, wanted: WantedNip, today: date) -> bool:
        if not (answer := self._answers.get(wanted.nip)):
            return True
        has_ended_since = wanted.ended_on is not None and answer.day < wanted.ended_on <= today
        return has_ended_since or answer.day + _ASKED_AGAIN_AFTER <= today

    def _invalid(self) -> set[str]:
        """A mistyped NIP is never sent, since it could spoil the request for the others."""
        mistyped = {wanted.nip for wanted in self._wanted if not _has_valid_check_digit(wanted.nip)}
        return mistyped | self._state.nips.rejected_after(self._today() - _ASKED_AGAIN_AFTER)

    def _ask_about(self, client: Client, nips: list[str]) -> None:
        if not (tries := self._state.nips.requests_left(self._today(), self._settings.nip_requests_per_day)):
            raise _DayIsUsedUpError
        path = f"api/search/nips/{','.join(nips)}?date={self._today()}"
        reply = client.get(path, tries, lambda: self._state.nips.count_request(self._today()))
        try:
            answers = answers_in(reply.content, nips)
        except WrongNipError:
            self._single_out(client, nips)
            return
        for nip, krs in answers.numbers.items():
            self._answers[nip] = replies.store_nip_answer(self._home, nip, krs, client.url, reply.asked_at)
            self._answered.append(nip)
        self._state.nips.record_rejected(answers.rejected, self._today())
        if answers.is_over_the_limit:
            raise over_the_limit()
        if left := [nip for nip in nips if nip not in answers.numbers and nip not in answers.rejected]:
            self._tally.faults.append(f"The {VAT_LIST.name} gave no usable answer about {some_of(left)}.")

    def _single_out(self, client: Client, nips: list[str]) -> None:
        """Halves the request until the wrong NIP is alone."""
        if len(nips) == 1:
            self._state.nips.record_rejected(nips, self._today())
        else:
            self._ask_about(client, nips[: len(nips) // 2])
            self._ask_about(client, nips[len(nips) // 2 :])

    def _today(self) -> date:
        return day_of(self._clock.now())


def _has_valid_check_digit(nip: str) -> bool:
    *digits, check_digit = map(int, nip)
    return sum(map(mul, _CHECK_WEIGHTS, digits)) % 11 == check_digit
