"""Finds the tables that a SELECT reads, with DuckDB's own parser."""

import json
import re
from collections.abc import Collection, Iterator, Sequence
from functools import cache
from typing import Any

from pipeline import resources
from pipeline.engine import connect

Node = dict[str, Any]

_TABLE_MACRO = re.compile(r"^create temp macro (\w+)\([\w, ]+\) as table$(.*?);$", re.MULTILINE | re.DOTALL)
_PARSE = "select json_serialize_sql(unnest(?), skip_null := true, skip_empty := true, skip_default := true)"


def tables_read(*selects: str) -> list[set[str]]:
    """For each SELECT, the tables that it names, and those that its table macros do."""
    return [set(_tables_in(tree, _table_macros())) for tree in _parse(selects)]


def syntax_trees(selects: Sequence[str]) -> list[Node]:
    """A text that does not parse, or holds anything but SELECTs, gives a tree with an `error`."""
    with connect(threads=1) as connection:
        return [json.loads(tree) for (tree,) in connection.execute(_PARSE, [list(selects)]).fetchall()]


def nodes_of(
    node: Any, types: Collection[str], ctes: frozenset[str] = frozenset()
) -> Iterator[tuple[Node, frozenset[str]]]:
    """The nodes of these types, each with the names that a WITH has taken at its place, which hide tables."""
    if isinstance(node, dict):
        for cte in node.get("cte_map", {}).get("map", ()):
            yield from nodes_of(cte["value"], types, ctes)
            ctes |= {cte["key"].lower()}
        if node.get("type") == "RECURSIVE_CTE_NODE":
            ctes |= {node["cte_name"].lower()}
        if isinstance(node.get("type"), str) and node["type"] in types:
            yield node, ctes
        node = [child for key, child in node.items() if key != "cte_map"]
    for child in node:
        if isinstance(child, dict | list):
            yield from nodes_of(child, types, ctes)


@cache
def _table_macros() -> dict[str, set[str]]:
    bodies = dict(_TABLE_MACRO.findall(resources.read_sql("macros")))
    trees = _parse(list(bodies.values()))
    return {name: set(_tables_in(tree, {})) for name, tree in zip(bodies, trees, strict=True)}


def _parse(selects: Sequence[str]) -> list[Node]:
    trees = syntax_trees(selects)
    for select, tree in zip(selects, trees, strict=True):
        if tree["error"]:
            raise ValueError(f"{tree['error_message']}\nThe SELECT begins: {select.splitlines()[0]}")
    return trees


def _tables_in(tree: Node, macros: dict[str, set[str]]) -> Iterator[str]:
    for node, ctes in nodes_of(tree, ("BASE_TABLE", "TABLE_FUNCTION")):
        if node["type"] == "BASE_TABLE":
            yield from {node["table_name"]} - ctes
        elif (call := node["function"])["function_name"] in macros:
            yield from macros[call["function_name"]]
            yield from {each["expression"]["column_names"][0] for each in call["arguments"]} - ctes
