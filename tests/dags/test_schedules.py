"""When Airflow's scheduler would start each DAG, by the timetable that it stores."""

import json
import subprocess
import sys

import pytest

from pipeline import resources

pytestmark = pytest.mark.slow

SCRIPT = """
import json, sys, pendulum
from airflow.dag_processing.dagbag import DagBag
from airflow.serialization.serialized_objects import DagSerialization as Stored

def starts(dag, first, last):
    stored = Stored.from_dict(json.loads(json.dumps(Stored.to_dict(dag))))
    runs = stored.iter_dagrun_infos_between(pendulum.parse(first), pendulum.parse(last))
    return [run.run_after.in_timezone("Europe/Warsaw").format("MM-DD HH:mmZ") for run in runs]

dags = DagBag(sys.argv[1]).dags
print(json.dumps({
    "spring": starts(dags["krscore_nightly"], "2025-03-28T12:00Z", "2025-03-31T12:00Z"),
    "autumn": starts(dags["krscore_nightly"], "2025-10-24T12:00Z", "2025-10-27T12:00Z"),
    "refit": starts(dags["krscore_refit"], "2025-02-15", "2025-04-15"),
}))
"""


def starts(folder, **settings):
    environment = {"AIRFLOW_HOME": folder, "TZ": "America/New_York", **settings}
    command = [sys.executable, "-c", SCRIPT, resources.DAGS]
    done = subprocess.run(command, env=environment, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout.splitlines()[-1])


def test_the_dags_follow_airflows_zone_and_run_once_on_the_nights_when_clocks_change(tmp_path):
    assert starts(tmp_path, AIRFLOW__CORE__DEFAULT_TIMEZONE="Europe/Warsaw") == {
        "spring": ["03-29 02:00+01:00", "03-30 03:00+02:00", "03-31 02:00+02:00"],
        "autumn": ["10-25 02:00+02:00", "10-26 02:00+01:00", "10-27 02:00+01:00"],
        "refit": ["03-01 12:00+01:00", "04-01 12:00+02:00"],
    }


@pytest.mark.parametrize("stated", ["", "none"])
def test_the_night_can_be_left_without_a_schedule(stated, monkeypatch, tmp_path):
    monkeypatch.setenv("AIRFLOW_HOME", str(tmp_path))
    monkeypatch.setenv("KRSCORE_SCHEDULE", stated)
    from pipeline.orchestration import wiring

    assert wiring.nightly_schedule() is None


def test_a_local_airflow_takes_the_machines_zone(tmp_path):
    script = """
from pipeline.home import Home
from pipeline.orchestration.local_airflow import LocalAirflow
home = Home.create("home")
print(LocalAirflow(home, home.root, 8080).environment()["AIRFLOW__CORE__DEFAULT_TIMEZONE"])
"""
    said = subprocess.check_output([sys.executable, "-c", script], env={"TZ": "Asia/Tokyo"}, cwd=tmp_path)
    assert said == b"Asia/Tokyo\n"
