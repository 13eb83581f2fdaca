"""A night that builds only the changed families publishes and exports what a build in one piece does."""

import hashlib
import itertools
import os
import random
import shutil
from collections import Counter
from datetime import date, timedelta

import pytest

from pipeline import resources
from pipeline.catalogue.method import Method
from pipeline.catalogue.ratio_sql import RELATIVE_TO
from pipeline.engine import connect
from pipeline.export.on_demand import export_postgres
from pipeline.night import draft
from pipeline.night.rollback import roll_back
from pipeline.night.steps import BlockedError
from pipeline.night.versions import current_publication, kept_versions
from pipeline.operations.withdrawal import set_withdrawn
from pipeline.synthetic.accounts import Accounts
from pipeline.synthetic.filing import Header
from pipeline.synthetic.rendering import render_filing
from pipeline.warehouse import batches, continuation
from pipeline.warehouse.history import open_history
from tests.export.contents import assert_holds_every_table
from tests.extracts import NIP, bankrupt, full, transformed_from
from tests.operations.homes import companies, results_of
from tests.support import FAILING, HEALTHY, Registry

pytestmark = pytest.mark.slow

SEQUENCES = int(os.environ.get("KRSCORE_SEQUENCES", "1"))
COMPANIES = 40  # in one sector, which is enough for its medians
BALANCE_SHEET = ("total_assets", "fixed_assets", "current_assets", "equity", "total_liabilities")


@pytest.fixture(autouse=True)
def even_in_a_small_registry(monkeypatch):
    monkeypatch.setattr(draft, "FEWEST_STATEMENTS", 1)
    monkeypatch.setattr(draft, "MOST_MOVED", 100)
    monkeypatch.setattr(draft, "SAMPLED_FAMILIES", 3)


def fill(registry):
    rows = [
        row | {"pkd": "4120Z", "period_end": f"{year}-12-31", "sales": 1_900_000 + 1000 * number + year}
        for year in (2022, 2023, 2024)
        for number, row in enumerate(companies(1, COMPANIES))
    ]
    registry.table("first.csv", *rows)
    return registry


def changed(registry):
    """The cause for each company on the published run's list."""
    with open_history(registry.home.history) as history:
        select = "select company_id, cause from rebuilt_companies where run_id = ?"
        return dict(history.execute(select, [current_publication(registry.home).run_id]).fetchall())


def was_built_whole(registry):
    return set(changed(registry).values()) == {"whole_build"}


def run_in_one_piece(registry, as_of):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(draft, "FEWEST_STATEMENTS", 10**9)
        registry.run(as_of, full=True)


def assert_as_if_rebuilt(registry, as_of="2025-12-01"):
    kept = results_of(registry)
    roll_back(registry.home)
    run_in_one_piece(registry, as_of)
    assert kept == results_of(registry)


class Nights:
    """Does each thing to two homes on one inbox. The second is rebuilt in full every night."""

    def __init__(self, folder, seed, url):
        self.reusing, self.rebuilding = fill(Registry(folder / "reusing")), Registry(folder / "rebuilding")
        self.rebuilding.inbox, self.url = self.reusing.inbox, url
        self.homes = (self.reusing.home, self.rebuilding.home)
        self.dice, self.day, self.numbers = random.Random(seed), date(2025, 12, 1), itertools.count(100)
        self.tables, self.link, self.misses_export = [], None, False
        for registry in (self.reusing, self.rebuilding):
            registry.configure("gate.always_allowed = 20\n")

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

    def file_by_nip(self):
        self._save(self._row(2022) | {"company_id": NIP})

    def merge_families(self):
        self.link = self.reusing.table(f"{next(self.numbers)}.csv", {"krs": self._company(), "nip": NIP})

    def split_families(self):
        if self.link and self._is_read(self.link):
            self._withdraw(self.link)

    def publish_next_week(self):
        self._save(self._row(2024) | {"published_on": (self.day + timedelta(7)).isoformat()})

    def save_over(self):
        if self.tables:
            self.reusing.table(self.dice.choice(self.tables).name, self._row(2024))

    def override_a_grade(self):
        until = (self.day + timedelta(3)).isoformat()
        row = {"krs": self._company(), "grade": "R9", "reason": "Late payer", "valid_until": until}
        self.reusing.table("overrides.csv", row)

    def load_a_portfolio(self):
        rows = [{"company_id": id_, "exposure": self.dice.randint(1, 900)} for id_ in (NIP, "0000000002")]
        self.reusing.table("portfolio.csv", *rows)

    def withdraw(self):
        if read := [path for path in self.tables if self._is_read(path)]:
            self._withdraw(self.dice.choice(read))

    def _is_read(self, path):
        return path.stat().st_mtime_ns < self.reusing.home.database.stat().st_mtime_ns

    def _withdraw(self, path):
        for home in self.homes:
            set_withdrawn(home, [hashlib.sha256(path.read_bytes()).hexdigest()], True)

    def wait_half_a_year(self):
        self.day += timedelta(183)

    def roll_back(self):
        if len(kept_versions(self.reusing.home)) > 1:
            for home in self.homes:
                roll_back(home)

    def have_a_night_blocked(self):
        self.correct_last_year()
        spoilt = [self.reusing.put(f"{next(self.numbers)}.xml", f"<{next(self.numbers)}") for _ in range(25)]
        for registry in (self.reusing, self.rebuilding):
            with pytest.raises(BlockedError):
                registry.run(self.day.isoformat())
        for path in spoilt:
            path.unlink()

    def miss_an_export(self):
        self.misses_export = True

    def have_a_day_with_no_input(self):
        self.night()
        self.night()

    def night(self):
        self.day += timedelta(1)
        self.reusing.run(self.day.isoformat())
        run_in_one_piece(self.rebuilding, self.day.isoformat())
        assert results_of(self.reusing) == results_of(self.rebuilding)
        if not self.misses_export:
            export_postgres(self.reusing.home, None, self.url, "krscore")
            assert_holds_every_table(self.url, self.reusing.home)
        self.misses_export = False


ACTIONS = [name for name in vars(Nights) if not name.startswith("_") and name != "night"]
UNDOING = ["night", "roll_back", "split_families", "withdraw"]


@pytest.mark.parametrize("seed", range(SEQUENCES))
def test_any_sequence_of_nights_publishes_and_exports_what_full_rebuilds_do(tmp_path, seed, postgres):
    nights = Nights(tmp_path, seed, postgres.create_database())
    nights.night()
    # The last few undo what came before, so that each finds something to undo.
    deck = [*nights.dice.sample(ACTIONS, len(ACTIONS)), *UNDOING]
    for start in range(0, len(deck), 5):
        for action in deck[start : start + 5]:
            print(action)
            getattr(nights, action)()
        nights.night()
        assert not was_built_whole(nights.reusing)


@pytest.fixture(scope="module")
def first_night(tmp_path_factory):
    registry = fill(Registry(tmp_path_factory.mktemp("first_night")))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(draft, "FEWEST_STATEMENTS", 1)
        registry.run()
    return registry


@pytest.fixture
def published(registry, first_night):
    shutil.rmtree(registry.home.root)
    shutil.copytree(first_night.home.root, registry.home.root, symlinks=True)
    registry.home.database.unlink()
    registry.home.database.hardlink_to(registry.home.version(current_publication(first_night.home).run_id))
    registry.table("second.csv", FAILING)
    return registry


def test_only_the_changed_company_is_built_again_and_every_peer_gets_the_new_median(published):
    relative = f"select {next(n for n, base in RELATIVE_TO.items() if 'sales' in base)} from ratios "
    relative += "where company_id = '0000000030' and period_end = '2024-12-31'"
    published.table("second.csv", FAILING | {"sales": 9_000_000})
    before = published.column(relative)
    published.run()
    assert changed(published) == {FAILING["company_id"]: "inputs"}
    assert published.column(relative) != before
    assert_as_if_rebuilt(published)


def test_a_family_is_built_again_on_the_day_that_its_filing_becomes_overdue(published):
    (published.inbox / "second.csv").unlink()
    published.run("2026-07-15")
    assert changed(published) == {}
    published.run("2026-07-16")
    assert Counter(changed(published).values()) == {"day": COMPANIES}
    assert_as_if_rebuilt(published, "2026-07-16")


def test_a_link_changes_both_ids_when_it_comes_and_when_it_goes(published):
    published.table("second.csv", FAILING | {"company_id": NIP, "period_end": "2021-12-31"})
    published.run()
    link = published.table("link.csv", {"krs": 7, "nip": NIP})
    published.run()
    assert changed(published) == {"0000000007": "inputs", NIP: "inputs"}
    assert published.column(f"select count(*) from statements where company_id = '{NIP}'") == [0]
    set_withdrawn(published.home, [hashlib.sha256(link.read_bytes()).hexdigest()], True)
    published.run()
    assert changed(published) == {"0000000007": "inputs", NIP: "inputs"}
    assert_as_if_rebuilt(published)


def test_many_changed_families_and_the_sample_are_spread_over_batches(published, monkeypatch):
    monkeypatch.setattr(batches, "BATCH_SIZE", 1200)
    published.table("second.csv", *companies(1, 12, like=FAILING))
    published.run()
    assert len(changed(published)) == 12
    assert_as_if_rebuilt(published)


def test_a_registry_too_large_for_one_piece_is_built_in_batches_that_the_next_night_continues(
    published, monkeypatch
):
    monkeypatch.setattr(draft, "STATEMENTS_A_MB", 0)
    monkeypatch.setattr(batches, "BATCH_SIZE", 4000)
    published.run(full=True)
    published.table("third.csv", FAILING | {"company_id": "0000000002", "sales": 9_000_000})
    published.run()
    assert changed(published) == {"0000000002": "inputs"}
    assert_as_if_rebuilt(published)


def test_everything_is_built_again_once_many_families_have_moved(published, monkeypatch):
    monkeypatch.setattr(draft, "MOST_MOVED", 1.5 / COMPANIES)
    published.run()
    assert len(changed(published)) == 1
    published.table("third.csv", FAILING | {"company_id": "0000000002"})
    published.run()
    assert was_built_whole(published)
    assert_as_if_rebuilt(published)


def test_a_sample_that_differs_from_its_kept_rows_is_reported_and_mended(published, monkeypatch):
    def without_the_first_rule(name):
        return resources.read_sql(name).replace("where now.mark is distinct from before.mark or", "where")

    monkeypatch.setattr(draft, "read_sql", without_the_first_rule)
    monkeypatch.setattr(draft, "SAMPLED_FAMILIES", COMPANIES)
    (warning,) = [check for check in published.run().outcome.checks if check.outcome != "passed"]
    assert (warning.check_name, warning.blocks) == ("kept_rows_still_hold", False)
    assert f" of {FAILING['company_id']}" in warning.detail
    assert was_built_whole(published)
    assert_as_if_rebuilt(published)


def test_nothing_is_kept_when_a_model_reads_a_ratio_to_its_sector(registry):
    term = next(name for name, base in RELATIVE_TO.items() if "sales" in base)
    (registry.home.models / "own.yaml").write_text(f"id: own\nterms:\n  {term}: 1.0\n")
    fill(registry).run()
    registry.table("second.csv", FAILING | {"sales": 9_000_000})
    registry.run()
    assert was_built_whole(registry)
    assert None not in registry.column("select own__score from model_scores")


def test_nothing_is_kept_for_an_earlier_day(published):
    published.run("2025-03-01", replace_newer=True)
    assert was_built_whole(published)
    assert published.column("select max(year) from ratios") == [2023]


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
    next(registry.home.marks.glob("*/kept.duckdb")).write_bytes(b"PAR1")


@pytest.mark.parametrize(
    "change", [change_a_setting, add_a_model, write_to_the_database, lose_the_cache, damage_a_mark]
)
def test_nothing_is_kept_after(published, change):
    change(published)
    published.run()
    assert was_built_whole(published)
    assert 99 not in published.column("select current_ratio from ratios")


def recipe(registry):
    return continuation.recipe_of(Method.of_home(registry.home), registry.home.settings())


def test_a_change_of_code_is_another_recipe(registry, tmp_path, monkeypatch):
    before = recipe(registry)
    monkeypatch.setattr(resources, "SQL", shutil.copytree(resources.SQL, tmp_path / "sql"))
    assert recipe(registry) == before
    (resources.SQL / "scores/votes.sql").write_text("select 1")
    assert recipe(registry) != before


@pytest.mark.parametrize(
    ("setting", "is_another"),
    [
        ("inputs.settle_seconds = 60", False),
        ("backup.destination = '/srv/backups'", False),
        ("gate.always_allowed = 9", False),
        ("register.sync = true", False),
        ("refit.promote = true", False),
        ("rules.overdue_days = 30", True),
        ("publish.statement_items = true", True),
        ("tables = [{unit = 'thousands'}]", True),
    ],
)
def test_only_a_setting_that_a_build_reads_is_another_recipe(registry, setting, is_another):
    before = recipe(registry)
    registry.configure(f"{setting}\n")
    assert (recipe(registry) != before) is is_another


def test_marks_go_with_their_versions(published):
    published.configure("publish.keep_versions = 2\n")
    published.run()
    published.run()
    kept = {version.run_id for version in kept_versions(published.home)}
    assert {path.name for path in published.home.marks.iterdir()} == kept
    assert len(kept) == 2
