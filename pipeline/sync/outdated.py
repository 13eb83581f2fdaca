"""Finds the extracts that were cut down by an older allow-list, and so may lack what krscore now reads."""

import json
from collections.abc import Iterator

from pipeline.home import Home
from pipeline.ingest.reading import RefusalError
from pipeline.ingest.register.allow_list import allow_list_version
from pipeline.ingest.register.existence import has_unproven_predecessor
from pipeline.ingest.register.extract import open_extract
from pipeline.ingest.register.nodes import Node
from pipeline.ingest.register.proceedings import unknown_keys
from pipeline.sync.state import State

_MAY_OWE_NO_STATEMENT = ("SPÓŁKA JAWNA", "SPÓŁKA PARTNERSKA")


def mark_outdated(home: Home, state: State) -> None:
    """It reads every stored extract, so it does so only once for each allow-list."""
    if state.note("allow_list") != allow_list_version():
        state.record_outdated(list(_outdated(home)))
        state.set_notes(allow_list=allow_list_version())


def _outdated(home: Home) -> Iterator[tuple[str, bool]]:
    for path in home.replies.glob("extracts/*/*.json"):
        try:
            record = Node(json.loads(path.read_bytes()))
            if record.text("allow_list") != allow_list_version():
                yield path.stem, _is_affected(record.first("odpis"))
        except (OSError, ValueError, RefusalError):
            yield path.stem, True


def _is_affected(body: Node) -> bool:
    """Whether the part that was kept suggests that the rest bears on the company's standing."""
    extract = open_extract(body)
    forms = extract.sections.find("dzial1", "danePodmiotu", "formaPrawna")
    return (
        has_unproven_predecessor(extract)
        or bool(unknown_keys(extract))
        or any(section.parts() for section in extract.sections.find("dzial4"))
        or any(form.text() in _MAY_OWE_NO_STATEMENT for form in forms)
    )
