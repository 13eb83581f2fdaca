"""The options that choose a sample: a labelled table, or a home's own events."""

from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from pipeline.cli import options
from pipeline.cli.output import say
from pipeline.errors import UsageError

if TYPE_CHECKING:
    from pipeline.modelling.samples.sample import Sample
    from pipeline.report.invented import Invented

FailureOption = Annotated[
    Literal["bankruptcy", "insolvency"] | None,
    typer.Option(help="Insolvency adds restructuring and dismissed petitions. [default: rating.failure]"),
]
OutcomeOption = Annotated[
    Literal["bankruptcy", "insolvency", "default"] | None,
    typer.Option(
        "--failure",
        help="Insolvency adds restructuring and dismissed petitions. Default adds your own defaults too, and "
        "needs --portfolio. [default: rating.failure]",
    ),
]
PortfolioOption = Annotated[
    str | None,
    typer.Option(metavar="NAME", help="Keep only the companies that were in this book at the time."),
]
OutcomesUntilOption = Annotated[
    datetime | None,
    typer.Option(
        formats=["%Y-%m-%d"],
        metavar="DATE",
        help="The day up to which the home's events are complete. [default: that of the last failure]",
    ),
]
VariableOption = Annotated[
    list[str] | None, typer.Option("--variable", metavar="NAME", help="Offer this variable. Repeatable.")
]
GroupOption = Annotated[
    list[str] | None,
    typer.Option("--group", metavar="NAME", help="Offer a group of ratios, such as liquidity. Repeatable."),
]


@dataclass(frozen=True)
class SampleOptions:
    table: Annotated[
        Path | None,
        typer.Argument(metavar="[TABLE]", help="Statement lines or ratios, with a column of outcomes."),
    ] = None
    label: Annotated[
        str | None, typer.Option(metavar="COLUMN", help="The table's outcomes: 1 failed, 0 healthy.")
    ] = None
    failed_value: Annotated[
        str | None, typer.Option(metavar="VALUE", help="What marks a failure there, if not 1.")
    ] = None
    home: options.OptionalHome = None
    horizon: Annotated[
        int | None,
        typer.Option(
            min=1, max=3, metavar="YEARS", help="How far outcomes look ahead. [default for a home: 1]"
        ),
    ] = None
    failure: OutcomeOption = None
    portfolio: PortfolioOption = None
    outcomes_until: OutcomesUntilOption = None
    as_of: options.AsOfOption = None
    max_statements: Annotated[
        int | None, typer.Option(min=1, help="Above this, sample companies at random. [default: 300000]")
    ] = None
    sector: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME", help="Keep a sector, or `all`. Repeatable. [default: the NBP's]"),
    ] = None
    size: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="Keep micro, small, medium or large. Repeatable.")
    ] = None
    from_year: Annotated[int | None, typer.Option(metavar="YEAR", help="Keep statements from this year.")] = (
        None
    )
    to_year: Annotated[int | None, typer.Option(metavar="YEAR", help="Keep statements up to this year.")] = (
        None
    )
    unit: options.UnitOption = None
    column: options.ColumnOption = None
    decimal: options.DecimalOption = None
    date_order: options.DateOrderOption = None
    encoding: options.EncodingOption = None
    sheet: options.SheetOption = None

    def draw(self, fold_column: str | None = None) -> "Sample":
        """Also tells the user what went in and what did not."""
        sample = self._from_table(self.table, fold_column) if self.table else self._from_home(fold_column)
        sample = sample.in_segment(self.sector or (), self.size or ()).in_years(self.from_year, self.to_year)
        say(f"Sample: {len(sample):,} statements from {sample.origin}, {sample.failures:,} of them failed.")
        if until := sample.definition.get("outcomes_until"):
            advice = "" if self.outcomes_until else ", the last failure; --outcomes-until states another day"
            say(f"Outcomes count as complete up to {until}{advice}.")
        if sample.left_out:
            say(f"Left out: {sample.describe_left_out()}.")
        return sample

    def invented(self) -> "Invented":
        from pipeline.home import Home
        from pipeline.report.invented import invented_in

        return invented_in(Home.open(self.home)) if self.home and not self.table else None

    def _from_table(self, table: Path, fold_column: str | None) -> "Sample":
        from pipeline.modelling.samples.tables import sample_from_table

        if not self.label:
            raise UsageError("Name the table's column of outcomes with --label.")
        if self.failure or self.outcomes_until or self.as_of or self.max_statements or self.portfolio:
            raise UsageError(
                "--failure, --portfolio, --outcomes-until, --as-of and --max-statements are for a home."
            )
        return sample_from_table(
            table,
            self.label,
            failed_value=self.failed_value,
            fold_column=fold_column,
            horizon_years=self.horizon,
            options=options.table_options(
                self.unit, self.column, self.decimal, self.date_order, self.encoding, self.sheet
            ),
        )

    def _from_home(self, fold_column: str | None) -> "Sample":
        from pipeline.home import Home
        from pipeline.modelling.samples.homes import MAX_STATEMENTS, sample_from_home

        if self.label or self.failed_value or fold_column:
            raise UsageError("--label, --failed-value and --fold-column need a TABLE.")
        if not self.home:
            raise UsageError("Give a TABLE with --label COLUMN, or --home DIR.")
        return sample_from_home(
            Home.open(self.home),
            self.horizon or 1,
            as_of=self.as_of.date() if self.as_of else None,
            failure=self.failure,
            outcomes_until=self.outcomes_until.date() if self.outcomes_until else None,
            max_statements=self.max_statements or MAX_STATEMENTS,
            portfolio=self.portfolio,
        )
