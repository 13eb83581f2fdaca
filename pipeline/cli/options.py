"""Options that several commands share."""

import os
from collections.abc import Callable
from contextlib import AbstractContextManager
from datetime import datetime
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from pipeline import language
from pipeline.errors import UsageError
from pipeline.stores import is_address

if TYPE_CHECKING:
    from pipeline.home.settings import Settings, TableOptions


class Format(StrEnum):
    TABLE = "table"
    CSV = "csv"
    JSON = "json"


class Language(StrEnum):
    ENGLISH = "en"
    POLISH = "pl"


class Unit(StrEnum):
    ZLOTY = "zloty"
    THOUSANDS = "thousands"
    MILLIONS = "millions"


def place(text: str) -> str:
    """Parses a path that must exist, or an S3 address, which a `Path` would spoil."""
    if not is_address(text) and not os.path.exists(text):
        raise typer.BadParameter(f"Path {text!r} does not exist.")
    return text


_HOME = typer.Option(
    "--home", envvar="KRSCORE_HOME", metavar="DIR", help="The folder that holds the lake and results."
)
HomeOption = Annotated[Path, _HOME]
OptionalHome = Annotated[Path | None, _HOME]
FormatOption = Annotated[Format, typer.Option("--format", help="How to print the rows.")]
LanguageOption = Annotated[
    Language | None,
    typer.Option(
        "--lang", case_sensitive=False, help="English or Polish. [default: the setting report.language]"
    ),
]
AsOfOption = Annotated[
    datetime | None,
    typer.Option(
        "--as-of",
        formats=["%Y-%m-%d"],
        metavar="YYYY-MM-DD",
        help="Use only what was known then. [default: today]",
    ),
]

UnitOption = Annotated[Unit | None, typer.Option("--unit", help="Tables: the unit of the amounts.")]
ColumnOption = Annotated[
    list[str] | None,
    typer.Option(
        "--column", metavar="HEADER=NAME", help="Tables: read a header as NAME, or `ignore` it. Repeatable."
    ),
]
DecimalOption = Annotated[
    str | None, typer.Option("--decimal", metavar=",|.", help="Tables: the decimal mark.")
]
DateOrderOption = Annotated[
    str | None, typer.Option("--date-order", metavar="dmy|mdy", help="Tables: how to read 01/02/2024.")
]
EncodingOption = Annotated[
    str | None, typer.Option("--encoding", metavar="NAME", help="Tables: a CSV file's code page.")
]
SheetOption = Annotated[
    str | None, typer.Option("--sheet", metavar="NAME", help="Tables: the one sheet to read.")
]
CompanyOption = Annotated[
    str | None,
    typer.Option("--company", metavar="ID", help="Tables: whose statements they are, if they do not say."),
]
IgnoreOption = Annotated[
    list[str] | None,
    typer.Option(
        "--ignore",
        metavar="PLACE",
        help="Tables: leave out a sheet, rows or a column: Noty, 12:40, Bilans!D. Repeatable.",
    ),
]
SignsOption = Annotated[
    str | None,
    typer.Option(
        "--signs", metavar="as_written|ledger", help="Tables: `ledger` if the credit side is negative."
    ),
]


def speaking(asked: Language | None, settings: Callable[[], "Settings"]) -> AbstractContextManager[None]:
    """The settings are read only if --lang does not decide."""
    return language.speaking(asked.value if asked else settings().report.language)


def table_options(
    unit: Unit | None,
    columns: list[str] | None,
    decimal: str | None,
    date_order: str | None,
    encoding: str | None,
    sheet: str | None,
    company: str | None = None,
    ignore: list[str] | None = None,
    signs: str | None = None,
) -> "TableOptions":
    from pydantic import ValidationError

    from pipeline.home.settings import TableOptions
    from pipeline.home.typed_files import name_wrong_fields

    pairs = [column.rpartition("=") for column in columns or ()]
    if not all(header and name for header, _, name in pairs):
        raise UsageError('--column takes HEADER=NAME, such as --column "Suma aktywów=total_assets".')
    stated = {"unit": unit and unit.value, "decimal": decimal, "date_order": date_order, "encoding": encoding}
    try:
        mapping = {header.strip(): name.strip() for header, _, name in pairs}
        of_statements = {"company": company, "ignore": ignore or (), "signs": signs}
        return TableOptions.model_validate({**stated, **of_statements, "sheet": sheet, "columns": mapping})
    except ValidationError as error:
        raise UsageError(f"--{name_wrong_fields(error)}.") from error
