"""The command that goes online: `sync`."""

import shlex
from datetime import datetime, timedelta
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from pipeline.cli import options
from pipeline.cli.output import say

if TYPE_CHECKING:
    from pipeline.home import Home
    from pipeline.sync.syncing import Synced

commands = typer.Typer()


@commands.command()
def sync(
    home: options.HomeOption,
    companies: Annotated[
        list[str] | None, typer.Argument(metavar="[KRS]...", help="Companies to follow from now on.")
    ] = None,
    since: Annotated[
        datetime | None,
        typer.Option(
            formats=["%Y-%m-%d"],
            metavar="YYYY-MM-DD",
            help="Read the bulletins again from this day, and fetch the followed companies that they name.",
        ),
    ] = None,
    minutes: Annotated[
        float | None, typer.Option(min=0, help="Stop after this long. [default: register.budget_minutes]")
    ] = None,
) -> None:
    """Fetch new and changed extracts from the KRS register. This goes online.

    It follows every company that the home knows by a KRS number, and those that you name. With
    register.find_by_nip, it first finds the numbers of those that have only a NIP. It can be stopped at any
    time, and the next sync goes on from there. The next `krscore run` publishes what it fetched.
    """
    from pipeline.cli.progress import showing_progress
    from pipeline.home import Home
    from pipeline.sync.following import named_companies
    from pipeline.sync.syncing import SyncError, sync_home

    named = named_companies(companies or ())
    is_meant = named or Home(home.expanduser()).settings_file.exists()
    opened = Home.create(home) if is_meant else Home.open(home)
    try:
        with showing_progress() as progress:
            synced = sync_home(opened, named, since and since.date(), minutes, progress)
    except KeyboardInterrupt:
        say("Interrupted. Nothing is lost: sync again to go on.")
        raise
    except SyncError as error:
        _report(error.synced, opened, home)
        raise
    _report(synced, opened, home)


def _report(synced: "Synced", home: "Home", as_typed: Path) -> None:
    from pipeline.sync.tally import some_of

    if lookup := str(synced.nips):
        say(lookup)
    if not (synced.status.followed or synced.status.synced_to or synced.nips.answered):
        return say("No company is followed yet. Name KRS numbers, or load a list of them with `krscore run`.")
    say(f"Whole bulletins read: {synced.bulletins:,}. Extracts fetched: {synced.extracts:,}.")
    if synced.not_found:
        say(f"Not in the register: {some_of(synced.not_found)}.")
    if synced.lagging:
        say(f"To be fetched again, since an announced entry is missing: {some_of(synced.lagging)}.")
    say(str(synced.status))
    if synced.is_out_of_time:
        left = timedelta(seconds=round(synced.status.waiting / home.settings().register_.requests_per_second))
        say(f"The time is up. Sync again to go on: the rest takes at least {left}.")
    if synced.extracts or synced.bulletins or synced.nips.answered:
        say(f"To publish it: krscore run --home {shlex.quote(str(as_typed))}")
    return None
