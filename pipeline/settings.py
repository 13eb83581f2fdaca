"""The settings of a home, read from its krscore.toml. Every one has a default."""

import os
import tomllib
from pathlib import Path
from typing import Literal

from pydantic import Field, ValidationError

from pipeline.errors import UsageError
from pipeline.validation import Strict, name_wrong_fields, read_typed_text

Unit = Literal["zloty", "thousands", "millions"]


def _usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Resources(Strict):
    workers: int = Field(default_factory=_usable_cores, ge=1, description="Processes and threads to use.")
    memory_mb: int = Field(4000, ge=500, description="Memory that a build may take.")


class Limits(Strict):
    filing_mb: float = Field(200, gt=0, description="Size of one filing or register extract.")
    table_mb: float = Field(2000, gt=0, description="Size of one table, unpacked.")
    unpacked_ratio: float = Field(200, gt=1, description="Unpacked size of an archive over its own size.")
    nesting: int = Field(8, ge=1, description="Archives and envelopes inside one another.")


class TableOptions(Strict):
    """What a table cannot say for itself."""

    unit: Unit | None = Field(None, description="Unit of the amounts.")
    columns: dict[str, str] = Field({}, description="Header to krscore's name for it, or to `ignore`.")
    decimal: Literal[",", "."] | None = Field(None, description="The decimal mark.")
    date_order: Literal["dmy", "mdy"] | None = Field(None, description="How to read 01/02/2024.")
    encoding: str | None = Field(None, description="The code page of a CSV file.")
    sheet: str | None = Field(None, description="The one sheet of a workbook to read.")


class TableRule(TableOptions):
    match: str = Field("*", description="Pattern for the end of a file's path, such as `vendor/*.csv`.")


class Vote(Strict):
    panel: tuple[str, ...] | None = Field(None, description="The models that vote, in place of the default.")
    quorum: int = Field(5, ge=1, description="Verdicts needed for a vote.")


class Gate(Strict):
    rejected_share: float = Field(0.05, ge=0, le=1, description="Share of new files that may be rejected.")
    unbalanced_share: float = Field(0.1, ge=0, le=1, description="Share of statements that may not balance.")
    always_allowed: int = Field(10, ge=0, description="Faults of either kind that only ever warn.")
    shrink_share: float = Field(0.01, ge=0, le=1, description="Share of rows that may go between two runs.")


class Settings(Strict):
    resources: Resources = Field(default_factory=Resources)
    limits: Limits = Field(default_factory=Limits)
    tables: tuple[TableRule, ...] = ()
    vote: Vote = Field(default_factory=Vote)
    gate: Gate = Field(default_factory=Gate)


def read_settings(path: Path) -> Settings:
    if not path.exists():
        return Settings()
    try:
        return Settings.model_validate(tomllib.loads(read_typed_text(path)))
    except tomllib.TOMLDecodeError as error:
        raise UsageError(f"{path} is not valid TOML: {error}.") from error
    except ValidationError as error:
        raise UsageError(f"{path}: {name_wrong_fields(error)}.") from error
