"""The tables that replay the ledger in order: the versions of files, and the balances of portfolios."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import pyarrow as pa

from pipeline.lake.kinds import snapshot_kinds
from pipeline.lake.options import Instructions
from pipeline.warehouse.build import Build
from pipeline.warehouse.saving import Content, File, Step, follow_files
from pipeline.warehouse.timeline import Delivery, Timeline

_TEXT, _DATE, _FLAG, _NUMBER = pa.string(), pa.date32(), pa.bool_(), pa.int64()
_VERSIONS = pa.schema(
    dict.fromkeys(("version_number", "file_number"), _NUMBER)
    | dict.fromkeys(("began_in", "arrived_in", "replaced_in", "source", "content_id", "reading_id"), _TEXT)
    | dict.fromkeys(("kinds", "snapshot_kinds"), pa.list_(_TEXT))
    | dict.fromkeys(("is_loaded", "is_ruled", "is_mostly_rejected"), _FLAG)
)
_PARTS = pa.schema(
    {"portfolio": _TEXT, "version_number": _NUMBER, "refusal": _TEXT}
    | dict.fromkeys(("day", "stated_on", "balance_on"), _DATE)
    | dict.fromkeys(("is_current", "has_moved_back"), _FLAG)
)


def file_versions(build: Build) -> pa.Table:
    """One row per version of a file in `table_steps`. `kinds` are those of the file, so far."""
    steps = build.session.rows("select run_id, source, content_id, has_known_absences from table_steps")
    contents = {row["content_id"]: Content(**row) for row in build.arrow("table_contents").to_pylist()}
    instructions = build.inputs.instructions
    files = follow_files(
        (Step(*step) for step in steps), contents, lambda path: snapshot_kinds(instructions.snapshot(path))
    )
    rows = [
        {"file_number": number, **row}
        for number, file in enumerate(files)
        for row in _versions_of(file, instructions)
    ]
    rows.sort(key=lambda row: row["arrived_in"])
    return pa.Table.from_pylist([{"version_number": n, **row} for n, row in enumerate(rows)], _VERSIONS)


def _versions_of(file: File, instructions: Instructions) -> Iterator[dict[str, Any]]:
    rules = (instructions.snapshot(version.source) for version in reversed(file.versions))
    ruled = next((each for each in rules if each is not None), None)
    kinds: set[str] = set()
    for version in file.versions:
        content = version.content
        kinds |= set(content.kinds if content else ())
        yield {
            "began_in": file.began_in,
            "arrived_in": version.arrived_in,
            "replaced_in": version.replaced_in,
            "source": version.source,
            "content_id": content and content.content_id,
            "reading_id": content and content.reading_id,
            "kinds": sorted(kinds),
            "snapshot_kinds": sorted(kinds & snapshot_kinds(ruled)),
            "is_loaded": version.is_loaded,
            "is_ruled": ruled is not None,
            "is_mostly_rejected": bool(content and content.is_mostly_rejected),
        }


def book_parts(build: Build) -> pa.Table:
    """One row per portfolio, `day` of its history, and version that gives rows to it; or that was refused.

    The rows are those for which the version states the day `stated_on`, and they are as of `balance_on`.
    A day on which the book was emptied has no version.
    """
    assert build.inputs.as_of
    deliveries = [_delivery(row) for row in build.arrow("deliveries").to_pylist()]
    portfolios_of: dict[int, set[str]] = defaultdict(set)
    for delivery in deliveries:
        portfolios_of[delivery.file_number] |= {*delivery.days, *delivery.mostly_rejected}
    concerning = defaultdict(list)
    for delivery in deliveries:
        for portfolio in portfolios_of[delivery.file_number]:
            concerning[portfolio].append(delivery)

    rows: list[dict[str, Any]] = []
    for portfolio, own in concerning.items():
        timeline = Timeline(portfolio, own, build.inputs.as_of)
        rows += (
            {
                "portfolio": portfolio,
                "version_number": part.delivery.version_number,
                "day": day,
                "stated_on": part.stated,
                "balance_on": part.day,
                "is_current": is_current,
                "has_moved_back": is_current and timeline.has_moved_back,
            }
            for day, part, is_current in timeline.placed()
        )
        rows += ({"portfolio": portfolio, "day": day} for day in timeline.emptied_on)
        rows += (
            {"portfolio": portfolio, "version_number": delivery.version_number, "refusal": refusal}
            for delivery, refusal in timeline.refused.items()
        )
    return pa.Table.from_pylist(rows, _PARTS)


def _delivery(row: dict[str, Any]) -> Delivery:
    days = defaultdict(list)
    for stated in row["days"] or ():
        days[stated["portfolio"]].append(stated["day"])
    return replace(Delivery(**row), days=dict(days))
