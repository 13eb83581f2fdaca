"""Register files: KRS extracts, bulletins, answers about NIPs, and a filing's metadata."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from typing import Any

from pipeline.ingest.reading import Issue, Reading, RefusalError
from pipeline.ingest.register import codes
from pipeline.ingest.register.bulletins import stored_bulletin
from pipeline.ingest.register.existence import beginning_and_end
from pipeline.ingest.register.extract import open_extract
from pipeline.ingest.register.facts import company_facts
from pipeline.ingest.register.listed_filings import listed_filings
from pipeline.ingest.register.metadata import publication
from pipeline.ingest.register.nip_answers import nip_answer
from pipeline.ingest.register.nodes import Node
from pipeline.ingest.register.proceedings import legal_events, unknown_keys
from pipeline.ingest.register.records import json_records
from pipeline.ingest.register.wrappers import extracts_in

_Found = tuple[dict[str, list[dict[str, Any]]], list[Issue]]

_KINDS = {"company_facts": "krs_extract", "publications": "publication", "bulletins": "bulletin"}
_NOT_OURS = Issue(codes.NOT_A_REGISTER_FILE, "The JSON is neither a KRS extract nor a filing's metadata.")


def read_register(data: bytes, name: str) -> Reading:
    """Reads every record, recognising its kind by content. A bad record does not reject the others."""
    rows: dict[str, list[dict[str, Any]]] = defaultdict(list)
    issues, rows_read, rows_rejected = [], 0, 0
    for number, (found, faults) in _read_records(data):
        if number is not None:  # a lone record counts as a file, not as a row
            rows_read += bool(found)
            rows_rejected += any(issue.code.severity == "error" for issue in faults)
        for table, table_rows in found.items():
            rows[table] += table_rows
        issues += [replace(issue, row_number=number) for issue in faults]
    if not rows:
        cause = max(issues, key=lambda issue: issue.code.severity == "error", default=_NOT_OURS)
        raise RefusalError(cause.code, cause.detail, cause.company_id, rows=rows_rejected)
    kind = next(kind for table, kind in _KINDS.items() if table in rows)
    if kind == "krs_extract" and all("is_nip_answer" in row for row in rows["company_facts"]):
        kind = "nip_answer"
    filled = {table: found for table, found in rows.items() if found}
    return Reading(kind, filled, issues, rows_read, rows_rejected)


def _read_records(data: bytes) -> Iterator[tuple[int | None, _Found]]:
    for number, record in json_records(data):
        extracts = list(extracts_in(record))
        for place, (body, retrieved_at) in enumerate(extracts, 1):
            found = _unless_refused(partial(_read_extract, body, retrieved_at))
            yield number or (place if len(extracts) > 1 else None), found
        if not extracts:
            yield number, _unless_refused(partial(_read_other, record))


def _unless_refused(read: Callable[[], _Found]) -> _Found:
    try:
        return read()
    except RefusalError as refusal:
        return {}, [refusal.issue]


def _read_extract(body: Node, retrieved_at: str | None) -> _Found:
    extract = open_extract(body, retrieved_at)
    events, issues = legal_events(extract)
    facts = company_facts(extract)
    return {
        "company_facts": facts,
        "events": [*events, *beginning_and_end(extract)],
        "listed_filings": list(listed_filings(extract, facts[-1]["nip"])),
    }, issues + unknown_keys(extract)


def _read_other(record: Any) -> _Found:
    if isinstance(record, Issue):
        return {}, [record]
    node = Node(record)
    if node.find("rodzajDokumentu"):
        return {"publications": [publication(node)]}, []
    if node.find("retrieved_at") and "biuletyn" in record:
        return {"bulletins": [stored_bulletin(node)]}, []
    if node.find("nip_answer"):
        return {"company_facts": [nip_answer(node)]}, []
    return {}, [_NOT_OURS]
