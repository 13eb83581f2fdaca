"""Why a company needs attention: its status, its successor, the watchlist, and an overdue filing."""

from collections import defaultdict
from collections.abc import Sequence

from pipeline.engine import literal
from pipeline.language import _
from pipeline.report import standing
from pipeline.report.reader import Reader, Row
from pipeline.report.wording import term


def flags_of(reader: Reader, companies: Sequence[Row]) -> dict[str, list[str]]:
    """In words, by company. One that needs no attention has an empty list."""
    watched = [row["company_id"] for row in companies if row["why_listed"]]
    codes = defaultdict(list)
    for row in reader.rows(f"from watchlist_causes where {_among(watched)} order by company_id, place"):
        codes[row["company_id"]].append(row)
    successors = [row["successor_id"] for row in companies if row["successor_id"]]
    states = {
        row["company_id"]: standing.state(row["grade"], row["status"])
        for row in reader.rows(f"select company_id, grade, status from ratings where {_among(successors)}")
    }

    def succession(successor_id: str) -> str:
        """The debt has passed to the successor, so its rating is the one that matters."""
        state = states.get(successor_id, term("unknown", "status"))
        return _("goes on as {id} ({rating})", id=successor_id, rating=state)

    def flags(row: Row) -> list[str]:
        found = [
            row["status"] in ("in_proceedings", "closed") and term(row["status"], "status"),
            row["successor_id"] and succession(row["successor_id"]),
            *(standing.watch_causes(codes[row["company_id"]]) or [row["why_listed"]]),
            row["is_filing_overdue"] and _("its next statement is overdue"),
        ]
        return [flag for flag in found if flag]

    return {row["company_id"]: flags(row) for row in companies}


def _among(company_ids: Sequence[str]) -> str:
    return f"company_id in (select unnest([{', '.join(map(literal, company_ids))}]::text[]))"
