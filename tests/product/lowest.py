"""krscore on the oldest libraries that pyproject.toml allows. `make test-lowest` runs this file."""

import json
import subprocess
import sys
import tempfile
import tomllib
from pathlib import Path

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name
from packaging.version import Version

from tests.processes import with_usual_allocator

ROOT = Path(__file__).parents[2]
UV = Path(sys.executable).with_name("uv")
TOUR = "tests/product/tour.py"

# Airflow needs newer versions of some libraries than krscore does, so it is installed second.
WITHOUT_AIRFLOW, WITH_AIRFLOW = ["fit", "postgres", "s3"], ["airflow", "celery"]
TEST_TOOLS = ["hypothesis", "openpyxl", "playwright", "pytest"]
SAMPLE = [
    "tests/cli/test_commands.py",
    "tests/export/test_files.py",
    "tests/ingest/tables",
    "tests/ingest/test_containers.py",
    "tests/ingest/test_filings.py",
    "tests/modelling/test_fitting.py",
    "tests/modelling/test_recalibration.py",
    "tests/report/test_charts.py",
    "tests/sync/test_faults.py",
]


def lower_bounds(extras=None):
    """By library, and None for one without a bound. By default, of every extra."""
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    optional = project["optional-dependencies"]
    lines = project["dependencies"] + [line for extra in extras or optional for line in optional[extra]]
    return {
        canonicalize_name(each.name): next(
            (Version(bound.version) for bound in each.specifier if bound.operator == ">="), None
        )
        for each in map(Requirement, lines)
    }


class Environment:
    def __init__(self, folder):
        self.python = folder / "bin/python"
        subprocess.run([UV, "venv", "--quiet", "--python", sys.executable, folder], check=True)

    def install(self, extras):
        """Returns the version of everything that is then installed."""
        project = f"{ROOT}[{','.join(extras)}]"
        self._pip("install", "--resolution", "lowest-direct", "--only-binary", ":all:", "--editable", project)
        self._pip("install", *TEST_TOOLS)
        listed = json.loads(self._pip("list", "--format", "json"))
        return {canonicalize_name(each["name"]): Version(each["version"]) for each in listed}

    def passes(self, *tests):
        command = [
            self.python,
            "-m",
            "pytest",
            "-q",
            "--tb=short",
            "--disable-warnings",
            "-p",
            "no:cacheprovider",
            *tests,
        ]
        # So that some nights are played on the allocator that users have.
        return subprocess.run(command, cwd=ROOT, env=with_usual_allocator(), check=False).returncode == 0

    def _pip(self, *arguments):
        return subprocess.check_output([UV, "--quiet", "pip", *arguments, "--python", self.python])


def main():
    with tempfile.TemporaryDirectory(prefix="krscore-lowest-") as folder:
        environment = Environment(Path(folder))
        environment.install(WITHOUT_AIRFLOW)
        alone = environment.passes(TOUR, *SAMPLE, "-k", "not airflow")
        environment.install(WITH_AIRFLOW)
        beside_airflow = environment.passes(TOUR, "tests/dags/test_celery.py", "tests/dags/test_schedules.py")
    sys.exit(not (alone and beside_airflow))


if __name__ == "__main__":
    main()
