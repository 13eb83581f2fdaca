from collections import Counter

import psycopg

from pipeline.warehouse.comments import published_relations
from pipeline.warehouse.database import open_database


def from_duckdb(database, sql):
    with open_database(database) as connection:
        return connection.execute(sql).fetchall()


def from_postgres(url, sql):
    with psycopg.connect(url, options="-c search_path=krscore") as connection:
        cursor = connection.execute(sql)
        return cursor.fetchall() if cursor.description else None


def every_table(database):
    with open_database(database) as connection:
        names = published_relations(connection)
        return {name: connection.execute(f"from {name}").fetchall() for name in names}


def assert_holds_every_table(url, home):
    for name, rows in every_table(home.database).items():
        assert Counter(from_postgres(url, f"table {name}")) == Counter(rows), name
