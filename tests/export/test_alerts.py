"""Nights with a book: their alerts, the message, and what a user sees of a bad file."""

import json
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

from pipeline import api
from pipeline.export.alerts import ALERT_URL_VARIABLE
from pipeline.export.on_demand import export_files, export_workbook
from pipeline.export.parquet import write_parquet
from pipeline.language import speaking
from pipeline.night.rollback import roll_back
from pipeline.night.steps import BlockedError
from pipeline.operations.status import home_status
from pipeline.report.portfolio import write_portfolio_report
from tests.ingest.tables.files import refusal
from tests.support import HEALTHY, krscore

pytestmark = pytest.mark.slow

BANKRUPT, LATE = "0000000001", "0000000002"
BOOK = "krs,name,balance_on,due_on,exposure\n1,,2025-11-30,2025-12-30,90000\n2,,2025-11-30,{due},5000\n"


class Receiver(BaseHTTPRequestHandler):
    def do_POST(self):
        body = json.loads(self.rfile.read(int(self.headers["Content-Length"])))
        if self.server.is_up:
            self.server.messages.append(body)
        self.send_response(200 if self.server.is_up else 503)
        self.end_headers()

    def log_message(self, *_):
        pass


@pytest.fixture
def receiver(monkeypatch):
    with HTTPServer(("127.0.0.1", 0), Receiver) as server:
        server.messages, server.is_up = [], True
        threading.Thread(target=server.serve_forever, daemon=True).start()
        monkeypatch.setenv(ALERT_URL_VARIABLE, f"json://127.0.0.1:{server.server_port}/s3cret")
        yield server
        server.shutdown()


def test_news_is_told_once_through_a_blocked_night_a_failed_delivery_and_a_rollback(registry, receiver):
    def problems(run):
        return home_status(registry.home, run.outcome.counts["as_of"], 1).problems

    registry.table("a.csv", *(HEALTHY | {"company_id": id_, "name": "<b>Alfa"} for id_ in (BANKRUPT, LATE)))
    registry.put("loans.csv", BOOK.format(due="2025-11-01"))
    registry.run("2025-12-01")
    assert receiver.messages == []

    registry.put("events.csv", "krs,event,event_date\n1,bankruptcy,2025-11-10\n")
    junk = [registry.put(f"{number}.xml", f"<cut{number}") for number in range(6)]
    with pytest.raises(BlockedError):
        registry.run("2025-12-02")
    for path in junk:
        path.unlink()

    receiver.is_up = False
    (problem,) = problems(registry.run("2025-12-03"))
    assert "Alerts were not sent" in problem
    assert "s3cret" not in problem + registry.home.delivery_file.read_text()

    receiver.is_up = True
    registry.put(
        "loans.csv",
        BOOK.format(due="2025-08-01") + "".join(f"{n},,,,1\n" for n in range(3, 9)) + "9,,,,x\n" * 7,
    )
    assert problems(registry.run("2025-12-04")) == []
    (message,) = receiver.messages
    assert message["title"] == "krscore, 2025-12-04: 6 alerts"
    assert (
        f"loans · <b>Alfa ({BANKRUPT}) · 90,000 zł · Legal event of 2025-11-10: bankruptcy."
        in message["message"]
    )
    assert registry.column(f"select grade_reason from ratings where company_id = '{LATE}'") == ["past_due"]
    told = "select as_of || ' ' || code from alerts where company_id is not null order by all"
    assert registry.column(told) == [
        *("2025-12-03 legal_event", "2025-12-03 watchlist"),
        *("2025-12-04 past_due", "2025-12-04 watchlist", "2025-12-04 worse_grade"),
    ]

    at_home = ("--home", registry.home.root)
    printed = krscore(
        "alerts", "--since", "2025-12-04", "--portfolio", "LOANS", "--lang", "pl", *at_home
    ).stdout
    assert [("odrzucone" in line, LATE in line) for line in printed.splitlines()[2:]] == [
        (True, False),
        *[(False, True)] * 3,
    ]
    assert "Portfolio loans: inbox/loans.csv has rejected rows" in krscore("status", *at_home).stdout
    page = write_portfolio_report(
        registry.home, "loans", since=registry.column("select min(as_of) from runs")[0]
    ).read_text()
    assert page.index("rejected rows") < page.index("Exposure by grade")
    assert "bankruptcy" in page[page.index("Legal events") : page.index("Other alerts")]

    roll_back(registry.home)
    assert (len(registry.column(told)), len(receiver.messages)) == (2, 1)


def test_a_restored_home_sends_what_was_not_sent_and_nothing_twice(registry, receiver, tmp_path):
    def night_after_a_restore(day):
        api.restore(tmp_path / "safe", tmp_path / day)
        registry.home = api.Home.open(tmp_path / day)
        registry.run(day)

    registry.configure(f"backup.destination = '{tmp_path / 'safe'}'")
    registry.put("loans.csv", BOOK.format(due="2025-11-01"))
    registry.run("2025-12-01")
    registry.put("events.csv", "krs,event,event_date\n1,bankruptcy,2025-11-10\n")
    receiver.is_up = False
    registry.run("2025-12-02")
    receiver.is_up = True

    night_after_a_restore("2025-12-03")
    night_after_a_restore("2025-12-04")

    (message,) = receiver.messages
    assert message["message"].count("Legal event of 2025-11-10") == 1


@pytest.mark.parametrize("language", ["en", "pl"])
def test_no_export_is_read_back_as_a_book(lending, tmp_path, language):
    with speaking(language):
        export_workbook(lending, None, tmp_path / "all.xlsx")
    assert refusal((tmp_path / "all.xlsx").read_bytes(), "all.xlsx").code.name == "own_export"
    names = list(api.query("from duckdb_columns() where column_name = 'portfolio'", lending.root).table_name)
    for name in export_files(lending, names, tmp_path, ".parquet", write_parquet):
        assert refusal((tmp_path / f"{name}.parquet").read_bytes(), "a.parquet").code.severity == "info"
