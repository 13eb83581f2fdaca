"""What `krscore export` does. Each function returns the names of the tables that it exported."""

from collections.abc import Callable, Sequence
from contextlib import ExitStack
from pathlib import Path

from pipeline import durable
from pipeline.errors import UsageError
from pipeline.export.automatic import taking_turns
from pipeline.export.source import Source, Table, open_source
from pipeline.home import Home

# These have a row per statement, run, day or reason, too many for a workbook of a whole registry,
# or only repeat other tables for the dashboard.
LEFT_OUT_OF_WORKBOOKS = frozenset(
    {
        "statements",
        "ratios",
        "scores",
        "model_scores",
        "votes",
        "probabilities",
        "warning_signs",
        "rating_history",
        "rating_reasons",
        "portfolio_history",
        "portfolio_flags",
        "statement_items",
        "item_definitions",
        "changed_companies",
        "ratings_monthly",
        "grades_by_month",
        "company_index",
        "grades_by_segment",
        "years_by_segment",
        "exposure_by_segment",
    }
)

Names = Sequence[str] | None


def export_files(
    home: Home, names: Names, folder: Path, suffix: str, write: Callable[[Source, Table, Path], None]
) -> list[str]:
    """A file for each table. None replaces an earlier one until all are written."""
    if folder.exists() and not folder.is_dir():
        raise UsageError(f"{folder} is a file. This export needs a folder: it writes a file per table.")
    with open_source(home) as source, ExitStack() as drafts:
        tables = source.tables(names)
        for table in tables:
            write(source, table, drafts.enter_context(durable.staged(folder / f"{table.name}{suffix}")))
    return [table.name for table in tables]


def export_workbook(home: Home, names: Names, path: Path) -> list[str]:
    from pipeline.export.workbook import write_workbook

    durable.refuse_folder(path, "workbook", "krscore.xlsx")
    with open_source(home) as source:
        tables = source.tables(names)
        if not names:
            tables = [table for table in tables if table.name not in LEFT_OUT_OF_WORKBOOKS]
            tables.sort(key=lambda table: table.name != "ratings")
        with durable.staged(path) as draft:
            write_workbook(source, tables, draft)
    return [table.name for table in tables]


def export_postgres(home: Home, names: Names, url: str, schema: str, *, full: bool = False) -> list[str]:
    from pipeline.export.postgres import replace_tables

    with taking_turns(home), open_source(home) as source:
        tables = source.tables(names or home.settings().export.postgres_tables)
        replace_tables(source, tables, url, schema, full=full)
    return [table.name for table in tables]
