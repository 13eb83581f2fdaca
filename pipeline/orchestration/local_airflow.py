"""Airflow on one machine, on loopback only. `airflow standalone` would serve logs on every interface."""

import importlib.util
import json
import os
import secrets
import socket
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from pipeline import resources
from pipeline.errors import KrscoreError, MissingExtraError
from pipeline.home import Home
from pipeline.orchestration.services import Services
from pipeline.stores import addresses

HOST = "127.0.0.1"


@dataclass(frozen=True)
class LocalAirflow:
    home: Home
    inbox: Path | str
    port: int

    def __post_init__(self) -> None:
        if not importlib.util.find_spec("airflow"):
            raise MissingExtraError("airflow", "A local Airflow")

    @property
    def url(self) -> str:
        return f"http://{HOST}:{self.port}"

    @property
    def password(self) -> str:
        return str(json.loads(self._passwords_file.read_text())["admin"])

    def environment(self) -> dict[str, str]:
        """Settings of the user's own Airflow are left out, so that this one never touches its database."""
        from pendulum.tz import local_timezone  # comes with Airflow

        inherited = {name: value for name, value in os.environ.items() if not name.startswith("AIRFLOW")}
        return inherited | {
            "KRSCORE_HOME": str(self.home.root),
            "KRSCORE_INBOX": addresses.normal(self.inbox),
            "AIRFLOW_HOME": str(self.home.airflow),
            "AIRFLOW__CORE__DAGS_FOLDER": str(resources.DAGS),
            "AIRFLOW__CORE__LOAD_EXAMPLES": "false",
            "AIRFLOW__CORE__DAGS_ARE_PAUSED_AT_CREATION": "false",
            # The machine's, so that the DAGs and the commands agree on what day it is.
            "AIRFLOW__CORE__DEFAULT_TIMEZONE": local_timezone().name or "UTC",
            "AIRFLOW__CORE__PARALLELISM": str(self.home.settings().resources.workers),
            "AIRFLOW__CORE__EXECUTION_API_SERVER_URL": f"{self.url}/execution/",
            "AIRFLOW__CORE__SIMPLE_AUTH_MANAGER_PASSWORDS_FILE": str(self._passwords_file),
            "AIRFLOW__API__HOST": HOST,
            "AIRFLOW__API__PORT": str(self.port),
            "AIRFLOW__API__BASE_URL": self.url,
            "AIRFLOW__API__SECRET_KEY": secrets.token_hex(32),
            "AIRFLOW__API_AUTH__JWT_SECRET": secrets.token_hex(64),
        }

    def is_listening(self) -> bool:
        with socket.socket() as probe:
            return probe.connect_ex((HOST, self.port)) == 0

    @contextmanager
    def running(self, **settings: str) -> Iterator[Services]:
        """`settings` are further environment variables for Airflow."""
        if self.is_listening():
            raise KrscoreError(f"Port {self.port} is in use. Choose another with --port.")
        self.home.airflow.mkdir(mode=0o700, exist_ok=True)
        if not self._passwords_file.exists():
            self._passwords_file.write_text(json.dumps({"admin": secrets.token_urlsafe(12)}))
        with Services(self.home.airflow / "logs", self.environment() | settings) as services:
            services.run("migration", airflow("db", "migrate"))
            services.start("api-server", airflow("api-server"))
            services.start("dag-processor", airflow("dag-processor"))
            services.wait_until(self.is_listening)
            services.start("scheduler", airflow("scheduler", "--skip-serve-logs"))
            yield services

    @property
    def _passwords_file(self) -> Path:
        return self.home.airflow / "passwords.json"


def airflow(*arguments: str) -> list[str]:
    return [sys.executable, "-P", "-m", "airflow", *arguments]
