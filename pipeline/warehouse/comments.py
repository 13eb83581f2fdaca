"""Gives every published table and column its comment."""

from pipeline import resources
from pipeline.catalogue.datafiles import written_dictionary
from pipeline.catalogue.lines import LINES
from pipeline.catalogue.ratios import RATIOS
from pipeline.engine import Connection, identifier, literal
from pipeline.warehouse.graph import declared_build

_MODEL_COLUMNS = {
    "score": "The score of the model {}.",
    "pd": "The probability of failure by the model {}.",
    "assumed": "A bit for each term of the model {} whose points were assumed. `scores` spells them out.",
}


class Dictionary:
    """sql/dictionary.yaml, the catalogue, and the first comment of each table's file."""

    def __init__(self) -> None:
        written = written_dictionary()
        self._tables, self._columns = dict(written.tables), dict(written.columns)
        self.keys, self.warnings = written.keys, dict(written.warnings)
        for table in declared_build().tables.values():
            if table.file:
                self._tables[table.name] = (
                    resources.read_sql(table.file).partition("\n")[0].removeprefix("-- ")
                )
        for name, line in LINES.items():
            self._columns[f"statements.{name}"] = f"{line.description} In złoty. ({line.polish})"
            self._columns[f"statements.prior_{name}"] = f"`{name}` a year earlier, as this filing gives it."
        for name, ratio in RATIOS.items():
            self._columns[f"ratios.{name}"] = f"{ratio.english}: {ratio.formula.text}. ({ratio.polish})"

    def table(self, table: str) -> str:
        return self._tables[table]

    def column(self, table: str, column: str) -> str:
        if table == "model_scores" and "__" in column:
            model_id, _, what = column.rpartition("__")
            return _MODEL_COLUMNS[what].format(model_id)
        return self._columns.get(f"{table}.{column}") or self._columns[column]


def published_relations(connection: Connection) -> dict[str, str]:
    """Each table and view of the database, with its kind."""
    return dict(
        connection.execute(
            "select table_name, if(table_type = 'VIEW', 'view', 'table') from information_schema.tables "
            "where table_catalog = current_database() order by table_name"
        ).fetchall()
    )


def add_comments(connection: Connection) -> None:
    dictionary = Dictionary()
    statements = []
    columns = dict(
        connection.execute(
            "select table_name, list(column_name) from duckdb_columns() "
            "where database_name = current_database() and not internal group by table_name"
        ).fetchall()
    )
    for table, kind in published_relations(connection).items():
        statements.append(f"comment on {kind} {table} is {literal(dictionary.table(table))}")
        for column in columns[table]:
            comment = literal(dictionary.column(table, column))
            statements.append(f"comment on column {table}.{identifier(column)} is {comment}")
    connection.execute(";".join(["begin", *statements, "commit"]))
