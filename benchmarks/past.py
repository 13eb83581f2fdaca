"""Replaying a whole registry's past months, and what those and every filed line add to a night."""

from collections.abc import Iterator
from pathlib import Path

from benchmarks.book import spare_home
from benchmarks.large_registry import AS_OF
from benchmarks.measuring import Result, krscore
from benchmarks.night import next_night, registry_of
from pipeline import durable

MONTHS = 12


def run(folder: Path, companies: int) -> Iterator[Result]:
    home, inbox = spare_home(registry_of(folder, companies), folder / "past"), folder / "tonight"
    alone = next_night(home, inbox, companies).seconds
    replay = krscore("replay", "--home", home.root, "--from", AS_OF.replace(year=AS_OF.year - MONTHS // 12))
    yield Result(
        f"`krscore replay` of {companies:,} companies, a month", replay.seconds / MONTHS, replay.peak_mb
    )
    night = next_night(home, inbox, companies)
    yield Result(f"A night with {MONTHS} past months", night.seconds, night.peak_mb, "the night alone", alone)

    home.settings_file.write_text("export.parquet = false\npublish.statement_items = true\n")
    for work in ("The first night with `statement_items`", "A later one"):
        night = next_night(home, inbox, companies)
        yield Result(work, night.seconds, night.peak_mb, "the night alone", alone)
    durable.remove(home.root)
