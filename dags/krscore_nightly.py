"""Syncs if told to, reads the inbox, scores every company, checks the result, publishes and exports it."""

from typing import Any

from airflow.sdk import Param, PokeReturnValue, chain, dag, get_current_context, task

from pipeline.orchestration import wiring


# It has its own retries and time budget. Its failure does not fail the run, so it calls the notifier itself.
@task(retries=0, execution_timeout=None, on_failure_callback=wiring.notifier())
def sync() -> None:
    wiring.sync_if_told_to()


# A night publishes even when the register is down.
@task.sensor(mode="reschedule", poke_interval=60, timeout=12 * 3600, trigger_rule="all_done")
def begin() -> PokeReturnValue:
    """Waits, without holding a worker, until no other run is using the home."""
    flags = {name: get_current_context()["params"][name] for name in ("allow_shrink", "reread", "full")}
    run_id = wiring.relay().try_to_begin(wiring.as_of(), **flags)
    return PokeReturnValue(is_done=run_id is not None, xcom_value=run_id)


@task
def discover(run: str) -> list[str]:
    return wiring.relay().discover(run, wiring.inputs())


@task(queue=wiring.ingestion_queue())
def ingest(run: str, shard: str) -> None:
    wiring.ingest(run, shard)


@task(trigger_rule="none_failed")  # with no new file, `ingest` is skipped
def build(run: str) -> None:
    wiring.relay().build(run)


@task
def check(run: str) -> None:
    wiring.relay().check(run)


@task(outlets=[wiring.PUBLISHED])
def publish(run: str) -> str:
    database = wiring.relay().publish(run)
    wiring.skip_if_backfill(database)
    return database


@task(trigger_rule="none_failed")  # it ends the run, a backfill's too
def export(run: str) -> None:
    wiring.relay().export(run)


@task
def release() -> None:
    wiring.relay().release()


@dag(
    schedule=wiring.nightly_schedule(),
    params={
        "inbox": Param(
            None,
            type=["null", "string"],
            description="A file, folder or s3:// address. Default: KRSCORE_INBOX.",
        ),
        "as_of": wiring.as_of_param(),
        "allow_shrink": Param(False, type="boolean", description="Publish even if the registry has shrunk."),
        "reread": Param(False, type="boolean", description="Read every input again, changed or not."),
        "full": Param(False, type="boolean", description="Build every company again, changed or not."),
    },
    doc_md=__doc__,
    **wiring.dag_defaults(),
)
def krscore_nightly() -> None:
    run: Any = begin()  # Airflow puts the id in its place
    chain(sync(), run)
    ingested, exported = ingest.partial(run=run).expand(shard=discover(run)), export(run)
    chain(ingested, build(run), check(run), publish(run), exported)
    chain([ingested, exported], release().as_teardown())


krscore_nightly()
