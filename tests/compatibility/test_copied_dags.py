"""Users may copy the DAG files into their own Airflow, so what released ones call must stay where it is."""

import pkgutil

import pytest

WIRING = ("PUBLISHED", "as_of", "as_of_param", "dag_defaults", "inbox", "open_home", "relay")
WIRING += ("inputs", "nightly_schedule", "skip_if_backfill", "sync_if_told_to", "notifier")
STEPS = ("try_to_begin", "discover", "ingest", "build", "check", "publish", "export", "release")


@pytest.mark.parametrize(
    "name",
    [
        *(f"pipeline.orchestration.wiring:{name}" for name in WIRING),
        *(f"pipeline.night.relay:Relay.{step}" for step in STEPS),
        "pipeline.operations.monitoring:update_monitoring",
        "pipeline.modelling.refit:challenge",
    ],
)
def test_what_a_released_dag_calls_is_still_there(name, monkeypatch, tmp_path):
    monkeypatch.setenv("AIRFLOW_HOME", str(tmp_path))
    assert pkgutil.resolve_name(name)
