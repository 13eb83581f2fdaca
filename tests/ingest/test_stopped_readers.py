"""A reader that was killed says nothing about its file."""

import os
import signal
import threading
from contextlib import contextmanager, suppress

import psutil
import pytest
from openpyxl import Workbook

from pipeline.home.settings import TableOptions


def save(path, *rows):
    book = Workbook()
    for row in rows:
        book.active.append(row)
    book.save(path)


@contextmanager
def readers_getting(signal_number):
    """Sends it to each workbook reader that this process starts."""
    is_over = threading.Event()

    def watch():
        while not is_over.wait(0.001):
            for child in psutil.Process().children():
                with suppress(psutil.Error):
                    if "pipeline.ingest.workbooks.cells" in child.cmdline():
                        child.send_signal(signal_number)

    watcher = threading.Thread(target=watch)
    watcher.start()
    try:
        yield
    finally:
        is_over.set()
        watcher.join()


def readings(scenario):
    return scenario.column("select outcome from sightings order by run_id")


@pytest.fixture
def workbook(scenario):
    save(scenario.inbox / "a.xlsx", ["KRS", "Rok", "Aktywa razem"], [1, 2024, 5])
    return scenario.inbox / "a.xlsx"


@pytest.mark.slow
def test_the_next_run_reads_it_with_the_flags_that_it_was_given(scenario, workbook):
    with readers_getting(signal.SIGKILL):
        scenario.ingest(table_options=TableOptions(unit="thousands"))
    assert scenario.column("select code from reading_issues") == ["reader_stopped"]

    assert scenario.ingest().column("select total_assets from table_figures") == [5000]
    assert scenario.rows("from reading_issues") == []

    os.utime(workbook)
    with readers_getting(signal.SIGTERM):
        scenario.ingest()
    assert readings(scenario) == ["rejected", "read", "rejected"]
    assert scenario.column("select total_assets from statements") == [5000]


@pytest.mark.slow
def test_a_book_counts_once_it_has_been_read(scenario):
    save(scenario.inbox / "loans.xlsx", ["KRS", "exposure"], [1, 700])
    with readers_getting(signal.SIGKILL):
        scenario.ingest()
    assert scenario.ingest().column("select exposure from known_exposures") == [700]


@pytest.mark.usefixtures("workbook")
@pytest.mark.parametrize(("sent", "tries"), [(signal.SIGKILL, 3), (signal.SIGABRT, 1)])
def test_it_is_tried_three_times_unless_the_parser_crashed(scenario, sent, tries):
    with readers_getting(sent):
        for _ in range(tries + 1):
            scenario.ingest()
    assert readings(scenario) == ["rejected"] * tries
