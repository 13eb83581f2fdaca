"""The commands that look after a home."""

import json
import shlex
import signal
from contextlib import suppress
from dataclasses import asdict, replace
from datetime import date
from enum import StrEnum
from typing import TYPE_CHECKING, Annotated

import typer

from pipeline import resources
from pipeline.cli import options, sample_options
from pipeline.cli.options import Format
from pipeline.cli.output import print_result, print_rows, say, show
from pipeline.errors import KrscoreError, UsageError

if TYPE_CHECKING:
    from pipeline.operations.status import Status


class StatusFormat(StrEnum):
    TABLE = "table"
    JSON = "json"
    PROMETHEUS = "prometheus"


commands = typer.Typer()


@commands.command()
def status(
    home: options.HomeOption,
    max_age: Annotated[
        int, typer.Option(min=0, metavar="DAYS", help="A database older than this is a problem.")
    ] = 1,
    runs: Annotated[int, typer.Option(min=1, help="How many runs to show.")] = 7,
    format_: Annotated[StatusFormat, typer.Option("--format", help="How to print it.")] = StatusFormat.TABLE,
) -> None:
    """Show what is published, the last runs and the failed checks.

    Exits with 1 if nothing is published, it is too old, a run has failed or been blocked since, the
    last sync or delivery of alerts failed, or the nightly backup is too old. For Prometheus the metric
    `krscore_ok` says so instead.
    """
    from pipeline.home import Home
    from pipeline.operations.status import home_status

    opened = Home.open(home)
    found = home_status(opened, date.today(), max_age)
    if format_ is StatusFormat.PROMETHEUS:
        from pipeline.operations.metrics import prometheus_text

        print(prometheus_text(opened, found), end="")
        raise typer.Exit(0)  # so that a script replaces its file when there is a problem, too
    found = replace(found, runs=found.runs[:runs])
    if format_ is StatusFormat.JSON:
        print(json.dumps({"ok": not found.problems, **asdict(found)}, default=str, indent=2))
    else:
        _show_status(found)
    raise typer.Exit(1 if found.problems else 0)


def _show_status(found: "Status") -> None:
    if published := found.published:
        show(
            "Published as of {as_of} (age in days: {age_days}): {statements:,} statements of {companies:,} "
            "companies, {companies_graded:,} with a grade.".format(**published)
        )
        if published["last_filing_known_on"]:
            show(f"The newest filing is known since {published['last_filing_known_on']}.")
        if outdated := published["files_outdated"]:
            show(
                f"Files that keep an older reading: {outdated:,}. A newer reader or other options apply to "
                "them, but they were not among the inputs, or an upgrade would reject them."
            )
        if published["unknown_keys"]:
            show(
                "Unknown keys in sections 4 to 6 of extracts: {unknown_keys:,} (companies: "
                "{companies_with_unknown_keys:,}). The register may have changed its format. "
                "See unknown_register_key in input_issues.".format(**published)
            )
    for notice in found.notices:
        show(
            f"Portfolio {notice['portfolio']}: {notice['words']}" if notice["portfolio"] else notice["words"]
        )
    if found.register:
        show(str(found.register))
    if found.backup:
        show("Backed up to {destination} (age in days: {age_days}).".format(**found.backup))
    if found.runs:
        show()
        print_rows(list(found.runs[0]), [list(run.values()) for run in found.runs])
    for check in found.failed_checks:
        show("\nCheck {check_name} ({severity}) {outcome} in run {run_id}. {detail}".format(**check))
    show()
    show("\n".join(f"Problem: {problem}" for problem in found.problems) or "No problems.")


@commands.command()
def rollback(
    home: options.HomeOption,
    run_id: Annotated[
        str | None, typer.Argument(metavar="[RUN_ID]", help="The run to restore. [default: the one before]")
    ] = None,
    list_: Annotated[
        bool, typer.Option("--list", help="List the kept versions, and change nothing.")
    ] = False,
) -> None:
    """Publish an earlier database again, and export it.

    The lake stays as it is, so withdraw the bad input, or mend the setting, before the next run.
    """
    from pipeline.home import Home
    from pipeline.night.rollback import roll_back
    from pipeline.night.versions import kept_versions

    opened = Home.open(home)
    if list_:
        versions = [(kept.run_id, kept.as_of, opened.version(kept.run_id)) for kept in kept_versions(opened)]
        return print_rows(["run_id", "as_of", "file"], versions)
    version = roll_back(opened, run_id)
    say(f"Restored run {version.run_id}, as of {version.as_of}: {opened.database}")
    return say("The next run builds from the lake again. `krscore withdraw` takes a bad input out of it.")


@commands.command()
def withdraw(
    home: options.HomeOption,
    targets: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[TARGET]...",
            help="A file, folder or archive as it was loaded, a pattern such as 'vendor/*.csv', "
            "or a document id (12 characters will do).",
        ),
    ] = None,
    reason: Annotated[str, typer.Option(metavar="TEXT", help="Why, for the record.")] = "",
    undo: Annotated[bool, typer.Option("--undo", help="Put the documents back.")] = False,
    dry_run: Annotated[
        bool, typer.Option("--dry-run", help="Show what matches, and change nothing.")
    ] = False,
    list_: Annotated[bool, typer.Option("--list", help="List what is withdrawn.")] = False,
    format_: options.FormatOption = Format.TABLE,
) -> None:
    """Leave wrongly loaded documents out of every later run.

    A document is known by its content: all its copies are withdrawn, and a corrected file loads as usual.
    """
    from pipeline.home import Home
    from pipeline.operations import withdrawal

    if list_ == bool(targets):
        raise UsageError("Name what to withdraw, or give --list alone.")
    opened = Home.open(home)
    if not targets:
        columns = ["document_id", "source", "withdrawn_at", "reason"]
        return print_rows(columns, withdrawal.list_withdrawn(opened), format_)
    if dry_run:
        return print_rows(withdrawal.Loaded._fields, withdrawal.find_documents(opened, targets), format_)
    changed = withdrawal.set_withdrawn(opened, targets, not undo, reason)
    if not changed:
        return say(f"Nothing changes: {'none of it is' if undo else 'all of it is already'} withdrawn.")
    print_rows(withdrawal.Loaded._fields[:3], [document[:3] for document in changed], format_)
    return say(
        f"Documents {'put back' if undo else 'withdrawn'}: {len(changed):,}. "
        f"To publish the change now: krscore run --home {shlex.quote(str(home))}"
    )


@commands.command()
def monitor(
    home: options.HomeOption,
    sql: Annotated[
        str | None,
        typer.Option("--query", metavar="SQL", help="Query `stability` and `outcomes` instead of measuring."),
    ] = None,
    failure: sample_options.FailureOption = None,
    format_: options.FormatOption = Format.TABLE,
) -> None:
    """Measure drift and realised failures, and show the largest drift.

    The tables are stored in DIR/published/monitoring.duckdb.
    """
    import duckdb

    from pipeline.home import Home
    from pipeline.operations.monitoring import update_monitoring
    from pipeline.warehouse.database import open_database

    opened = Home.open(home)
    if not sql or failure or not opened.monitoring.exists():
        update_monitoring(opened, failure)
        say(f"Stored `stability` and `outcomes` in {opened.monitoring}")
    largest = """
        select * exclude (run_id) from stability qualify run_id = max(run_id) over ()
        order by variable <> 'grade', psi desc, variable limit 10
    """
    with open_database(opened.monitoring) as connection:
        try:
            print_result(connection.execute(sql or largest), format_)
        except duckdb.Error as error:
            raise KrscoreError(str(error)) from error


@commands.command()
def dags() -> None:
    """Print the folder that holds krscore's Airflow DAGs."""
    print(resources.DAGS)


@commands.command()
def airflow(
    home: options.HomeOption,
    inbox: Annotated[
        str,
        typer.Argument(
            metavar="INBOX", parser=options.place, help="The folder or s3:// address to read each night."
        ),
    ],
    port: Annotated[int, typer.Option(min=1, max=65535, help="The web page's port, on 127.0.0.1.")] = 8080,
) -> None:
    """Run the DAGs in a local Airflow, on loopback only, until Ctrl-C."""
    from pipeline.home import Home
    from pipeline.orchestration.local_airflow import LocalAirflow

    for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        signal.signal(number, signal.default_int_handler)
    local = LocalAirflow(Home.create(home), inbox, port)
    say(f"Starting Airflow. Its logs are in {local.home.airflow / 'logs'}")
    with suppress(KeyboardInterrupt), local.running() as services:
        say(f"Airflow is at {local.url} (user admin, password {local.password}). Ctrl-C stops it.")
        services.wait_until(lambda: False)
    say("Airflow has stopped.")
