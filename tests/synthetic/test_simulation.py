import re

import numpy as np
import pandas as pd
import pytest

from pipeline.errors import UsageError
from pipeline.synthetic.accounts import FREE_AMOUNTS
from pipeline.synthetic.companies import MOST_COMPANIES, invent_companies, krs_number
from pipeline.synthetic.dice import Dice
from pipeline.synthetic.simulation import Plan, simulate

FAILURES = ["bankruptcy", "restructuring", "dismissed"]


@pytest.fixture(scope="module")
def batch():
    return next(simulate(Plan(companies=2000, years=5, last_year=2025, seed=1), 2000))


@pytest.fixture(scope="module")
def filings(batch):
    def frame(group):
        amounts = [*FREE_AMOUNTS, "equity", "net_profit", "total_assets"]
        return group.headers.to_pandas(date_as_object=False).assign(
            company=[krs_number(number) for number in group.company_numbers],
            year=group.year,
            is_correction=group.is_correction,
            **{name: getattr(group.style, name) for name in ("form", "unit", "by_function", "cost_sign")},
            **{name: getattr(group.accounts, name) for name in amounts},
            **{f"prior_{name}": getattr(group.accounts.prior, name) for name in ("equity", "net_profit")},
        )

    columns = pd.concat(frame(group) for group in batch.filings)
    return columns.sort_values(["company", "prepared_on"], ignore_index=True)


@pytest.fixture(scope="module")
def statements(filings):
    return filings.drop_duplicates(["company", "year"], keep="last")


@pytest.fixture(scope="module")
def events(batch):
    return batch.events.to_pandas(date_as_object=False).rename(columns={"krs": "company"})


def test_about_half_use_a_short_form(statements):
    shares = statements.form.value_counts(normalize=True)
    assert 0.4 < shares["small"] + shares["micro"] < 0.6
    assert 0.01 < shares["non_profit"] < 0.06


def test_each_oddity_is_there_and_is_rare(filings):
    oddities = {
        "thousands": filings.unit == 1000,
        "by function": filings.by_function,
        "negative costs": filings.cost_sign != "positive",
        "NIP alone": filings.krs.isna(),
        "correction": filings.is_correction,
        "dormant": filings.sales == 0,
        "finance": filings.pkd.str.match("6[456]"),
        "not a calendar year": filings.period_end.dt.month != 12,
        "long period": (filings.period_end - filings.period_start).dt.days > 380,
        "gap": filings.groupby("company").year.diff() > 1,
        "going concern": filings.has_going_concern_threat,
    }
    assert {name: flags.mean() for name, flags in oddities.items() if not 0 < flags.mean() < 0.15} == {}


def test_no_asset_liability_or_cost_is_negative(filings):
    assert [name for name in FREE_AMOUNTS if (filings[name] < 0).any()] == ["change_in_products"]


def test_thousands_forms_hold_whole_thousands(filings):
    assert not (filings.loc[filings.unit == 1000, list(FREE_AMOUNTS)] % 100_000).any(axis=None)


def test_each_year_opens_where_the_last_one_closed(statements):
    pairs = statements.merge(statements.assign(year=statements.year + 1), on=["company", "year"])
    assert len(pairs) > 5000
    assert (pairs.prior_equity_x == pairs.equity_y).all()
    assert (pairs.prior_net_profit_x == pairs.net_profit_y).all()
    assert ((pairs.period_start_x - pairs.period_end_y).dt.days == 1).all()


def test_equity_moves_only_by_profit_and_dividends(statements):
    later = statements[statements.groupby("company").cumcount() > 0]
    dividend = later.prior_equity + later.net_profit - later.equity
    assert dividend.between(0, later.prior_net_profit.clip(lower=0)).all()


def test_failure_is_rare_and_foreseeable_but_never_certain(statements, events):
    outcomes = statements.merge(events[events.event.isin(FAILURES)], on="company", how="left")
    fails = (outcomes.event_date - outcomes.prepared_on).dt.days.between(0, 365)
    is_distressed = (outcomes.equity < 0) & (outcomes.net_profit < 0)
    assert 0.013 < fails.mean() < 0.022
    assert 0 < 5 * fails[~is_distressed].mean() < fails[is_distressed].mean() < 0.3


def test_only_a_restructured_company_files_after_its_event(filings, events):
    assert set(events.event) == {*FAILURES, "liquidation", "merger"}
    both = filings.merge(events, on="company")
    assert set(both.event[both.prepared_on > both.event_date]) == {"restructuring"}


def test_identities_are_valid_distinct_and_plainly_invented():
    numbers = np.r_[0:500, 494_800:495_200, MOST_COMPANIES - 100 : MOST_COMPANIES]
    facts = invent_companies(Dice(numbers, "1"), founded_by=2025).facts.to_pydict()
    assert facts["krs"][0] == "0090000001"
    assert len(set(facts["nip"])) == len(numbers)
    for nip, name in zip(facts["nip"], facts["name"], strict=True):
        assert re.fullmatch(r"9[1-9]0\d{7}", nip)
        assert np.dot([int(digit) for digit in nip[:9]], [6, 5, 7, 2, 3, 4, 5, 6, 7]) % 11 == int(nip[9])
        assert name.startswith(("Fikcyjna", "Zmyślona", "Urojona", "Nieistniejąca", "Wymyślona"))


def test_every_pkd_code_is_real(shared, batch):
    known = set(re.findall(r'value="(\w{5})"', (shared / "filings/xsd/KodyPKD_v2-0E.xsd").read_text("utf-8")))
    assert set(batch.facts["pkd"].to_pylist()) <= known


@pytest.mark.parametrize(
    "wrong", [{"companies": 0}, {"companies": 10**7}, {"first_company": -1}, {"years": 0}, {"last_year": 25}]
)
def test_an_impossible_plan_is_refused(plan, wrong):
    with pytest.raises(UsageError):
        Plan(**plan | wrong)
