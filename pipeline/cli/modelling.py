"""The commands that measure and fit models."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from pipeline.cli import options, sample_options
from pipeline.cli.fit_options import MethodName, MethodOptions, SharedOptions, summarise
from pipeline.cli.grouping import with_option_groups
from pipeline.cli.options import Format
from pipeline.cli.output import print_rows, say
from pipeline.cli.sample_options import SampleOptions
from pipeline.errors import UsageError

if TYPE_CHECKING:
    import pandas as pd

commands = typer.Typer()

ReportOption = Annotated[Path | None, typer.Option(metavar="PATH", help="Where to write the HTML report.")]
ValidationTable = Literal[
    "grades",
    "ranking",
    "calibration",
    "published_grades",
    "concentration",
    "migrations",
    "migration_matrix",
    "stability",
    "overrides",
]

# A terminal has room for these. CSV and JSON hold every column.
_BRIEF_LEAGUE = (
    *("year", "sector", "size", "model_id", "coverage", "failures", "auc", "auc_low", "auc_high"),
    *("failed_accuracy", "healthy_accuracy", "missed_failures", "false_alarms", "ambiguous_share", "brier"),
)
_BRIEF_PROFILE = (
    *("ratio", "coverage", "gini", "information_value", "distressed_when", "cut_off"),
    *("failed_median", "healthy_median", "means_p", "variances_p"),
)


@commands.command()
@with_option_groups
def fit(
    method: Annotated[MethodName, typer.Argument(metavar="lda|logit|scorecard|boosted|curves")],
    out: Annotated[Path, typer.Option(metavar="PATH", help="The model file to write.")],
    source: SampleOptions,
    shared: SharedOptions,
    settings: MethodOptions,
    fold_column: Annotated[
        str | None, typer.Option(metavar="COLUMN", help="Validate on the table's own folds.")
    ] = None,
    macro: Annotated[
        Path | None, typer.Option(metavar="TABLE", help="Yearly figures to offer: `year` and a column each.")
    ] = None,
    model_id: Annotated[
        str | None, typer.Option("--id", help="The model's id. [default: fitted_METHOD]")
    ] = None,
    report: ReportOption = None,
    format_: options.FormatOption = Format.TABLE,
) -> None:
    """Fit a model on known outcomes and validate it. Writes a model file, and a report beside it."""
    from pipeline.catalogue.models import YIELDING_IDS, shipped_models
    from pipeline.modelling.fitting.procedure import fit_model
    from pipeline.modelling.samples.macro import with_macro
    from pipeline.report.validation import write_fit_report

    fitter, fit_options = settings.fitter(method), shared.checked()
    if model_id in shipped_models() and model_id not in YIELDING_IDS:
        raise UsageError(f"--id: a model that ships with krscore is already called {model_id}.")
    _require_own_file(out, [source.table, macro])
    report = report or out.with_suffix(".html")
    _require_own_file(report, [out, source.table, macro])
    sample = source.draw(fold_column)
    fitted = fit_model(with_macro(sample, macro) if macro else sample, fitter, fit_options, model_id)
    fitted.save(out)
    write_fit_report(fitted, report, invented=source.invented())
    _print_frame(fitted.variables(), format_)
    summarise(fitted, is_level_assumed=bool(source.table) and not shared.population_rate)
    say(f"Wrote {out} and {report}")


@commands.command()
@with_option_groups
def evaluate(
    source: SampleOptions,
    model: Annotated[
        list[str] | None, typer.Option(metavar="ID|PATH", help="Measure only this model. Repeatable.")
    ] = None,
    by: Annotated[
        Literal["year", "sector", "size", "grade"] | None,
        typer.Option(help="Break the figures down. By grade, it shows the calibration."),
    ] = None,
    exact: Annotated[bool, typer.Option("--exact", help="Leave out approximated scores.")] = False,
    report: ReportOption = None,
    format_: options.FormatOption = Format.TABLE,
) -> None:
    """Measure every model, the vote and the rating on known outcomes."""
    from pipeline.catalogue.method import Method
    from pipeline.catalogue.models import find_model, shipped_models
    from pipeline.home import Home
    from pipeline.modelling.measures import evaluation
    from pipeline.report.validation import write_evaluation_report

    if report:
        _require_own_file(report, [source.table, *map(Path, model or ())])
    method = Method.of_home(Home.open(source.home)) if source.home and not source.table else None
    chosen = {name: find_model(name, method.models if method else shipped_models()) for name in model or ()}
    if len({each.id for each in chosen.values()}) < len(chosen):
        chosen = {name: each.model_copy(update={"id": name}) for name, each in chosen.items()}
    result = evaluation.evaluate(source.draw(), chosen.values(), method=method, exact_only=exact)
    if by == "grade":
        _print_frame(result.calibration(), format_)
    else:
        _print_frame(result.league(by), format_, _BRIEF_LEAGUE)
    if flattered := [entrant.model_id for entrant in result.entrants if entrant.in_sample]:
        say(
            f"Warning: these were fitted on rows of this sample, which flatters them: {', '.join(flattered)}."
        )
    if report:
        say(f"Wrote {write_evaluation_report(result, report, invented=source.invented())}")


@commands.command()
@with_option_groups
def profile(
    source: SampleOptions,
    show: Annotated[
        Literal["ratios", "correlations", "paths"],
        typer.Option(help="Each ratio alone, each pair, or each ratio in the four years before failure."),
    ] = "ratios",
    variable: sample_options.VariableOption = None,
    group: sample_options.GroupOption = None,
    format_: options.FormatOption = Format.TABLE,
) -> None:
    """Compare the ratios of failed and healthy companies."""
    from pipeline.modelling.fitting.profile import profile_correlations, profile_paths, profile_ratios

    describe = {"ratios": profile_ratios, "correlations": profile_correlations, "paths": profile_paths}[show]
    table = describe(source.draw(), variable or (), group or ())
    _print_frame(table, format_, _BRIEF_PROFILE if show == "ratios" else ())


@commands.command()
def recalibrate(
    home: options.HomeOption,
    failure: sample_options.OutcomeOption = None,
    portfolio: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="Measure this book's level of default. No rating moves."),
    ] = None,
    outcomes_until: sample_options.OutcomesUntilOption = None,
    as_of: options.AsOfOption = None,
    format_: options.FormatOption = Format.TABLE,
) -> None:
    """Set the level of the ratings' probabilities by the home's own events."""
    import pandas as pd

    from pipeline.home import Home
    from pipeline.modelling.champion import recalibration
    from pipeline.modelling.samples.sample import ONLY_EXTRACTS

    opened = Home.open(home)
    results = recalibration.recalibrate(
        opened,
        as_of.date() if as_of else None,
        failure=failure,
        outcomes_until=outcomes_until.date() if outcomes_until else None,
        portfolio=portfolio,
    )
    _print_frame(pd.DataFrame(results).drop(columns="has_only_extracts"), format_)
    if results[0].has_only_extracts:
        say(f"Warning: {ONLY_EXTRACTS}")
    if not outcomes_until:
        say("Outcomes count as complete up to the last failure; --outcomes-until states another day.")
    if unmeasured := [result.model_id for result in results if result.measured == "nothing"]:
        say(f"Too few outcomes, so these keep their level: {', '.join(unmeasured)}.")
    written = opened.default_levels_file if portfolio else opened.calibration_file
    say(f"Wrote {written}. It takes effect with the next run.")


@commands.command()
def validate(
    home: options.HomeOption,
    out: Annotated[
        Path | None,
        typer.Option(
            "--out", "--report", metavar="PATH", help="The report. [default: DIR/published/validation.html]"
        ),
    ] = None,
    show: Annotated[ValidationTable, typer.Option(help="The table to print.")] = "grades",
    failure: sample_options.OutcomeOption = None,
    portfolio: sample_options.PortfolioOption = None,
    outcomes_until: sample_options.OutcomesUntilOption = None,
    from_year: Annotated[
        int | None, typer.Option(metavar="YEAR", help="Test on statements from this year.")
    ] = None,
    format_: options.FormatOption = Format.TABLE,
) -> None:
    """Test the rating as a bank's validator would. Writes a report, and its tables beside it as DuckDB."""
    from pipeline.home import Home
    from pipeline.modelling.measures import validating
    from pipeline.report.invented import invented_in
    from pipeline.report.validation import write_validation_report

    opened = Home.open(home)
    out = out or opened.published / "validation.html"
    tables = out.with_suffix(".duckdb")
    _require_own_file(out, [tables])
    _require_own_file(tables, [opened.database, opened.monitoring])
    until = outcomes_until.date() if outcomes_until else None
    validated = validating.validate(
        opened, failure=failure, outcomes_until=until, from_year=from_year, portfolio=portfolio
    )
    write_validation_report(validated, out, invented=invented_in(opened))
    validated.save(tables)
    table = validated.tables[show]
    if len(table):
        is_long = format_ == Format.TABLE and show in ("grades", "migration_matrix")
        _print_frame(table[table["segment_by"] == "all"] if is_long else table, format_)
    for caveat in validated.caveats:
        say(f"Warning: {caveat}")
    say(f"Wrote {out} and {tables}")


@commands.command(hidden=True)
def fit_shipped(
    data: Annotated[Path, typer.Argument(help="The folder of the Polish and Slovak tables.")],
    out: Annotated[Path, typer.Option(metavar="DIR", help="The folder for the model files.")],
) -> None:
    """Fit the models that ship with krscore."""
    from pipeline import durable
    from pipeline.catalogue.model_files import dump_model
    from pipeline.modelling.fitting.shipped import fit_shipped_models

    for model in fit_shipped_models(data):
        durable.write_text(out / f"{model.id}.yaml", dump_model(model))
        say(f"{model.id}: mean AUC of the folds {(model.fitted or {})['validation']['mean_fold_auc']}")


def _require_own_file(path: Path, others: Sequence[Path | None]) -> None:
    if path.is_dir():
        raise UsageError(f"{path} is a folder. Name a file.")
    if path.resolve() in [other.resolve() for other in others if other]:
        raise UsageError(f"{path} would be overwritten. Choose another name.")


def _print_frame(table: "pd.DataFrame", format_: Format, brief: Sequence[str] = ()) -> None:
    if format_ == Format.TABLE and brief:
        table = table.filter(brief)
        say("--format csv or json gives more columns.")
    rows = table.astype(object).where(table.notna(), None).to_dict("split")["data"]
    if format_ == Format.TABLE:
        rows = [[float(f"{cell:.4g}") if isinstance(cell, float) else cell for cell in row] for row in rows]
    print_rows(list(table), rows, format_)
