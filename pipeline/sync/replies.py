"""Checks the register's replies, and stores what may be kept of them where the next run will read it."""

import json
import os
from collections import Counter
from datetime import date
from pathlib import Path
from typing import Any

from pipeline import durable
from pipeline.home import Home
from pipeline.ingest.reading import RefusalError
from pipeline.ingest.register.allow_list import allowed_part
from pipeline.ingest.register.bulletins import entries_by_company
from pipeline.ingest.register.extract import Extract, open_extract
from pipeline.ingest.register.nodes import Node
from pipeline.sync.client import Reply
from pipeline.sync.clock import WARSAW
from pipeline.sync.errors import BadReplyError


def extract_in(reply: Reply, krs: str) -> tuple[dict[str, Any], Extract]:
    """What may be stored of it, and how that reads."""
    try:
        body = allowed_part(reply.content.get("odpis") if isinstance(reply.content, dict) else None)
        extract = open_extract(Node(body))
    except (RefusalError, RecursionError):
        raise BadReplyError("the reply is not an extract") from None
    if extract.krs != krs:
        raise BadReplyError(f"the reply is the extract of another company, {extract.krs}")
    if not extract.sections.find("dzial1"):
        raise BadReplyError("the extract has no sections")
    return body, extract


def store_extract(home: Home, krs: str, reply: Reply) -> Extract:
    """It is saved over the company's last one, so the ledger takes it for a correction of that."""
    body, extract = extract_in(reply, krs)
    path = home.replies / "extracts" / krs[:7] / f"{krs}.json"
    if extract.last_entry_on < _last_entry_in(path):
        raise BadReplyError("the extract is older than the stored one")
    _store(home, path, reply, {"odpis": body})
    return extract


def _last_entry_in(path: Path) -> date:
    try:
        return open_extract(Node(json.loads(path.read_bytes())).first("odpis")).last_entry_on
    except (FileNotFoundError, ValueError, RefusalError):
        return date.min


def stored_extracts(home: Home) -> set[str]:
    return {
        name.removesuffix(".json") for _, _, names in os.walk(home.replies / "extracts") for name in names
    }


def entries_in(reply: Reply) -> Counter[str]:
    try:
        return entries_by_company(reply.content)
    except RefusalError:
        raise BadReplyError("the reply is not a list of KRS numbers") from None


def store_bulletin(home: Home, day: date, reply: Reply) -> None:
    fields = {"day": day.isoformat(), "biuletyn": sorted(entries_in(reply).elements())}
    _store(home, home.replies / "bulletins" / f"{day}.json", reply, fields)


def _store(home: Home, target: Path, reply: Reply, fields: dict[str, Any]) -> None:
    retrieved_at = reply.asked_at.astimezone(WARSAW).isoformat(timespec="seconds")
    record = {"source": reply.url, "retrieved_at": retrieved_at, **fields}
    # Staged outside `replies`, which a run may be listing. The sync's lock makes one name enough.
    staged = home.sync / "next_reply"
    staged.write_text(json.dumps(record, ensure_ascii=False, separators=(",", ":")), encoding="utf-8")
    target.parent.mkdir(parents=True, exist_ok=True)
    durable.commit(staged, target)
