"""What the reports weigh, and how soon their search answers, on a whole registry with a large book."""

import time
from collections.abc import Iterator
from pathlib import Path
from statistics import median

from benchmarks.book import lending_home
from benchmarks.measuring import Result, krscore
from pipeline import durable
from pipeline.home import Home
from pipeline.warehouse.database import open_published
from tests.services.browser import Browser, running_browser

_LARGEST_DEBTOR = "select company_id, nip from portfolio order by exposure desc, company_id limit 1"


def _seconds_to_answer(browser: Browser, report: Path, typed: str) -> float:
    """From opening the file in a new tab until the first company found is shown."""
    start = time.perf_counter()
    page = browser.open(report).page
    page.fill("#search-box", typed)
    page.locator("#search-found .company").first.wait_for()
    seconds = time.perf_counter() - start
    page.close()
    return seconds


def measure(home: Home, scratch: Path) -> Iterator[Result]:
    """In Polish, which is the longer."""
    with open_published(home) as connection:
        ((company_id, nip),) = connection.execute(_LARGEST_DEBTOR).fetchall()
    reports = {"registry": [], "portfolio": ["--portfolio", "loans"], "company": [company_id]}
    for kind, arguments in reports.items():
        report = scratch / f"{kind}.html"
        made = krscore("report", *arguments, "--lang", "pl", "--home", home.root, "--out", report)
        yield Result(f"Writing the {kind} report", made.seconds, made.peak_mb)
        yield Result(f"The size of the {kind} report", report.stat().st_size / 1e6, unit="MB")
    with running_browser() as browser:
        for kind in ("registry", "portfolio"):
            # One letter matches nearly every name.
            slowest = max(
                median(_seconds_to_answer(browser, scratch / f"{kind}.html", typed) for _ in range(3))
                for typed in (nip, "zmyslona budowa", "a")
            )
            yield Result(f"Opening the {kind} report, and its slowest search", slowest)


def run(folder: Path, companies: int) -> Iterator[Result]:
    scratch = folder / "reports"
    durable.remove(scratch)
    scratch.mkdir()
    yield from measure(lending_home(folder, companies, scratch), scratch)
    durable.remove(scratch)
