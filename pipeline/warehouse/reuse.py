"""Keeps the last publication's rows for the companies that have not changed.

The candidate starts as a copy of that database. A table that declares `marks` stays in it, and only the
companies whose mark differs are built again, by the table's own SELECT. Their rows move to the table's end.
"""

import hashlib
import json
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

import duckdb
import pyarrow.parquet as pq

from pipeline import durable, resources
from pipeline.catalogue.method import Method
from pipeline.catalogue.ratio_sql import RELATIVE_TO, update_relative_ratios_sql
from pipeline.engine import identifier
from pipeline.home.settings import Settings
from pipeline.lake.views import parquet_sql
from pipeline.warehouse.comments import published_relations

if TYPE_CHECKING:
    from pipeline.warehouse.build import Build

# A smaller registry is built whole as quickly.
FEWEST_COMPANIES = 5000
# A search by company reads all the moved rows. Past this share of companies, a table is built whole.
MOST_MOVED = 0.1

_STATE = "state.json"


def recipe_of(method: Method, settings: Settings) -> str:
    """A fingerprint of all that decides a company's rows, other than its own data."""
    sources = [path for root in (resources.PACKAGE, resources.SQL) for path in sorted(root.rglob("*.*"))]
    parts = [
        *(path.read_bytes() for path in sources if path.suffix in (".py", ".sql", ".yaml")),
        *(model.model_dump_json().encode() for model in method.models.values()),
        settings.model_dump_json(exclude={"resources", "report"}).encode(),
        duckdb.__version__.encode(),
    ]
    return hashlib.sha256(b"\0".join(parts)).hexdigest()


@dataclass(frozen=True)
class Earlier:
    """What a build left for the next: its marks, and how many companies have moved in each table."""

    folder: Path
    moved: dict[str, int]

    @classmethod
    def load(cls, folder: Path, recipe: str) -> "Earlier | None":
        """None if it is of another recipe, or lost. It is only a cache."""
        try:
            state = json.loads((folder / _STATE).read_bytes())
            is_whole = state["digests"] == _digests(folder)
            return cls(folder, state["moved"]) if is_whole and state["recipe"] == recipe else None
        except (OSError, ValueError, KeyError, TypeError):
            return None


@dataclass
class Reuse:
    """`earlier` describes the database that the build was opened on, unless that is a new one."""

    recipe: str
    earlier: Earlier | None = None
    _moved: dict[str, int] = field(default_factory=dict)

    def clear(self, build: "Build") -> None:
        """Drops all that cannot be kept, so that nothing reads yesterday's rows."""
        kept = {name for name, table in build.graph.tables.items() if table.marks}
        if _scores_depend_on_peers(build.method):
            kept &= {"statements", "ratios"}
        for name, kind in published_relations(build.session.connection).items():
            if name not in kept:
                build.session.connection.execute(f"drop {kind} {identifier(name)}")
        # This frees their blocks for tonight's tables, but waits for the disk. It pays only for large ones.
        if "model_scores" not in kept:
            build.session.connection.execute("checkpoint")

    def refresh(self, build: "Build", name: str, select: str) -> bool:
        """Brings a kept table up to date. If that does not pay, drops it and returns False."""
        session, table = build.session, build.graph.tables[name]
        if not self.earlier or name not in published_relations(session.connection):
            return False
        earlier_marks = parquet_sql([self.earlier.folder / f"{table.marks}.parquet"])
        changed = session.define(
            "changed",
            f"select company_id from {table.marks} as now "
            f"full join ({earlier_marks}) as before using (company_id) "
            "where now.mark is distinct from before.mark",
        )
        moved = self.earlier.moved.get(name, 0) + (changed or 0)
        if pays := moved <= MOST_MOVED * session.count(f"{table.marks}"):
            _replace_changed(build, name, select)
            self._moved[name] = moved
        else:
            session.connection.execute(f"drop table {name}; checkpoint")
        session.connection.execute("drop table changed")
        return pays

    def save(self, build: "Build", folder: Path) -> None:
        if build.session.count("companies") < FEWEST_COMPANIES:
            return
        folder.mkdir()
        for name in build.graph.marks:
            pq.write_table(build.arrow(name), folder / f"{name}.parquet", use_dictionary=False)
        state = {"recipe": self.recipe, "moved": self._moved, "digests": _digests(folder)}
        durable.write_text(folder / _STATE, json.dumps(state))


def _digests(folder: Path) -> dict[str, str]:
    return {path.name: hashlib.sha256(path.read_bytes()).hexdigest() for path in folder.glob("*.parquet")}


def _scores_depend_on_peers(method: Method) -> bool:
    terms = [pair for model in method.models.values() for pair in model.terms.items()]
    return any(name in RELATIVE_TO or term.otherwise in RELATIVE_TO for name, term in terms)


def _replace_changed(build: "Build", name: str, select: str) -> None:
    session, source = build.session, build.graph.tables[name].rows_from
    # A temporary table hides a published one of its name, even from views. A staged one is used up.
    session.define(
        f"{source}", f"from {source} semi join changed using (company_id) order by company_id, period_end"
    )
    session.define("rebuilt", select)
    if build.graph.tables[f"{source}"].is_published:
        session.connection.execute(f"drop table temp.{source}")
    session.connection.execute(f"""
        delete from {name} where company_id in (from changed);
        insert into {name} from rebuilt semi join changed using (company_id) order by company_id, period_end;
        drop table rebuilt
    """)
    if name == "ratios":  # one company's news moves its sector's medians, for all
        session.connection.execute(update_relative_ratios_sql(name, "sector_medians"))
