"""A user's file of SQL: one SELECT, which reads nothing but tables."""

import re
import unicodedata
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import duckdb

from pipeline.engine import connect
from pipeline.errors import FinalError
from pipeline.home.typed_files import read_typed_text
from pipeline.warehouse.parsing import Node, nodes_of, syntax_trees
from pipeline.warehouse.session import macros_sql

# The other table functions read files or the catalog, or name a table in a text.
_ROW_MAKERS = ("generate_series", "json_each", "json_tree", "range", "repeat", "unnest")
_WRITING = (
    "DELETE_QUERY_NODE",
    "INSERT_QUERY_NODE",
    "UPDATE_QUERY_NODE",
    "MERGE_QUERY_NODE",
    "COPY_QUERY_NODE",
)


class OwnSqlError(FinalError):
    """A file of the user's cannot be used."""

    def __init__(self, path: Path, line: int | None, cause: str) -> None:
        super().__init__(f"{path}, line {line}: {cause}" if line else f"{path}: {cause}")


@dataclass(frozen=True)
class Select:
    path: Path
    text: str
    reads: Mapping[str, int]  # each table, and the line that first names it

    @classmethod
    def read(cls, path: Path) -> "Select":
        text = read_typed_text(path)
        (tree,) = syntax_trees([text])
        _refuse_all_but_one_select(path, text, tree)
        _refuse_what_is_not_published(path, text, tree)
        reads: dict[str, int] = {}
        for node, ctes in nodes_of(tree, ["BASE_TABLE"]):
            if (name := ".".join(node["qualified_name"]["path"]).lower()) not in ctes:
                reads.setdefault(name.removeprefix("main."), _line_of(node, text))
        return cls(path, text, reads)

    @property
    def name(self) -> str:
        return name_of(self.path)

    @property
    def heading(self) -> dict[int, str]:
        """The comments before the SELECT, by their lines."""
        comments = self.text.encode()[: _start_of_code(self.text)].decode()
        lines = (re.sub(r"^\s*(-+|/?\*+/?)|\*+/\s*$", "", line).strip() for line in comments.split("\n"))
        return {number: line for number, line in enumerate(lines, 1) if line}

    @contextmanager
    def explaining_faults(self) -> Iterator[None]:
        """The text must begin on the statement's first line, so that DuckDB counts its lines alike."""
        try:
            yield
        except (duckdb.IOException, duckdb.OutOfMemoryException, duckdb.InterruptException):
            raise
        except duckdb.Error as error:
            cause, _, place = str(error).partition("\n\nLINE ")
            line = re.match(r"\d+", place)
            raise OwnSqlError(self.path, line and int(line[0]), " ".join(cause.split())) from error


def name_of(path: Path) -> str:
    """As SQL knows it, whatever the file system made of its capitals and accents."""
    return unicodedata.normalize("NFC", path.stem).lower()


def files_in(folder: Path, suffix: str) -> dict[str, Path]:
    """By name. Editors' hidden copies are left out."""
    found: dict[str, Path] = {}
    for path in sorted(folder.glob("[!.~#]*")):
        if path.suffix.lower() == suffix and found.setdefault(name_of(path), path) != path:
            raise OwnSqlError(path, None, f"{found[name_of(path)].name} has the same name. Rename one.")
    return found


def _refuse_all_but_one_select(path: Path, text: str, tree: Node) -> None:
    if tree.get("error_type") == "parser":
        raise OwnSqlError(path, _line_at(int(tree.get("position", 0)), text), f"{tree['error_message']}.")
    if not tree["error"] and len(tree["statements"]) == 1 and not any(nodes_of(tree, _WRITING)):
        return
    with connect(threads=1) as connection:
        statements = connection.extract_statements(text)
    if not statements:
        raise OwnSqlError(path, 1, "There is no SELECT in it.")
    first = statements[0]
    if first.type == duckdb.StatementType.MULTI:
        raise OwnSqlError(path, _first_line(text), "A PIVOT must list its columns: ON grade IN ('R1', 'R2').")
    if len(statements) == 1 or first.type != duckdb.StatementType.SELECT:
        raise OwnSqlError(path, _first_line(text), "This is not a plain SELECT. The file must be just that.")
    end = len(text[: text.find(first.query) + len(first.query)].encode())
    raise OwnSqlError(path, _first_line(text, end), "A second statement begins. The file must be one SELECT.")


def _refuse_what_is_not_published(path: Path, text: str, tree: Node) -> None:
    """The build's macros and variables are at hand while it runs, but are no part of the database."""
    private = {"getvariable", *re.findall(r"create temp macro (\w+)", macros_sql())}
    for node, _ in nodes_of(tree, ("FUNCTION", "TABLE_FUNCTION", "SHOW_REF")):
        name = node.get("function", node).get("function_name", "").lower()
        if node["type"] == "SHOW_REF" and "query" not in node:
            raise OwnSqlError(
                path, _first_line(text), "This is not a plain SELECT. The file must be just that."
            )
        if name in private or (node["type"] == "TABLE_FUNCTION" and name not in _ROW_MAKERS):
            cause = f"{name}() cannot be used here. Read only the published tables and your own."
            raise OwnSqlError(path, _line_of(node, text), cause)


def _line_of(node: Node, text: str) -> int:
    return _line_at(node["query_location"], text) if "query_location" in node else _first_line(text)


def _first_line(text: str, start: int = 0) -> int:
    return _line_at(_start_of_code(text, start), text)


def _start_of_code(text: str, start: int = 0) -> int:
    """The first byte of the statement that follows this one."""
    code = (
        at
        for at, kind in duckdb.tokenize(text)
        if at >= start and kind != duckdb.token_type.comment and text.encode()[at : at + 1] != b";"
    )
    return next(code, start)


def _line_at(byte: int, text: str) -> int:
    return 1 + text.rstrip().encode().count(b"\n", 0, byte)
