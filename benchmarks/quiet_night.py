"""Finding out that a large inbox holds nothing new, against listing it."""

import os
from collections.abc import Iterator
from pathlib import Path

from benchmarks.measuring import Result, middle, timed_call
from pipeline.home import Home
from pipeline.ingest.workers import ingest_shards
from pipeline.night import steps
from pipeline.night.run import Run

FILES = 500_000


def list_with_sizes(inbox: str) -> list[tuple[str, int]]:
    return [(file.path, file.stat().st_size) for folder in os.scandir(inbox) for file in os.scandir(folder)]


def discover(inbox: str, home: str) -> None:
    if steps.discover(Home.open(home), Run.begin(), [inbox]).shards:
        raise RuntimeError("Something was new.")


def run(folder: Path) -> Iterator[Result]:
    inbox, home = folder / "quiet", Home.create(folder / "quiet_home")
    # Stubs, since a known file is never opened. They get the same ledger entry as a filing.
    for number in range(0 if inbox.exists() else FILES):
        path = inbox / f"{number // 1000:03}" / f"{number:010}_2024.pdf"
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(b"%PDF-")
    ingest_shards(steps.discover(home, Run.begin(), [inbox]).shards, home.lake, 2, lambda: None)
    steps.discover(home, Run.begin(), [inbox])  # the night after the first load also compacts the lake

    listing = middle([timed_call(__name__, "list_with_sizes", inbox) for _ in range(3)])
    finding = middle([timed_call(__name__, "discover", inbox, home.root) for _ in range(3)])
    yield Result(
        f"Finding nothing new in {FILES:,} files",
        finding.seconds,
        finding.peak_mb,
        "listing with sizes",
        listing.seconds,
    )
