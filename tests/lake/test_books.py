"""Books and other snapshots, from their files to what is published."""

import itertools
import os
import random
from collections import Counter
from datetime import date

import pytest

from pipeline.night.one_process import run_night
from pipeline.night.run import Run
from pipeline.progress import Progress
from pipeline.warehouse import history
from tests.lake.test_what_counts import move

OFFICES = 20 * int(os.environ.get("KRSCORE_SEQUENCES", "2"))
SUMS = "select portfolio, sum(exposure) as exposure from known_exposures group by portfolio"


def sums(scenario):
    return {row["portfolio"]: row["exposure"] for row in scenario.rows(SUMS)}


def notices(scenario):
    return scenario.column("select code from portfolio_notices")


class Office:
    """A few files of two portfolios. It knows their sums by the manual alone."""

    def __init__(self, inbox, number):
        self.folder, self.dice = inbox / str(number), random.Random(number)
        self.portfolios = [f"{number} north", f"{number} south"]
        self.fresh, self.files = itertools.count(1), {}
        self.folder.mkdir(parents=True)
        for _ in range(3):
            self._write(self._new_path(), self._amounts())

    def _new_path(self):
        return self.folder / f"{next(self.fresh)}.csv"

    def _amounts(self):
        return {name: next(self.fresh) for name in self.dice.sample(self.portfolios, self.dice.randint(1, 2))}

    def _write(self, path, amounts):
        rows = "".join(f"{name},1,{amount}\n" for name, amount in amounts.items())
        path.write_text(f"portfolio,krs,exposure\n{rows}")
        self.files.setdefault(path, {"carried": set()}).update(amounts=amounts)
        self.files[path]["carried"] |= amounts.keys()

    def act(self):
        """On each file at most once in a night."""
        if self.dice.random() < 0.1:
            amounts = self._amounts()
            for file in self.files.values():
                file.setdefault("replaced", set()).update(file["carried"] & amounts.keys())
            return self._write(self._new_path(), amounts)
        for path in self.dice.sample(sorted(self.files), 2):
            match self.dice.choice(["save", "save", "move", "empty", "break", "copy", "touch"]):
                case "save":
                    self._write(path, self._amounts())
                case "empty":
                    self._write(path, {})
                case "break":
                    path.write_text(f"portfolio,krs,exposure\n{self.portfolios[0]},1,x{next(self.fresh)}\n")
                case "move":
                    self.files[path.rename(self._new_path())] = self.files.pop(path)
                    return None
                case "copy":
                    self._new_path().write_bytes(path.read_bytes())
                case "touch":
                    path.touch()
        return None

    def sums(self):
        total = Counter()
        for file in self.files.values():
            total.update({k: v for k, v in file["amounts"].items() if k not in file.get("replaced", ())})
        return total


@pytest.mark.slow
def test_each_portfolios_sum_is_that_of_its_current_files_in_any_order_of_changes(scenario):
    offices = [Office(scenario.inbox, number) for number in range(OFFICES)]
    for _night in range(8):
        assert sums(scenario.ingest()) == sum((office.sums() for office in offices), Counter())
        for office in offices:
            office.act()


def test_a_snapshot_that_does_not_load_leaves_the_earlier_one_and_says_so(scenario):
    scenario.put("loans.csv", "krs,exposure\n1,5\n").with_name("grades.csv").write_text(
        "krs,grade,reason\n1,R7,x\n"
    )
    scenario.ingest().put("loans.csv", "krs,exposure\n1,6\n2,x\n3,y\n")
    scenario.put("grades.csv", "")
    assert sums(scenario.ingest()) == {"loans": 5}
    assert scenario.column("select stated_grade from known_overrides") == ["R7"]
    assert scenario.column("select portfolio from portfolio_notices where code = 'not_loaded'") == [
        "loans",
        None,
    ]
    assert scenario.column(
        "select row_number from reading_issues where code = 'bad_number' order by all"
    ) == [3, 4]
    assert scenario.column(
        "select rows_newly_rejected from recent_documents where source like '%loans%'"
    ) == [0]

    scenario.put("loans.csv", "krs,exposure\n")
    scenario.put("grades.csv", "krs,grade,reason\n")
    assert (sums(scenario.ingest()), notices(scenario)) == ({}, ["emptied"])
    assert scenario.rows("from known_overrides") == []


def test_a_rule_makes_a_log_a_snapshot_and_a_snapshot_a_log(scenario):
    for company in (1, 2):
        scenario.put("events.csv", f"krs,event,event_date\n{company},bankruptcy,2026-11-20\n")
        scenario.put("loans.csv", f"krs,exposure\n{company},{company}\n9,{10 * company}\n")
        scenario.ingest()
    assert (len(scenario.rows("from events")), sums(scenario)) == (2, {"loans": 22})
    (advice,) = scenario.column("select detail from saving_issues")

    scenario.configure("[[tables]]\nsnapshot = true\n[[tables]]\nmatch = 'loans*'\nsnapshot = false\n")
    assert (scenario.column("select company_id from events"), sums(scenario)) == (
        ["0000000002"],
        {"loans": 23},
    )

    scenario.configure("")
    scenario.withdraw(advice.split("withdraw ")[1][:12])
    assert (len(scenario.rows("from events")), scenario.rows("from saving_issues")) == (1, [])


@pytest.mark.parametrize(("step", "exposure", "told"), [("ingest", 3, ["read_apart"]), ("build", 2, [])])
def test_only_a_run_that_died_while_reading_leaves_its_night_open(scenario, step, exposure, told):
    scenario.put("a/loans.csv", "krs,exposure\n1,1\n")
    run = scenario.ingest().last_run
    history.record_failure(scenario.home.history, run.run_id, run.as_of, run.started_at, "Killed.", step)
    scenario.put("b/loans.csv", "krs,exposure\n2,2\n")
    assert (sums(scenario.ingest()), notices(scenario)) == ({"loans": exposure}, told)


def test_a_run_that_is_interrupted_while_reading_is_recorded_at_that_step(registry):
    class Interrupted(Progress):
        def advance(self):
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        run_night(
            registry.home, Run.begin(), [registry.put("loans.csv", "krs,exposure\n1,1\n")], Interrupted()
        )
    with history.open_history(registry.home.history) as recorded:
        assert recorded.execute("select step from failures").fetchall() == [("ingest",)]
    assert list(registry.home.work.iterdir()) == []


def test_a_ledger_is_converted_aged_and_reconciled(scenario):
    scenario.put("rates.csv", "currency,rate_on,rate\nEUR,2026-11-27,4\nEUR,2026-11-30,5\n")
    rows = [
        "1,2026-11-29,2026-08-01,EUR,1000,900",
        "1,2026-11-29,2026-11-28,PLN,500,900",
        "1,2026-11-29,,PLN,-100,900",
        "2,2026-11-29,2026-08-01,CHF,70,",
        "3,2026-11-29,2026-08-01,PLN,30,",
        "3,2026-11-29,2026-12-20,PLN,-40,",
        "4,2026-11-29,2026-13-45,PLN,8,",
        "1,2026-10-31,2026-08-01,PLN,6,",
        "1,2026-05-31,2026-08-01,PLN,2,",
        "1,2026-05-15,2026-08-01,PLN,1,",
    ]
    scenario.put("loans.csv", "\n".join(["krs,balance_on,due_on,currency,exposure,credit_limit", *rows]))
    scenario.put("cards.csv", "krs,exposure\n1,10\nTotal,12\n")
    columns = "exposure, exposure_past_due, exposure_over_90, days_past_due, credit_limit, unconverted"
    found = scenario.rows(f"select {columns} from known_exposures order by portfolio, company_id")
    assert [tuple(row.values()) for row in found] == [
        (10, None, None, None, None, None),
        (4400, 4400, 4000, 120, 900, None),
        (None, None, None, 120, None, "70.00 CHF"),
        (-10, 0, 0, 0, None, None),
    ]
    days = scenario.column("select distinct day from balances where portfolio = 'loans' order by day")
    assert days == [date(2026, 5, 31), date(2026, 10, 31), date(2026, 11, 29)]

    load = scenario.one("from portfolio_loads where portfolio = 'loans'")
    fates = ("read", "counted", "left_out", "rejected")
    assert [load[f"rows_{fate}"] for fate in fates] == [10, 5, 4, 1]
    assert [load[f"amount_{fate}"] for fate in fates] == [1477, 1390, 79, 8]
    assert load["exposure"] == sums(scenario)["loans"]
    assert notices(scenario) == ["total_differs", "no_rate", "other_days", "rows_rejected"]


def test_a_book_that_is_archived_under_another_name_is_not_counted_twice(scenario):
    path = scenario.put("loans.csv", "krs,exposure\n1,5\n")
    scenario.ingest()
    move(path, scenario.inbox / "november.csv")
    scenario.ingest().put("november.csv", "krs,exposure\n1,6\n")
    assert sum(sums(scenario.ingest()).values()) == 6


def test_a_portfolio_whose_rows_are_all_rejected_stays_and_one_that_is_corrected_away_is_told(scenario):
    header, others = "portfolio,krs,balance_on,exposure\n", "big,1,2026-11-30,1\n" * 3
    scenario.put("shared.csv", f"{header}{others}small,2,2026-11-30,500\n")
    scenario.put("north.csv", f"{header}branches,3,2026-11-30,7\n")
    scenario.ingest().put("shared.csv", f"{header}{others}small,2,2026-11-30,x\n")
    scenario.put("south.csv", f"{header}branches,4,2026-11-30,8\n")
    assert sums(scenario.ingest()) == {"big": 3, "small": 500, "branches": 8}
    assert notices(scenario) == ["corrected", "not_loaded"]
