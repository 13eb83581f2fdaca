"""krscore outside its checkout."""

import re
import shutil
import site
import subprocess
import sys
import venv
import zipfile
from importlib.metadata import version
from pathlib import Path

import pytest

from tests.support import HEALTHY, write_csv

pytestmark = pytest.mark.slow

ROOT = Path(__file__).parents[2]

USERS_PROGRAM = """
import krscore
from krscore import Home
from pipeline import api

reveal_type(krscore.run("filings", "home").database)
reveal_type(Home.open("home").root)
reveal_type(api.run("filings", "home").database)
krscore.__version__.upper()
krscore.run("filings", home=1)
krscore.no_such_name
"""


def call(*command, **options):
    return subprocess.run([str(part) for part in command], capture_output=True, text=True, **options)


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    """The sdist's wheel in an environment that borrows the dependencies and not the checkout."""
    folder = tmp_path_factory.mktemp("installed")
    build = [sys.executable, "-m", "hatchling", "build", "-d", folder, "-t"]
    call(*build, "sdist", cwd=ROOT, check=True)
    call(
        "tar",
        "xf",
        *folder.glob("*.tar.gz"),
        "--one-top-level=sdist",
        "--strip-components=1",
        cwd=folder,
        check=True,
    )
    call(*build, "wheel", cwd=folder / "sdist", check=True)
    venv.create(folder / "env", symlinks=True)
    uv = shutil.which("uv", path=Path(sys.executable).parent)
    python = folder / "env/bin/python"
    call(
        uv, "pip", "install", "--offline", "--no-deps", "--python", python, *folder.glob("*.whl"), check=True
    )
    (packages,) = folder.glob("env/lib/*/site-packages")
    (packages / "borrowed.pth").write_text(site.getsitepackages()[0])
    return folder


def test_the_wheel_carries_its_sql_expectations_translations_and_dags(installed):
    krscore = installed / "env/bin/krscore"
    result = call(krscore, "demo", "--companies", 30, cwd=installed)
    assert result.returncode == 0, result.stderr
    for arguments in (
        ["report", "--portfolio", "receivables", "--out", "pl.html"],
        ["dashboard", "--out", "pl.zip"],
    ):
        result = call(krscore, *arguments, "--lang", "pl", "--home", "demo", cwd=installed)
        assert result.returncode == 0, result.stderr
    assert "Zaangażowanie według klas" in (installed / "pl.html").read_text(encoding="utf-8")
    dags = Path(call(krscore, "dags", cwd=installed).stdout.strip())
    assert dags.is_relative_to(installed)
    assert {path.name for path in dags.glob("*.py")} == {path.name for path in ROOT.glob("dags/*.py")}


@pytest.fixture(params=["wheel", "editable"])
def python(request, installed):
    return installed / "env/bin/python" if request.param == "wheel" else sys.executable


def test_krscore_is_the_api_and_the_command(python, tmp_path):
    code = """
import sys, krscore
assert "pandas" not in sys.modules
from krscore import *
from pipeline import api
assert all(globals()[name] is getattr(api, name) and name in dir(krscore) for name in api.__all__)
assert not hasattr(krscore, "no_such_name")
print("krscore", krscore.__version__)
"""
    for arguments in (["-c", code], ["-m", "krscore", "--version"]):
        result = call(python, *arguments, cwd=tmp_path)
        assert (result.stdout, result.stderr) == (f"krscore {version('krscore')}\n", "")


def test_mypy_sees_the_types_from_a_users_project(python, installed, tmp_path):
    (tmp_path / "mine.py").write_text(USERS_PROGRAM)
    options = ["--strict", "--python-executable", python, "--cache-dir", installed / "mypy"]
    said = call(sys.executable, "-m", "mypy", *options, "mine.py", cwd=tmp_path).stdout
    assert said.count('Revealed type is "pathlib.Path"') == 3, said
    assert re.findall(r"error: .*\[(.*)\]", said) == ["arg-type", "attr-defined"], said


def test_the_files_that_docker_is_given_make_the_same_wheel(installed, tmp_path):
    for name in re.findall(r"^!(.*)", (ROOT / ".dockerignore").read_text(), re.M):
        source = installed / "sdist" / name
        (shutil.copytree if source.is_dir() else shutil.copy)(source, tmp_path / name)
    call(sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path, cwd=tmp_path, check=True)
    ours, dockers = (zipfile.ZipFile(*folder.glob("*.whl")).namelist() for folder in (installed, tmp_path))
    assert sorted(dockers) == sorted(ours)
    assert {"krscore/__init__.py", "krscore/py.typed", "pipeline/py.typed"} <= set(ours)


@pytest.mark.parametrize(
    ("arguments", "extra"),
    [
        (["fit", "logit", "t.csv", "--label", "failed", "--out", "m.yaml"], "fit"),
        (["airflow", ".", "--home", "home"], "airflow"),
        (["run", "s3://bucket/inbox", "--home", "home"], "s3"),
    ],
)
def test_a_missing_extra_is_named(tmp_path, arguments, extra):
    rows = [
        HEALTHY | {"company_id": n, "failed": n % 2, "sales": n * 999, "cash": n % 7} for n in range(1, 200)
    ]
    write_csv(tmp_path / "t.csv", *rows)
    absent = ["airflow", "sklearn", "statsmodels", "optbinning", "lightgbm", "boto3"]
    code = f"import sys; sys.modules.update(dict.fromkeys({absent})); from pipeline.cli import main; main()"
    result = call(sys.executable, "-c", code, *arguments, cwd=tmp_path)
    assert result.returncode == 1
    assert f"needs the '{extra}' extra" in result.stderr
    assert "Traceback" not in result.stderr
