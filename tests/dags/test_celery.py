"""The services of docker-compose.yml as plain processes, with two workers that know only the bucket."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from datetime import date

import psutil
import psycopg
import pytest

from pipeline.home import Home
from pipeline.operations.status import home_status
from pipeline.orchestration.local_airflow import LocalAirflow, airflow
from pipeline.stores import open_store
from pipeline.synthetic.folder import write_registry
from tests.operations.homes import litter_in, tables_of
from tests.services import free_port
from tests.services.airflow import Api, family_of, listening_hosts, or_give_up
from tests.services.postgres import running_postgres
from tests.services.redis import running_redis
from tests.support import krscore

pytestmark = pytest.mark.servers

AS_OF = "2026-09-30"
READERS = ("first", "second")


def celery_settings(postgres, redis_url, bucket):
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
        "KRSCORE_HOME_QUEUE": "home",
        "KRSCORE_STAGING_URL": f"{bucket}/staging",
        "KRSCORE_POSTGRES_URL": postgres.create_database("bi"),
    }


def start_workers(services, folder):
    def worker(name, queue):
        options = f"--celery-hostname {name} --queues {queue} --concurrency 1 --pid {folder / name}.pid"
        return airflow("celery", "worker", "--skip-serve-logs", *options.split())

    services.start("home", worker("home", "home"))
    for name in READERS:
        (own := folder / name).mkdir()
        elsewhere = ["env", "-u", "KRSCORE_HOME", f"AIRFLOW_HOME={own}", f"TMPDIR={own}"]
        services.start(name, [*elsewhere, *worker(name, "default")])


def kill_a_worker_that_is_reading(services, folder):
    for name in READERS:
        if any((folder / name).glob("krscore-*/*.npy")):  # the last file of its shard's plan
            for process in family_of(services.processes[name].pid):
                with suppress(psutil.NoSuchProcess):
                    process.kill()
            services.stop(name)
            return True
    return False


def upload(folder, address):
    store, files = open_store(address), [path for path in folder.rglob("*") if path.is_file()]
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(lambda path: store.write(str(path.relative_to(folder)), path.read_bytes()), files))


def test_two_workers_without_the_home_of_which_one_is_killed_publish_what_the_command_does(
    tmp_path, s3, bucket
):
    folder, inbox, home = tmp_path / "inbox", f"{bucket}/inbox", Home.create(tmp_path / "home")
    home.settings_file.write_text("resources.workers = 2")
    local = LocalAirflow(home, inbox, free_port())

    with running_postgres() as postgres, running_redis(tmp_path / "redis") as redis_url:
        assert write_registry(folder, companies=1000, years=4).filings >= 3000
        settings = celery_settings(postgres, redis_url, bucket)
        with local.running(**settings) as services:
            start_workers(services, tmp_path)
            upload(folder, inbox)
            api = Api(local)
            services.wait_until(or_give_up(lambda: len(api.dag_ids()) == 3))
            services.wait_until(
                or_give_up(lambda: all(" ready." in services.log(w).read_text() for w in ("home", *READERS)))
            )
            started = [each for process in services.processes.values() for each in family_of(process.pid)]
            assert listening_hosts([*started, *family_of(s3.process.pid)]) == {"127.0.0.1"}

            api.trigger("krscore_nightly", as_of=AS_OF)
            services.wait_until(
                or_give_up(lambda: kill_a_worker_that_is_reading(services, tmp_path)), pause=0.05
            )
            direct = krscore("run", folder, "--home", tmp_path / "direct", "--as-of", AS_OF)
            services.wait_until(or_give_up(lambda: api.ended_runs("krscore_nightly")), pause=2)
            assert api.ended_runs("krscore_nightly") == ["success"]
            tries = [
                task["try_number"] for task in api.tasks("krscore_nightly") if task["task_id"] == "ingest"
            ]
            services.wait_until(or_give_up(lambda: api.ended_runs("krscore_monitoring")), pause=2)
            assert api.ended_runs("krscore_monitoring") == ["success"]
        with psycopg.connect(postgres.url("bi")) as bi:
            (exported,) = bi.execute("select count(*) from krscore.ratings").fetchone()
        with psycopg.connect(settings["AIRFLOW__DATABASE__SQL_ALCHEMY_CONN"]) as metadata:
            xcom = str(metadata.execute("select value from xcom").fetchall())

    assert len(tries) == 2
    assert max(tries) > 1
    assert direct.returncode == 0, direct.stderr
    published, expected = tables_of(home.database), tables_of(Home(tmp_path / "direct").database)
    assert published.keys() == expected.keys()
    as_if_from_the_folder = {name: str(rows).replace(inbox, str(folder)) for name, rows in published.items()}
    assert [name for name, rows in expected.items() if str(rows) != as_if_from_the_folder[name]] == []
    assert exported == len(published["ratings"]) > 900
    assert home.monitoring.exists()
    assert home_status(home, date.fromisoformat(AS_OF), 1).problems == []
    assert (litter_in(home), list(open_store(bucket).entries("staging"))) == ([], [])
    assert [each for each in started if each.is_running() and each.status() != psutil.STATUS_ZOMBIE] == []

    logs = list(tmp_path.rglob("*.log"))
    assert (f"{bucket}/staging" in xcom, any("task_id=ingest" in str(log) for log in logs)) == (True, True)
    written = xcom + str(published) + "".join(log.read_text() for log in logs)
    assert (s3.key in written, s3.secret in written) == (False, False)
