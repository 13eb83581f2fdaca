import signal
import socket
import subprocess
import sys

import psutil
import pytest

from pipeline.orchestration.local_airflow import LocalAirflow
from tests.services import free_port
from tests.services.airflow import Api, family_of, listening_hosts
from tests.support import krscore

pytestmark = pytest.mark.servers


def test_it_listens_on_loopback_only_and_stops_cleanly(registry):
    local = LocalAirflow(registry.home, registry.inbox, free_port())
    arguments = ["airflow", local.inbox, "--home", local.home.root, "--port", str(local.port)]
    with subprocess.Popen(
        [sys.executable, "-m", "pipeline", *arguments], stderr=subprocess.PIPE, text=True
    ) as command:
        try:
            assert any(local.url in line for line in command.stderr)
            api = Api(local)
            while api.get("monitor/health")["scheduler"]["status"] != "healthy":
                assert psutil.wait_procs([psutil.Process(command.pid)], timeout=1)[0] == []
            started = family_of(command.pid)
            assert listening_hosts(started) == {"127.0.0.1"}
        finally:
            command.send_signal(signal.SIGINT)
            said = command.stderr.read()

    assert (command.returncode, said) == (0, "Airflow has stopped.\n")
    assert [each for each in started if each.is_running() and each.status() != psutil.STATUS_ZOMBIE] == []


def test_a_port_in_use_is_refused(registry):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        refused = krscore("airflow", registry.inbox, "--home", registry.home.root, "--port", port)

    assert (refused.returncode, f"Port {port} is in use" in refused.stderr) == (1, True)
