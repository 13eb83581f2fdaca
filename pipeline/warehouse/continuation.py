"""What a build leaves in the cache, so that the next night can continue from its rows."""

import hashlib
import json
from dataclasses import dataclass
from pathlib import Path

import duckdb

from pipeline import durable, resources
from pipeline.catalogue.deadlines import filing_deadline_macro
from pipeline.catalogue.method import Method
from pipeline.home.settings import Settings
from pipeline.warehouse.graph import published_build

# The family tables that are not published, the families' marks, and the sectors' medians.
KEPT = "kept.duckdb"
_STATE = "state.json"
# Any other section counts, so that a new one costs a whole build rather than leaving stale rows.
_SETTINGS_OF_OTHER_STEPS = {
    "resources",
    "inputs",
    "gate",
    "publish",
    "export",
    "backup",
    "report",
    "register_",
    "refit",
}


def recipe_of(method: Method, settings: Settings) -> str:
    """A fingerprint of all that decides a company's rows, other than its own data."""
    sources = [path for root in (resources.PACKAGE, resources.SQL) for path in sorted(root.rglob("*.*"))]
    parts = [
        *(path.read_bytes() for path in sources if path.suffix in (".py", ".sql", ".yaml")),
        *(model.model_dump_json().encode() for model in method.models.values()),
        settings.model_dump_json(exclude=_SETTINGS_OF_OTHER_STEPS).encode(),
        " ".join(published_build(settings.publish).published).encode(),
        duckdb.__version__.encode(),
        filing_deadline_macro().encode(),  # it holds a library's list of holidays
    ]
    return hashlib.sha256(b"\0".join(parts)).hexdigest()


@dataclass(frozen=True)
class Continuation:
    folder: Path
    moved: int  # families that were built again since the last whole build, and so are out of order

    @classmethod
    def load(cls, folder: Path, recipe: str) -> "Continuation | None":
        """None if it is of another recipe, damaged or lost. It is only a cache."""
        try:
            state = json.loads((folder / _STATE).read_bytes())
            is_usable = state["recipe"] == recipe and state["digest"] == _digest(folder / KEPT)
            return cls(folder, state["moved"]) if is_usable else None
        except (OSError, ValueError, KeyError, TypeError):
            return None

    def save(self, recipe: str) -> None:
        state = {"recipe": recipe, "moved": self.moved, "digest": _digest(self.folder / KEPT)}
        durable.write_text(self.folder / _STATE, json.dumps(state))


def _digest(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()
