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
from pipeline.ingest.register.extract import open_extract
from pipeline.ingest.register.nodes import Node
from pipeline.sync.client import BadReplyError, Reply
from pipeline.sync.clock import WARSAW


def extract_in(reply: Reply, krs: str) -> dict[str, Any]:
    try:
        body = allowed_part(reply.content.get("odpis") if isinstance(reply.content, dict) else None)
        extract = open_extract(Node(body))
    except (RefusalError, RecursionError):
        raise BadReplyError("the reply is not an extract") from None
    if extract.krs != krs:
        raise BadReplyError(f"the reply is the extract of another company, {extract.krs}")
    if not extract.sections.find("dzial1"):
        raise BadReplyError("the extract has no sections")
    return body


def store_extract(home: Home, krs: str, reply: Reply) -> None:
    """It is saved over the company's last one, so the ledger takes it for a correction of that."""
    _store(
        home, home.replies / "extracts" / krs[:7] / f"{krs}.json", reply, {"odpis": extract_in(reply, krs)}
    )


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
