"""Checks replies, and stores what may be kept of them where the next run will read it."""

import json
import os
from collections import Counter
from collections.abc import Iterable
from contextlib import suppress
from datetime import date, datetime
from pathlib import Path
from typing import Any, NamedTuple

from pipeline import durable
from pipeline.home import Home
from pipeline.ingest.reading import RefusalError
from pipeline.ingest.register.allow_list import allow_list_version, allowed_part
from pipeline.ingest.register.bulletins import entries_by_company
from pipeline.ingest.register.extract import Extract, open_extract
from pipeline.ingest.register.nip_answers import nip_answer
from pipeline.ingest.register.nodes import Node
from pipeline.sync.client import Reply
from pipeline.sync.clock import WARSAW, day_of
from pipeline.sync.errors import BadReplyError


class NipAnswer(NamedTuple):
    krs: str | None
    day: date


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
    _store(home, path, reply.url, reply.asked_at, {"allow_list": allow_list_version(), "odpis": body})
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
    _store(home, home.replies / "bulletins" / f"{day}.json", reply.url, reply.asked_at, fields)


def store_nip_answer(home: Home, nip: str, krs: str | None, source: str, asked_at: datetime) -> NipAnswer:
    """Each NIP has a file, so that one answer can be withdrawn."""
    _store(home, _path_of_answer(home, nip), source, asked_at, {"nip_answer": {"nip": nip, "krs": krs}})
    return NipAnswer(krs, day_of(asked_at))


def stored_nip_answers(home: Home, nips: Iterable[str]) -> dict[str, NipAnswer]:
    """A file that someone deleted or spoilt is left out, and so asked for again."""
    answers = {}
    for nip in nips:
        with suppress(FileNotFoundError, ValueError, RefusalError):
            row = nip_answer(Node(json.loads(_path_of_answer(home, nip).read_bytes())))
            answers[nip] = NipAnswer(row["krs"], row["retrieved_on"])
    return answers


def _path_of_answer(home: Home, nip: str) -> Path:
    return home.replies / "nips" / nip[:3] / f"{nip}.json"


def _store(home: Home, target: Path, source: str, asked_at: datetime, fields: dict[str, Any]) -> None:
    retrieved_at = asked_at.astimezone(WARSAW).isoformat(timespec="seconds")
    record = {"source": source, "retrieved_at": retrieved_at, **fields}
    # Staged outside `replies`, which a run may be listing. The sync's lock makes one name enough.
    staged = home.sync / "next_reply"
    staged.write_text(json.dumps(record, ensure_ascii=False, separators=(",", ":")), encoding="utf-8")
    target.parent.mkdir(parents=True, exist_ok=True)
    durable.commit(staged, target)
