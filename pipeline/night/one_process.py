"""A whole night in one process."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from pipeline import durable
from pipeline.home import Home
from pipeline.ingest.workers import ingest_shards
from pipeline.night import steps
from pipeline.night.failures import explaining_shortages
from pipeline.night.run import Run
from pipeline.night.turns import own_turn, recording_failure
from pipeline.progress import Progress
from pipeline.warehouse.judge import Judge, judge_here


@dataclass(frozen=True)
class Night:
    database: Path
    outcome: steps.Outcome


def run_night(
    home: Home,
    run: Run,
    inputs: Iterable[Path | str],
    progress: Progress | None = None,
    judge: Judge = judge_here,
) -> Night:
    progress = progress or Progress()
    with explaining_shortages(), own_turn(home), recording_failure(home, run, ends_it=True):
        progress.begin("Looking for files")
        plan = steps.discover(home, run, inputs)
        progress.begin("Reading files", plan.files_to_read)
        with steps.step(home, run, "ingest"):
            ingest_shards(plan.shards, home.lake, home.settings().resources.workers, progress.advance)
        progress.begin("Building")
        steps.build(home, run)
        progress.begin("Checking")
        outcome = steps.check(home, run, judge)
        progress.begin("Publishing")
        database = steps.publish(home, run)
        progress.begin("Exporting")
        with steps.step(home, run, "export"):
            steps.export(home)
        durable.remove(run.folder(home))
    return Night(database, outcome)
