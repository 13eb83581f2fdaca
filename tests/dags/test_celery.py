"""The topology of docker-compose.yml, as plain processes."""

from contextlib import suppress
from datetime import date

import psutil
import psycopg
import pytest

from pipeline.home import Home
from pipeline.operations.status import home_status
from pipeline.orchestration.local_airflow import LocalAirflow, airflow
from pipeline.synthetic.folder import write_registry
from tests.operations.homes import litter_in, tables_of
from tests.services import free_port
from tests.services.airflow import Api, family_of, listening_hosts, or_give_up
from tests.services.postgres import running_postgres
from tests.services.redis import running_redis
from tests.support import krscore

pytestmark = pytest.mark.servers

AS_OF = "2026-09-30"
WORKERS = ("first", "second")


def celery_settings(postgres, redis_url):
    metadata = postgres.create_database()
    return {
        "AIRFLOW__CORE__EXECUTOR": "CeleryExecutor",
        "AIRFLOW__DATABASE__SQL_ALCHEMY_CONN": metadata,
        "AIRFLOW__CELERY__RESULT_BACKEND": f"db+{metadata}",
        "AIRFLOW__CELERY__BROKER_URL": redis_url,
        "AIRFLOW__CELERY__SYNC_PARALLELISM": "1",
        "AIRFLOW__CELERY__OPERATION_TIMEOUT": "60",
        # By default a dead worker is noticed after five minutes.
        "AIRFLOW__SCHEDULER__TASK_INSTANCE_HEARTBEAT_TIMEOUT": "30",
        "AIRFLOW__SCHEDULER__TASK_INSTANCE_HEARTBEAT_TIMEOUT_DETECTION_INTERVAL": "2",
        "AIRFLOW__CORE__MAX_TASK_RETRY_DELAY": "1",
        "AIRFLOW__CORE__DAGBAG_IMPORT_TIMEOUT": "120",
        "AIRFLOW__DAG_PROCESSOR__MIN_FILE_PROCESS_INTERVAL": "600",
        "KRSCORE_SCHEDULE": "",
        "KRSCORE_POSTGRES_URL": postgres.create_database("bi"),
    }


def kill_a_worker_that_is_reading(services, inbox):
    for name in WORKERS:
        family = family_of(services.processes[name].pid)
        with suppress(psutil.NoSuchProcess):
            if any(file.path.startswith(f"{inbox}/") for each in family for file in each.open_files()):
                for process in family:
                    process.kill()
                services.stop(name)
                return True
    return False


def test_two_workers_of_which_one_is_killed_publish_what_the_command_does(tmp_path):
    inbox, home = tmp_path / "inbox", Home.create(tmp_path / "home")
    home.settings_file.write_text("resources.workers = 2")
    local = LocalAirflow(home, inbox, free_port())

    with running_postgres() as postgres, running_redis(tmp_path / "redis") as redis_url:
        write_registry(inbox, companies=1000, years=4)
        with local.running(**celery_settings(postgres, redis_url)) as services:
            for name in WORKERS:
                options = (
                    f"--celery-hostname {name} --concurrency 1 --skip-serve-logs --pid {tmp_path / name}"
                )
                services.start(name, airflow("celery", "worker", *options.split()))
            api = Api(local)
            services.wait_until(or_give_up(lambda: len(api.dag_ids()) == 3))
            services.wait_until(
                or_give_up(lambda: all(" ready." in services.log(w).read_text() for w in WORKERS))
            )
            started = [each for process in services.processes.values() for each in family_of(process.pid)]
            assert listening_hosts(started) == {"127.0.0.1"}

            api.trigger("krscore_nightly", as_of=AS_OF)
            services.wait_until(
                or_give_up(lambda: kill_a_worker_that_is_reading(services, inbox)), pause=0.05
            )
            direct = krscore("run", inbox, "--home", tmp_path / "direct", "--as-of", AS_OF)
            services.wait_until(or_give_up(lambda: api.ended_runs("krscore_nightly")), pause=2)
            assert api.ended_runs("krscore_nightly") == ["success"]
            tries = [
                task["try_number"] for task in api.tasks("krscore_nightly") if task["task_id"] == "ingest"
            ]
            services.wait_until(or_give_up(lambda: api.ended_runs("krscore_monitoring")), pause=2)
            assert api.ended_runs("krscore_monitoring") == ["success"]
        with psycopg.connect(postgres.url("bi")) as bi:
            (exported,) = bi.execute("select count(*) from krscore.ratings").fetchone()

    assert len(tries) == 2
    assert max(tries) > 1
    assert direct.returncode == 0, direct.stderr
    published = tables_of(home.database)
    assert published == tables_of(Home(tmp_path / "direct").database)
    assert exported == len(published["ratings"]) > 900
    assert home.monitoring.exists()
    assert home_status(home, date.fromisoformat(AS_OF), 1).problems == []
    assert litter_in(home) == []
    assert [each for each in started if each.is_running() and each.status() != psutil.STATUS_ZOMBIE] == []
