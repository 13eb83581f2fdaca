"""The published tables as a source of dbt."""

import re
from typing import Any

import yaml

from pipeline.export.source import Column, Table, open_source
from pipeline.home import Home

# A day, and two, with two hours for a night that starts late.
_FRESHNESS = {"warn_after": {"count": 26, "period": "hour"}, "error_after": {"count": 50, "period": "hour"}}
# All tables are of one run, and most have no column of time.
_LOADED_AT = "select started_at from {{ this.replace_path(identifier='runs') }} where is_current"


def sources_yaml(home: Home, *, for_postgres: bool = False) -> str:
    export = home.settings().export
    with open_source(home) as source:
        tables = source.tables(export.postgres_tables if for_postgres else None)
    place = {"schema": export.postgres_schema} if for_postgres else {"database": "krscore", "schema": "main"}
    has_runs = any(table.name == "runs" for table in tables)
    described = {
        "name": "krscore",
        "description": "Bankruptcy-risk scores of Polish companies, as krscore last published them.",
        **place,
        **({"config": {"freshness": _FRESHNESS, "loaded_at_query": _LOADED_AT}} if has_runs else {}),
        "tables": [_table(table) for table in tables],
    }
    return yaml.safe_dump({"version": 2, "sources": [described]}, sort_keys=False, width=110)


def _table(table: Table) -> dict[str, Any]:
    described = {"name": table.name, "description": _as_text(table.comment or "")}
    if len(table.key) > 1:
        # dbt's own test takes an expression, so no package is needed.
        whole_key = " || '|' || ".join(table.key)
        unique = {"name": f"krscore_{table.name}_key", "arguments": {"column_name": f"({whole_key})"}}
        return described | {"data_tests": [{"unique": unique}], "columns": _columns(table)}
    return described | {"columns": _columns(table)}


def _columns(table: Table) -> list[dict[str, Any]]:
    def described(column: Column) -> dict[str, Any]:
        tests = ["not_null"] * (column.name in table.key) + ["unique"] * (table.key == (column.name,))
        fields = {"description": _as_text(column.comment or ""), "data_tests": tests}
        return {"name": _as_text(column.name)} | {name: value for name, value in fields.items() if value}

    return [described(column) for column in table.columns]


def _as_text(text: str) -> str:
    """dbt would run a user's `{{ … }}` as a template."""
    return re.sub(r"\{(?=[{%#])", "{{ '{' }}", text)
