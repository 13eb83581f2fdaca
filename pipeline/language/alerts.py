"""Words an alert or a notice from its code and figures, in the language that is spoken."""

import re
from collections.abc import Mapping
from datetime import date
from typing import Any

from pipeline.language import localised, written_day
from pipeline.language.vocabulary import term


def alert_words(row: Mapping[str, Any]) -> str:
    """`row` is of `alerts` or `portfolio_notices`."""
    values = {name: _written(value) for name, value in row.items()}
    values["event"] = term(row.get("event") or "", "event")
    values["causes"] = "; ".join(term(cause, "watch") for cause in (row.get("causes") or "").split())
    values["unconverted"] = re.sub(
        r"[0-9]+\.[0-9]+", lambda amount: _written(float(amount[0])), values["unconverted"]
    )
    # With its folder, since branches may give their files one name.
    values["file"] = "/".join(values["source"].split("/")[-2:])
    code = row["code"]
    if code == "legal_event" and row["event_date"] is None:
        code = "event_in_name"
    elif code == "rows_rejected" and row["amount"] is None:
        code = "rows_unread"
    return term(code, "alert").format(**values)


def _written(value: object) -> str:
    match value:
        case date():
            return written_day(value)
        case float():
            return localised(f"{value:,.2f}".removesuffix(".00"))
        case int():
            return localised(f"{value:,}")
    return "" if value is None else str(value)
