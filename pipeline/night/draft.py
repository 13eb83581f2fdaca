"""Writes a night's database: from the published one and the families that changed, or else whole."""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pyarrow as pa

from pipeline import durable
from pipeline.engine import identifier, literal
from pipeline.home.seals import seal_of
from pipeline.home.settings import Resources
from pipeline.resources import read_sql
from pipeline.warehouse.batches import deal_batches
from pipeline.warehouse.build import Build, Inputs
from pipeline.warehouse.comments import add_comments, published_relations
from pipeline.warehouse.continuation import KEPT, Continuation
from pipeline.warehouse.grading import reads_medians
from pipeline.warehouse.graph import Graph
from pipeline.warehouse.merge import CANDIDATE, keep_all_families, merge_families, remove_touched
from pipeline.warehouse.own.selects import Select
from pipeline.warehouse.own.tables import build_own
from pipeline.warehouse.session import Session, open_session

# A registry with fewer is built whole as quickly.
FEWEST_STATEMENTS = 20_000
# A whole build that has the memory is made in one piece, which is quicker than in batches.
STATEMENTS_A_MB = 1000
# A search by company reads all the moved rows. Past this share of families, all are built again, in order.
MOST_MOVED = 0.1
SAMPLED_FAMILIES = 20

_ALL_COMPANIES = "select company_id, 'whole_build' as cause from companies"


@dataclass(frozen=True)
class Published:
    """The database that a night may continue from."""

    database: Path
    seal: str | None
    continuation: Continuation

    def copy_to(self, target: Path) -> bool:
        """False if a client has written to it. That is checked afterwards, since it could do so meanwhile."""
        durable.copy(self.database, target)
        return seal_of(self.database) == self.seal


@dataclass(frozen=True)
class Built:
    timings: list[dict[str, Any]]
    rebuilt_companies: pa.Table
    company_changes: pa.Table
    continuation: Continuation | None


@dataclass(frozen=True)
class Draft:
    folder: Path
    inputs: Inputs
    limits: Resources
    graph: Graph
    own_tables: Sequence[Select]

    @property
    def database(self) -> Path:
        return self.folder / "krscore.duckdb"

    @property
    def _kept(self) -> Path:
        return self.folder / "marks" / KEPT

    def build(self, published: Published | None) -> Built:
        durable.remove(self.folder)
        self._kept.parent.mkdir(parents=True)
        with open_session(self.folder, self.limits) as session:
            build = Build(session, self.inputs, self.graph)
            build.make("filed_figures", "table_figures")
            statements = session.count("filed_figures") + session.count("table_figures")
            continuation, rebuilt = None, _ALL_COMPANIES
            if statements < FEWEST_STATEMENTS or reads_medians(build.method):
                self._attach_database(session)
            elif published and (continuation := self._continue(build, published)):
                rebuilt = "from rebuilt_companies"
            else:
                continuation = self._start_anew(build, statements)
            build.make(*build.graph.published, "company_changes")
            add_comments(session.connection)
            build_own(build, self.own_tables)
            with build.timing("checkpoint", "step"):  # closing does it too, but does not report a full disk
                session.connection.execute("checkpoint; checkpoint kept" if continuation else "checkpoint")
            companies = session.arrow(f"{rebuilt} order by company_id")
            return Built(build.timings, companies, build.arrow("company_changes"), continuation)

    def _start_anew(self, build: Build, statements: int) -> Continuation:
        self._attach_database(build.session)
        self._attach_kept(build.session)
        if statements <= STATEMENTS_A_MB * self.limits.memory_mb:
            keep_all_families(build)
        else:
            merge_families(build, deal_batches(build, "select id from families", self.folder / "batches"))
        return Continuation(self._kept.parent, moved=0)

    def _continue(self, build: Build, published: Published) -> Continuation | None:
        """None, with nothing left behind, if that does not pay or the published rows cannot be trusted."""
        session = build.session
        with ThreadPoolExecutor(1) as pool:
            copied = pool.submit(published.copy_to, self.database)
            durable.copy(published.continuation.folder / KEPT, self._kept)
            self._attach_kept(session)
            moved = published.continuation.moved + _find_touched(build)
            ((families,),) = session.rows("select count(*) from families where id = family")
            if pays := moved <= MOST_MOVED * families:
                wanted = "select id from touched union all select id from sampled"
                batches = deal_batches(build, wanted, self.folder / "touched")
            with build.timing("waiting for the copy", "step"):
                is_intact = copied.result()
        if not (pays and is_intact):
            session.connection.execute("detach kept")
            self._kept.unlink()
            self.database.unlink()
            return None

        self._attach_database(session)
        for name, kind in published_relations(session.connection).items():
            if name not in build.graph.kept:
                session.connection.execute(f"drop {kind} {identifier(name)}")
        touched_companies = "select company_id, cause from companies join touched on id = company_id"
        session.define("earlier_companies", touched_companies)
        remove_touched(build)
        merge_families(build, batches, dict(session.rows("from batches semi join sampled using (id)")))
        session.define("rebuilt_companies", f"from earlier_companies union {touched_companies}")
        return Continuation(self._kept.parent, moved)

    def _attach_database(self, session: Session) -> None:
        session.connection.execute(f"attach {literal(self.database)} as {CANDIDATE}; use {CANDIDATE}")

    def _attach_kept(self, session: Session) -> None:
        session.connection.execute(f"attach {literal(self._kept)} as kept")


def _find_touched(build: Build) -> int:
    """Makes the tables `touched` and `sampled`, and returns how many families are touched."""
    session = build.make("families", keep_staged=True)
    session.set(sampled_families=SAMPLED_FAMILIES)
    for name in ("touched", "sampled"):
        with build.timing(name, "step") as timing:
            timing["row_count"] = session.define(name, read_sql(f"merge/{name}"))
    return int(session.rows("select count(distinct family) from families semi join touched using (id)")[0][0])
