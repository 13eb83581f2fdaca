"""One use of each library, through the product. lowest.py runs it on their oldest versions.

The commands share this process, since importing the libraries takes longer than anything here.
"""

import subprocess
import sys
from zipfile import ZipFile

import krscore
import pytest

from pipeline import resources
from pipeline.cli import main
from pipeline.home import Home
from tests.export.contents import from_postgres
from tests.extracts import sound
from tests.modelling.panels import ratio_frame
from tests.services.postgres import running_postgres
from tests.services.redis import running_redis
from tests.services.register import answer


def command(*arguments):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(sys, "argv", ["krscore", *map(str, arguments)])
        with pytest.raises(SystemExit) as stop:
            main()
    assert stop.value.code == 0


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    folder = tmp_path_factory.mktemp("tour") / "demo"
    command("demo", "--companies", 40, "--home", folder)
    return folder


def test_the_demo_is_explained_and_reported(home, capsys):
    (company,) = krscore.query("select min(company_id) from ratings where status = 'rated'", home).iloc[0]
    command("explain", company, "--home", home)
    assert company in capsys.readouterr().out
    command("report", company, "--home", home, "--out", home / "company.html")
    assert all("<svg" in page.read_text() for page in (home / "company.html", home / "published/report.html"))


def test_a_command_of_its_own_ends_quietly(home):
    query = [sys.executable, "-m", "krscore", "query", "select 42", "--home", home]
    done = subprocess.run(query, capture_output=True, text=True, check=False)
    assert (done.stdout.split()[-1:], done.stderr) == (["42"], "")


@pytest.mark.parametrize("kind", ["csv", "parquet", "xlsx"])
def test_exported_statements_are_read_back(home, tmp_path, kind):
    out = tmp_path / "statements.xlsx" if kind == "xlsx" else tmp_path
    command("export", kind, "--home", home, "--table", "statements", "--out", out)
    assert len(krscore.score(tmp_path / f"statements.{kind}", "poznan")) > 40


def test_the_export_to_postgres(home):
    with running_postgres() as server:
        command("export", "postgres", "--home", home, "--url", server.url(), "--table", "ratings")
        assert len(from_postgres(server.url(), "table ratings")) == len(krscore.query("from ratings", home))


@pytest.mark.parametrize("method", ["lda", "logit", "scorecard", "boosted", "curves"])
def test_a_fit(tmp_path, method):
    table, out = tmp_path / "table.csv", tmp_path / "model.yaml"
    ratio_frame(800).to_csv(table, index=False)
    command("fit", method, table, "--label", "failed", "--folds", 0, "--out", out)
    assert "equity_to_assets" in krscore.read_model(out).terms


def test_a_sync_that_has_to_try_again(tmp_path, register):
    settings = f"register = {{{register.addresses}, requests_per_second = 100}}"
    Home.create(tmp_path).settings_file.write_text(settings)
    register.extracts, register.faults["Pelny/0000000001"] = {1: sound(1)}, [answer(503)]
    command("sync", 1, "--home", tmp_path)
    assert sum("Pelny/0000000001" in str(request) for request in register.requests) == 2


def test_a_polish_report_and_the_dashboard(home):
    command("report", "--portfolio", "receivables", "--lang", "pl", "--home", home, "--out", home / "pl.html")
    assert "saldo na 30.09.2026 · 42 kontrahentów" in (home / "pl.html").read_text(encoding="utf-8")
    command("dashboard", "--lang", "pl", "--out", home / "dashboard.zip")
    assert "krscore/dashboards/krscore.yaml" in ZipFile(home / "dashboard.zip").namelist()


def test_airflow_loads_the_dags_its_server_and_the_celery_executor(tmp_path, monkeypatch):
    monkeypatch.setenv("AIRFLOW_HOME", str(tmp_path))
    from airflow.api_fastapi.app import create_app
    from airflow.dag_processing.dagbag import DagBag
    from airflow.providers.celery.executors.celery_executor import CeleryExecutor

    bag = DagBag(resources.DAGS)
    assert (bag.import_errors, len(bag.dags)) == ({}, 3)
    assert create_app("core").routes
    assert CeleryExecutor().parallelism > 0


def test_airflows_celery_reaches_redis(tmp_path):
    from celery import Celery

    with running_redis(tmp_path / "redis") as url, Celery(broker=url).connection() as broker:
        assert broker.ensure_connection(max_retries=0).connected
