"""Finding out that a large inbox holds nothing new, against listing it."""

import os
from collections.abc import Callable, Iterator
from pathlib import Path

from benchmarks.measuring import Result, middle, timed_call
from pipeline.home import Home
from pipeline.ingest.workers import ingest_shards
from pipeline.night import steps
from pipeline.night.run import Run

FILES = 500_000
# A known file is never opened, and this one gets the same ledger entry as a filing.
STUB = b"%PDF-"


def stub_name(number: int) -> str:
    return f"{number // 1000:03}/{number:010}_2024.pdf"


def list_with_sizes(inbox: str) -> list[tuple[str, int]]:
    return [(file.path, file.stat().st_size) for folder in os.scandir(inbox) for file in os.scandir(folder)]


def discover(inbox: str, home: str) -> None:
    if steps.discover(Home.open(home), Run.begin(), [inbox]).shards:
        raise RuntimeError("Something was new.")


def against_listing(what: str, inbox: str, home: Home, list_: Callable[[str], object]) -> Result:
    ingest_shards(steps.discover(home, Run.begin(), [inbox]).shards, home.lake, 2, lambda: None)
    steps.discover(home, Run.begin(), [inbox])  # the night after the first load also compacts the lake

    listings, findings = [], []
    for _ in range(3):
        listings.append(timed_call(list_.__module__, list_.__name__, inbox))
        findings.append(timed_call(__name__, "discover", inbox, home.root))
    listing, finding = middle(listings), middle(findings)
    return Result(
        f"Finding nothing new in {what}",
        finding.seconds,
        finding.peak_mb,
        "listing with sizes",
        listing.seconds,
    )


def run(folder: Path) -> Iterator[Result]:
    inbox, home = folder / "quiet", Home.create(folder / "quiet_home")
    for number in range(0 if inbox.exists() else FILES):
        path = inbox / stub_name(number)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(STUB)
    yield against_listing(f"{FILES:,} files", str(inbox), home, list_with_sizes)
