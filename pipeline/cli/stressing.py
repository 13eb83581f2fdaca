"""The command `stress`."""

import sys
import textwrap
from collections.abc import Iterable
from contextlib import redirect_stdout
from typing import TYPE_CHECKING, Annotated

import typer

from pipeline.cli import options
from pipeline.cli.options import Format
from pipeline.cli.output import print_result, print_rows, show
from pipeline.language import _, translation_notice

if TYPE_CHECKING:
    from pipeline.engine import Connection
    from pipeline.stress.stressing import Summary

_WIDTH = 100
# More would push the summary off the screen.
_ROWS_ON_A_TERMINAL = 20
_COLUMNS_IN_A_TABLE = 7

commands = typer.Typer()


@commands.command()
def stress(
    home: options.HomeOption,
    sales: Annotated[
        float | None, typer.Option(metavar="PERCENT", help="The change in sales, such as --sales=-20.")
    ] = None,
    costs: Annotated[
        float | None, typer.Option(metavar="PERCENT", help="The change in the prices of operating costs.")
    ] = None,
    interest: Annotated[
        float | None, typer.Option(metavar="POINTS", help="The change in the rate of interest.")
    ] = None,
    scenario: Annotated[
        str | None,
        typer.Option(metavar="FILE", help="Shocks by sector: a TOML file, `recession` or `dearer_money`."),
    ] = None,
    sectors: Annotated[
        list[str] | None, typer.Option("--sector", metavar="NAME", help="Shock only this sector. Repeatable.")
    ] = None,
    portfolio: Annotated[str | None, typer.Option(metavar="NAME", help="Only this portfolio.")] = None,
    company: Annotated[
        str | None,
        typer.Option(metavar="ID", help="Only this company: a KRS number, a NIP or part of a name."),
    ] = None,
    format_: options.FormatOption = Format.TABLE,
    language: options.LanguageOption = None,
) -> None:
    """Rate each company's latest statement as it would be after a shock. Nothing in the home changes.

    A stress moves the accounts, and not the economy's failure rate. How far costs follow sales is judgement,
    set under [credit]. With csv or json, the summary goes to standard error.
    """
    from pipeline.home import Home
    from pipeline.report.stress_request import StressRequest
    from pipeline.stress.stressing import open_stress

    request = StressRequest(sales, costs, interest, scenario, sectors or (), portfolio, company)
    opened, shocks = Home.open(home), request.find_scenario()
    with (
        options.speaking(language, opened.settings),
        open_stress(opened, request.find_scope(opened)) as companies,
    ):
        summary = companies.apply(shocks)
        if format_ is Format.TABLE:
            _show_summary(summary)
            _show_table(companies.rows(), summary.companies)
        else:
            with redirect_stdout(sys.stderr):
                _show_summary(summary)
            print_result(companies.rows(), format_)


def _show_summary(summary: "Summary") -> None:
    from pipeline.report import stress_words as words
    from pipeline.report.wording import day

    heading = _(
        "{scenario}, on the ratings of {day}", scenario=words.title(summary.scenario), day=day(summary.as_of)
    )
    _show_paragraph([heading, *words.shocks(summary.scenario)])
    _show_paragraph(
        [*words.outcome(summary), *(line for book in summary.exposures for line in words.exposure(book))]
    )
    if moves := words.migration(summary):
        print_rows([_("From / to"), *summary.grades], ([grade, *counts] for grade, counts in moves.items()))
        show()
    _show_paragraph([*words.caveats(summary), translation_notice()])


def _show_paragraph(sentences: Iterable[str]) -> None:
    show("".join(f"{line}\n" for each in sentences for line in textwrap.wrap(each, _WIDTH)))


def _show_table(result: "Connection", companies: int) -> None:
    columns = [column[0] for column in result.description]
    rows = result.fetchmany(_ROWS_ON_A_TERMINAL) if sys.stdout.isatty() else result.fetchall()
    print_rows(columns[:_COLUMNS_IN_A_TABLE], [row[:_COLUMNS_IN_A_TABLE] for row in rows])
    if len(rows) < companies:
        show(_("These are the hardest hit. --format csv gives them all."))
