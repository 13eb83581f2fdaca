"""The report on one portfolio, for a credit committee: the whole first, then each flagged counterparty."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from pathlib import Path

from pipeline.engine import literal
from pipeline.errors import KrscoreError, UsageError
from pipeline.home import Home
from pipeline.language import _
from pipeline.language.alerts import alert_words
from pipeline.report import figures, standing, stress_words
from pipeline.report.company import PAGE_HELPERS
from pipeline.report.explanation import Explanation, outline
from pipeline.report.invented import invented_among
from pipeline.report.lookup import find_portfolio
from pipeline.report.page import file_name, write_page
from pipeline.report.peers import Comparison, Peers
from pipeline.report.reader import Reader, Row, reading
from pipeline.report.wording import term
from pipeline.stress.stressing import Summary, shipped_summaries

_QUERIES = (
    *("notices", "grades", "history", "largest", "groups", "segments", "ageing", "late", "over_limit"),
    *("over_suggested", "write_down_sums", "write_downs"),
    *("changes", "events", "alerts", "flagged", "unrated"),
)
_LOOKS_BACK = timedelta(days=90)


@dataclass(frozen=True)
class CounterpartyPage:
    position: Row
    explanation: Explanation
    comparison: Comparison | None


def write_portfolio_report(
    home: Home, name: str, out: Path | None = None, since: date | None = None, most_pages: int | None = None
) -> Path:
    """`since` is the day of the last review: what came after it has changed."""
    with reading(home) as reader:
        portfolio = find_portfolio(reader, name)
        own = f"portfolio = {literal(portfolio)}"
        (overview,) = reader.report("portfolio/overview", portfolio=portfolio)
        since = since or overview["as_of"] - _LOOKS_BACK
        if since > overview["as_of"]:
            raise UsageError(f"--since {since} is after the day of the ratings, {overview['as_of']}.")
        found = {query: reader.report(f"portfolio/{query}", since=str(since)) for query in _QUERIES}
        paged = found["flagged"][:most_pages]
        return write_page(
            out or home.published / "reports" / "portfolios" / file_name(portfolio),
            "portfolio.html",
            invented=invented_among(reader, f"company_id in (select company_id from portfolio where {own})"),
            overview=overview,
            since=since,
            colours=figures.grade_colours(reader.rows("from master_scale order by grade_rank")),
            flags=_flags(reader, portfolio, found["flagged"]),
            moves=Counter(change["grade_move"] for change in found["changes"]),
            pages=_pages(reader, paged),
            page_count=len(paged),
            alert_words=alert_words,
            stresses=_stresses(home, portfolio),
            stress_words=stress_words,
            **found,
            **PAGE_HELPERS,
        )


def _stresses(home: Home, portfolio: str) -> list[Summary]:
    """None while the home's models or settings differ from the published ones, or cannot be read."""
    try:
        return shipped_summaries(home, portfolio)
    except KrscoreError:
        return []


def _succession(reader: Reader, successor_id: str) -> str:
    """The debt has passed to the successor, so its rating is the one that matters."""
    ratings = reader.rows(f"from ratings where company_id = {literal(successor_id)}")
    state = (
        standing.state(ratings[0]["grade"], ratings[0]["status"]) if ratings else term("unknown", "status")
    )
    return _("goes on as {id} ({rating})", id=successor_id, rating=state)


def _flags(reader: Reader, portfolio: str, flagged: list[Row]) -> dict[str, list[str]]:
    """Why each counterparty is flagged."""
    codes = defaultdict(list)
    for row in reader.rows(f"""
        from watchlist_causes
        semi join (from portfolio where portfolio = {literal(portfolio)}) using (company_id)
        order by company_id, place
    """):
        codes[row["company_id"]].append(row)

    def causes(row: Row) -> list[str]:
        found = [
            row["status"] in ("in_proceedings", "closed") and term(row["status"], "status"),
            row["successor_id"] and _succession(reader, row["successor_id"]),
            *(standing.watch_causes(codes[row["company_id"]]) or [row["why_listed"]]),
            row["is_filing_overdue"] and _("its next statement is overdue"),
        ]
        return [cause for cause in found if cause]

    return {row["company_id"]: causes(row) for row in flagged}


def _pages(reader: Reader, flagged: list[Row]) -> Iterator[CounterpartyPage]:
    peers = Peers(reader)
    for position in flagged:
        explanation = outline(reader, position["company_id"])
        yield CounterpartyPage(position, explanation, peers.compare(explanation))
