"""A PostgreSQL server of the test's own, on loopback.

with running_postgres() as server:
    url = server.create_database()
"""

import os
import pwd
import secrets
import shutil
import signal
import subprocess
import tempfile
import time
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import psycopg

from tests.services import free_port, unavailable


@dataclass(frozen=True)
class Postgres:
    port: int
    password: str
    user: str = "postgres"
    folder: Path | None = None  # holds `data` and `log`

    def url(self, database="postgres"):
        return f"postgresql://{self.user}:{self.password}@127.0.0.1:{self.port}/{database}"

    def create_database(self, name=None):
        """The address of a new, empty database."""
        name = name or f"test_{secrets.token_hex(4)}"
        with psycopg.connect(self.url(), autocommit=True) as connection:
            connection.execute(f'create database "{name}"')
        return self.url(name)


def programs_folder():
    # Debian keeps the server off PATH.
    found = shutil.which("initdb") or max(Path("/usr/lib/postgresql").glob("*/bin/initdb"), default=None)
    if not found:
        unavailable("needs the PostgreSQL server (initdb and postgres)")
    return Path(found).resolve().parent


def _as_ordinary_user(folder):
    """PostgreSQL refuses to run as root."""
    if os.geteuid() != 0:
        return {"cwd": folder}
    nobody = pwd.getpwnam("nobody")
    os.chown(folder, nobody.pw_uid, nobody.pw_gid)
    return {"cwd": folder, "user": nobody.pw_uid, "group": nobody.pw_gid, "extra_groups": []}


def _wait_until_ready(server, process, log):
    deadline = time.monotonic() + 60
    while process.poll() is None and time.monotonic() < deadline:
        try:
            return psycopg.connect(server.url()).close()
        except psycopg.OperationalError:
            time.sleep(0.05)
    raise RuntimeError(f"PostgreSQL did not start:\n{log.read_text()}")


@contextmanager
def running_postgres(**settings):
    programs = programs_folder()
    # Not under pytest's folder, which only its owner may enter.
    with tempfile.TemporaryDirectory(prefix="krscore-postgres-") as name:
        folder = Path(name)
        server = Postgres(free_port(), secrets.token_hex(12), folder=folder)
        identity = _as_ordinary_user(folder)
        (folder / "password").write_text(server.password)
        (folder / "password").chmod(0o644)
        setup = f"-D data -U {server.user} --pwfile=password -A scram-sha-256 -E UTF8 --no-locale --no-sync"
        subprocess.run([programs / "initdb", *setup.split()], check=True, capture_output=True, **identity)
        options = f"-D data -h 127.0.0.1 -p {server.port} -c unix_socket_directories= -c fsync=off"
        options += "".join(f" -c {setting}={value}" for setting, value in settings.items())
        with (folder / "log").open("w") as log:
            process = subprocess.Popen([programs / "postgres", *options.split()], stderr=log, **identity)
        try:
            _wait_until_ready(server, process, folder / "log")
            yield server
        finally:
            process.send_signal(signal.SIGINT)
            process.wait()
