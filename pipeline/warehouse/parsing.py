"""Finds the tables that a SELECT reads, with DuckDB's own parser."""

import json
import re
from collections.abc import Iterator, Sequence
from functools import cache
from typing import Any

from pipeline import resources
from pipeline.engine import connect

_TABLE_MACRO = re.compile(r"^create temp macro (\w+)\([\w, ]+\) as table$(.*?);$", re.MULTILINE | re.DOTALL)
_PARSE = "select json_serialize_sql(unnest(?), skip_null := true, skip_empty := true, skip_default := true)"


def tables_read(*selects: str) -> list[set[str]]:
    """For each SELECT, the tables that it names, and those that its table macros do."""
    return [set(_tables_in(tree, frozenset(), _table_macros())) for tree in _parse(selects)]


@cache
def _table_macros() -> dict[str, set[str]]:
    bodies = dict(_TABLE_MACRO.findall(resources.read_sql("macros")))
    trees = _parse(list(bodies.values()))
    return {name: set(_tables_in(tree, frozenset(), {})) for name, tree in zip(bodies, trees, strict=True)}


def _parse(selects: Sequence[str]) -> list[Any]:
    with connect(threads=1) as connection:
        trees = [json.loads(tree) for (tree,) in connection.execute(_PARSE, [list(selects)]).fetchall()]
    for select, tree in zip(selects, trees, strict=True):
        if tree["error"]:
            raise ValueError(f"{tree['error_message']}\nThe SELECT begins: {select.splitlines()[0]}")
    return trees


def _tables_in(node: Any, ctes: frozenset[str], macros: dict[str, set[str]]) -> Iterator[str]:
    """`ctes` are the names that a WITH has taken at this place in the tree, which hide tables."""
    if isinstance(node, dict):
        for cte in node.get("cte_map", {}).get("map", ()):
            yield from _tables_in(cte["value"], ctes, macros)
            ctes |= {cte["key"]}
        if node.get("type") == "RECURSIVE_CTE_NODE":
            ctes |= {node["cte_name"]}
        if node.get("type") == "BASE_TABLE":
            yield from {node["table_name"]} - ctes
        if node.get("type") == "TABLE_FUNCTION" and (call := node["function"])["function_name"] in macros:
            yield from macros[call["function_name"]]
            yield from {each["expression"]["column_names"][0] for each in call["arguments"]} - ctes
        node = [child for key, child in node.items() if key != "cte_map"]
    for child in node:
        if isinstance(child, dict | list):
            yield from _tables_in(child, ctes, macros)
