"""A home: the one folder that holds everything krscore stores. It can be copied or moved."""

import os
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from pipeline import durable
from pipeline.errors import KrscoreError, UsageError
from pipeline.home.settings import Settings, read_settings

FORMAT_VERSION = 3


@dataclass(frozen=True)
class Home:
    root: Path

    @classmethod
    def at(cls, root: Path | str) -> "Home":
        """The place for a home, whether or not there is one."""
        home = cls(_usable_path(root))
        if home.root.exists() and not home.root.is_dir():
            raise UsageError(f"{home.root} is a file. A home is a folder.")
        return home

    @classmethod
    def create(cls, root: Path | str) -> "Home":
        """Opens the home, making it first if need be."""
        home = cls.at(root)
        if not home.format_file.exists():
            home._refuse_others_files()
            home.models.mkdir(parents=True, exist_ok=True)
            durable.write_text(home.format_file, f"{FORMAT_VERSION}\n")
        return cls.open(root)

    @classmethod
    def open(cls, root: Path | str) -> "Home":
        home = cls(_usable_path(root))
        if not home.format_file.is_file():
            raise KrscoreError(
                f"{home.root} is not a krscore home. `krscore run INPUT --home DIR` makes one."
            )
        version = home.format_file.read_text(errors="replace").strip()
        if not version.isdecimal():
            raise KrscoreError(f"{home.format_file} should hold the home's format version, a number.")
        if int(version) > FORMAT_VERSION:
            raise KrscoreError(
                f"{home.root} has format version {version}, and this krscore reads up to {FORMAT_VERSION}. "
                "Upgrade krscore."
            )
        return home

    def _refuse_others_files(self) -> None:
        """A run clears up in these folders, so they must start as its own."""
        stores = (self.work, self.cache, self.lake, self.history, self.published, self.refits, self.airflow)
        taken = [path for path in stores if path.is_file() or any(path.glob("*"))]
        if taken and not self.format_file.exists():  # which another process may have written just now
            raise UsageError(
                f"{self.root} is not a krscore home, and already has a {taken[0].name!r} of its own. "
                "Give --home a new or empty folder."
            )

    def format_version(self) -> int:
        return int(self.format_file.read_text())

    def settings(self) -> Settings:
        return read_settings(self.settings_file)

    @property
    def format_file(self) -> Path:
        return self.root / "format_version"

    @property
    def invented_mark(self) -> Path:
        """Only the demo's home has it."""
        return self.root / "INVENTED.txt"

    @property
    def marks(self) -> Path:
        """For each kept version, what the next night needs to continue from its rows."""
        return self.cache / "marks"

    @property
    def lock_file(self) -> Path:
        return self.root / "lock"

    @property
    def settings_file(self) -> Path:
        return self.root / "krscore.toml"

    @property
    def calibration_file(self) -> Path:
        return self.root / "calibration.json"

    @property
    def default_levels_file(self) -> Path:
        return self.root / "default_levels.json"

    @property
    def models(self) -> Path:
        return self.root / "models"

    @property
    def own_tables(self) -> Path:
        """The user's SELECTs, `my_NAME.sql`."""
        return self.root / "sql"

    @property
    def own_checks(self) -> Path:
        return self.root / "checks"

    @property
    def own_suites(self) -> Path:
        """Great Expectations suites that judge the rows of the user's checks."""
        return self.root / "expectations"

    @property
    def lake(self) -> Path:
        return self.root / "lake"

    @property
    def history(self) -> Path:
        return self.root / "history"

    @property
    def replayed_months(self) -> Path:
        """The ratings that `krscore replay` worked out, a file for each month."""
        return self.history / "months"

    @property
    def manifest_file(self) -> Path:
        return self.history / "manifest.json"

    @property
    def manifest_lock(self) -> Path:
        return self.root / "manifest.lock"

    @property
    def backups_file(self) -> Path:
        return self.root / "backups.json"

    @property
    def backup_lock(self) -> Path:
        return self.root / "backup.lock"

    @property
    def delivery_file(self) -> Path:
        return self.history / "delivery.json"

    @property
    def cache(self) -> Path:
        """Derived from the lake, and safe to delete."""
        return self.root / "cache"

    @property
    def work(self) -> Path:
        """A folder for each unfinished run."""
        return self.root / "work"

    @property
    def sync(self) -> Path:
        """What `krscore sync` keeps: its state, and the register's replies."""
        return self.root / "sync"

    @property
    def sync_state(self) -> Path:
        return self.sync / "state.sqlite"

    @property
    def sync_lock(self) -> Path:
        return self.sync / "lock"

    @property
    def replies(self) -> Path:
        """An input of every run."""
        return self.sync / "replies"

    @property
    def prefix_of_replies(self) -> str:
        """What their paths begin with, when they are listed as inputs."""
        return os.path.join(os.path.abspath(self.replies), "")

    @property
    def published(self) -> Path:
        return self.root / "published"

    @property
    def database(self) -> Path:
        return self.published / "krscore.duckdb"

    @property
    def versions(self) -> Path:
        """The last few published databases, the current one among them."""
        return self.published / "versions"

    @property
    def monitoring(self) -> Path:
        return self.published / "monitoring.duckdb"

    @property
    def refits(self) -> Path:
        return self.root / "refits"

    @property
    def airflow(self) -> Path:
        """The state of the local Airflow that `krscore airflow` starts."""
        return self.root / "airflow"

    @property
    def backfills(self) -> Path:
        return self.published / "backfills"

    def version(self, run_id: str) -> Path:
        return self.versions / f"{run_id}.duckdb"

    def backfill(self, as_of: date) -> Path:
        return self.backfills / f"krscore_{as_of:%Y%m%d}.duckdb"

    @property
    def users_paths(self) -> tuple[Path, ...]:
        """What a user wrote or fitted, and what says whose home it is."""
        fitted = (self.models, self.refits, self.calibration_file, self.default_levels_file)
        written = (self.settings_file, self.own_tables, self.own_checks, self.own_suites)
        return (*fitted, *written, self.invented_mark)

    @property
    def locks(self) -> tuple[Path, ...]:
        return (self.lock_file, self.manifest_lock, self.backup_lock)

    @property
    def own_paths(self) -> tuple[Path, ...]:
        """What is never an input, even when the home lies inside the inbox."""
        stores = (self.lake, self.history, self.published, self.cache, self.work, self.airflow, self.sync)
        return (self.format_file, self.backups_file, *self.locks, *self.users_paths, *stores)


def _usable_path(root: Path | str) -> Path:
    path = Path(root).expanduser().absolute()
    if "?" in str(path):  # DuckDB takes the rest for the query of an address
        raise UsageError(f"{path}: the path of a home cannot hold a question mark. Rename the folder.")
    return path
