"""The companies that a report carries for its search, worded here so that its script only shows them."""

import json
from collections import defaultdict
from dataclasses import dataclass
from itertools import count
from typing import Any

from pipeline.report import wording
from pipeline.report.flags import flags_of
from pipeline.report.reader import Reader, Row

MOST_SEARCHED = 20_000
# Half of what a report may weigh. Long names, or many portfolios, reach it before the count does.
_MOST_BYTES = 2_500_000


@dataclass(frozen=True)
class Search:
    """templates/search.js reads `entries`, where a number stands for one of the `phrases`."""

    entries: list[list[Any]]
    phrases: list[str]
    most: int
    counterparties: int
    all_counterparties: int
    watched: int
    all_watched: int


def search_of(reader: Reader, portfolio: str = "", most: int = MOST_SEARCHED) -> Search:
    """Of one portfolio's counterparties, or else of every portfolio's and the whole watchlist."""
    rows = reader.report("search", portfolio=portfolio, most=str(most))
    flags = flags_of(reader, rows)
    phrases: dict[str, int] = defaultdict(count().__next__)
    entries, size = [], 0
    for row in rows:
        repeated = (
            wording.register_state(row),
            row["grade"] or "",
            "" if row["status"] == "rated" else wording.term(row["status"], "status"),
            wording.probability(row["pd_1y"]),
            "; ".join(flags[row["company_id"]]) or wording.ABSENT,
        )
        own = (row["company_id"], row["nip"] or "", row["name"] or "", _exposures(row, portfolio))
        entry = [*own, *(phrases[phrase] for phrase in repeated)]
        size += len(json.dumps(entry, ensure_ascii=False, separators=(",", ":")).encode())
        if size > _MOST_BYTES:
            break
        entries.append(entry)
    held = rows[: len(entries)]
    return Search(
        entries,
        list(phrases),
        most,
        counterparties=sum(row["exposures"] is not None for row in held),
        all_counterparties=rows[0]["all_counterparties"] if rows else 0,
        watched=sum(row["why_listed"] is not None for row in held),
        all_watched=rows[0]["all_watched"] if rows else 0,
    )


def _exposures(row: Row, portfolio: str) -> str:
    """Not added up, since two portfolios may hold the same debt."""
    lines = [
        ("" if portfolio else f"{each['portfolio']}: ") + wording.count(each["exposure"])
        for each in row["exposures"] or ()
    ]
    return "\n".join(lines) or wording.ABSENT
