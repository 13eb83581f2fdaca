"""A night as a relay of processes: what each task of the nightly DAG calls."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import date

from pipeline import durable
from pipeline.home import Home
from pipeline.home.lock import HomeBusyError, locked
from pipeline.ingest.workers import ingest_shards
from pipeline.night import steps, turns
from pipeline.night.failures import explaining_shortages
from pipeline.night.run import Run
from pipeline.night.staging import Staging

_log = logging.getLogger(__name__)

# While this run has the claim, others hold the lock only briefly: to be refused, or as a task that is dying.
_PATIENCE_SECONDS = 60
# Workers that cannot see the home cannot renew its claim, however long they read.
_STAGED_CLAIM_SECONDS = 24 * 3600


@dataclass(frozen=True)
class Relay:
    """`claimant` names the night, and is the same in all its processes. They share nothing else."""

    home: Home
    claimant: str
    staging: Staging | None = None

    def try_to_begin(
        self, as_of: date, *, allow_shrink: bool = False, reread: bool = False, full: bool = False
    ) -> str | None:
        """The new run's id, or None while another run is under way."""
        try:
            with explaining_shortages(), turns.own_turn(self.home, self.claimant):
                run = Run.begin(as_of, allow_shrink=allow_shrink, reread=reread, full=full)
                run.save(self.home)
                turns.claim(self.home, run, self.claimant)
        except HomeBusyError as error:
            _log.info("%s", error)
            return None
        return run.run_id

    def discover(self, run_id: str, inputs: list[str]) -> list[str]:
        """Shards go by name, since workers may mount the home in different places, or by staged address."""
        with self._leg(run_id) as run:
            if not self.staging:
                return [shard.name for shard in steps.discover(self.home, run, inputs).shards]
            self.staging.clear_ended_runs()
            plan = steps.discover(self.home, run, inputs)
            # No other worker can see this machine's files, such as those that `sync` fetched.
            own = [shard for shard in plan.shards if shard not in plan.shards_of_objects]
            with steps.step(self.home, run, "ingest"):
                ingest_shards(own, self.home.lake, self.home.settings().resources.workers, lambda: None)
                staged = self.staging.send(run_id, plan.shards_of_objects)
        if staged:
            turns.renew_claim(self.home, run, _STAGED_CLAIM_SECONDS)
        return staged

    def ingest(self, run_id: str, shard: str) -> None:
        with self._leg(run_id, shared=True) as run:
            steps.ingest(self.home, run, run.folder(self.home) / shard)

    def build(self, run_id: str) -> None:
        with self._leg(run_id) as run:
            if self.staging:
                self.staging.collect(run_id)
            steps.build(self.home, run)

    def check(self, run_id: str) -> steps.Outcome:
        with self._leg(run_id) as run:
            outcome = steps.check(self.home, run)
        _log.info("Counts: %s", outcome.counts)
        for check in outcome.checks:
            if check.outcome == "failed":
                _log.warning("%s: %s", check.check_name, check.detail)
        return outcome

    def publish(self, run_id: str) -> str:
        with self._leg(run_id) as run:
            return str(steps.publish(self.home, run))

    def export(self, run_id: str) -> None:
        """Ends the run. After that it still exports, whatever is published by then."""
        if not (self.home.work / run_id).exists():
            with turns.own_turn(self.home):
                return steps.export(self.home)
        with self._leg(run_id) as run, steps.step(self.home, run, "export"):
            steps.export(self.home)
            if self.staging:
                self.staging.clear_ended_runs()
            return durable.discard(run.folder(self.home))

    def release(self) -> None:
        """Lets others have the home. Until one takes it, a failed run can go on from where it stopped."""
        for run in Run.unfinished(self.home):
            if turns.claimant_of(self.home, run) == self.claimant:
                turns.give_up_claim(self.home, run)

    @contextmanager
    def _leg(self, run_id: str, *, shared: bool = False) -> Iterator[Run]:
        Run.load(self.home, run_id)  # a run that is over should say so, not wait for its successor
        with locked(self.home, shared=shared, patience=_PATIENCE_SECONDS):
            run = Run.load(self.home, run_id)
            with turns.recording_failure(self.home, run), explaining_shortages():
                turns.claim(self.home, run, self.claimant)
                try:
                    yield run
                finally:
                    turns.renew_claim(self.home, run)
