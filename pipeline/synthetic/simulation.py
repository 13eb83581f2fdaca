"""The invented registry, a batch of companies at a time: who files what and when, and who drops out."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from operator import itemgetter

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from pipeline.errors import UsageError
from pipeline.synthetic.accounts import Accounts
from pipeline.synthetic.companies import MOST_COMPANIES, Companies, invent_companies
from pipeline.synthetic.dice import Dice
from pipeline.synthetic.filing import Generation, Style, grosze_per_last_digit
from pipeline.synthetic.fortunes import Fortunes, live_through
from pipeline.synthetic.habits import styles

_POSSIBLE_YEARS = range(2000, 2099)
_IDENTITY = ["krs", "nip", "name", "legal_form_code", "pkd", "pkd_version", "voivodeship"]


@dataclass(frozen=True, kw_only=True)
class Plan:
    companies: int
    years: int
    last_year: int
    seed: int
    first_company: int = 0
    file_every_year: bool = False  # no newcomers, gaps or drop-outs, even after a failure

    def __post_init__(self) -> None:
        if not 0 <= self.first_company < self.first_company + self.companies <= MOST_COMPANIES:
            raise UsageError(f"An invented registry holds from 1 to {MOST_COMPANIES:,} companies.")
        if self.years < 1:
            raise UsageError("An invented registry needs at least one year.")
        if self.filed_years[0] not in _POSSIBLE_YEARS or self.last_year not in _POSSIBLE_YEARS:
            raise UsageError(f"The years must lie between {_POSSIBLE_YEARS[0]} and {_POSSIBLE_YEARS[-1]}.")

    @property
    def filed_years(self) -> range:
        return range(self.last_year - self.years + 1, self.last_year + 1)


@dataclass(frozen=True)
class Filings:
    """Filings of one year in one style. The columns of `headers` are fields of `Header`."""

    year: int
    style: Style
    is_correction: bool
    company_numbers: np.ndarray
    headers: pa.Table
    accounts: Accounts


@dataclass(frozen=True)
class Batch:
    company_numbers: range
    facts: pa.Table
    filings: list[Filings]
    events: pa.Table


def simulate(plan: Plan, companies_per_batch: int) -> Iterator[Batch]:
    """A company's data does not depend on the batch it falls in."""
    numbers = range(plan.first_company, plan.first_company + plan.companies)
    for start in range(0, len(numbers), companies_per_batch):
        yield _batch(plan, numbers[start : start + companies_per_batch])


def _batch(plan: Plan, numbers: range) -> Batch:
    founded_by = plan.filed_years[0] if plan.file_every_year else plan.last_year
    companies = invent_companies(Dice(np.array(numbers), str(plan.seed)), founded_by)
    has_stopped, had_event, gave_both_numbers = np.zeros((3, len(numbers)), dtype=bool)
    filings: list[Filings] = []
    events = []
    for fortunes in live_through(companies, plan.filed_years):
        luck = companies.dice.in_year(fortunes.year)
        is_active = (companies.first_year <= fortunes.year) & ~has_stopped
        skips = luck.chance("skips", 0.015 + 0.02 * fortunes.years_in_trouble)
        files = (is_active & ~skips) | plan.file_every_year
        # Only a company already seen under both numbers can be recognised by its NIP alone.
        headers = _headers(companies, fortunes, omits_krs=gave_both_numbers & luck.chance("NIP alone", 0.005))
        filings += _filings(companies, fortunes, headers, files)
        gave_both_numbers |= files & (Generation.of_year(fortunes.year) != Generation.V1_0)

        has_event = is_active & ~had_event & (fortunes.next_event != "")
        event_date = headers["prepared_on"].to_numpy() + luck.integer("event", 60, 360)
        is_recorded = has_event & (event_date < np.datetime64(f"{plan.last_year + 2}-01-01"))
        events.append(
            pa.table(
                {"krs": companies.facts["krs"], "event_date": event_date, "event": fortunes.next_event}
            ).filter(is_recorded)
        )
        had_event |= has_event
        has_stopped |= has_event & (fortunes.next_event != "restructuring")
        has_stopped |= is_active & luck.chance("falls silent", 0.01)
    return Batch(numbers, companies.facts, filings, pa.concat_tables(events).sort_by("krs"))


def _headers(companies: Companies, fortunes: Fortunes, omits_krs: np.ndarray) -> pa.Table:
    luck = companies.dice.in_year(fortunes.year)
    start, end = companies.period(fortunes.year)
    candour = 0.003 + 0.08 * fortunes.years_in_trouble + 0.15 * (fortunes.accounts.equity < 0)
    return pa.table(
        {
            **{name: companies.facts[name] for name in _IDENTITY},
            "krs": pc.if_else(omits_krs, None, companies.facts["krs"]),
            "period_start": start,
            "period_end": end,
            "prepared_on": end + luck.integer("prepared", 45, 180),
            "has_going_concern_threat": luck.chance("admits a threat", candour),
        }
    )


def _filings(
    companies: Companies, fortunes: Fortunes, headers: pa.Table, files: np.ndarray
) -> Iterator[Filings]:
    """A few companies overlook an invoice at first, and file again with the true accounts."""
    luck, true = companies.dice.in_year(fortunes.year), fortunes.accounts
    digit = grosze_per_last_digit(1000)
    invoice = (
        np.minimum(true.services, true.trade_payables) // 5 // digit * digit * luck.chance("errs", 0.012)
    )
    first_filed = replace(
        true, services=true.services - invoice, trade_payables=true.trade_payables - invoice
    )
    corrected_on = pa.array(headers["prepared_on"].to_numpy() + luck.integer("corrects", 14, 60))
    corrected = headers.drop_columns("prepared_on").append_column("prepared_on", corrected_on)

    versions = [(False, files, headers, first_filed), (True, files & (invoice > 0), corrected, true)]
    for style, uses_style in styles(companies, fortunes):
        for is_correction, is_filed, its_headers, accounts in versions:
            rows = np.flatnonzero(uses_style & is_filed)
            if len(rows):
                yield Filings(
                    year=fortunes.year,
                    style=style,
                    is_correction=is_correction,
                    company_numbers=companies.dice.numbers[rows],
                    headers=its_headers.take(rows),
                    accounts=accounts.map(itemgetter(rows)),
                )
