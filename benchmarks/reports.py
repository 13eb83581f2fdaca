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


def _search(browser: Browser, report: Path, texts: list[str]) -> tuple[float, float, float]:
    """In seconds: the slowest answer, the opening with all the answers, and the tab's processor time."""
    opened = time.perf_counter()
    page, answers = browser.open(report).page, []
    for text in texts:
        start = time.perf_counter()
        page.fill("#search-box", text)
        page.locator("#search-found .company").first.wait_for()
        answers.append(time.perf_counter() - start)
    whole = time.perf_counter() - opened
    tab = page.context.new_cdp_session(page)
    tab.send("Performance.enable")
    used = {each["name"]: each["value"] for each in tab.send("Performance.getMetrics")["metrics"]}
    page.close()
    return max(answers), whole, used["ProcessTime"]


def searching(report: Path, nip: str) -> Iterator[Result]:
    with running_browser() as browser:
        # One letter matches nearly every name.
        visits = [_search(browser, report, [nip, "zmyslona budowa", "a"]) for _ in range(3)]
    answer, whole, processor = map(median, zip(*visits, strict=True))
    yield Result(f"The slowest of three searches in the {report.stem} report", answer)
    yield Result("Opening it, and all three", whole, None, "the tab's processor time", processor)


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
        if kind != "company":
            yield from searching(report, nip)


def run(folder: Path, companies: int) -> Iterator[Result]:
    scratch = folder / "reports"
    durable.remove(scratch)
    scratch.mkdir()
    yield from measure(lending_home(folder, companies, scratch), scratch)
    durable.remove(scratch)
