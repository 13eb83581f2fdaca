"""A night's new filings on a whole registry, against copying its statements into a table."""

from collections.abc import Iterator
from pathlib import Path

from benchmarks.large_registry import AS_OF, LAST_YEAR, write_large_registry
from benchmarks.measuring import Result, krscore, middle, timed_call
from pipeline import durable
from pipeline.engine import connect, literal
from pipeline.home import Home
from pipeline.night.run import Run
from pipeline.synthetic.accounts import Accounts
from pipeline.synthetic.filing import Header
from pipeline.synthetic.rendering import render_filing
from pipeline.warehouse.database import open_published

NEW_FILINGS = 2000


def copy_into_table(parquet: str, database: str) -> None:
    durable.remove(Path(database))
    with connect(Path(database)) as connection:
        connection.execute(f"create table statements as from {literal(parquet)}; checkpoint")


def _write_corrections(inbox: Path, companies: int) -> None:
    """Spread over the whole registry, and different on every call."""
    durable.remove(inbox)
    inbox.mkdir()
    period = {"period_start": AS_OF.replace(LAST_YEAR, 1, 1), "period_end": AS_OF.replace(LAST_YEAR, 12, 31)}
    stamp = Run.begin().run_id
    for number in range(1, companies + 1, companies // NEW_FILINGS):
        accounts = Accounts.in_zloty(cash=9000 + number, trade_payables=5000, sales=80_000, materials=70_000)
        header = Header(krs=f"009{number:07}", nip="0", prepared_on=AS_OF, free_text=stamp, **period)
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


def run(folder: Path, companies: int) -> Iterator[Result]:
    home, inbox = registry_of(folder, companies), folder / "tonight"
    _write_corrections(inbox, companies)
    night = krscore("run", inbox, "--home", home.root, "--as-of", AS_OF)

    parquet, copy = folder / "statements.parquet", folder / "copy.duckdb"
    with open_published(home) as connection:
        ((count,),) = connection.execute(f"copy statements to {literal(parquet)}").fetchall()
    baseline = middle([timed_call(__name__, "copy_into_table", parquet, copy) for _ in range(3)])
    parquet.unlink()
    copy.unlink()

    published = night.lines["Exporting..."]
    size = f"{companies:,} companies ({count:,} statements)"
    yield Result(
        f"A night on {size}, until published",
        published,
        night.peak_mb,
        "copying the statements",
        baseline.seconds,
    )
    yield Result("… and its Parquet export", night.seconds - published, None, "the same", baseline.seconds)
