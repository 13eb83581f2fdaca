"""What an analyst waits for, on a whole registry."""

import re
from collections.abc import Iterator
from pathlib import Path

from benchmarks.measuring import Result, krscore, middle, timed_call
from pipeline.home import Home
from pipeline.warehouse.database import open_published

_RECIPES = Path(__file__).parents[1] / "docs/bi.md"
_ONE_MODEL = "select verdict, basis, count(*), avg(score) from scores where model_id = 'poznan' group by all"


def fetch(home: str, sql: str) -> None:
    with open_published(Home.open(home)) as connection:
        connection.execute(sql).fetchall()


def run(home: Home) -> Iterator[Result]:
    commands = {
        "`krscore --help`": ["--help"],
        "`krscore explain` by KRS": ["explain", "0090012345", "--home", home.root],
    }
    for work, arguments in commands.items():
        found = middle([krscore(*arguments) for _ in range(5)])
        yield Result(f"{work}, start-up included", found.seconds, found.peak_mb)

    def query(sql: str) -> tuple[float, float]:
        found = middle([timed_call(__name__, "fetch", home.root, sql) for _ in range(3)])
        return found.seconds, found.peak_mb

    yield Result("One model across the registry", *query(_ONE_MODEL))
    # The others set up a connection or a user.
    recipes = [
        sql
        for sql in re.findall(r"```sql\n(.*?)```", _RECIPES.read_text(), re.DOTALL)
        if sql.startswith(("select", "with"))
    ]
    yield Result(f"The slowest of {len(recipes)} BI recipes", *max(map(query, recipes)))
