"""The invented registry as a folder of XML filings, CSV tables and KRS extracts."""

import csv
import json
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from operator import methodcaller
from pathlib import Path

import pyarrow as pa

from pipeline.errors import UsageError
from pipeline.synthetic.companies import krs_number
from pipeline.synthetic.extracts import extracts
from pipeline.synthetic.filing import Header, Prefixes
from pipeline.synthetic.rendering import render_filing
from pipeline.synthetic.simulation import Filings, Plan, simulate

_COMPANIES_PER_BATCH = 500
_COMPANY_COLUMNS = ["pkd", "pkd_version", "legal_form", "registered_on", "exporter_class", "ownership"]
_EVENT_COLUMNS = ["event_date", "event"]
_TABLES = {"companies.csv": _COMPANY_COLUMNS, "events.csv": _EVENT_COLUMNS}
_EXTRACTS = "extracts.json"
_OWN_FILINGS = [f"filings/20??/009{'[0-9]' * 7}_20??{suffix}.xml" for suffix in ("", "_correction")]

# The first line also marks the folder as ours to rewrite.
_MARK = "This registry was invented by krscore.\n"
_README = """
None of these companies exists. Their names, numbers, accounts and failures come from a simulation,
so they show how krscore works and say nothing about how accurate any model is.

{plan.companies} companies, financial years {plan.filed_years.start} to {plan.last_year}, seed {plan.seed}.

filings/       financial statements as e-Sprawozdania XML, by year
companies.csv  what the register would say of each company
events.csv     failures and exits, up to the end of the year after the last
extracts.json  full KRS extracts of some companies, one a line. A few were transformed into further companies
"""


@dataclass(frozen=True)
class RegistrySummary:
    companies: int
    filings: int
    events: int


def write_registry(
    folder: Path,
    *,
    companies: int = 2000,
    years: int = 5,
    last_year: int = 2025,
    seed: int = 1,
    on_progress: Callable[[int], None] | None = None,
) -> RegistrySummary:
    """`on_progress` is given the number of companies written since its last call."""
    plan = Plan(companies=companies, years=years, last_year=last_year, seed=seed)
    _clear(folder)
    (folder / "README.txt").write_bytes((_MARK + _README.format(plan=plan)).encode())
    for year in plan.filed_years:
        (folder / "filings" / str(year)).mkdir(parents=True, exist_ok=True)
    for name, columns in _TABLES.items():
        (folder / name).write_bytes(",".join(["company_id", *columns]).encode() + b"\n")

    filings = events = 0
    for batch in simulate(plan, _COMPANIES_PER_BATCH):
        for group in batch.filings:
            for name, content in _files(group):
                (folder / "filings" / str(group.year) / name).write_bytes(content)
                filings += 1
        _append(folder / "companies.csv", batch.facts)
        _append(folder / "events.csv", batch.events)
        if lines := [json.dumps(extract, ensure_ascii=False) + "\n" for extract in extracts(batch, plan)]:
            with (folder / _EXTRACTS).open("a", encoding="utf-8") as file:
                file.writelines(lines)
        events += len(batch.events)
        if on_progress:
            on_progress(len(batch.company_numbers))
    return RegistrySummary(companies, filings, events)


def _clear(folder: Path) -> None:
    """Make the folder, or take an earlier registry's filings and extracts out of it. Other files stay."""
    if folder.exists() and not (folder.is_dir() and (_is_ours(folder) or not any(folder.iterdir()))):
        raise UsageError(f"{folder} is neither empty nor an invented registry. Name a new or empty folder.")
    folder.mkdir(parents=True, exist_ok=True)
    (folder / _EXTRACTS).unlink(missing_ok=True)
    filings = [path for pattern in _OWN_FILINGS for path in folder.glob(pattern)]
    for path in filings:
        path.unlink()
    for year_folder in {path.parent for path in filings}:
        if not any(year_folder.iterdir()):
            year_folder.rmdir()


def _is_ours(folder: Path) -> bool:
    readme = folder / "README.txt"
    return readme.is_file() and readme.read_bytes().startswith(_MARK.encode())


def _files(filings: Filings) -> Iterator[tuple[str, bytes]]:
    suffix = "_correction" if filings.is_correction else ""
    for row, header in enumerate(filings.headers.to_pylist()):
        number = int(filings.company_numbers[row])
        # Each company's software wraps the same content in its own way.
        style = replace(
            filings.style,
            prefixes=list(Prefixes)[number % len(Prefixes)],
            is_signed=number % 2 == 0,
            attachment_bytes=1500 if number % 5 == 0 else 0,
        )
        content = render_filing(filings.accounts.map(methodcaller("item", row)), style, Header(**header))
        yield f"{krs_number(number)}_{filings.year}{suffix}.xml", content


def _append(path: Path, table: pa.Table) -> None:
    rows = table.select(["krs", *_TABLES[path.name]]).to_pylist()
    with path.open("a", encoding="utf-8", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows(row.values() for row in rows)
