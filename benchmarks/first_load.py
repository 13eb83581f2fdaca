"""A first load of small filings, against one of a tenth as many."""

import shutil
from collections.abc import Iterator
from pathlib import Path

from benchmarks.measuring import Result, krscore
from pipeline import durable
from pipeline.synthetic.folder import write_registry

# Of five years, a company files 4.1 on average: so about 50,000 and 500,000 filings.
COMPANIES = (12_200, 122_000)


def _filings(folder: Path, companies: int) -> Path:
    """Written once, and kept for the next time."""
    inbox = folder / f"small_filings_{companies}"
    if not inbox.exists():
        write_registry(folder / "draft", companies=companies, years=5)
        shutil.move(folder / "draft/filings", inbox)
        durable.remove(folder / "draft")
    return inbox


def run(folder: Path) -> Iterator[Result]:
    home, per_file = folder / "first_home", {}
    for companies in COMPANIES:
        inbox = _filings(folder, companies)
        count = sum(1 for _ in inbox.rglob("*.xml"))
        durable.remove(home)
        load = krscore("run", inbox, "--home", home, "--as-of", "2026-09-30")
        stages = {"until read": load.lines["Building..."], "whole": load.seconds}
        for stage, seconds in stages.items():
            work = f"A first load of {count:,} small filings, {stage}"
            if stage in per_file:
                yield Result(
                    work, seconds, load.peak_mb, "at the smaller load's rate", per_file[stage] * count
                )
            else:
                yield Result(work, seconds, load.peak_mb)
                per_file[stage] = seconds / count
    durable.remove(home)
