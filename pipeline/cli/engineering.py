"""The commands that fit krscore into a data platform: `replay` and `dbt-sources`."""

import shlex
from datetime import datetime
from typing import Annotated

import typer

from pipeline.cli import options
from pipeline.cli.output import say

commands = typer.Typer()


@commands.command()
def replay(
    home: options.HomeOption,
    start: Annotated[
        datetime,
        typer.Option("--from", formats=["%Y-%m-%d"], metavar="DAY", help="A day of the first month."),
    ],
) -> None:
    """Work out the ratings at each month end before the home's first night, for `ratings_monthly`.

    Each month has what was known at its end. Interrupt it at any time: it goes on where it stopped.
    """
    from pipeline.cli.progress import showing_progress
    from pipeline.home import Home
    from pipeline.night.replay import replay_months

    try:
        with showing_progress() as progress:
            replayed = replay_months(Home.open(home), start.date(), progress)
    except KeyboardInterrupt:
        say("Interrupted. The finished months are kept: replay again to go on.")
        raise
    say(f"Months replayed: {len(replayed.worked_out):,}. Up to date already: {len(replayed.kept):,}.")
    say(f"The next run publishes them. To do so now: krscore run --home {shlex.quote(str(home))}")


@commands.command()
def dbt_sources(
    home: options.HomeOption,
    postgres: Annotated[
        bool, typer.Option("--postgres", help="For the PostgreSQL export, instead of the DuckDB file.")
    ] = False,
) -> None:
    """Print a sources.yml for dbt, with the published tables' descriptions, keys and freshness."""
    from pipeline.export.dbt import sources_yaml
    from pipeline.home import Home

    print(sources_yaml(Home.open(home), for_postgres=postgres), end="")
