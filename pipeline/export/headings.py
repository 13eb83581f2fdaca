"""A workbook's sheet names and headings. In English they are the published names themselves."""

from pipeline.catalogue.lines import LINES
from pipeline.catalogue.ratios import RATIOS
from pipeline.language import _, pgettext, spoken


def sheet_name(table: str) -> str:
    return pgettext("table", table)


def heading(table: str, column: str) -> str:
    return column if spoken() == "en" else from_catalogue(table, column) or pgettext("column", column)


def from_catalogue(table: str, column: str) -> str | None:
    """The Polish heading of a line, a ratio or a model's column."""
    if table == "statements" and column in LINES:
        return LINES[column].polish
    if table == "statements" and (line := column.removeprefix("prior_")) in LINES:
        return _("{line} a year earlier", line=LINES[line].polish)
    if table == "ratios" and column in RATIOS:
        return RATIOS[column].polish
    model_id, _separator, what = column.rpartition("__")
    return f"{model_id}: {pgettext('column', what)}" if table == "model_scores" and model_id else None
