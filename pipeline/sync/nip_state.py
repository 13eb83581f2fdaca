"""What the syncs remember of the list of VAT payers, apart from its answers."""

import sqlite3
from datetime import date


class NipState:
    def __init__(self, connection: sqlite3.Connection) -> None:
        self._db = connection

    def requests_left(self, day: date, limit: int) -> int:
        select = "select requests, is_refused from nip_requests where day = ?"
        requests, is_refused = self._db.execute(select, [str(day)]).fetchone() or (0, False)
        return 0 if is_refused else max(limit - requests, 0)

    def count_request(self, day: date) -> None:
        with self._db:
            self._db.execute(
                "insert into nip_requests (day, requests) values (?, 1) "
                "on conflict (day) do update set requests = requests + 1",
                [str(day)],
            )

    def record_refusal(self, day: date) -> None:
        with self._db:
            self._db.execute("update nip_requests set is_refused = 1 where day = ?", [str(day)])

    def record_rejected(self, nips: list[str], day: date) -> None:
        with self._db:
            self._db.executemany(
                "replace into rejected_nips values (?, ?)", ((nip, str(day)) for nip in nips)
            )

    def rejected_after(self, day: date) -> set[str]:
        return {nip for (nip,) in self._db.execute("select nip from rejected_nips where day > ?", [str(day)])}
