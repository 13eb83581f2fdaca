"""What a large ledger of open invoices adds to a night on a whole registry."""

import os
import shutil
from collections.abc import Iterator
from datetime import date, timedelta
from pathlib import Path

from benchmarks.large_registry import AS_OF
from benchmarks.measuring import Measurement, Result, krscore, middle
from benchmarks.night import next_night, registry_of
from pipeline import durable
from pipeline.engine import literal
from pipeline.home import Home
from pipeline.warehouse.database import open_published, publication_of

CUSTOMERS, INVOICES_EACH, MONTH_ENDS = 50_000, 20, 24

# A quarter of the invoices are late, and those of one customer in thirty by up to a year.
_LEDGER = """
    with customers as (
        select nip, name, row_number() over (order by hash(company_id)) as number
        from companies
        where nip is not null
        qualify number <= {customers}
    ),
    invoices as (
        select *, hash(number, invoice, date '{day}') as dice
        from customers, range({each}) as invoices (invoice)
    )
    select
        strftime(date '{day}', '%d.%m.%Y') as "Stan na dzień",
        'K' || number as "Kod klienta", nip as "NIP", name as "Nazwa",
        if(number % 10 = 0, 'Grupa ' || number % 700, null) as "Grupa",
        (1 + number % 40) * 10000 as "Limit kupiecki",
        'FV ' || number || '/' || invoice as "Dokument",
        strftime(date '{day}' + 45 - (dice % if(number % 30 = 0, 410, 60))::int, '%d.%m.%Y')
            as "Termin płatności",
        replace(((dice // 1000 % 1000000)::int / 100 - 300)::decimal(9, 2)::text, '.', ',') as "Saldo"
    from invoices
    order by number, invoice
"""


def _write_ledger(home: Home, path: Path, day: date) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    select = _LEDGER.format(customers=CUSTOMERS, each=INVOICES_EACH, day=day)
    with open_published(home) as connection:
        connection.execute(f"copy ({select}) to {literal(path)} (delimiter ';')")


def spare_home(registry: Home, root: Path) -> Home:
    """A home never changes a file in place, so links make a copy. Only the lock must be its own."""
    durable.remove(root)
    shutil.copytree(
        registry.root, root, copy_function=os.link, ignore=shutil.ignore_patterns("*lock", "parquet*")
    )
    home = Home(root)
    durable.write_text(home.settings_file, "[export]\nparquet = false\n")
    krscore(
        "run", "--home", root, "--as-of", publication_of(home.database).as_of
    )  # new settings build it whole
    return home


def lending_home(folder: Path, companies: int, scratch: Path) -> Home:
    """A copy of the registry in `scratch`, after a night that loaded the ledger."""
    home = spare_home(registry_of(folder, companies), scratch / "lender")
    _write_ledger(home, scratch / "books/loans.csv", publication_of(home.database).as_of)
    next_night(home, folder / "tonight", companies, str(scratch / "books"))
    return home


def run(folder: Path, companies: int, nights: int = 3) -> Iterator[Result]:
    registry, books = registry_of(folder, companies), folder / "books"
    plain, lender = spare_home(registry, folder / "plain"), spare_home(registry, folder / "lender")

    def alternate_nights() -> tuple[Measurement, Measurement]:
        """The lender's ledger is saved over for each of its nights."""
        without, with_book = [], []
        for _ in range(nights):
            without.append(next_night(plain, folder / "tonight", companies))
            _write_ledger(lender, books / "loans.csv", publication_of(lender.database).as_of)
            with_book.append(next_night(lender, folder / "tonight", companies, str(books)))
        return middle(without), middle(with_book)

    durable.remove(books)
    work = f"A night that also reads {CUSTOMERS * INVOICES_EACH:,} invoices of {CUSTOMERS:,} customers"
    without, with_book = alternate_nights()
    yield Result(work, with_book.seconds, with_book.peak_mb, "the night alone", without.seconds)

    day = AS_OF
    for _ in range(MONTH_ENDS):
        day = day.replace(day=1) - timedelta(1)
        _write_ledger(lender, books / str(day) / "loans.csv", day)
    load = next_night(lender, folder / "tonight", companies, str(books))
    yield Result(f"The night that loads {MONTH_ENDS} such month ends", load.seconds, load.peak_mb)
    without, with_book = alternate_nights()
    yield Result(
        "A later night, with that history",
        with_book.seconds,
        with_book.peak_mb,
        "the night alone",
        without.seconds,
    )
    stored = sum(path.stat().st_size for path in lender.lake.glob("*/exposures.parquet"))
    yield Result("Those books in the lake", stored / 1e9, unit="GB")
    for path in (books, plain.root, lender.root):
        durable.remove(path)
