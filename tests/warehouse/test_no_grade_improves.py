"""The promise of docs/ratings.md, on random companies: bad news, silence and doubt never improve a grade.

Each company is loaded as it is, and again with each kind of thing added. All are rated on several days.
"""

from contextlib import closing
from dataclasses import dataclass, replace
from datetime import date, timedelta
from itertools import pairwise
from random import Random

import pytest

from pipeline.catalogue.events import FAILURES, PASSING_WARNINGS, WARNINGS
from pipeline.home.settings import Rules
from pipeline.synthetic.accounts import Accounts
from pipeline.synthetic.filing import Header
from pipeline.synthetic.rendering import render_filing
from tests.extracts import full, transformed_from
from tests.scenario import Scenario
from tests.support import FAILING, HEALTHY

pytestmark = pytest.mark.slow

COMPANIES = 150
DAYS = [date(2026, 2, 2), date(2027, 3, 1), date(2033, 6, 1)]
IN_PROCEEDINGS, SUCCESSORS = 100, 900_000

CAPS = {
    "default": 9,
    **dict.fromkeys(["petition", "arrangement_revoked", "going_concern_abandoned", "past_due"], 8),
    **dict.fromkeys(["enforcement", "liquidation", "curator", "over_indebted"], 7),
    **dict.fromkeys(["suspension", "going_concern", "stale", "overdue"], 6),
    "sales_collapse": 5,
}

_TOTALS = ("total_assets", "equity", "total_liabilities", "sales", "net_profit")
FIGURES = {
    "healthy": HEALTHY,
    "failing": FAILING,
    "owes_little": dict(zip(_TOTALS, (2800, -500, 3300, 3500, -600), strict=True)),
    "dormant": dict(zip(_TOTALS, (5000, 5000, 0, 0, 0), strict=True)),
    "over_indebted": HEALTHY
    | {"equity": -30_000, "total_liabilities": 1_030_000, "long_term_liabilities": 710_000}
    | {"related_party_liabilities": 0, "net_profit": 500_000},
    "sales_collapse": HEALTHY | {"prior_sales": 4_100_000},
}
DECLARATIONS = ("going_concern", "going_concern_abandoned")


@dataclass(frozen=True)
class Span:
    """An event, or an override whose `what` is its grade's rank."""

    what: str | int
    start: date
    end: date | None

    @property
    def over_on(self):
        if self.what in PASSING_WARNINGS:
            return min(self.end or date.max, self.start.replace(year=self.start.year + 3))
        return self.end or date.max

    def stands_on(self, day):
        return self.start <= day < self.over_on


@dataclass(frozen=True)
class Company:
    figures: str
    last_year: int
    events: tuple[Span, ...]
    override: Span | None
    is_named_in_liquidation: bool
    is_late: bool = False
    is_doubted: bool = False
    is_transformed: bool = False

    def caps_on(self, day):
        """Worked out apart from the product."""
        overriding = self.override if self.override and self.override.stands_on(day) else None
        events = [each for each in self.events if each.what in WARNINGS and each.stands_on(day)]
        if overriding:
            return [each.what for each in events if each.start > overriding.start]
        caps = [self.figures, *(each.what for each in events)]
        caps += ["liquidation"] * self.is_named_in_liquidation
        caps += ["past_due"] * self.is_late
        caps += ["stale"] * (day >= date(self.last_year + 2, 12, 31))
        was_suspended = any(each.what == "suspension" for each in self.events)  # and may owe no statement
        caps += ["overdue"] * (day >= date(self.last_year + 3, 8, 1) and not was_suspended)
        return [cap for cap in caps if cap in CAPS]

    def may_improve(self, before, after):
        days = [each.over_on for each in self.events]
        days += [self.override.start, self.override.over_on] if self.override else []
        return any(before < day <= after for day in days)


def random_span(luck, what):
    start = date(luck.randint(2022, 2027), luck.randint(1, 12), luck.randint(1, 28))
    return Span(what, start, luck.choice([None, None, start + timedelta(luck.randint(30, 900))]))


def random_company(luck):
    kinds = luck.sample(WARNINGS, luck.choice([0, 0, 1, 1, 2])) + luck.sample(FAILURES, luck.random() < 0.1)
    return Company(
        figures=luck.choice([*FIGURES, *DECLARATIONS, "healthy", "healthy"]),
        last_year=luck.choice([2019, 2023, 2024, 2024, 2024]),
        events=tuple(random_span(luck, kind) for kind in kinds),
        override=random_span(luck, luck.randint(1, 9)) if luck.random() < 0.4 else None,
        is_named_in_liquidation="liquidation" not in kinds and luck.random() < 0.05,
        is_late=luck.random() < 0.1,
    )


def variants_of(company, luck):
    def with_one_of(kinds):
        # A second case of one kind would be taken for the first, and could bring its end.
        known = [each.what for each in company.events] + ["liquidation"] * company.is_named_in_liquidation
        new = sorted(set(kinds) - set(known))
        return replace(company, events=(*company.events, random_span(luck, luck.choice(new))))

    return {
        "nothing": company,
        "a warning": with_one_of(WARNINGS),
        "a failure": with_one_of(FAILURES),
        "a doubt": replace(company, is_doubted=True),
        "a new legal form": replace(company, is_transformed=True),
    }


def filing(krs, name, company):
    year = company.last_year
    days = {"period_start": date(year, 1, 1), "period_end": date(year, 12, 31)}
    header = Header(
        krs=krs, nip="0", name=name, prepared_on=date(year + 1, 3, 1), has_going_concern_threat=True, **days
    )
    accounts = Accounts.in_zloty(cash=90_000, trade_payables=9000, sales=80_000, materials=60_000)
    content = render_filing(accounts, header=header)
    return content if company.figures == "going_concern" else content.replace(b"P_5A>true", b"P_5A>false")


def load(scenario, companies):
    tables = {"statements": [], "events": [], "overrides": [], "loans": []}
    for number, company in companies.items():
        krs = f"{number:010}"
        name = f"Firma {number} sp. z o.o." + " w likwidacji" * company.is_named_in_liquidation
        if company.figures in DECLARATIONS:
            scenario.put(f"{krs}.xml", filing(krs, name, company))
        else:
            lines = FIGURES[company.figures]
            gap = {"equity_and_liabilities": lines["total_assets"] + 5000 * company.is_doubted}
            years = range(company.last_year - 2 * (company.figures == "over_indebted"), company.last_year + 1)
            ids = {"company_id": krs, "name": name}
            tables["statements"] += [lines | gap | ids | {"period_end": f"{year}-12-31"} for year in years]
        for event in company.events:
            days = {"event_date": event.start, "ended_on": event.end}
            tables["events"].append({"krs": krs, "event": event.what, **days})
        if override := company.override:
            days = {"valid_from": override.start, "valid_until": override.end and override.end - timedelta(1)}
            tables["overrides"].append({"krs": krs, "grade": f"R{override.what}", **days})
        if company.is_late:
            tables["loans"].append(
                {"krs": krs, "balance_on": "2026-01-31", "exposure": 9000, "days_past_due": 91}
            )
        if company.is_transformed:
            new = full(SUCCESSORS + number, "01.09.2025", nip=None, sections=transformed_from(number))
            scenario.put(f"{krs}.json", new)
    for name, rows in tables.items():
        scenario.table(f"{name}.csv", *rows)


def ranks_of(session):
    """Of each debtor, under its first number. Proceedings are worse than any grade."""
    return dict(
        session.rows(f"""
            select
                company_id::integer % {SUCCESSORS},
                if(status = 'in_proceedings', {IN_PROCEEDINGS}, grade_rank)
            from rating_states
            where status <> 'closed'
        """)
    )


def without(rule, build):
    """The ranks if that rule were lost. An overdue company is stale too, so that rule goes with `overdue`."""
    session = build.session
    session.connection.begin()
    lost = [rule, "stale"] if rule == "overdue" else [rule]
    session.connection.execute("delete from rating_rules where rule in ?", [lost])
    for name in ("suspended_overrides", "rating_states"):
        session.define(name, build.definition(build.graph.tables[name]))
    ranks = ranks_of(session)
    session.connection.rollback()
    return ranks


def has_improved(before, after):
    """Losing a grade counts as improving too, since it takes a company out of sight."""
    return (before or 0) > (after or 0)


def above_their_caps(companies, ranks, day):
    return [
        (company, cap)
        for number, company in companies.items()
        for cap in company.caps_on(day)
        if ranks[number] is not None and ranks[number] < CAPS[cap]
    ]


@dataclass
class World:
    companies: dict[int, Company]
    added: dict[int, tuple[int, str]]  # for each, the company that it is a variant of, and what was added
    ranks: dict[date, dict[int, int | None]]
    ranks_without: dict[str, dict[int, int | None]]  # on the first day
    doubted: set[int]


@pytest.fixture(scope="module")
def world(tmp_path_factory):
    luck, world = Random(2026), World({}, {}, {}, {}, set())
    for first in range(10, 10 * (COMPANIES + 1), 10):
        for number, (added, company) in enumerate(variants_of(random_company(luck), luck).items(), first):
            world.companies[number], world.added[number] = company, (first, added)

    with closing(Scenario(tmp_path_factory.mktemp("promise"))) as scenario:
        load(scenario, world.companies)
        for day in DAYS:
            session = scenario.session("rating_states", as_of=str(day))
            world.ranks[day] = ranks_of(session)
            if day == DAYS[0]:
                world.ranks_without = {rule: without(rule, scenario.build(str(day))) for rule in CAPS}
        doubted = session.rows("select company_id::integer from latest_signs where is_doubted")
        world.doubted = {number for (number,) in doubted}
    return world


def test_no_grade_improves_with_a_warning_a_failure_a_doubt_or_a_new_legal_form(world):
    assert len(world.doubted) > COMPANIES / 2
    improved = [
        (day, added, world.companies[number])
        for day, ranks in world.ranks.items()
        for number, (plain, added) in world.added.items()
        if has_improved(ranks[plain], ranks[number])
    ]
    assert improved == []


def test_a_new_legal_form_changes_no_grade_at_all(world):
    transformed = [(number, plain) for number, (plain, added) in world.added.items() if "legal form" in added]
    for ranks in world.ranks.values():
        assert [ranks[number] for number, _ in transformed] == [ranks[plain] for _, plain in transformed]


def test_no_grade_improves_as_time_passes_unless_something_ends_or_an_override_begins(world):
    improved = [
        (after, company)
        for before, after in pairwise(DAYS)
        for number, company in world.companies.items()
        if has_improved(world.ranks[before][number], world.ranks[after][number])
        and not company.may_improve(before, after)
    ]
    assert improved == []


def test_no_grade_is_better_than_a_cap_that_applies(world):
    for day, ranks in world.ranks.items():
        assert above_their_caps(world.companies, ranks, day) == []


def test_every_cap_is_held_so_that_the_loss_of_any_one_is_noticed(world):
    assert set(CAPS) == set(Rules().grades()) - {"negligible_debts"} >= set(WARNINGS)
    for rule, ranks in world.ranks_without.items():
        broken = {cap for _, cap in above_their_caps(world.companies, ranks, DAYS[0])}
        assert rule in broken
        assert ("overdue" in broken) == (rule == "overdue")
