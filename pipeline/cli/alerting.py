"""The command `alerts`."""

from datetime import datetime
from typing import Annotated

import typer

from pipeline.cli import options
from pipeline.cli.options import Format
from pipeline.cli.output import print_rows, say

commands = typer.Typer()


@commands.command()
def alerts(
    home: options.HomeOption,
    since: Annotated[
        datetime | None,
        typer.Option(formats=["%Y-%m-%d"], metavar="DAY", help="From this day on. [default: 30 days back]"),
    ] = None,
    portfolio: Annotated[str | None, typer.Option(metavar="NAME", help="Only this portfolio's.")] = None,
    format_: options.FormatOption = Format.TABLE,
    language: options.LanguageOption = None,
) -> None:
    """Print what the last nights first knew about your counterparties, the largest exposure first."""
    from pipeline.export.headings import heading
    from pipeline.home import Home
    from pipeline.language import _
    from pipeline.report.alerts import COLUMNS, list_alerts
    from pipeline.report.reader import reading

    opened = Home.open(home)
    with options.speaking(language, opened.settings), reading(opened) as reader:
        found = list_alerts(reader, since and since.date(), portfolio)
        if format_ is Format.TABLE and not found:
            return say(_("No alerts."))
        # People read the words, and programs the codes and the published names.
        names = [name for name in COLUMNS if name != "code" or format_ is not Format.TABLE]
        headings = [heading("alerts", name) for name in names] if format_ is Format.TABLE else names
        return print_rows(headings, ([row[name] for name in names] for row in found), format_)
