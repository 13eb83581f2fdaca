"""The commands that present what is published: `query`, `explain`, `report`, `dashboard` and `export`."""

from datetime import datetime
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from pipeline.cli import options
from pipeline.cli.options import Format
from pipeline.cli.output import print_result, say, show
from pipeline.errors import KrscoreError, UsageError

_COMPANY_HELP = "A KRS number, a NIP, or part of a name."


class ExplainFormat(StrEnum):
    TEXT = "text"
    JSON = "json"


class ExportFormat(StrEnum):
    CSV = "csv"
    XLSX = "xlsx"
    PARQUET = "parquet"
    POSTGRES = "postgres"


PeriodOption = Annotated[
    str | None,
    typer.Option(metavar="YEAR|DATE", help="Work out the statement that ends then. [default: the latest]"),
]

BackfillOption = Annotated[
    datetime | None,
    typer.Option(
        "--backfill", formats=["%Y-%m-%d"], metavar="DATE", help="Read the backfill for that day instead."
    ),
]

UrlOption = Annotated[
    str | None,
    typer.Option(
        "--url",
        envvar="KRSCORE_POSTGRES_URL",
        metavar="URL",
        help="postgresql://USER:PASSWORD@HOST/DATABASE.",
    ),
]

SchemaOption = Annotated[
    str | None, typer.Option(metavar="NAME", help="PostgreSQL's schema. [default: krscore]")
]

commands = typer.Typer()


@commands.command()
def query(
    home: options.HomeOption,
    sql: Annotated[
        str | None,
        typer.Argument(metavar="[SQL]", help='For example "from ratings order by pd_1y desc limit 10".'),
    ] = None,
    file: Annotated[
        Path | None,
        typer.Option(
            metavar="PATH", help="Try the file of a table or a check of your own, as a night would read it."
        ),
    ] = None,
    format_: options.FormatOption = Format.TABLE,
    history: Annotated[
        bool,
        typer.Option(
            "--history",
            help="Read the record of runs instead: runs, checks, failures, input_issues, build_times "
            "and rebuilt_companies.",
        ),
    ] = False,
    backfill: BackfillOption = None,
) -> None:
    """Run SQL on the published database, read-only. "show tables" lists what there is."""
    import duckdb

    from pipeline.home import Home
    from pipeline.warehouse.database import open_published

    if (sql is None) == (file is None):
        raise UsageError("Give either SQL or --file.")
    if file and history:
        raise UsageError("--file reads the published tables, so it does not go with --history.")
    opened = Home.open(home)
    if history:
        from pipeline.warehouse.history import open_history

        connection = open_history(opened.history)
    else:
        connection = open_published(opened, backfill and backfill.date())
    with connection:
        try:
            if file:
                from pipeline.warehouse.own.tables import prepare_trial

                tried = prepare_trial(connection, opened, file)
                with tried.explaining_faults():
                    return print_result(connection.execute(tried.text), format_)
            if not sql or not connection.extract_statements(sql):
                raise KrscoreError("The query is empty.")
            return print_result(connection.execute(sql), format_)
        except duckdb.Error as error:
            raise KrscoreError(str(error)) from error


@commands.command()
def explain(
    company: Annotated[str, typer.Argument(metavar="COMPANY", help=_COMPANY_HELP)],
    home: options.HomeOption,
    period: PeriodOption = None,
    model: Annotated[str | None, typer.Option(metavar="ID", help="Work out this model alone.")] = None,
    brief: Annotated[
        bool, typer.Option("--brief", help="Text: leave out the scores and their terms.")
    ] = False,
    format_: Annotated[ExplainFormat, typer.Option("--format", help="How to print it.")] = ExplainFormat.TEXT,
    language: options.LanguageOption = None,
) -> None:
    """Show one company's rating, its reasons, each model's arithmetic and the source filing."""
    from pipeline.home import Home
    from pipeline.report import explanation, terminal
    from pipeline.report.reader import reading

    opened, is_json = Home.open(home), format_ is ExplainFormat.JSON
    # JSON is for programs, which must get the same words whatever the setting.
    with (
        options.speaking(options.Language.ENGLISH if is_json else language, opened.settings),
        reading(opened) as reader,
    ):
        explained = explanation.explain(reader, company, period, model)
        show(terminal.as_json(explained) if is_json else terminal.as_text(explained, is_brief=brief))


@commands.command()
def report(
    home: options.HomeOption,
    company: Annotated[str | None, typer.Argument(metavar="[COMPANY]", help=_COMPANY_HELP)] = None,
    out: Annotated[
        Path | None, typer.Option(metavar="PATH", help="The file to write. [default: under DIR/published]")
    ] = None,
    period: PeriodOption = None,
    portfolio: Annotated[
        str | None, typer.Option(metavar="NAME", help="Report on this portfolio, for a credit committee.")
    ] = None,
    since: Annotated[
        datetime | None,
        typer.Option(
            formats=["%Y-%m-%d"],
            metavar="DATE",
            help="Portfolio: list changes after this day. [default: 90 days back]",
        ),
    ] = None,
    pages: Annotated[
        int | None,
        typer.Option(
            min=0,
            metavar="N",
            help="Portfolio: give so many flagged counterparties a page. [default: 50]",
        ),
    ] = None,
    language: options.LanguageOption = None,
) -> None:
    """Write a self-contained HTML report on the registry, a company or a portfolio, and print its path."""
    from pipeline.home import Home
    from pipeline.report.company import write_company_report
    from pipeline.report.portfolio import write_portfolio_report
    from pipeline.report.registry import write_registry_report

    if company is not None and portfolio is not None:
        raise UsageError("Name a company or a portfolio, not both.")
    if period and company is None:
        raise UsageError("--period goes with a company.")
    if (since or pages is not None) and portfolio is None:
        raise UsageError("--since and --pages go with --portfolio.")
    opened = Home.open(home)
    with options.speaking(language, opened.settings):
        if company is not None:
            path = write_company_report(opened, company, out, period)
        elif portfolio is not None:
            path = write_portfolio_report(opened, portfolio, out, since.date() if since else None, pages)
        else:
            path = write_registry_report(opened, out)
    show(str(path))


@commands.command()
def dashboard(
    out: Annotated[Path, typer.Option(metavar="FILE", help="The ZIP file to write.")],
    home: options.OptionalHome = None,
    url: UrlOption = None,
    schema: SchemaOption = None,
    language: options.LanguageOption = None,
) -> None:
    """Write a Superset dashboard over the PostgreSQL export, as a bundle to import, and print its path.

    Give --url as Superset reaches PostgreSQL. Its password is left out of the bundle.
    With --home, it follows that home's settings for the schema and the language.
    """
    from pipeline.dashboard.bundle import write_bundle
    from pipeline.home import Home
    from pipeline.home.settings import Settings

    if home and not home.is_dir():
        raise UsageError(f"{home} is not a folder. Leave out --home to use the default settings.")
    # Not opened: a home needs no night before it can have a dashboard.
    settings = Home(home).settings() if home else Settings()
    with options.speaking(language, lambda: settings):
        for warning in write_bundle(out, settings, url, schema):
            say(f"Warning: {warning}")
    show(str(out))


@commands.command()
def export(
    format_: Annotated[ExportFormat, typer.Argument(metavar="csv|xlsx|parquet|postgres")],
    home: options.HomeOption,
    out: Annotated[
        Path | None,
        typer.Option(metavar="PATH", help="A folder; for xlsx, a file. [default: in DIR/published/exports]"),
    ] = None,
    tables: Annotated[
        list[str] | None, typer.Option("--table", metavar="NAME", help="Only this table. Repeatable.")
    ] = None,
    polish_excel: Annotated[
        bool, typer.Option("--polish-excel", help="csv: semicolons, decimal commas and a byte order mark.")
    ] = False,
    url: UrlOption = None,
    schema: SchemaOption = None,
    full: Annotated[
        bool, typer.Option("--full", help="postgres: send every row, and not only those that changed.")
    ] = False,
    language: options.LanguageOption = None,
) -> None:
    """Copy the published tables to files or to PostgreSQL.

    A workbook leaves out the tables with a row for each statement or reason, unless --table names them.
    """
    from pipeline.export import csv_files, on_demand, parquet
    from pipeline.home import Home
    from pipeline.report.wording import counted

    if polish_excel and format_ is not ExportFormat.CSV:
        raise UsageError("--polish-excel goes with csv.")
    if language and format_ is not ExportFormat.XLSX:
        raise UsageError("--lang goes with xlsx. The other formats keep the published names.")
    if out if format_ is ExportFormat.POSTGRES else schema:
        raise UsageError("--out goes with csv, xlsx and parquet, and --schema with postgres.")
    if full and format_ is not ExportFormat.POSTGRES:
        raise UsageError("--full goes with postgres. The other formats are always written whole.")
    opened = Home.open(home)
    exports = opened.published / "exports"
    if format_ is ExportFormat.POSTGRES:
        if not url:
            raise UsageError("Give PostgreSQL's address in KRSCORE_POSTGRES_URL, or with --url.")
        schema = schema or opened.settings().export.postgres_schema
        exported = on_demand.export_postgres(opened, tables, url, schema, full=full)
        place = f"the schema {schema}"
    elif format_ is ExportFormat.XLSX:
        out = out or exports / "krscore.xlsx"
        with options.speaking(language, opened.settings):
            exported, place = on_demand.export_workbook(opened, tables, out), str(out)
    else:
        out = out or exports / format_
        write_csv = csv_files.write_polish_csv if polish_excel else csv_files.write_csv
        write = write_csv if format_ is ExportFormat.CSV else parquet.write_parquet
        exported, place = on_demand.export_files(opened, tables, out, f".{format_}", write), str(out)
    say(f"Exported {counted(len(exported), 'table')} to {place}")
