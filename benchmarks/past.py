"""Replaying a whole registry's past months, and what those and every filed line add to a night."""

from collections.abc import Iterator
from datetime import timedelta
from pathlib import Path

import pyarrow as pa
import pyarrow.parquet as pq

from benchmarks.book import spare_home
from benchmarks.large_registry import AS_OF
from benchmarks.measuring import Result, krscore
from benchmarks.night import next_night, registry_of
from pipeline import durable
from pipeline.home import Home
from pipeline.warehouse.database import open_published

REPLAYED, MONTHS = 2, 24


def _copy_back(home: Home) -> None:
    """A night's time depends only on the count of months, so the earlier ones are copies."""
    ratings = pq.read_table(min(home.replayed_months.iterdir()))
    day = ratings["month_end"][0].as_py()
    for _ in range(MONTHS - REPLAYED):
        day = day.replace(day=1) - timedelta(1)
        earlier = ratings.set_column(1, "month_end", pa.repeat(day, len(ratings)))
        pq.write_table(earlier, home.replayed_months / f"{day}.parquet", compression="zstd")


def run(folder: Path, companies: int) -> Iterator[Result]:
    home, inbox = spare_home(registry_of(folder, companies), folder / "past"), folder / "tonight"
    alone = next_night(home, inbox, companies)
    yield Result("The night alone", alone.seconds, alone.peak_mb)
    replay = krscore("replay", "--home", home.root, "--from", AS_OF.replace(month=AS_OF.month - REPLAYED))
    yield Result("`krscore replay`, a month", replay.seconds / REPLAYED, replay.peak_mb)
    _copy_back(home)
    night = next_night(home, inbox, companies)
    yield Result(f"A night with {MONTHS} past months", night.seconds, night.peak_mb)

    home.settings_file.write_text("export.parquet = false\npublish.statement_items = true\n")
    before = home.database.stat().st_size
    for work in ("The first night that also has `statement_items`", "A later one"):
        night = next_night(home, inbox, companies)
        yield Result(work, night.seconds, night.peak_mb)
    with open_published(home) as connection:
        ((rows,),) = connection.execute("select count(*) from statement_items").fetchall()
    yield Result(f"Its {rows:,} rows", (home.database.stat().st_size - before) / 1e9, unit="GB")
    durable.remove(home.root)
