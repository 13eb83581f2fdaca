"""The command that shows the catalogue."""

from typing import Annotated

import typer

from pipeline.cli import options
from pipeline.cli.options import Format
from pipeline.cli.output import print_rows, show

commands = typer.Typer()


@commands.command()
def models(
    model: Annotated[
        str | None, typer.Argument(metavar="[MODEL]", help="An id or a file: show it in full.")
    ] = None,
    home: options.OptionalHome = None,
    ratios: Annotated[bool, typer.Option("--ratios", help="List the ratios that a model may use.")] = False,
    as_file: Annotated[
        bool, typer.Option("--yaml", help="Print MODEL as a file to start your own from.")
    ] = False,
    as_card: Annotated[
        bool, typer.Option("--card", help="Print a fitted MODEL's data, making and limits.")
    ] = False,
    format_: options.FormatOption = Format.TABLE,
) -> None:
    """List the models, or show one in full. With --home, your own models are included."""
    from pipeline.catalogue.card import card_as_markdown
    from pipeline.catalogue.describing import describe_model
    from pipeline.catalogue.model_files import dump_model
    from pipeline.catalogue.models import find_model, load_catalogue, model_files_in, voting_panel
    from pipeline.catalogue.ratios import RATIOS
    from pipeline.home import Home

    if ratios:
        definitions = [(name, r.group, r.english, r.polish, r.formula.text) for name, r in RATIOS.items()]
        return print_rows(["ratio", "group", "english", "polish", "formula"], definitions, format_)
    own = Home(home) if home else None
    catalogue = load_catalogue(model_files_in(own.models) if own else ())
    if model:
        render = card_as_markdown if as_card else dump_model if as_file else describe_model
        return show(render(find_model(model, catalogue)).rstrip())
    panel = voting_panel(catalogue, own.settings().vote.panel if own else None)
    rows = [
        (
            m.id,
            m.name,
            m.family,
            m.horizon_years,
            m in panel,
            m.evidence,
            *(a and a.overall for a in (m.claimed, m.retest)),
        )
        for m in catalogue.values()
    ]
    columns = [
        "model_id",
        "name",
        "family",
        "horizon_years",
        "votes",
        "evidence",
        "claimed_accuracy",
        "retest_accuracy",
    ]
    return print_rows(columns, rows, format_)
