"""The commands that read inputs: `run` and `score`."""

from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from pipeline.cli import options
from pipeline.cli.options import Format
from pipeline.cli.output import print_result, say
from pipeline.errors import KrscoreError, UsageError

if TYPE_CHECKING:
    from pipeline.home import Home
    from pipeline.night.run import Run
    from pipeline.night.steps import Outcome
    from pipeline.warehouse.judge import Judge

commands = typer.Typer()


@commands.command()
def run(
    home: options.HomeOption,
    inputs: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[INPUT]...",
            parser=options.place,
            help="Files, folders and s3:// addresses. With none, read only what `sync` fetched, and rebuild.",
        ),
    ] = None,
    as_of: options.AsOfOption = None,
    allow_shrink: Annotated[
        bool,
        typer.Option(
            "--allow-shrink", help="Publish even if the registry has shrunk, or stored files are lost."
        ),
    ] = False,
    replace_newer: Annotated[
        bool, typer.Option("--replace-newer", help="Let an earlier --as-of replace the published database.")
    ] = False,
    reread: Annotated[
        bool, typer.Option("--reread", help="Read every input again, even if it has not changed.")
    ] = False,
    forget_flags: Annotated[
        bool, typer.Option("--forget-flags", help="Tables: drop the flags that earlier runs gave for them.")
    ] = False,
    full: Annotated[
        bool, typer.Option("--full", help="Build every company again, even if it has not changed.")
    ] = False,
    unit: options.UnitOption = None,
    column: options.ColumnOption = None,
    decimal: options.DecimalOption = None,
    date_order: options.DateOrderOption = None,
    encoding: options.EncodingOption = None,
    sheet: options.SheetOption = None,
    company: options.CompanyOption = None,
    ignore: options.IgnoreOption = None,
    signs: options.SignsOption = None,
) -> None:
    """Read new inputs, score every company, check the result and publish it.

    Inputs are e-Sprawozdania filings (signed or not), archives of them, statement tables (CSV, XLSX,
    Parquet), KRS extracts, and company, event and portfolio tables. A bad file is reported and the rest
    still load. The result is DIR/published/krscore.duckdb.
    """
    from pipeline.home import Home
    from pipeline.night.run import Run

    if not inputs and (forget_flags or (reread and not Home(home.expanduser()).replies.exists())):
        raise UsageError("--reread and --forget-flags act on the inputs. Name a file or folder.")
    stated = options.table_options(unit, column, decimal, date_order, encoding, sheet, company, ignore, signs)
    asked = Run.begin(
        as_of and as_of.date(),
        stated,
        allow_shrink=allow_shrink,
        replace_newer=replace_newer,
        reread=reread,
        forget_flags=forget_flags,
        full=full,
    )
    run_and_report(Home.create(home), asked, inputs or [])


def run_and_report(home: "Home", asked: "Run", inputs: Iterable[Path | str]) -> None:
    from pipeline.warehouse.judge import judge_aside

    with judge_aside() as judge:  # first, so that it starts while the rest is imported
        _run_and_report(home, asked, inputs, judge)


def _run_and_report(home: "Home", asked: "Run", inputs: Iterable[Path | str], judge: "Judge") -> None:
    from pipeline.cli.progress import showing_progress
    from pipeline.night.one_process import run_night
    from pipeline.night.steps import BlockedError

    try:
        with showing_progress() as progress:
            night = run_night(home, asked, inputs, progress, judge)
    except KeyboardInterrupt:
        say("Interrupted. Nothing is lost: run again to go on.")
        raise
    except BlockedError as blocked:
        _report(blocked.outcome)
        if blocked.outcome.counts["files_found"]:
            say(f'To list every issue: krscore query "from input_issues" --history --home {home.root}')
        raise
    _report(night.outcome)
    counts = night.outcome.counts
    what = f"{counts['statements']:,} statements of {counts['companies']:,} companies, as of {asked.as_of}"
    if night.database == home.database:
        say(f"Published {what}: {night.database}")
    else:
        say(f"A later day is already published, and stays. Saved {what} as a backfill: {night.database}")


def _report(outcome: "Outcome") -> None:
    from pipeline.report.wording import counted

    fates = (
        f"{outcome.counts[f'files_{fate}']:,} {fate}"
        for fate in ("loaded", "duplicate", "skipped", "rejected")
    )
    say(f"Found {counted(outcome.counts['files_found'], 'file')}: {', '.join(fates)}.")
    if again := outcome.counts["files_read_again"]:
        say(f"Read again: {again:,}.")
    _report_issues(outcome.new_issues)
    for check in outcome.checks:
        if check.outcome == "failed" and not check.blocks:
            say(f"Warning from {check.check_name}. {check.detail}")


def _report_issues(issues: Iterable[dict[str, Any]]) -> None:
    for issue in issues:
        row = f", row {issue['row_number']}" if issue["row_number"] else ""
        say(f"  {issue['severity']}: {issue['source']}{row}: {issue['detail']} [{issue['code']}]")


@commands.command()
def score(
    files: Annotated[
        list[str],
        typer.Argument(metavar="FILE...", parser=options.place, help="Filings, tables or folders."),
    ],
    model: Annotated[
        str | None, typer.Option(metavar="PATH", help="Score with this model file, or catalogue id, alone.")
    ] = None,
    format_: options.FormatOption = Format.TABLE,
    unit: options.UnitOption = None,
    column: options.ColumnOption = None,
    decimal: options.DecimalOption = None,
    date_order: options.DateOrderOption = None,
    encoding: options.EncodingOption = None,
    sheet: options.SheetOption = None,
    company: options.CompanyOption = None,
    ignore: options.IgnoreOption = None,
    signs: options.SignsOption = None,
) -> None:
    """Print the scores of a few files, without a home."""
    from pipeline.catalogue.models import find_model, shipped_models
    from pipeline.night.without_home import SCORES_OF_ONE_OR_ALL, scored_inputs

    stated = options.table_options(unit, column, decimal, date_order, encoding, sheet, company, ignore, signs)
    only = find_model(model, shipped_models()) if model else None
    with scored_inputs(files, only, stated) as session:
        _report_issues(session.arrow("from input_issues order by severity, source limit 20").to_pylist())
        if not session.rows("from statements limit 1"):
            raise KrscoreError("The inputs hold no statement to score.")
        print_result(session.connection.execute(SCORES_OF_ONE_OR_ALL, [only and only.id]), format_)
