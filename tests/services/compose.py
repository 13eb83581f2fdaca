"""docker-compose.yml as docker-compose reads it. That needs no Docker engine, and starts nothing."""

import os
import shutil
import subprocess
from pathlib import Path

import yaml

from tests.services import unavailable

ROOT = Path(__file__).parents[2]


def configure(folder):
    program = shutil.which("docker-compose") or unavailable("needs docker-compose")
    shutil.copy(ROOT / "docker-compose.yml", folder)
    command = [program, "--profile", "bi", "--profile", "s3", "config"]
    bare = {"PATH": os.environ["PATH"]}  # a variable of the shell would overrule .env
    return subprocess.run(command, cwd=folder, env=bare, capture_output=True, text=True, check=False)


def make_secrets(folder):
    subprocess.run(["make", "--file", ROOT / "Makefile", ".env"], cwd=folder, check=True)
    return dict(line.split("=", 1) for line in (folder / ".env").read_text().splitlines())


def services_with(folder, **settings):
    lines = [f"{name}={value}\n" for name, value in (make_secrets(folder) | settings).items()]
    (folder / ".env").write_text("".join(lines))
    configured = configure(folder)
    assert (configured.returncode, configured.stderr) == (0, "")
    return yaml.safe_load(configured.stdout)["services"]
