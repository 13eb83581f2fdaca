"""Takes wrongly loaded contents out of the build, and puts them back. The lake keeps them either way."""

import re
from collections.abc import Sequence
from datetime import UTC, date, datetime
from typing import Any, NamedTuple

import pyarrow as pa

from pipeline.engine import connect
from pipeline.errors import UsageError
from pipeline.home import Home
from pipeline.integrity.manifest import Manifest
from pipeline.lake.parts import commit_part, list_parts
from pipeline.night.migration import migrate
from pipeline.night.turns import own_turn
from pipeline.stores import addresses
from pipeline.warehouse.build import Build, Inputs
from pipeline.warehouse.session import Session

_DOCUMENT_ID = re.compile("[0-9a-f]{12,64}")


class Loaded(NamedTuple):
    document_id: str  # of the content, whatever options it was read with
    source: str
    ingested_on: date
    is_withdrawn: bool


def find_documents(home: Home, targets: Sequence[str]) -> list[Loaded]:
    """Each document that a target names, once. A target that names none is an error."""
    found: dict[str, Loaded] = {}
    for target in targets:
        if not (named := _named_by(home, target)):
            raise UsageError(
                f"No loaded document matches {target}. `source` and `document_id` in `statements` name them."
            )
        found |= {loaded.document_id: loaded for loaded in named}
    return sorted(found.values(), key=lambda loaded: (loaded.source, loaded.ingested_on))


def set_withdrawn(home: Home, targets: Sequence[str], is_withdrawn: bool, reason: str = "") -> list[Loaded]:
    """Returns the documents for which this changes anything."""
    with own_turn(home):
        changed = [found for found in find_documents(home, targets) if found.is_withdrawn != is_withdrawn]
        if changed:
            migrate(home)  # what is written below is in today's format
            now = datetime.now(UTC).replace(tzinfo=None)
            decision = {"decided_at": now, "is_withdrawn": is_withdrawn, "reason": reason or None}
            rows = [{"document_id": found.document_id, **decision} for found in changed]
            commit_part(home.lake, {"withdrawals": pa.Table.from_pylist(rows)})
            Manifest(home).update()
    return changed


def list_withdrawn(home: Home) -> list[tuple[Any, ...]]:
    """The id, source, time and reason of each withdrawn document."""
    return _ask_lake(
        home,
        """
        select content_id, min(source), date_trunc('second', decided_at), reason
        from withdrawn_contents join sightings using (content_id)
        group by all
        order by 3, 2
        """,
    )


def _named_by(home: Home, target: str) -> list[Loaded]:
    """A real name wins, so that `report[1].xml` is not taken for a pattern."""
    path = addresses.normal(target)
    if named := _loaded(home, "source = $1 or source ^@ ($1 || '/') or source ^@ ($1 || '!')", path):
        return named
    if _DOCUMENT_ID.fullmatch(target):
        return _loaded(home, "document_id ^@ $1 or content_id ^@ $1", target)
    return _loaded(home, "source glob $1 or source glob $2", path, f"*[/!]{target}")


def _loaded(home: Home, condition: str, *parameters: str) -> list[Loaded]:
    select = f"""
        select content_id, min(source), min(ingested_on), bool_or(decided_at is not null)
        from sightings left join withdrawn_contents using (content_id)
        where outcome = 'read' and ({condition})
        group by content_id
    """
    return [Loaded(*row) for row in _ask_lake(home, select, *parameters)]


def _ask_lake(home: Home, select: str, *parameters: Any) -> list[tuple[Any, ...]]:
    with connect() as connection:
        build = Build(Session(connection), Inputs(list_parts(home.lake)))
        return build.make("sightings", "withdrawn_contents").rows(select, list(parameters))
