"""The commands that check, back up and restore what a home cannot rebuild."""

from typing import Annotated

import typer

from pipeline.cli import options
from pipeline.cli.options import Format
from pipeline.cli.output import print_rows, say

commands = typer.Typer()


@commands.command()
def verify(
    home: options.HomeOption,
    repair: Annotated[
        bool, typer.Option("--repair", help="Replace the damaged files with a backup's good copies.")
    ] = False,
    backups: Annotated[
        list[str] | None,
        typer.Option("--backup", metavar="SOURCE", help="A backup to look in, besides those of this home."),
    ] = None,
    format_: options.FormatOption = Format.TABLE,
) -> None:
    """Check every file of the lake and the history against its hash.

    Exits with 1 if any is damaged, and lists each with what can restore it.
    """
    from pipeline.home import Home
    from pipeline.operations.verification import Damage, verify_home

    found = verify_home(Home.open(home), backups or (), repair=repair)
    for warning in found.warnings:
        say(f"Warning: {warning}")
    for name in found.repaired:
        say(f"Repaired {name}")
    if found.damaged or format_ is not Format.TABLE:
        print_rows(Damage._fields, found.damaged, format_)
    say(f"Files that match their hashes: {found.files:,}. Damaged: {len(found.damaged):,}.")
    if found.files_without_hash:
        say(f"Files that get their hashes in the next run: {found.files_without_hash:,}.")
    raise typer.Exit(1 if found.damaged else 0)


@commands.command()
def backup(
    home: options.HomeOption,
    destination: Annotated[
        str | None,
        typer.Argument(
            metavar="[DEST]", help="A folder or s3://BUCKET/PREFIX. [default: backup.destination]"
        ),
    ] = None,
    check: Annotated[
        bool, typer.Option("--check", help="Read all that DEST has, and copy again whatever is damaged.")
    ] = False,
) -> None:
    """Copy all that cannot be rebuilt, and that DEST does not have yet. A night may run meanwhile."""
    from pipeline.backup.saving import back_up
    from pipeline.home import Home

    say(str(back_up(Home.open(home), destination, check=check)))


@commands.command()
def restore(
    home: options.HomeOption,
    source: Annotated[str, typer.Argument(metavar="SOURCE", help="Where `krscore backup` wrote.")],
) -> None:
    """Fill an empty home from a backup, checking every file. The next run publishes it."""
    from pipeline.backup.restoring import restore_home

    say(str(restore_home(source, home)))
    say(f"Restored {home}. Nothing is published until the next `krscore run`.")
