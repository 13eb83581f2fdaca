"""The alerts of the last days, in the language that is spoken."""

from datetime import date, timedelta

from pipeline.engine import literal
from pipeline.language.alerts import alert_words
from pipeline.report.lookup import find_portfolio
from pipeline.report.reader import Reader, Row

COLUMNS = ("as_of", "portfolio", "company_id", "name", "exposure", "code", "words")
_LOOKS_BACK = timedelta(days=30)


def list_alerts(reader: Reader, since: date | None = None, portfolio: str | None = None) -> list[Row]:
    """From the day `since` on, the largest exposure first."""
    since = since or reader.one("select as_of from runs where is_current")["as_of"] - _LOOKS_BACK
    known = (
        "select portfolio from portfolio_risk union select portfolio from alerts where portfolio is not null"
    )
    of_portfolio = f"portfolio = {literal(find_portfolio(reader, portfolio, known))}" if portfolio else "true"
    order = "exposure desc, run_id desc, alert_number"
    rows = reader.rows(f"from alerts where as_of >= '{since}' and {of_portfolio} order by {order}")
    return [row | {"words": alert_words(row)} for row in rows]
