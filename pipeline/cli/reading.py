"""The commands that read what is published."""

from datetime import datetime
from typing import Annotated

import typer

from pipeline.cli import options
from pipeline.cli.options import Format
from pipeline.cli.output import print_result
from pipeline.errors import KrscoreError

BackfillOption = Annotated[
    datetime | None,
    typer.Option(
        "--backfill", formats=["%Y-%m-%d"], metavar="DATE", help="Read the backfill for that day instead."
    ),
]

commands = typer.Typer()


@commands.command()
def query(
    sql: Annotated[
        str, typer.Argument(metavar="SQL", help='For example "from ratings order by pd_1y desc limit 10".')
    ],
    home: options.HomeOption,
    format_: options.FormatOption = Format.TABLE,
    history: Annotated[
        bool,
        typer.Option(
            "--history",
            help="Read the record of runs instead: runs, checks, failures and input_issues.",
        ),
    ] = False,
    backfill: BackfillOption = None,
) -> None:
    """Run SQL on the published database, read-only. "show tables" lists what there is."""
    import duckdb

    from pipeline.home import Home
    from pipeline.warehouse.published import open_published

    opened = Home.open(home)
    if history:
        from pipeline.warehouse.history import open_history

        connection = open_history(opened.history)
    else:
        connection = open_published(opened, backfill and backfill.date())
    with connection:
        try:
            if not connection.extract_statements(sql):
                raise KrscoreError("The query is empty.")
            print_result(connection.execute(sql), format_)
        except duckdb.Error as error:
            raise KrscoreError(str(error)) from error
