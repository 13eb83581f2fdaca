"""docker-compose.yml and the settings that it passes on. No container is started."""

import json
import os
import re
import sqlite3
import stat
import subprocess
from contextlib import closing

import httpx
import psycopg
import pytest

from pipeline import resources
from pipeline.orchestration.local_airflow import airflow
from tests.services.compose import ROOT, configure, make_secrets, services_with
from tests.services.postgres import programs_folder, running_postgres
from tests.services.s3 import running_s3

pytestmark = pytest.mark.servers


@pytest.fixture(scope="module")
def services(tmp_path_factory):
    return services_with(tmp_path_factory.mktemp("compose"))


def test_every_port_is_on_loopback(services):
    ports = [port for service in services.values() for port in service.get("ports", [])]

    assert [port["host_ip"] if isinstance(port, dict) else port.split(":")[0] for port in ports] == [
        "127.0.0.1"
    ] * 4


def test_nothing_runs_as_root_and_every_server_has_a_health_check(services):
    assert not {service.get("user", "root") for service in services.values()} & {"root", "0"}
    assert {name for name, service in services.items() if "healthcheck" not in service} == {
        "dashboard",
        "migrate",
        "reader",
    }


def test_workers_can_be_scaled(services):
    assert not services["worker"].keys() & {"ports", "container_name", "hostname"}


def test_every_up_keeps_two_workers(services):
    assert services["worker"]["deploy"]["replicas"] == 2
    assert "--scale" not in (ROOT / "docs/operations.md").read_text()


def test_every_variable_that_the_dags_read_is_set_in_the_containers(services):
    sources = [*ROOT.glob("dags/*.py"), *ROOT.glob("pipeline/**/*.py")]
    read = {name for path in sources for name in re.findall(r'"(KRSCORE_\w+)"', path.read_text())}
    in_image = re.findall(r"(KRSCORE_\w+)=", (ROOT / "Dockerfile").read_text())

    assert {"KRSCORE_SCHEDULE", "KRSCORE_NOTIFIER"} <= read <= {*services["worker"]["environment"], *in_image}


def test_a_proxy_and_certificates_are_passed_on_only_if_they_are_set(services, tmp_path):
    stated = {"HTTPS_PROXY": "http://127.0.0.1:3128", "SSL_CERT_FILE": "/etc/own/roots.pem"}
    worker = services_with(tmp_path, **stated)["worker"]

    assert stated.items() <= worker["environment"].items()
    assert "/etc/own/roots.pem:/etc/own/roots.pem:ro" in worker["volumes"]
    assert [services["worker"]["environment"].get(name) for name in stated] == [None, None]


def test_an_empty_setting_has_its_default(services, tmp_path):
    empty = dict.fromkeys(["KRSCORE_SCHEDULE", "KRSCORE_NOTIFIER", "TIME_ZONE", "WORKERS", "NOTIFIERS"], "")
    names = ["KRSCORE_SCHEDULE", "KRSCORE_NOTIFIER", "TZ", "AIRFLOW__CORE__DEFAULT_TIMEZONE"]

    for worker in (services["worker"], services_with(tmp_path, **empty)["worker"]):
        assert [worker["environment"][name] for name in names] == ["0 2 * * *", "", *["Europe/Warsaw"] * 2]
        assert worker["deploy"] == services["worker"]["deploy"]
        assert "notifiers:/airflow/config:ro" in worker["volumes"]


def test_the_dags_start_unpaused_with_the_stated_schedule_and_notifier(tmp_path):
    notifiers = tmp_path / "config"  # where the mount puts it in Airflow's home
    notifiers.mkdir()
    (notifiers / "alerts.py").write_text("def notify(context): pass")
    settings = {"KRSCORE_SCHEDULE": "30 4 * * *", "KRSCORE_NOTIFIER": "alerts:notify", "NOTIFIERS": notifiers}
    processor = services_with(tmp_path, **settings)["dag-processor"]
    # All that are set, but the addresses of the other containers.
    stated = {name: value for name, value in processor["environment"].items() if value is not None}
    environment = {name: value for name, value in stated.items() if "://" not in value}
    environment |= {"AIRFLOW_HOME": tmp_path, "AIRFLOW__CORE__DAGS_FOLDER": resources.DAGS}
    for command in (airflow("db", "migrate"), airflow("dags", "reserialize")):
        subprocess.run(command, env=environment, check=True, capture_output=True)

    with closing(sqlite3.connect(tmp_path / "airflow.db")) as database:
        dags = database.execute("select dag_id, is_paused, timetable_summary from dag order by 1").fetchall()
        stored = [json.loads(data)["dag"] for (data,) in database.execute("select data from serialized_dag")]
    assert dags == [
        ("krscore_monitoring", False, "Asset"),
        ("krscore_nightly", False, "30 4 * * *"),
        ("krscore_refit", True, "0 12 1 * *"),
    ]
    assert [dag["has_on_failure_callback"] for dag in stored] == [True] * 3
    assert f"{notifiers}:/airflow/config:ro" in processor["volumes"]


@pytest.mark.parametrize("name", ["airflow-db", "results-db"])
def test_a_databases_health_check_logs_no_error(services, name):
    user = services[name]["environment"]["POSTGRES_USER"]
    check = services[name]["healthcheck"]["test"].replace("$$", "$")
    with running_postgres() as server, psycopg.connect(server.url(), autocommit=True) as connection:
        # As the image sets it up: a role and a database of one name, and no password on loopback.
        connection.execute(f"create role {user} login")
        server.create_database(user)
        (server.folder / "data/pg_hba.conf").write_text("host all all 127.0.0.1/32 trust")
        start = len((server.folder / "log").read_text())
        connection.execute("alter system set log_connections = on")
        connection.execute("select pg_reload_conf()")
        environment = {"PATH": programs_folder(), "PGPORT": str(server.port), "POSTGRES_USER": user}
        while not re.search(
            "connection authorized|FATAL", log := (server.folder / "log").read_text()[start:]
        ):
            subprocess.run(check, shell=True, env=environment, check=True, capture_output=True)

    assert f"user={user} database={user}" in log
    assert "FATAL" not in log


def test_the_s3_server_lets_in_only_its_keys_and_does_not_start_without_them(services, tmp_path):
    service = services["s3"]
    command = [word.replace("$$", "$") for word in [*service["entrypoint"], *service["command"].split()]]
    refused = subprocess.run(command, env={"PATH": os.defpath}, capture_output=True, text=True, check=False)
    assert (refused.returncode != 0, "AWS_ACCESS_KEY_ID" in refused.stderr) == (True, True)

    with running_s3(tmp_path, command) as server:
        server.put(f"{server.new_bucket()}/a", "a")
        url = server.environment["AWS_ENDPOINT_URL"]
        health = service["healthcheck"]["test"].rpartition(":8333")[2]
        assert [httpx.get(url + path, trust_env=False).status_code for path in (health, "/")] == [200, 403]


def test_it_does_not_start_without_secrets(tmp_path):
    refused = configure(tmp_path)

    assert (refused.returncode != 0, "run make .env" in refused.stderr) == (True, True)


def test_secrets_are_private_and_never_repeat(tmp_path_factory):
    folders = [tmp_path_factory.mktemp("secrets") for _ in range(2)]
    values = [value for folder in folders for value in make_secrets(folder).values()]

    assert len(set(values)) == len(values)
    assert min(map(len, values)) >= 32
    assert stat.S_IMODE((folders[0] / ".env").stat().st_mode) == 0o600
