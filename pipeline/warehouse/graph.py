"""The declaration of the build, sql/build.yaml, and what follows from it."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property
from typing import Literal

import yaml

from pipeline import resources
from pipeline.catalogue.datafiles import FastLoader
from pipeline.home.settings import Publish
from pipeline.warehouse.parsing import tables_read

Kind = Literal["published", "published_view", "staged", "staged_view"]


@dataclass(frozen=True)
class Table:
    """One line of the declaration, whose header explains the fields."""

    name: str
    subject: str
    kind: Kind
    reads: Sequence[str] = ()
    scope: Literal["family", "registry"] = "registry"
    id: str = "company_id"
    made_by: str | None = None
    replaces: str | None = None
    published_with: str | None = None
    select: str | None = None  # of a user's table

    @property
    def file(self) -> str | None:
        return None if self.made_by or self.select else f"{self.subject}/{self.name}"

    @property
    def is_published(self) -> bool:
        return self.kind in ("published", "published_view")

    @property
    def is_view(self) -> bool:
        return self.kind in ("published_view", "staged_view")


@dataclass(frozen=True)
class Graph:
    tables: Mapping[str, Table]

    @property
    def published(self) -> list[str]:
        return [name for name, table in self.tables.items() if table.is_published]

    @property
    def records(self) -> list[str]:
        """The inputs whose rows name companies. They are dealt out to the families."""
        return [name for name in self.tables["mentions"].reads if name != "documents"]

    @cached_property
    def kept(self) -> list[str]:
        """The family tables that outlast a night: those that are published, or that the others read."""
        of_families = {name for name, table in self.tables.items() if table.scope == "family"}
        read = {read for name in self.order(self.published, of_families) for read in self.tables[name].reads}
        return [name for name in self.tables if name in of_families & {*self.published, *read, "due_days"}]

    def for_samples(self) -> "Graph":
        """The same build, in which no statement sees a correction or a fact that came after it."""
        variants = {table.replaces: table for table in self.tables.values() if table.replaces}
        return replace(self, tables={**self.tables, **variants})

    def for_batches(self) -> "Graph":
        """The same build, in which nothing is written to the database."""
        staged = {
            name: replace(table, kind="staged_view" if table.is_view else "staged")
            for name, table in self.tables.items()
        }
        return Graph(staged)

    def order(self, wanted: Iterable[str], made: Collection[str] = ()) -> list[str]:
        """What must be built for the wanted tables, each after all that it reads."""
        needed = set(self._with_reads(wanted, made))
        return self._with_reads([name for name in self.tables if name in needed], made)

    def around(self, name: str, order: Sequence[str]) -> tuple[list[str], list[str], list[str]]:
        """The other steps of an order: those that a table needs, the unrelated, and those that need it."""
        needs, needing = set(self._with_reads([name], ())), {name}
        for step in order:
            if needing.intersection(self.tables[step].reads):
                needing.add(step)
        others = [step for step in order if step != name]
        return (
            [step for step in others if step in needs],
            [step for step in others if step not in needs | needing],
            [step for step in others if step in needing],
        )

    def stored_reads(self, name: str) -> set[str]:
        """The tables that it reads, itself or through views."""
        return {
            stored
            for read in self.tables[name].reads
            for stored in (self.stored_reads(read) if self.tables[read].is_view else [read])
        }

    def _with_reads(self, wanted: Iterable[str], made: Collection[str]) -> list[str]:
        ordered: dict[str, None] = {}

        def visit(name: str, readers: tuple[str, ...]) -> None:
            if name in readers:
                raise ValueError(f"The build goes in a circle: {' reads '.join([*readers, name])}.")
            if name not in self.tables:
                raise ValueError(f"sql/build.yaml has no table {name}.")
            if name not in ordered and name not in made:
                for read in self.tables[name].reads:
                    visit(read, (*readers, name))
                ordered[name] = None

        for name in wanted:
            visit(name, ())
        return list(ordered)

    def freed_after(self, order: Sequence[str], kept: Collection[str]) -> dict[str, list[str]]:
        """For each step of the order, the staged tables that no later step needs."""
        never = len(order)
        last_use = {name: never if name in kept else step for step, name in enumerate(order)}
        for step, name in reversed(list(enumerate(order))):
            # A view needs what it reads for as long as it is needed itself.
            until = last_use[name] if self.tables[name].is_view else step
            for read in last_use.keys() & self.tables[name].reads:
                last_use[read] = max(last_use[read], until)
        staged = [name for name in reversed(order) if not self.tables[name].is_published]
        return {done: [name for name in staged if last_use[name] == step] for step, done in enumerate(order)}


@cache
def declared_build() -> Graph:
    subjects = yaml.load((resources.SQL / "build.yaml").read_bytes(), FastLoader)
    tables = {
        name: Table(name, subject, **fields)
        for subject, declared in subjects.items()
        for name, fields in declared.items()
    }
    selects = {name: resources.read_sql(table.file) for name, table in tables.items() if table.file}
    place = {name: index for index, name in enumerate(tables)}
    for name, reads in zip(selects, tables_read(*selects.values()), strict=True):
        if unknown := reads - tables.keys():
            raise ValueError(f"sql/{tables[name].file}.sql reads {min(unknown)}, which sql/build.yaml lacks.")
        tables[name] = replace(tables[name], reads=sorted(reads, key=place.__getitem__))
    return Graph(tables)


def published_build(publish: Publish) -> Graph:
    """The declared build, with the tables that these settings switch on."""
    tables = declared_build().tables
    switched_on = {
        name: replace(table, kind="published")
        for name, table in tables.items()
        if table.published_with and getattr(publish, table.published_with)
    }
    return Graph({**tables, **switched_on})
