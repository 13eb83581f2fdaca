"""The extracts in a record. A user's download script may keep the register's replies anywhere in its own."""

import json
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from pipeline.ingest.register.nodes import Node


def extracts_in(record: Any) -> Iterator[tuple[Node, str | None]]:
    """Each extract's body, in the order written, and the nearest `retrieved_at` around it."""
    pending: list[tuple[Any, str | None]] = [(record, None)]
    while pending:
        value, retrieved_at = pending.pop()
        if not isinstance(value := _decoded(value), dict | list):
            continue
        node = Node(value)
        retrieved_at = node.text("retrieved_at") or retrieved_at
        if node.find("naglowekA") or node.find("naglowekP") or node.find("dane", "dzial1"):
            yield node, retrieved_at
        else:
            inner = list(value.values()) if isinstance(value, dict) else value
            pending += ((item, retrieved_at) for item in reversed(inner))


def _decoded(value: Any) -> Any:
    """A reply may have been kept as text."""
    if isinstance(value, str) and '"naglowek' in value:
        with suppress(ValueError, RecursionError):
            return json.loads(value.lstrip("\ufeff"), strict=False)
    return value
