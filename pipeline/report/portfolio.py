"""The report on one portfolio, for a credit committee: the whole first, then each flagged counterparty."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from heapq import nlargest
from pathlib import Path

from pipeline.engine import literal
from pipeline.errors import KrscoreError, UsageError
from pipeline.home import Home
from pipeline.language.alerts import alert_words
from pipeline.report import figures, stress_words
from pipeline.report.company import PAGE_HELPERS
from pipeline.report.explanation import Explanation, outline
from pipeline.report.flags import flags_of
from pipeline.report.invented import invented_among
from pipeline.report.lookup import find_portfolio
from pipeline.report.page import file_name, write_page
from pipeline.report.peers import Comparison, Peers
from pipeline.report.reader import Reader, Row, reading
from pipeline.report.search import search_of
from pipeline.stress.stressing import Summary, shipped_summaries

_QUERIES = (
    *("notices", "grades", "history", "largest", "groups", "segments", "ageing", "late", "over_limit"),
    *("over_suggested", "write_down_sums", "write_downs"),
    *("changes", "events", "alerts", "flagged", "unrated"),
)
_LOOKS_BACK = timedelta(days=90)
# With these, the report on a book of any size can be sent by e-mail.
_MOST_PAGES, _MOST_LISTED = 50, 200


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
        paged = found["flagged"][: _MOST_PAGES if most_pages is None else most_pages]
        listed = {
            "flagged": found["flagged"][: max(_MOST_LISTED, len(paged))],
            "changes": _largest(found["changes"]),
            "events": _largest(found["events"]),
        }
        return write_page(
            out or home.published / "reports" / "portfolios" / file_name(portfolio),
            "portfolio.html",
            invented=invented_among(reader, f"company_id in (select company_id from portfolio where {own})"),
            overview=overview,
            since=since,
            colours=figures.grade_colours(reader.rows("from master_scale order by grade_rank")),
            search=search_of(reader, portfolio),
            listed=listed,
            flags=flags_of(reader, listed["flagged"]),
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


def _largest(rows: list[Row]) -> list[Row]:
    """Those with the largest exposures, still in their order."""
    places = nlargest(_MOST_LISTED, range(len(rows)), key=lambda place: rows[place]["exposure"] or 0)
    return [rows[place] for place in sorted(places)]


def _pages(reader: Reader, flagged: list[Row]) -> Iterator[CounterpartyPage]:
    peers = Peers(reader)
    for position in flagged:
        explanation = outline(reader, position["company_id"])
        yield CounterpartyPage(position, explanation, peers.compare(explanation))
