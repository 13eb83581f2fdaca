"""The DAGs, run by Airflow itself in one process."""

import json
import os
import shutil
import sqlite3
import subprocess
import sys
from contextlib import closing
from datetime import UTC, date, datetime

import pytest

from pipeline import resources
from pipeline.home import Home
from pipeline.night.run import Run
from pipeline.orchestration.local_airflow import LocalAirflow, airflow
from pipeline.sync.clock import day_of
from pipeline.synthetic.accounts import Accounts
from pipeline.synthetic.filing import Header
from pipeline.synthetic.folder import write_registry
from pipeline.synthetic.rendering import render_filing
from tests.extracts import bankrupt, sound
from tests.operations.homes import companies, litter_in, tables_of
from tests.processes import run_forked
from tests.services import free_port
from tests.services.register import answer
from tests.support import krscore

NOTIFIER = """
import pathlib
def notify(context):
    with open(pathlib.Path(__file__).with_name("notified"), "a") as file:
        print(context["dag"].dag_id, file=file)
"""


@pytest.fixture(scope="module")
def empty_airflow(tmp_path_factory):
    folder = tmp_path_factory.mktemp("migrated")
    local = LocalAirflow(Home.create(folder), folder, free_port())
    subprocess.run(airflow("db", "migrate"), env=local.environment(), check=True, capture_output=True)
    return local.home.airflow / "airflow.db"


class Airflow:
    def __init__(self, registry, empty_airflow):
        self.home = registry.home
        self.environment = LocalAirflow(self.home, registry.inbox, free_port()).environment()
        self.environment["AIRFLOW__CORE__MAX_TASK_RETRY_DELAY"] = "1"
        self.home.airflow.mkdir()
        shutil.copy(empty_airflow, self.home.airflow)
        self.output = ""

    def run(self, dag_id, *arguments, **conf):
        """The run's state, and each task's state and tries."""
        command = ["dags", "test", dag_id, *arguments, "--conf", json.dumps(conf)]
        done = run_forked("airflow", command, environment=self.environment)
        self.output += done.stdout + done.stderr
        with closing(sqlite3.connect(self.home.airflow / "airflow.db")) as database:
            last = database.execute("select run_id, state from dag_run order by id desc").fetchone()
            assert last, self.output
            tasks = database.execute(
                "select task_id, state, try_number from task_instance where run_id = ?", last[:1]
            )
            return last[1], {task_id: (state, tries) for task_id, state, tries in tasks}

    def notifying(self, folder):
        """The file that gets a line for each call of the notifier."""
        (folder / "alerts.py").write_text(NOTIFIER)
        path = os.pathsep.join(filter(None, [str(folder), self.environment.get("PYTHONPATH")]))
        self.environment |= {"KRSCORE_NOTIFIER": "alerts:notify", "PYTHONPATH": path}
        return folder / "notified"

    def asset_events(self):
        with closing(sqlite3.connect(self.home.airflow / "airflow.db")) as database:
            return [task_id for (task_id,) in database.execute("select source_task_id from asset_event")]


@pytest.fixture
def scheduler(registry, empty_airflow):
    return Airflow(registry, empty_airflow)


@pytest.mark.slow
def test_the_dag_publishes_the_same_tables_as_the_command(registry, scheduler, tmp_path):
    marker = "PERSON-MARKER"
    made = write_registry(registry.inbox, companies=20, years=3)
    registry.put(
        "marked.xml",
        render_filing(Accounts.in_zloty(cash=9), header=Header(krs="0000000007", free_text=marker)),
    )
    state, _ = scheduler.run("krscore_nightly", as_of="2026-09-30")
    direct = krscore("run", registry.inbox, "--home", tmp_path / "direct", "--as-of", "2026-09-30")

    assert state == "success", scheduler.output
    published = tables_of(registry.home.database)
    assert made.filings >= len(published["statements"]) > 30
    assert published == tables_of(Home(tmp_path / "direct").database)
    assert (registry.home.published / "parquet" / "ratings.parquet").exists()
    assert litter_in(registry.home) == []

    assert marker in (registry.inbox / "marked.xml").read_text()
    assert "task_id=ingest" in scheduler.output
    assert marker not in scheduler.output + direct.stdout + direct.stderr
    files = [path for path in registry.home.root.rglob("*") if path.is_file()]
    assert [path for path in files if marker.encode() in path.read_bytes()] == []


@pytest.mark.servers
def test_a_night_with_nothing_new_is_published_as_of_its_logical_date(registry, scheduler):
    registry.table("a.csv", *companies(1, 3))
    registry.run("2025-12-01")

    # That moment is on the 2nd in Airflow's zone, and on the 1st in UTC and in the worker's.
    scheduler.environment |= {"AIRFLOW__CORE__DEFAULT_TIMEZONE": "Europe/Warsaw", "TZ": "America/New_York"}

    state, tasks = scheduler.run("krscore_nightly", "2025-12-01T23:30:00+00:00")

    assert (state, tasks["ingest"][0]) == ("success", "skipped"), scheduler.output
    assert registry.column("select distinct as_of from ratings") == [date(2025, 12, 2)]
    assert tasks["sync"][0] == "skipped"
    assert not registry.home.sync.exists()
    assert scheduler.asset_events() == ["publish"]


@pytest.mark.servers
def test_a_backfill_succeeds_and_emits_no_asset(registry, scheduler):
    registry.table("a.csv", *companies(1, 3))
    registry.run("2025-12-01")

    state, tasks = scheduler.run("krscore_nightly", as_of="2025-11-01")

    assert (state, tasks["publish"][0], tasks["export"][0]) == ("success", "skipped", "success"), (
        scheduler.output
    )
    assert scheduler.asset_events() == []
    assert registry.home.backfill(date(2025, 11, 1)).exists()
    assert Run.unfinished(registry.home) == []


@pytest.mark.servers
def test_a_bankruptcy_in_the_bulletin_is_a_change_and_an_outage_stops_no_night(
    registry, scheduler, register, tmp_path
):
    today = day_of(datetime.now(UTC))
    registry.configure(f"register = {{sync = true, {register.addresses}, requests_per_second = 100}}")
    registry.table("a.csv", *companies(1, 3))
    register.extracts = {krs: sound(krs) for krs in (1, 2, 3)}
    registry.run()
    assert krscore("sync", "--home", registry.home.root).returncode == 0
    register.extracts[2], register.bulletins[str(today)] = bankrupt(2, f"{today:%d.%m.%Y}"), [2]
    del scheduler.environment["KRSCORE_INBOX"]
    notified = scheduler.notifying(tmp_path)

    state, _ = scheduler.run("krscore_nightly", as_of=str(today))

    assert state == "success", scheduler.output
    assert registry.rows(
        "select company_id, cause from rating_changes where status_after = 'in_proceedings'"
    ) == [{"company_id": "0000000002", "cause": "event"}]

    assert not notified.exists()

    register.outage = answer(403)
    state, tasks = scheduler.run("krscore_nightly", as_of=str(today))

    assert (state, tasks["sync"], tasks["publish"][0]) == ("success", ("failed", 1), "success"), (
        scheduler.output
    )
    assert "refused with 403" in krscore("status", "--home", registry.home.root).stdout
    assert notified.read_text() == "krscore_nightly\n"


@pytest.mark.servers
def test_a_blocked_night_fails_at_once_tells_the_notifier_and_frees_the_home(registry, scheduler, tmp_path):
    registry.table("a.csv", *companies(1, 20, equity=1))
    notified = scheduler.notifying(tmp_path)

    state, tasks = scheduler.run("krscore_nightly")

    assert (state, tasks["check"], tasks["publish"][0]) == ("failed", ("failed", 1), "upstream_failed")
    assert tasks["export"][0] == "upstream_failed"
    assert "The gate blocked this run" in scheduler.output
    assert notified.read_text() == "krscore_nightly\n"
    assert not registry.home.database.exists()

    registry.configure("gate.unbalanced_share = 1")
    registry.run()
    assert registry.column("select status from runs order by run_id") == ["blocked", "published"]
    assert Run.unfinished(registry.home) == []


@pytest.mark.servers
def test_the_refit_reports_when_there_is_too_little_to_learn_from(registry, scheduler):
    registry.table("a.csv", *companies(1, 3))
    registry.run()

    state, _ = scheduler.run("krscore_refit", as_of="2025-12-01")

    assert state == "success", scheduler.output
    assert "too_little_data" in scheduler.output


def test_parsing_needs_no_settings_and_none_of_the_heavy_libraries(tmp_path):
    folder = krscore("dags").stdout.strip()
    script = """
import json, pathlib, runpy, sys
for path in pathlib.Path(sys.argv[1]).glob("*.py"):
    runpy.run_path(str(path))
print(json.dumps(list(sys.modules)))
"""
    command = [sys.executable, "-c", script, folder]
    parsed = subprocess.run(command, env={"AIRFLOW_HOME": tmp_path}, capture_output=True, check=True)

    modules = set(json.loads(parsed.stdout.splitlines()[-1]))
    assert folder == str(resources.DAGS)
    assert "pipeline.orchestration.wiring" in modules
    assert not modules & {"duckdb", "pyarrow", "pandas", "great_expectations", "lxml", "sklearn"}
