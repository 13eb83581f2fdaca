"""A home's status in Prometheus's text format, for a textfile collector."""

from collections import Counter
from collections.abc import Mapping

from prometheus_client import CollectorRegistry, Gauge, generate_latest

from pipeline.home import Home
from pipeline.night.run import start_of
from pipeline.night.step_times import step_spans
from pipeline.operations.status import Status

_OUTCOMES = ("published", "backfill", "blocked", "failed", "rolled_back")
_COUNTS = {
    "companies": "Companies that are published.",
    "companies_graded": "Those with a grade.",
    "statements": "Statements that are published.",
}


def prometheus_text(home: Home, status: Status) -> str:
    """What is not known is left out, so that it cannot be taken for zero."""
    registry = CollectorRegistry()

    def gauge(name: str, meaning: str, value: float | None) -> None:
        if value is not None:
            Gauge(f"krscore_{name}", meaning, ["home"], registry=registry).labels(home.root).set(value)

    def gauges(name: str, meaning: str, label: str, values: Mapping[str, float]) -> None:
        family = Gauge(f"krscore_{name}", meaning, ["home", label], registry=registry)
        for key, value in values.items():
            family.labels(home.root, key).set(value)

    ended = [run for run in status.runs if run["status"] != "running"]
    gauge("ok", "1 if `krscore status` finds no problem.", not status.problems)
    gauge("running", "1 while a run is under way.", len(ended) < len(status.runs))
    if published := status.published:
        gauge("published_age_days", "Days since the day that the ratings are for.", published["age_days"])
        gauge("published_timestamp_seconds", "When the published run began.", _began(published["run_id"]))
        for name, meaning in _COUNTS.items():
            gauge(name, meaning, published[name])
    if ended:
        last = ended[0]
        outcomes = {outcome: outcome == last["status"] for outcome in _OUTCOMES}
        gauges("last_run_outcome", "1 for how the last run ended.", "outcome", outcomes)
        gauge("last_run_timestamp_seconds", "When it began.", _began(last["run_id"]))
        gauge("last_run_files_new", "Files that were new to it.", last["files_new"])
        gauge("last_run_files_rejected", "Files that it found and could not use.", last["files_rejected"])
        seconds = {
            step: round(end - start, 3) for step, (start, end) in step_spans(home, last["run_id"]).items()
        }
        gauges("last_run_step_seconds", "How long each of its steps took.", "step", seconds)
    failed = Counter(check["severity"] for check in status.failed_checks)
    severities = {severity: failed[severity] for severity in ("blocking", "warning")}
    gauges(
        "checks_failed", "Checks not passed, in the last run that reached the gate.", "severity", severities
    )
    if status.register:
        gauge("register_days_behind", "How far the sync lags.", status.register.days_behind)
    if status.backup:
        gauge("backup_age_days", "Days since the last backup.", status.backup["age_days"])
    return generate_latest(registry).decode()


def _began(run_id: str) -> float:
    return start_of(run_id).timestamp()
