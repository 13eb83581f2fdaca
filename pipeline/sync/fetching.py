"""Fetches bulletins and extracts, and tells a fault of one company from a fault of the service."""

from datetime import date

from pipeline.home import Home
from pipeline.sync import replies
from pipeline.sync.client import BadReplyError, Client, Reply, StopError, UnavailableError
from pipeline.sync.clock import end_of
from pipeline.sync.state import Company, State

# Setbacks in a row add up, and at this sum the service itself is in doubt.
_DOUBT = 10
_SYNCS_OF_DOUBT = 7  # before it is believed that the register has lost a company
_WEIGHT_OF_NO_ANSWER = 4  # it has already been tried four times


class Fetcher:
    def __init__(self, home: Home, state: State, client: Client) -> None:
        self._home, self._state, self._client = home, state, client
        self.bulletins = self.extracts = 0
        self.not_found: list[str] = []
        self.faults: list[str] = []
        self._setbacks = self._missing_days = 0
        self._has_answered = False
        # A moved service answers 404 to everything, so a 404 counts only once something else is answered.
        self._unconfirmed: dict[str, Reply] = {}

    def read_bulletin(self, day: date, *, is_repeat: bool, is_today: bool, follow_all: bool) -> None:
        try:
            reply = self._client.get(f"Biuletyn/{day}")
            if reply.status == 404 and (is_today or is_repeat):
                # Nothing promises a bulletin for a day that is not over, or for one long ago.
                self._give_up(day, is_today)
                return
            if reply.status == 404:
                raise BadReplyError("the register answered 404")
            entries = replies.entries_in(reply)
        except BadReplyError as error:
            if not is_today or isinstance(error, UnavailableError):
                self._set_back(f"The bulletin of {day}: {error}.", error)
            return
        if is_whole := reply.asked_at >= end_of(day):
            replies.store_bulletin(self._home, day, reply)
            self.bulletins += 1
        self._state.record_bulletin(day, entries, is_whole=is_whole, follow_all=follow_all)
        self._missing_days = 0
        self._note_answer()

    def _give_up(self, day: date, is_today: bool) -> None:
        self._state.give_up_repeat(day)
        if not is_today:
            self.faults.append(f"The register has no bulletin of {day}.")
            self._missing_days += 1

    @property
    def has_run_out_of_bulletins(self) -> bool:
        return self._missing_days >= _DOUBT

    def fetch(self, company: Company) -> None:
        try:
            self._fetch(company)
        except BadReplyError as error:
            self._state.record_failure(company.krs, str(error))
            self._set_back(f"KRS {company.krs}: {error}.", error)

    def finish(self) -> None:
        if self._has_answered:
            self._note_answer()

    def _fetch(self, company: Company) -> None:
        register, reply = self._ask_for_extract(company)
        if reply.status == 200:
            replies.store_extract(self._home, company.krs, reply)
            self._state.record_fetched(Company(company.krs, register), reply.asked_at)
            self.extracts += 1
            self._note_answer()
        elif company.register and company.failures < _SYNCS_OF_DOUBT:  # it keeps even those struck off
            raise BadReplyError(f"the register answered {reply.status}, though it gave an extract before")
        else:
            self._unconfirmed[company.krs] = reply
            self._weigh(1, f"KRS {company.krs}: the register answered {reply.status}.")

    def _ask_for_extract(self, company: Company) -> tuple[str, Reply]:
        """P holds companies, and S associations and foundations. The wrong one answers 404."""
        for register in ("S", "P") if company.register == "S" else ("P", "S"):
            reply = self._client.get(f"OdpisPelny/{company.krs}?rejestr={register}&format=json")
            if reply.status != 404:
                break
        return register, reply

    def _note_answer(self) -> None:
        for krs, reply in self._unconfirmed.items():
            self._state.record_not_found(krs, reply.asked_at)
        self.not_found += self._unconfirmed
        self._unconfirmed, self._setbacks, self._has_answered = {}, 0, True

    def _set_back(self, fault: str, error: BadReplyError) -> None:
        self.faults.append(fault)
        self._weigh(_WEIGHT_OF_NO_ANSWER if isinstance(error, UnavailableError) else 1, fault)

    def _weigh(self, setback: int, fault: str) -> None:
        self._setbacks += setback
        if self._setbacks < _DOUBT:
            return
        if self._still_gives_extracts():
            self._note_answer()
            return
        for krs, reply in self._unconfirmed.items():  # so that the next sync starts with others
            self._state.record_failure(krs, f"the register answered {reply.status}")
        raise StopError(
            f"Request after request failed, so the register is down or has moved (see register.url), "
            f"or the numbers are wrong. {fault}"
        )

    def _still_gives_extracts(self) -> bool:
        """Asks again for one that it gave before. A list can hold many wrong numbers in a row."""
        if not (company := self._state.last_fetched()):
            return False
        try:
            replies.extract_in(self._ask_for_extract(company)[1], company.krs)
        except BadReplyError:
            return False
        return True
