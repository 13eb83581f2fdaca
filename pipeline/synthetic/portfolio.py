"""An invented ledger of open invoices to some of the invented companies, at six month ends."""

import csv
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from pathlib import Path

import numpy as np

from pipeline.synthetic.companies import invent_companies
from pipeline.synthetic.dice import Dice

_COUNTERPARTIES = 120
_MONTH_ENDS = [date(2026, month + 1, 1) - timedelta(1) for month in range(4, 10)]
_GROUPS = ("Grupa Wisła", "Grupa Odra", "Grupa Warta", "Grupa Narew")
_SEGMENTS = ("hurt", "detal", "projekty")
_HEADERS = (
    *("Stan na dzień", "Kod klienta", "NIP", "Nazwa", "Grupa", "Segment", "Limit kupiecki", "Zabezpieczenie"),
    *("Dokument", "Termin płatności", "Waluta", "Saldo"),
)


@dataclass(frozen=True)
class _Customer:
    nip: str
    cells: tuple[object, ...]  # from its code to its collateral
    currency: str
    usual_invoice: float
    delay: int  # the days after their term on which it pays its invoices


def write_portfolio(path: Path, companies: int, seed: int = 1) -> None:
    """The portfolio takes the file's name. Tables of rates and of defaults go beside it."""
    random = np.random.default_rng(seed)
    customers = list(_customers(random, companies, seed))
    invoices = [invoice for customer in customers for invoice in _invoices(random, customer)]
    rows = [
        (day, *customer.cells, f"FV {number}", due_on, customer.currency, f"{amount:.2f}")
        for day in _MONTH_ENDS
        for number, (customer, issued_on, due_on, amount) in enumerate(invoices, 1)
        if issued_on <= day < due_on + timedelta(customer.delay)
    ]
    _write(path, [_HEADERS, *rows])
    rates = [("EUR", day, f"{random.normal(4.27, 0.03):.4f}") for day in _MONTH_ENDS]
    _write(path.with_name("rates.csv"), [("Waluta", "Data kursu", "Kurs"), *rates])
    slowest = max(customers[:-2], key=lambda customer: customer.delay)
    _write(
        path.with_name("defaults.csv"),
        [("NIP", "Zdarzenie", "Data"), (slowest.nip, "default", date(2026, 9, 15))],
    )


def _customers(random: np.random.Generator, companies: int, seed: int) -> Iterator[_Customer]:
    """Each buys in step with its own sales. Two are not in the registry."""
    numbers = np.sort(1 + random.choice(companies, min(companies, _COUNTERPARTIES), replace=False))
    known = invent_companies(Dice(numbers, str(seed)), _MONTH_ENDS[0].year)
    named = [
        *(
            (nip, "", "PLN", sales)
            for nip, sales in zip(known.facts["nip"].to_pylist(), known.usual_sales, strict=True)
        ),
        ("DE000000001", "Beispiel Handel GmbH", "EUR", 2e7),
        ("", "Kiosk Przykładowy", "PLN", 5e5),
    ]
    for code, (nip, name, currency, sales) in enumerate(named, 1):
        usual = 1000 + min(sales, 5e7) * random.uniform(0.001, 0.005)
        limit = round(usual * random.uniform(5, 12), -3)
        collateral = round(2 * usual, -3) if random.random() < 0.1 else ""
        group = random.choice(_GROUPS) if random.random() < 0.15 else ""
        cells = (f"K{code:03}", nip, name, group, random.choice(_SEGMENTS), limit, collateral)
        delay = random.integers(100, 400) if random.random() < 0.04 else random.exponential(12)
        yield _Customer(
            nip, cells, currency, usual / (1 + delay // 100) / (4 if currency == "EUR" else 1), int(delay)
        )


def _invoices(
    random: np.random.Generator, customer: _Customer
) -> Iterator[tuple[_Customer, date, date, float]]:
    """Each with the days on which it was issued and falls due. Some are credit notes."""
    for days_ago in range(int(random.integers(15)), 450, 15):
        issued_on = _MONTH_ENDS[-1] - timedelta(days_ago)
        share = -0.1 if random.random() < 0.04 else random.uniform(0.5, 1.5)
        yield customer, issued_on, issued_on + timedelta(45), share * customer.usual_invoice


def _write(path: Path, rows: list[tuple[object, ...]]) -> None:
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file, delimiter=";").writerows(rows)
