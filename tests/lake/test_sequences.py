"""Random sequences of nights, against the model in model.py."""

import hashlib
import itertools
import os
import random
from functools import partial

import pytest

from pipeline.home.settings import TableOptions
from pipeline.lake import compaction
from pipeline.lake.parts import REPLACES
from pipeline.night import steps
from pipeline.night.rollback import roll_back
from pipeline.night.versions import kept_versions
from tests.lake.model import Content, Model
from tests.operations.homes import results_of
from tests.support import Registry

pytestmark = pytest.mark.slow

SEQUENCES = int(os.environ.get("KRSCORE_SEQUENCES", "2"))
NIGHTS = 14
FOLDERS = ("bank", "old", "vendor")
PLACES = [f"{folder}/{name}.csv" for folder in FOLDERS for name in "ab"]
ANCHOR = "krs,rok,total_assets\n99,2024,1\n"  # with no company at all, the gate would block


class Sequence:
    """Does each thing to a real home and to the model."""

    def __init__(self, scenario, seed):
        self.real, self.model, self.dice = scenario, Model(), random.Random(seed)
        self.texts, self.amounts = {}, itertools.count(1)
        self.published = []  # what each publication that still stands held, and the contents known by then
        scenario.put("anchor.csv", ANCHOR)
        self._write_rules()

    def _save(self, place, content):
        self.real.put(place, self.texts[content])
        self.model.disk[place] = content

    def _invent(self, place, kind):
        amounts = {company: next(self.amounts) for company in self.dice.sample(range(1, 5), 2)}
        content = Content(kind, amounts, has_bad_row=kind != "broken" and self.dice.random() < 0.3)
        header, middle = (
            ("portfolio,exposure", "loans") if kind == "portfolio" else ("rok,total_assets", 2024)
        )
        rows = [f"{company},{middle},{amount}" for company, amount in amounts.items()]
        rows += [f"9,{middle},abc"] * content.has_bad_row
        self.texts[content] = f"<cut{rows}" if kind == "broken" else "\n".join([f"krs,{header}", *rows, ""])
        self._save(place, content)

    def _write_rules(self):
        rules = (
            f"[[tables]]\nmatch = '{folder}/*'\n" + (f"unit = '{unit}'\n" if unit else "date_order = 'dmy'\n")
            for folder, unit in self.model.rules.items()
        )
        self.real.configure("gate.always_allowed = 100\n" + "".join(rules))

    def _some_file(self):
        if not self.model.disk:
            self.add()
        return self.dice.choice(sorted(self.model.disk))

    def _decide(self, is_withdrawn):
        loaded = [c for c in self.model.contents if c.kind != "broken" and c.is_withdrawn != is_withdrawn]
        if loaded:
            content = self.dice.choice(loaded)
            content.is_withdrawn = is_withdrawn
            self.real.withdraw(
                hashlib.sha256(self.texts[content].encode()).hexdigest(), undo=not is_withdrawn
            )

    def add(self):
        self._invent(
            self.dice.choice(PLACES), self.dice.choice(["statements"] * 3 + ["portfolio"] * 2 + ["broken"])
        )

    def correct(self):
        place = self._some_file()
        self._invent(place, self.model.disk[place].kind)

    def put_back(self):
        if self.model.contents:
            content = self.dice.choice(self.model.contents)
            self._save(self.dice.choice(sorted(content.places)), content)

    def copy(self):
        self._save(self.dice.choice(PLACES), self.model.disk[self._some_file()])

    def move(self):
        place, target = self._some_file(), self.real.inbox / self.dice.choice(PLACES)
        target.parent.mkdir(exist_ok=True)
        (self.real.inbox / place).rename(target)
        self.model.disk[str(target.relative_to(self.real.inbox))] = self.model.disk.pop(place)

    def touch(self):
        (self.real.inbox / self._some_file()).touch()

    def delete(self):
        (self.real.inbox / (place := self._some_file())).unlink()
        del self.model.disk[place]

    def withdraw(self):
        self._decide(True)

    def undo(self):
        self._decide(False)

    def set_rule(self):
        self.model.rules[self.dice.choice(FOLDERS)] = self.dice.choice([None, "thousands", "millions"])
        self._write_rules()

    def unset_rule(self):
        self.model.rules.pop(self.dice.choice(sorted(self.model.rules) or FOLDERS), None)
        self._write_rules()

    def compact(self):
        for path in self.real.home.lake.glob(f"*/{REPLACES}"):
            os.utime(path, (0, 0))
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(compaction, "FEWEST_TO_MERGE", 2)
            steps.tidy(self.real.home)

    def roll_back(self):
        if len(kept_versions(self.real.home)) > 1:
            roll_back(self.real.home)
            self.published.pop()
            assert results_of(self.real) == self.published[-1][0]

    def night(self):
        flag = self.dice.choice([None] * 8 + ["zloty", "thousands"])
        asked = {"table_options": TableOptions(unit=flag), "reread": self.dice.random() < 0.1}
        print("night", asked, self.model.rules)
        self.model.read(flag)
        # A night that dies after reading is ordinary too, and much quicker to check.
        if self.dice.random() < 0.65:
            self.real.ingest(**asked)
            return self._compare(self.real.rows, "known_exposures")
        counts = self.real.run("2026-12-01", **asked).outcome.counts
        known = self.published[-1][1] if self.published else []
        unknown = [c for c in self.model.disk.values() if c.kind == "broken" and c not in known]
        assert counts["files_newly_rejected"] == len(unknown)
        self.published.append((results_of(self.real), list(self.model.contents)))
        return self._compare(partial(Registry.rows, self.real), "portfolio")

    def _compare(self, rows, exposures):
        assets = {
            int(r["company_id"]): r["total_assets"]
            for r in rows("from statements where company_id < '0000000099'")
        }
        expected = self.model.assets()
        assert assets.keys() == expected.keys()
        assert all(amount in expected[company] for company, amount in assets.items()), (assets, expected)
        assert sum(row["exposure"] for row in rows(f"from {exposures}")) == self.model.exposure()
        errors = {row["source"] for row in rows("from input_issues where severity = 'error'")}
        assert errors == {str(self.real.inbox / place) for place in self.model.files_with_errors()}


ACTIONS = (
    *("add", "add", "correct", "put_back", "copy", "move", "touch", "delete", "withdraw", "undo"),
    *("set_rule", "unset_rule", "compact", "roll_back"),
)


@pytest.mark.parametrize("seed", range(SEQUENCES))
def test_what_is_published_is_what_the_model_says(scenario, seed):
    sequence = Sequence(scenario, seed)
    # Dealt like cards, so that even one sequence has every action three times.
    deck = sequence.dice.sample(ACTIONS * 3, len(ACTIONS) * 3)
    for night in range(NIGHTS):
        for action in deck[night::NIGHTS]:
            getattr(sequence, action)()
            print(action, {place: content.amounts for place, content in sequence.model.disk.items()})
        sequence.night()
