"""One run: what was asked for. It is saved in the home, so that each step can be a process of its own."""

import secrets
from contextlib import suppress
from datetime import UTC, date, datetime
from pathlib import Path

from pydantic import Field

from pipeline import durable
from pipeline.errors import FinalError
from pipeline.home import Home
from pipeline.home.settings import TableOptions
from pipeline.home.typed_files import Strict

RUN_ID_PATTERN = "[0-9]" * 8 + "T" + "[0-9]" * 12 + "-*"
_START = "%Y%m%dT%H%M%S%f"


def start_of(run_id: str) -> datetime:
    return datetime.strptime(run_id.partition("-")[0], _START).replace(tzinfo=UTC)


class Run(Strict):
    run_id: str  # sorts by start
    started_at: datetime  # UTC
    started_on: date  # local
    as_of: date
    table_options: TableOptions = Field(default_factory=TableOptions)
    allow_shrink: bool = False
    replace_newer: bool = False
    reread: bool = False
    forget_flags: bool = False
    full: bool = False

    @classmethod
    def begin(
        cls,
        as_of: date | None = None,
        table_options: TableOptions | None = None,
        *,
        allow_shrink: bool = False,
        replace_newer: bool = False,
        reread: bool = False,
        forget_flags: bool = False,
        full: bool = False,
    ) -> "Run":
        """The one place that reads the clock."""
        now = datetime.now(UTC)
        today = now.astimezone().date()
        return cls(
            run_id=f"{now:{_START}}-{secrets.token_hex(2)}",
            started_at=now.replace(tzinfo=None),
            started_on=today,
            as_of=as_of or today,
            table_options=table_options or TableOptions(),
            allow_shrink=allow_shrink,
            replace_newer=replace_newer,
            reread=reread,
            forget_flags=forget_flags,
            full=full,
        )

    @classmethod
    def load(cls, home: Home, run_id: str) -> "Run":
        try:
            return cls.model_validate_json((home.work / run_id / "run.json").read_bytes())
        except FileNotFoundError as error:
            raise FinalError(
                f"Run {run_id} is over: it ended, or the home has changed since. "
                "What it read is in the lake. Start a new run."
            ) from error

    @classmethod
    def unfinished(cls, home: Home) -> list["Run"]:
        runs = []
        for path in sorted(home.work.glob("*/run.json")):
            with suppress(FinalError):  # it ended just now
                runs.append(cls.load(home, path.parent.name))
        return runs

    def save(self, home: Home) -> None:
        durable.write_text(self.folder(home) / "run.json", self.model_dump_json())

    def note_step(self, home: Home, step: str) -> None:
        durable.write_text(self.folder(home) / "step", step)

    def last_step(self, home: Home) -> str:
        try:
            return (self.folder(home) / "step").read_text()
        except FileNotFoundError:
            return "discover"

    def folder(self, home: Home) -> Path:
        return home.work / self.run_id

    def found_files(self, home: Home) -> Path:
        return self.folder(home) / "found.parquet"

    def candidate(self, home: Home) -> Path:
        return self.folder(home) / "candidate.duckdb"

    def build_times(self, home: Home) -> Path:
        return self.folder(home) / "build_times.parquet"

    def rebuilt_companies(self, home: Home) -> Path:
        return self.folder(home) / "rebuilt_companies.parquet"

    def company_changes(self, home: Home) -> Path:
        return self.folder(home) / "company_changes.parquet"

    def stale_rows(self, home: Home) -> Path:
        """What the build's sample of kept rows found wrong, for the gate to report."""
        return self.folder(home) / "stale_rows.parquet"

    def approval(self, home: Home) -> Path:
        """Says which candidate the gate passed."""
        return self.folder(home) / "approval"
