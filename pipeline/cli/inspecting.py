"""`krscore inspect`."""

import json
from collections.abc import Iterator
from enum import StrEnum
from typing import Annotated, Any

import typer

from pipeline.cli import options
from pipeline.cli.output import print_rows, show

commands = typer.Typer()

_UNITS = {1: "zł", 1_000: "thousands", 1_000_000: "millions", 1_000_000_000: "billions"}
_VERDICTS = {True: "holds", False: "FAILS", None: "open: lines that were not read may explain it"}
_STATEMENTS_SHOWN, _CELLS_SHOWN, _ISSUES_SHOWN = 6, 8, 20


class InspectionFormat(StrEnum):
    TEXT = "text"
    JSON = "json"


@commands.command()
def inspect(
    file: Annotated[
        str, typer.Argument(metavar="FILE", parser=options.place, help="A table, or an archive.")
    ],
    format_: Annotated[
        InspectionFormat, typer.Option("--format", help="How to print it.")
    ] = InspectionFormat.TEXT,
    home: options.OptionalHome = None,
    unit: options.UnitOption = None,
    column: options.ColumnOption = None,
    decimal: options.DecimalOption = None,
    date_order: options.DateOrderOption = None,
    encoding: options.EncodingOption = None,
    sheet: options.SheetOption = None,
    company: options.CompanyOption = None,
    ignore: options.IgnoreOption = None,
    signs: options.SignsOption = None,
) -> None:
    """Show how a table is read, and the rule that would change that.

    It stores nothing, and needs no home. With one, the rules of its krscore.toml apply.
    """
    from pipeline.home import Home
    from pipeline.home.settings import Settings
    from pipeline.ingest.inspecting import inspect_file

    stated = options.table_options(unit, column, decimal, date_order, encoding, sheet, company, ignore, signs)
    tables = inspect_file(file, stated, Home(home.expanduser()).settings() if home else Settings())
    if format_ is InspectionFormat.JSON:
        show(json.dumps(tables, ensure_ascii=False, indent=2))
        return
    for table in tables:
        show(f"{table['source']}: {table['outcome']}")
        _show_issues(table["issues"])
        for each in table["sheets"]:
            _show_sheet(each)
        if table["rule"]:
            show(f"\nTo change the reading, put this rule in krscore.toml, and edit it:\n\n{table['rule']}")


def _show_sheet(sheet: dict[str, Any]) -> None:
    name = f"Sheet {sheet['name']!r}" if sheet["name"] else "The table"
    about = [(sheet["kind"] or "").replace("_", " "), sheet["layout"], f"rows read: {sheet['rows_read']:,}"]
    show(f"\n{name}: {'; '.join(filter(None, about))}")
    if sheet["layout"]:
        for key, otherwise in (
            ("company", "none is named"),
            ("periods", "none is named"),
            ("unit", "zł, as none is named"),
        ):
            show(f"  {key.capitalize():<8} {', '.join(_quoted(sheet[key])) or otherwise}")
    if labels := sorted(sheet["labels"] + sheet["unread"], key=_place):
        show()
        print_rows(
            ["cell", "label", "line"],
            ([label["cell"], label["text"][:70], label.get("line", "(not read)")] for label in labels),
        )
    for statement in sheet["statements"][:_STATEMENTS_SHOWN]:
        _show_statement(statement)
    if len(sheet["statements"]) > _STATEMENTS_SHOWN:
        show("\nOnly the first statements are shown, and those that fail come first. --format json has more.")
    if sheet["issues"]:
        show()
        _show_issues(sheet["issues"])


def _place(label: dict[str, Any]) -> tuple[int, str, int]:
    letter = label["cell"].rstrip("0123456789")
    return len(letter), letter, int(label["cell"].removeprefix(letter) or 0)


def _quoted(cells: list[dict[str, str]]) -> Iterator[str]:
    yield from (f"{cell['text'][:80]!r} ({cell['cell']})" for cell in cells[:_CELLS_SHOWN])
    if len(cells) > _CELLS_SHOWN:
        yield f"and {len(cells) - _CELLS_SHOWN} more"


def _show_statement(statement: dict[str, Any]) -> None:
    period = " ".join(filter(None, [statement["period_start"], "to", statement["period_end"]]))
    scope = ", consolidated" if statement["is_consolidated"] else ""
    show(f"\n{statement['company_id']}, {period}{scope}, written in {_UNITS[statement['unit']]}")
    if not statement["identities"]:
        show("It has too few lines to test any identity.")
        return
    print_rows(
        ["identity", "difference in zł", "verdict"],
        (
            [each["identity"], each["difference"], _VERDICTS[each["holds"]]]
            for each in statement["identities"]
        ),
    )


def _show_issues(issues: list[dict[str, Any]]) -> None:
    for issue in issues[:_ISSUES_SHOWN]:
        row = f", row {issue['row']}" if issue["row"] else ""
        show(f"  {issue['severity']}{row}: {issue['detail']} [{issue['code']}]")
    if len(issues) > _ISSUES_SHOWN:
        show(f"  and {len(issues) - _ISSUES_SHOWN:,} more")
