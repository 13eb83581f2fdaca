"""What the DAGs share. Airflow imports this whenever it parses them, so it stays light."""

import logging
import os
import pkgutil
from datetime import date, datetime, timedelta
from pathlib import Path
from typing import TYPE_CHECKING, Any

from airflow.sdk import (
    Asset,
    ExceptionRetryPolicy,
    Param,
    RetryAction,
    RetryRule,
    get_current_context,
    timezone,
)
from airflow.sdk.configuration import conf
from airflow.sdk.exceptions import AirflowSkipException

from pipeline.errors import FinalError, UsageError

if TYPE_CHECKING:
    from pipeline.home import Home
    from pipeline.night.relay import Relay

PUBLISHED = Asset("krscore_published")


def notifier() -> Any:
    name = os.environ.get("KRSCORE_NOTIFIER")
    return pkgutil.resolve_name(name) if name else None


def dag_defaults() -> dict[str, Any]:
    return {
        # The first year of XML filings, for backfills. It is in Airflow's time zone, and sets the DAG's.
        "start_date": timezone.datetime(2018, 1, 1),
        "catchup": False,
        "max_active_runs": 1,
        "tags": ["krscore"],
        "on_failure_callback": notifier(),
        "default_args": {
            "queue": _home_queue(),
            "retries": 3,
            "retry_delay": timedelta(seconds=10),
            "retry_exponential_backoff": 6,
            "retry_policy": ExceptionRetryPolicy([RetryRule([FinalError, UsageError], RetryAction.FAIL)]),
            "execution_timeout": timedelta(hours=4),
        },
    }


def ingestion_queue() -> str:
    """With staging, any worker can read a shard."""
    return _default_queue() if os.environ.get("KRSCORE_STAGING_URL") else _home_queue()


def _home_queue() -> str:
    return os.environ.get("KRSCORE_HOME_QUEUE") or _default_queue()


def _default_queue() -> str:
    return conf.get_mandatory_value("operators", "default_queue")


def nightly_schedule() -> str | None:
    stated = os.environ.get("KRSCORE_SCHEDULE", "0 2 * * *").strip()
    return None if stated.lower() in ("", "none") else stated


def home_folder() -> str:
    return _required(
        os.environ.get("KRSCORE_HOME"),
        "Set KRSCORE_HOME on every Airflow worker, or on those of KRSCORE_HOME_QUEUE.",
    )


def open_home() -> "Home":
    from pipeline.home import Home

    return Home.open(home_folder())


def relay() -> "Relay":
    """The night that the running task belongs to."""
    from pipeline.home import Home
    from pipeline.night.relay import Relay
    from pipeline.night.staging import Staging, staging_address

    home, dag_run = Home.create(home_folder()), get_current_context()["dag_run"]
    staging = Staging(home, address) if (address := staging_address()) else None
    return Relay(home, f"{dag_run.dag_id} {dag_run.run_id}", staging)


def ingest(run: str, shard: str) -> None:
    from pipeline.night.staging import ingest_staged
    from pipeline.stores import is_address

    if is_address(shard):
        ingest_staged(shard)
    else:
        relay().ingest(run, shard)


def sync_if_told_to() -> None:
    from pipeline.home import Home
    from pipeline.sync.syncing import sync_home
    from pipeline.warehouse.database import publication_of

    home = Home.create(home_folder())
    if not home.settings().register_.sync:
        raise AirflowSkipException("register.sync is off.")
    if home.database.exists() and as_of() < publication_of(home.database).as_of <= _day_of(timezone.utcnow()):
        raise AirflowSkipException("A backfill does not sync.")
    synced = sync_home(home)
    logging.getLogger(__name__).info("%s %s", synced.status, synced.nips)


def skip_if_backfill(database: str) -> None:
    """Airflow emits a task's Asset whenever it succeeds, so one that published nothing must end skipped."""
    if Path(database) != open_home().database:
        get_current_context()["ti"].xcom_push("return_value", database)
        raise AirflowSkipException(f"A later day is published, and stays. Saved as a backfill: {database}")


def inputs() -> list[str]:
    """A home that syncs needs no inbox."""
    return [inbox()] if _stated_inbox() or not open_home().settings().register_.sync else []


def inbox() -> str:
    return _required(
        _stated_inbox(), "Set KRSCORE_INBOX on every Airflow worker, or give the `inbox` parameter."
    )


def _stated_inbox() -> str | None:
    return get_current_context()["params"]["inbox"] or os.environ.get("KRSCORE_INBOX")


def as_of_param() -> Param:
    return Param(None, type=["null", "string"], format="date", description="Default: the run's own day.")


def as_of() -> date:
    """The `as_of` parameter, else the logical date, else `run_after` (manual runs may lack the date)."""
    context = get_current_context()
    if stated := context["params"].get("as_of"):
        return date.fromisoformat(stated)
    return _day_of(context["dag_run"].logical_date or context["dag_run"].run_after)


def _day_of(moment: datetime) -> date:
    """In the schedule's time zone, so that the day does not depend on which worker asks."""
    return datetime.fromtimestamp(moment.timestamp(), get_current_context()["dag"].timezone).date()


def _required(value: str | None, advice: str) -> str:
    if not value:
        raise UsageError(advice)
    return value
