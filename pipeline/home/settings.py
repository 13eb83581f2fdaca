"""The settings of a home, read from its krscore.toml. Every one has a default."""

import os
import tomllib
from itertools import pairwise
from pathlib import Path
from typing import Annotated, Any, Literal, Self
from urllib.parse import urlsplit

from pydantic import AfterValidator, Field, ValidationError, field_validator, model_validator

from pipeline.errors import UsageError
from pipeline.home.decision_settings import DecisionSettings
from pipeline.home.stress_settings import StressSettings
from pipeline.home.typed_files import Strict, name_wrong_fields, read_typed_text
from pipeline.language import Language
from pipeline.stores.addresses import is_address, normal

Unit = Literal["zloty", "thousands", "millions"]
Failure = Literal["bankruptcy", "insolvency"]
# What a sample counts. Defaults are known only for a portfolio.
Outcome = Failure | Literal["default"]
# A grade by its name, or by a probability that lies in it. False switches the rule off.
RuleGrade = Literal[False] | Annotated[float, Field(gt=0, le=1, strict=True)] | str

MINISTRY_URL = "https://api-krs.ms.gov.pl/api/krs"
VAT_LIST_URL = "https://wykazpodatnikowvat.mf.gov.pl"

# Each grade doubles the risk of the one before.
_GRADES = {f"R{rank}": 0.0005 * 2 ** (rank - 1) for rank in range(1, 9)} | {"R9": 1.0}


def _usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Resources(Strict):
    workers: int = Field(default_factory=_usable_cores, ge=1, description="Processes and threads to use.")
    memory_mb: int = Field(default=4000, ge=500, description="Memory that a build may take.")


class Inputs(Strict):
    settle_seconds: float = Field(
        default=0, ge=0, description="A file that changed so recently is left for the next run."
    )


class Limits(Strict):
    filing_mb: float = Field(default=200, gt=0, description="Size of one filing or register extract.")
    table_mb: float = Field(default=2000, gt=0, description="Size of one table, unpacked.")
    unpacked_ratio: float = Field(
        default=200, gt=1, description="Unpacked size of an archive over its own size."
    )
    nesting: int = Field(default=8, ge=1, description="Archives and envelopes inside one another.")


class TableOptions(Strict):
    """What a table cannot say for itself."""

    unit: Unit | None = Field(default=None, description="Unit of the amounts.")
    columns: dict[str, str] = Field(
        default={}, description="Header to krscore's name for it, or to `ignore`."
    )
    decimal: Literal[",", "."] | None = Field(default=None, description="The decimal mark.")
    date_order: Literal["dmy", "mdy"] | None = Field(default=None, description="How to read 01/02/2024.")
    encoding: str | None = Field(default=None, description="The code page of a CSV file.")
    sheet: str | None = Field(default=None, description="The one sheet of a workbook to read.")
    ignore: tuple[Annotated[str, Field(min_length=1)], ...] = Field(
        default=(), description="Sheets, rows or columns to leave out: `Noty`, `12:40`, `Bilans!D`."
    )
    signs: Literal["as_written", "ledger"] | None = Field(
        default=None, description="`ledger` if equity, debts, revenue and profits are written as negatives."
    )
    company: str | None = Field(
        default=None,
        min_length=1,
        description="The KRS number, NIP or id of statements that name no company.",
    )


class TableRule(TableOptions):
    match: str = Field(
        default="*", description="Pattern for the end of a file's path, such as `vendor/*.csv`."
    )
    snapshot: bool | None = Field(
        default=None,
        description="Whether saving over the file replaces all that it said. By default, only for portfolios "
        "and overrides.",
    )


class Vote(Strict):
    panel: tuple[str, ...] | None = Field(
        default=None, description="The models that vote, in place of the default."
    )
    quorum: int = Field(default=5, ge=1, description="Verdicts needed for a vote.")


class Gate(Strict):
    rejected_share: float = Field(
        default=0.05, ge=0, le=1, description="Share of new files that may be rejected."
    )
    rejected_row_share: float = Field(
        default=0.05, ge=0, le=1, description="Share of the rows of new tables that may be rejected."
    )
    unbalanced_share: float = Field(
        default=0.1, ge=0, le=1, description="Share of statements that may not balance."
    )
    always_allowed: int = Field(default=5, ge=0, description="So few faults, or lost rows, never block.")
    shrink_share: float = Field(
        default=0.01, ge=0, le=1, description="Share of rows that may go between two runs."
    )


class Rating(Strict):
    failure: Failure = Field(
        default="insolvency",
        description="`bankruptcy`; or `insolvency`, which adds restructurings and dismissed petitions.",
    )
    base_rate: float = Field(
        default=0.003,
        gt=0,
        lt=1,
        description="Yearly failure rate that shipped models assume. For `bankruptcy` the default is 0.0006.",
    )
    champion: str | None = Field(
        default=None, description="Model for `pd_1y`; shipped ones score what it cannot."
    )
    champion_3y: str | None = Field(default=None, description="The same for `pd_3y`.")
    stale_months: int = Field(default=24, ge=1, le=1200, description="Age at which a statement is stale.")
    watch_pd: float = Field(
        default=0.016, gt=0, lt=1, description="`pd_1y` above which a company is on the watchlist."
    )
    grades: dict[str, float] = Field(
        default=_GRADES, description="The master scale: each grade's highest `pd_1y`."
    )

    @model_validator(mode="before")
    @classmethod
    def _bankruptcy_alone_is_rarer(cls, fields: Any) -> Any:
        is_narrow = isinstance(fields, dict) and fields.get("failure") == "bankruptcy"
        return {"base_rate": 0.0006} | fields if is_narrow else fields

    @field_validator("grades")
    @classmethod
    def _grades_cover_every_probability(cls, grades: dict[str, float]) -> dict[str, float]:
        edges = [0, *grades.values()]
        if edges[-1] != 1 or not all(low < high for low, high in pairwise(edges)):
            raise ValueError("the probabilities must rise from the best grade to the worst, and end at 1")
        return grades


class Rules(Strict):
    """The defaults are probabilities, so that they fit any master scale."""

    default: RuleGrade = Field(default=1.0, description="Best grade during a default that you record: R9.")
    petition: RuleGrade = Field(default=0.05, description="Best grade while a petition stands: R8.")
    arrangement_revoked: RuleGrade = Field(
        default=0.05, description="Best grade after an arrangement was revoked: R8."
    )
    past_due: RuleGrade = Field(
        default=0.05, description="Best grade while a material amount in a portfolio is long past due: R8."
    )
    going_concern_abandoned: RuleGrade = Field(
        default=0.05, description="Best grade on accounts not drawn up as a going concern: R8."
    )
    enforcement: RuleGrade = Field(
        default=0.02, description="Best grade during an enforcement of arrears: R7."
    )
    liquidation: RuleGrade = Field(default=0.02, description="Best grade during a liquidation: R7.")
    curator: RuleGrade = Field(default=0.02, description="Best grade under a curator: R7.")
    over_indebted: RuleGrade = Field(default=0.02, description="Best grade if presumed over-indebted: R7.")
    suspension: RuleGrade = Field(default=0.01, description="Best grade while business is suspended: R6.")
    going_concern: RuleGrade = Field(
        default=0.01, description="Best grade after declaring a threat to it: R6."
    )
    overdue: RuleGrade = Field(default=0.01, description="Best grade when a filing is long overdue: R6.")
    stale: RuleGrade = Field(default=0.01, description="Best grade on a stale statement: R6.")
    sales_collapse: RuleGrade = Field(default=0.005, description="Best grade after sales collapse: R5.")
    negligible_debts: RuleGrade = Field(default=0.001, description="Worst grade with next to no debts: R2.")
    overdue_days: int = Field(default=365, ge=0, description="After so many days a filing is long overdue.")
    negligible_below: float = Field(default=5000, ge=0, description="Liabilities below this are negligible.")
    collapse_share: float = Field(
        default=0.5, gt=0, lt=1, description="Sales collapse if they fall by more than this share in a year."
    )
    collapse_from: float = Field(
        default=500_000, ge=0, description="Only yearly sales above this can collapse."
    )

    past_due_days: int = Field(default=90, ge=0, description="Beyond so many days a debt is long past due.")
    past_due_above: float = Field(default=2000, ge=0, description="Only an amount above this is material...")
    past_due_share: float = Field(
        default=0.01, ge=0, lt=1, description="... and only above this share of the exposure."
    )

    def thresholds(self) -> dict[str, float]:
        names = {name for name, field in type(self).model_fields.items() if field.annotation in (int, float)}
        return self.model_dump(include=names)

    def grades(self) -> dict[str, float | str]:
        """Of the rules that are on."""
        stated = self.model_dump(exclude=set(self.thresholds()))
        return {rule: grade for rule, grade in stated.items() if grade is not False}


class Credit(StressSettings, DecisionSettings):
    """Every default is judgement."""


class Publish(Strict):
    keep_versions: int = Field(
        default=3, ge=1, description="Published databases to keep for `krscore rollback`, with the current."
    )
    keep_backfills: int = Field(default=12, ge=1, description="Backfills to keep: those made last.")
    statement_items: bool = Field(
        default=False, description="Whether to publish every filed line, about 50 rows a statement."
    )


class Refit(Strict):
    promote: bool = Field(default=False, description="Let a better challenger replace the champion.")
    min_auc_gain: float = Field(
        default=0.01, ge=0, lt=1, description="AUC, out of time, by which a challenger must win."
    )
    min_failures: int = Field(default=50, ge=1, description="Failures that the comparison needs.")


def _one_place(place: str) -> str:
    if not is_address(place) and not os.path.isabs(os.path.expanduser(place)):
        raise ValueError("give an s3:// address or an absolute path, since runs start in any folder")
    try:
        return normal(place)
    except UsageError as error:
        raise ValueError(str(error).rstrip(".")) from None


Place = Annotated[str, AfterValidator(_one_place)]


class Export(Strict):
    parquet: bool = Field(default=True, description="Whether each night writes `published/parquet`.")
    parquet_tables: tuple[str, ...] | None = Field(
        default=None, min_length=1, description="The tables written as Parquet, in place of all."
    )
    parquet_url: Place | None = Field(
        default=None, description="An `s3://` address, or a folder's absolute path, that gets a dated copy."
    )
    keep_parquet_copies: int = Field(default=7, ge=2, description="How many of those copies are kept.")
    postgres_schema: str = Field(
        default="krscore", min_length=1, description="The PostgreSQL schema that holds the tables."
    )
    postgres_tables: tuple[str, ...] | None = Field(
        default=None, min_length=1, description="The tables copied to PostgreSQL, in place of all."
    )

    @model_validator(mode="after")
    def _parquet_can_be_copied(self) -> Self:
        if self.parquet_url and not self.parquet:
            raise ValueError("parquet_url gets a copy of published/parquet, so parquet cannot be false")
        return self


class Backups(Strict):
    destination: Place | None = Field(
        default=None, description="The folder or `s3://` address to which each night ends with a backup."
    )


class Report(Strict):
    language: Language = Field(
        default="en", description="`en` or `pl`, for `explain`, reports, workbooks and the dashboard."
    )


class Register(Strict):
    sync: bool = Field(default=False, description="Whether the nightly DAG syncs with the register first.")
    url: str = Field(default=MINISTRY_URL, description="The base address of the register's API.")
    follow: Literal["known", "all"] = Field(
        default="known", description="With `all`, every company that a bulletin names is followed too."
    )
    requests_per_second: float = Field(default=1, gt=0, description="The most that a sync sends.")
    budget_minutes: float = Field(default=120, gt=0, description="After this a sync stops, until the next.")
    timeout_seconds: float = Field(default=30, gt=0, description="How long one reply may take.")
    reply_mb: float = Field(default=20, gt=0, description="Size of one reply, unpacked.")
    find_by_nip: bool = Field(
        default=False,
        description="Whether a sync sends NIPs to the list of VAT payers, to find their KRS numbers.",
    )
    nip_url: str = Field(default=VAT_LIST_URL, description="The base address of that list.")
    nip_requests_per_day: int = Field(
        default=50,
        ge=1,
        le=100,
        description="The most that all of a day's syncs send to it, with 30 NIPs each.",
    )

    @field_validator("url", "nip_url")
    @classmethod
    def _url_is_a_plain_address(cls, url: str) -> str:
        parts = urlsplit(url.strip())
        if parts.scheme not in ("http", "https") or not parts.hostname or parts.port == 0:
            raise ValueError("give an address that starts with https:// or http://")
        if "@" in parts.netloc or parts.query or parts.fragment:
            raise ValueError("the address is stored with each reply, so it cannot hold a password or a query")
        return parts.geturl().rstrip("/")


class Settings(Strict):
    resources: Resources = Field(default_factory=Resources)
    inputs: Inputs = Field(default_factory=Inputs)
    limits: Limits = Field(default_factory=Limits)
    tables: tuple[TableRule, ...] = ()
    vote: Vote = Field(default_factory=Vote)
    gate: Gate = Field(default_factory=Gate)
    rating: Rating = Field(default_factory=Rating)
    rules: Rules = Field(default_factory=Rules)
    credit: Credit = Field(default_factory=Credit)
    publish: Publish = Field(default_factory=Publish)
    refit: Refit = Field(default_factory=Refit)
    export: Export = Field(default_factory=Export)
    backup: Backups = Field(default_factory=Backups)
    report: Report = Field(default_factory=Report)
    register_: Register = Field(default_factory=Register, alias="register")  # a model has a `register` method

    @model_validator(mode="after")
    def _only_known_grades_are_named(self) -> Self:
        for rule, grade in self.rules.grades().items():
            if isinstance(grade, str) and grade not in self.rating.grades:
                raise ValueError(
                    f"rules.{rule}: {grade!r} is none of the grades {', '.join(self.rating.grades)}"
                )
        self.credit.limit_shares(self.rating.grades)
        return self


def read_settings(path: Path) -> Settings:
    if not path.exists():
        return Settings()
    try:
        return Settings.model_validate(tomllib.loads(read_typed_text(path)))
    except tomllib.TOMLDecodeError as error:
        raise UsageError(f"{path} is not valid TOML: {error}.") from error
    except ValidationError as error:
        raise UsageError(f"{path}: {name_wrong_fields(error)}.") from error
