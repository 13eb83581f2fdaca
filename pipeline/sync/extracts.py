"""Fetches the extracts of the companies that are waiting."""

from datetime import datetime

from pipeline.home import Home
from pipeline.ingest.register.extract import Extract
from pipeline.progress import Progress
from pipeline.sync import replies
from pipeline.sync.client import Client, Reply
from pipeline.sync.clock import end_of
from pipeline.sync.errors import BadReplyError
from pipeline.sync.setbacks import Setbacks
from pipeline.sync.state import LONGEST_LAG, SYNCS_OF_PATIENCE, Announcement, Company, State
from pipeline.sync.tally import Tally


class ExtractFetcher:
    def __init__(self, home: Home, state: State, client: Client, tally: Tally) -> None:
        self._home, self._state, self._client, self._tally = home, state, client, tally
        self.setbacks = Setbacks(self._still_gives_extracts)

    def fetch_all(self, companies: list[Company], progress: Progress) -> None:
        progress.begin("Fetching extracts", len(companies))
        for company in companies:
            try:
                self._fetch(company)
            except BadReplyError as error:
                self._fail(company, error)
            progress.advance()
        self.setbacks.confirm()

    def _fetch(self, company: Company) -> None:
        register, reply = self._ask_for(company)
        answer = f"the register answered {reply.status}"
        if reply.status == 200:
            self._keep(Company(company.krs, register), reply)
        elif company.register and company.failures < SYNCS_OF_PATIENCE:  # it keeps even those struck off
            raise BadReplyError(f"{answer}, though it gave an extract before")
        else:
            self._state.record_failure(
                company.krs, answer
            )  # after an outage, the next sync starts with others
            self.setbacks.once_confirmed(lambda: self._believe_not_found(company.krs, reply))
            self.setbacks.add(f"KRS {company.krs}: {answer}.")

    def _ask_for(self, company: Company) -> tuple[str, Reply]:
        """P holds companies, and S associations and foundations. The wrong one answers 404."""
        answers = []
        for register in ("S", "P") if company.register == "S" else ("P", "S"):
            reply = self._client.get(f"OdpisPelny/{company.krs}?rejestr={register}&format=json")
            answers.append((register, reply))
            # P may still answer for an association that gave up its business, but S has its later entries.
            has_left = reply.status == 200 and replies.extract_in(reply, company.krs)[1].has_left_businesses
            if reply.status != 404 and not has_left:
                break
        return next((answer for answer in reversed(answers) if answer[1].status == 200), answers[-1])

    def _keep(self, company: Company, reply: Reply) -> None:
        extract = replies.store_extract(self._home, company.krs, reply)
        announced = self._state.last_announcement(company.krs)
        if announced and _lags_behind(announced, extract, reply.asked_at):
            self._state.record_lagging(company, reply.asked_at, extract.last_entry_on, announced.day)
            self._tally.lagging.append(company.krs)
        else:
            self._state.record_fetched(company, reply.asked_at)
        self._tally.extracts += 1
        self.setbacks.note_answer()

    def _believe_not_found(self, krs: str, reply: Reply) -> None:
        self._state.record_not_found(krs, reply.asked_at)
        self._tally.not_found.append(krs)

    def _fail(self, company: Company, error: BadReplyError) -> None:
        fault = f"KRS {company.krs}: {error}."
        self._state.record_failure(company.krs, str(error))
        if company.failures < SYNCS_OF_PATIENCE:
            self._tally.faults.append(fault)
        self.setbacks.add(fault, error)

    def _still_gives_extracts(self) -> bool:
        """Asks again for one that it gave before. A list can hold many wrong numbers in a row."""
        if not (company := self._state.last_fetched()):
            return False
        try:
            replies.extract_in(self._ask_for(company)[1], company.krs)
        except BadReplyError:
            return False
        return True


def _lags_behind(announced: Announcement, extract: Extract, asked_at: datetime) -> bool:
    if extract.last_entry_on > announced.day or asked_at >= end_of(announced.day + LONGEST_LAG):
        return False
    return list(extract.entries.values()).count(announced.day) < announced.entries
