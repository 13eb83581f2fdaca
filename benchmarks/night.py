"""Nights of new filings on a whole registry, against copying its statements into a table."""

from collections.abc import Iterator
from datetime import date, timedelta
from pathlib import Path
from statistics import median

from benchmarks.large_registry import AS_OF, LAST_YEAR, write_large_registry
from benchmarks.measuring import Measurement, Result, krscore, timed_call
from pipeline import durable
from pipeline.engine import connect, literal
from pipeline.home import Home
from pipeline.night.run import Run
from pipeline.synthetic.accounts import Accounts
from pipeline.synthetic.filing import Header
from pipeline.synthetic.rendering import render_filing
from pipeline.warehouse.database import open_published, publication_of

NEW_FILINGS = 2000


def copy_into_table(parquet: str, database: str) -> None:
    durable.remove(Path(database))
    with connect(Path(database)) as connection:
        connection.execute(f"create table statements as from {literal(parquet)}; checkpoint")


def write_corrections(inbox: Path, companies: int, day: date) -> None:
    """Spread over the whole registry, and of other companies each day."""
    durable.remove(inbox)
    inbox.mkdir()
    period = {"period_start": AS_OF.replace(LAST_YEAR, 1, 1), "period_end": AS_OF.replace(LAST_YEAR, 12, 31)}
    stamp = Run.begin().run_id
    step = companies // NEW_FILINGS
    for number in range(1 + day.toordinal() % step, companies + 1, step):
        accounts = Accounts.in_zloty(cash=9000 + number, trade_payables=5000, sales=80_000, materials=70_000)
        header = Header(krs=f"009{number:07}", nip="0", prepared_on=day, free_text=stamp, **period)
        (inbox / f"{number}.xml").write_bytes(render_filing(accounts, header=header))


def registry_of(folder: Path, companies: int) -> Home:
    """Loaded and published once, and kept for the next time."""
    home = Home(folder / f"registry_{companies}")
    if not home.database.exists():
        durable.remove(home.root)
        write_large_registry(home.root, companies)
        # This first load is not measured, so it can do without the export.
        home.settings_file.write_text("[export]\nparquet = false\n")
        krscore("run", "--home", home.root, "--as-of", AS_OF)
        home.settings_file.unlink()
    return home


def next_night(home: Home, inbox: Path, companies: int, *flags: str) -> Measurement:
    day = publication_of(home.database).as_of + timedelta(days=1)
    write_corrections(inbox, companies, day)
    return krscore("run", inbox, "--home", home.root, "--as-of", day, *flags)


def copy_statements(home: Home, folder: Path) -> float:
    parquet, copy = folder / "statements.parquet", folder / "copy.duckdb"
    with open_published(home) as connection:
        connection.execute(f"copy statements to {literal(parquet)}")
    seconds = timed_call(__name__, "copy_into_table", parquet, copy).seconds
    parquet.unlink()
    copy.unlink()
    return seconds


def _gigabytes(folder: Path) -> float:
    """A file that has two names counts once."""
    files = {status.st_ino: status.st_size for status in map(Path.lstat, folder.rglob("*"))}
    return sum(files.values()) / 1e9


def run(folder: Path, companies: int, nights: int = 1, *flags: str) -> Iterator[Result]:
    home, measured, copies = registry_of(folder, companies), [], []
    for _ in range(nights):
        measured.append(next_night(home, folder / "tonight", companies, *flags))
        copies.append(copy_statements(home, folder))

    work = " ".join([f"A night on {companies:,} companies", *flags])
    peak, baseline = max(night.peak_mb for night in measured), ("copying the statements", median(copies))
    published = median(night.lines["Exporting..."] for night in measured)
    yield Result(f"{work}, until published", published, peak, *baseline)
    yield Result("The same, with its Parquet export", median(n.seconds for n in measured), peak, *baseline)
    if nights > 1:
        sizes = _gigabytes(home.root), _gigabytes(home.lake)
        yield Result(f"The home after {nights} nights", sizes[0], None, "its lake", sizes[1], unit="GB")
