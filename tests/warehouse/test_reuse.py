"""A night that keeps the rows of unchanged companies publishes what a full rebuild does."""

import hashlib
import itertools
import json
import os
import random
import shutil
from datetime import date, timedelta

import pytest

from pipeline import resources
from pipeline.catalogue.method import Method
from pipeline.catalogue.ratio_sql import RELATIVE_TO
from pipeline.engine import connect
from pipeline.night.rollback import roll_back
from pipeline.night.versions import current_publication, kept_versions
from pipeline.operations.withdrawal import set_withdrawn
from pipeline.synthetic.accounts import Accounts
from pipeline.synthetic.filing import Header
from pipeline.synthetic.rendering import render_filing
from pipeline.warehouse import reuse
from tests.extracts import bankrupt, full, transformed_from
from tests.operations.homes import companies, results_of
from tests.support import FAILING, HEALTHY, Registry

pytestmark = pytest.mark.slow

SEQUENCES = int(os.environ.get("KRSCORE_SEQUENCES", "1"))
COMPANIES = 40  # in one sector, which is enough for its medians
KEPT_TABLES = {"statements", "ratios", "model_scores", "votes", "probabilities", "warning_signs"}
BALANCE_SHEET = ("total_assets", "fixed_assets", "current_assets", "equity", "total_liabilities")


@pytest.fixture(autouse=True)
def even_in_a_small_registry(monkeypatch):
    monkeypatch.setattr(reuse, "FEWEST_COMPANIES", 1)
    monkeypatch.setattr(reuse, "MOST_MOVED", 100)


def fill(registry):
    rows = [
        row | {"pkd": "4120Z", "period_end": f"{year}-12-31", "sales": 1_900_000 + 1000 * number + year}
        for year in (2022, 2023, 2024)
        for number, row in enumerate(companies(1, COMPANIES))
    ]
    registry.table("first.csv", *rows)
    return registry


def moved(registry):
    """For each table that was kept, how many companies were built again since it was last built whole."""
    folder = registry.home.marks / current_publication(registry.home).run_id
    return json.loads((folder / "state.json").read_bytes())["moved"]


def assert_as_if_rebuilt(registry, as_of="2025-12-01"):
    kept = results_of(registry)
    roll_back(registry.home)
    registry.run(as_of, full=True)
    assert moved(registry) == {}
    assert kept == results_of(registry)


class Nights:
    """Does each thing to two homes on one inbox. The second is rebuilt in full every night."""

    def __init__(self, folder, seed):
        self.reusing, self.rebuilding = fill(Registry(folder / "reusing")), Registry(folder / "rebuilding")
        self.rebuilding.inbox = self.reusing.inbox
        self.homes = (self.reusing.home, self.rebuilding.home)
        self.dice, self.day, self.numbers = random.Random(seed), date(2025, 12, 1), itertools.count(100)
        self.tables = []
        for registry in (self.reusing, self.rebuilding):
            registry.configure("gate.always_allowed = 100\n")

    def _company(self):
        return self.dice.randint(1, 6)  # few, so that the changes meet

    def _row(self, year, like=FAILING):
        own = {"company_id": f"{self._company():010}", "period_end": f"{year}-12-31"}
        return like | own | {"sales": self.dice.randint(1, 4_000_000)}

    def _save(self, row):
        self.tables.append(self.reusing.table(f"{next(self.numbers)}.csv", row))

    def file_next_year(self):
        self._save(self._row(2025, HEALTHY))

    def correct_last_year(self):
        self._save(self._row(2024))

    def add_an_old_year(self):
        self._save(self._row(2021))

    def correct_a_balance_sheet(self):
        self._save({name: self._row(2023)[name] for name in ("company_id", "period_end", *BALANCE_SHEET)})

    def add_a_company(self):
        self._save(self._row(2024) | {"company_id": f"{next(self.numbers):010}", "pkd": "4120Z"})

    def file_xml(self):
        period = {"period_start": date(2024, 1, 1), "period_end": date(2024, 12, 31)}
        header = Header(krs=f"{self._company():010}", nip="0", prepared_on=self.day, **period)
        accounts = Accounts.in_zloty(cash=self.dice.randint(1, 90_000), trade_payables=5000, sales=80_000)
        self.reusing.put(f"{next(self.numbers)}.xml", render_filing(accounts, header=header))

    def change_sector(self):
        self.reusing.table(f"{next(self.numbers)}.csv", {"krs": self._company(), "pkd": "6201Z"})

    def register(self):
        number, day = self._company(), f"01.02.{self.dice.randint(2000, 2020)}"
        self.reusing.put(f"{next(self.numbers)}.json", full(number, day, nip=None))

    def go_bankrupt(self):
        self.reusing.put(f"{next(self.numbers)}.json", bankrupt(self._company()))

    def transform(self):
        old, new = self.dice.randint(7, COMPANIES), next(self.numbers)
        self.reusing.put(f"{new}.json", full(new, "01.09.2025", nip=None, sections=transformed_from(old)))
        self._save(self._row(2025) | {"company_id": f"{new:010}"})
        self.predecessor = old

    def correct_a_predecessor(self):
        self._save(self._row(2024) | {"company_id": f"{getattr(self, 'predecessor', 1):010}"})

    def withdraw(self):
        if self.tables[:-3]:  # the last may not have been read yet
            content = hashlib.sha256(self.dice.choice(self.tables[:-3]).read_bytes()).hexdigest()
            for home in self.homes:
                set_withdrawn(home, [content], True)

    def wait_half_a_year(self):
        self.day += timedelta(183)

    def roll_back(self):
        if len(kept_versions(self.reusing.home)) > 1:
            for home in self.homes:
                roll_back(home)

    def night(self):
        self.day += timedelta(1)
        self.reusing.run(self.day.isoformat())
        self.rebuilding.run(self.day.isoformat(), full=True)
        assert results_of(self.reusing) == results_of(self.rebuilding)


ACTIONS = [name for name in vars(Nights) if not name.startswith("_") and name != "night"]


@pytest.mark.parametrize("seed", range(SEQUENCES))
def test_any_sequence_of_nights_publishes_what_full_rebuilds_do(tmp_path, seed):
    nights = Nights(tmp_path, seed)
    nights.night()
    deck = nights.dice.sample(ACTIONS * 2, len(ACTIONS) * 2)
    for start in range(0, len(deck), 3):
        for action in deck[start : start + 3]:
            print(action)
            getattr(nights, action)()
        nights.night()
        assert (moved(nights.reusing).keys(), moved(nights.rebuilding)) == (KEPT_TABLES, {})


@pytest.fixture
def published(registry):
    fill(registry).run()
    registry.table("second.csv", FAILING)
    return registry


def test_only_the_changed_company_is_built_again_and_every_peer_gets_the_new_median(published):
    relative = f"select {next(n for n, base in RELATIVE_TO.items() if 'sales' in base)} from ratios "
    relative += "where company_id = '0000000030' and period_end = '2024-12-31'"
    published.table("second.csv", FAILING | {"sales": 9_000_000})
    before = published.column(relative)
    published.run()
    assert moved(published) == dict.fromkeys(KEPT_TABLES, 1)
    assert published.column(relative) != before
    assert_as_if_rebuilt(published)


def test_a_filing_that_becomes_overdue_changes_only_the_warning_signs(published):
    (published.inbox / "second.csv").unlink()
    published.run("2026-12-01")
    assert moved(published) == dict.fromkeys(KEPT_TABLES, 0) | {"warning_signs": COMPANIES}
    assert_as_if_rebuilt(published, "2026-12-01")


def test_a_table_is_built_whole_once_many_of_its_companies_have_moved(published, monkeypatch):
    monkeypatch.setattr(reuse, "MOST_MOVED", 1.5 / COMPANIES)
    published.run()
    assert moved(published).keys() == KEPT_TABLES
    published.table("third.csv", FAILING | {"company_id": "0000000002"})
    published.run()
    assert moved(published) == {}
    assert_as_if_rebuilt(published)


def test_scores_are_never_kept_when_a_model_reads_a_ratio_to_its_sector(registry):
    term = next(name for name, base in RELATIVE_TO.items() if "sales" in base)
    (registry.home.models / "own.yaml").write_text(f"id: own\nterms:\n  {term}: 1.0\n")
    fill(registry).run()
    registry.table("second.csv", FAILING | {"sales": 9_000_000})
    registry.run()
    assert moved(registry).keys() == {"statements", "ratios"}
    assert_as_if_rebuilt(registry)


def change_a_setting(registry):
    registry.configure("vote.quorum = 3\n")


def add_a_model(registry):
    (registry.home.models / "own.yaml").write_text("id: own\nterms:\n  current_ratio: 1.0\n")


def write_to_the_database(registry):
    with connect(registry.home.database) as connection:
        connection.execute("update ratios set current_ratio = 99")


def lose_the_cache(registry):
    shutil.rmtree(registry.home.cache)


def damage_a_mark(registry):
    next(registry.home.marks.glob("*/score_marks.parquet")).write_bytes(b"PAR1")


@pytest.mark.parametrize(
    "change", [change_a_setting, add_a_model, write_to_the_database, lose_the_cache, damage_a_mark]
)
def test_nothing_is_kept_after(published, change):
    change(published)
    published.run()
    assert moved(published) == {}
    assert 99 not in published.column("select current_ratio from ratios")


def test_a_change_of_code_is_another_recipe(registry, tmp_path, monkeypatch):
    def recipe():
        return reuse.recipe_of(Method.of_home(registry.home), registry.home.settings())

    before = recipe()
    monkeypatch.setattr(resources, "SQL", shutil.copytree(resources.SQL, tmp_path / "sql"))
    assert recipe() == before
    (resources.SQL / "scores/votes.sql").write_text("select 1")
    assert recipe() != before


def test_marks_go_with_their_versions(published):
    published.configure("publish.keep_versions = 2\n")
    published.run()
    published.run()
    kept = {version.run_id for version in kept_versions(published.home)}
    assert {path.name for path in published.home.marks.iterdir()} == kept
    assert len(kept) == 2
