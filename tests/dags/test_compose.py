"""docker-compose.yml as docker-compose reads it. That needs no Docker engine, and starts nothing."""

import shutil
import stat
import subprocess
from pathlib import Path

import pytest
import yaml

from tests.services import unavailable

pytestmark = pytest.mark.servers

ROOT = Path(__file__).parents[2]


def configure(folder):
    program = shutil.which("docker-compose") or unavailable("needs docker-compose")
    shutil.copy(ROOT / "docker-compose.yml", folder)
    command = [program, "--profile", "bi", "config"]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)


def make_secrets(folder):
    subprocess.run(["make", "--file", ROOT / "Makefile", ".env"], cwd=folder, check=True)
    return dict(line.split("=", 1) for line in (folder / ".env").read_text().splitlines())


@pytest.fixture(scope="module")
def services(tmp_path_factory):
    folder = tmp_path_factory.mktemp("compose")
    make_secrets(folder)
    configured = configure(folder)
    assert (configured.returncode, configured.stderr) == (0, "")
    return yaml.safe_load(configured.stdout)["services"]


def test_every_port_is_on_loopback(services):
    ports = [port for service in services.values() for port in service.get("ports", [])]

    assert [port["host_ip"] if isinstance(port, dict) else port.split(":")[0] for port in ports] == [
        "127.0.0.1"
    ] * 3


def test_nothing_runs_as_root_and_every_server_has_a_health_check(services):
    assert not {service.get("user", "root") for service in services.values()} & {"root", "0"}
    assert {name for name, service in services.items() if "healthcheck" not in service} == {
        "migrate",
        "reader",
    }


def test_workers_can_be_scaled(services):
    assert not services["worker"].keys() & {"ports", "container_name", "hostname"}


def test_it_does_not_start_without_secrets(tmp_path):
    refused = configure(tmp_path)

    assert (refused.returncode != 0, "run make .env" in refused.stderr) == (True, True)


def test_secrets_are_private_and_never_repeat(tmp_path_factory):
    folders = [tmp_path_factory.mktemp("secrets") for _ in range(2)]
    values = [value for folder in folders for value in make_secrets(folder).values()]

    assert len(set(values)) == len(values)
    assert min(map(len, values)) >= 32
    assert stat.S_IMODE((folders[0] / ".env").stat().st_mode) == 0o600
