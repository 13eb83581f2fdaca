"""One run: what was asked for. It is saved in the home, so that each step can be a process of its own."""

import secrets
from datetime import UTC, date, datetime
from pathlib import Path

from pydantic import Field

from pipeline import durable
from pipeline.errors import KrscoreError
from pipeline.home import Home
from pipeline.settings import TableOptions
from pipeline.validation import Strict


class Run(Strict):
    run_id: str  # sorts by start
    started_at: datetime  # UTC
    started_on: date  # local
    as_of: date
    table_options: TableOptions = Field(default_factory=TableOptions)
    allow_shrink: bool = False
    replace_newer: bool = False

    @classmethod
    def begin(
        cls,
        as_of: date | None = None,
        table_options: TableOptions | None = None,
        *,
        allow_shrink: bool = False,
        replace_newer: bool = False,
    ) -> "Run":
        """The one place that reads the clock."""
        now = datetime.now(UTC)
        today = now.astimezone().date()
        return cls(
            run_id=f"{now:%Y%m%dT%H%M%S%f}-{secrets.token_hex(2)}",
            started_at=now.replace(tzinfo=None),
            started_on=today,
            as_of=as_of or today,
            table_options=table_options or TableOptions(),
            allow_shrink=allow_shrink,
            replace_newer=replace_newer,
        )

    @classmethod
    def load(cls, home: Home, run_id: str) -> "Run":
        try:
            return cls.model_validate_json((home.work / run_id / "run.json").read_bytes())
        except FileNotFoundError as error:
            raise KrscoreError(f"Run {run_id} is over, or never began. Start a new one.") from error

    def save(self, home: Home) -> None:
        durable.write_text(self.folder(home) / "run.json", self.model_dump_json())

    def folder(self, home: Home) -> Path:
        return home.work / self.run_id

    def found_files(self, home: Home) -> Path:
        return self.folder(home) / "found.parquet"

    def candidate(self, home: Home) -> Path:
        return self.folder(home) / "candidate.duckdb"
