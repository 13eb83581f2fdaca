"""krscore outside its checkout."""

import shutil
import site
import subprocess
import sys
import venv
from pathlib import Path

import pytest

from tests.support import HEALTHY, write_csv

pytestmark = pytest.mark.slow

ROOT = Path(__file__).parents[2]


def call(*command, **options):
    return subprocess.run([str(part) for part in command], capture_output=True, text=True, **options)


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    """The wheel in an environment of its own, which borrows the dependencies and not the checkout."""
    folder = tmp_path_factory.mktemp("installed")
    call(sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", folder, cwd=ROOT, check=True)
    venv.create(folder / "env", symlinks=True)
    uv = shutil.which("uv", path=Path(sys.executable).parent)
    python = folder / "env/bin/python"
    call(
        uv, "pip", "install", "--offline", "--no-deps", "--python", python, *folder.glob("*.whl"), check=True
    )
    (packages,) = folder.glob("env/lib/*/site-packages")
    (packages / "borrowed.pth").write_text(site.getsitepackages()[0])
    return folder


def test_the_wheel_carries_its_sql_expectations_and_dags(installed):
    krscore = installed / "env/bin/krscore"
    result = call(krscore, "demo", "--companies", 30, cwd=installed)
    assert result.returncode == 0, result.stderr
    dags = Path(call(krscore, "dags", cwd=installed).stdout.strip())
    assert dags.is_relative_to(installed)
    assert {path.name for path in dags.glob("*.py")} == {path.name for path in ROOT.glob("dags/*.py")}


@pytest.mark.parametrize(
    ("arguments", "extra"),
    [
        (["fit", "logit", "t.csv", "--label", "failed", "--out", "m.yaml"], "fit"),
        (["airflow", ".", "--home", "home"], "airflow"),
    ],
)
def test_a_missing_extra_is_named(tmp_path, arguments, extra):
    rows = [
        HEALTHY | {"company_id": n, "failed": n % 2, "sales": n * 999, "cash": n % 7} for n in range(1, 200)
    ]
    write_csv(tmp_path / "t.csv", *rows)
    absent = ["airflow", "sklearn", "statsmodels", "optbinning", "lightgbm"]
    code = f"import sys; sys.modules.update(dict.fromkeys({absent})); from pipeline.cli import main; main()"
    result = call(sys.executable, "-c", code, *arguments, cwd=tmp_path)
    assert result.returncode == 1
    assert f"needs the '{extra}' extra" in result.stderr
    assert "Traceback" not in result.stderr
