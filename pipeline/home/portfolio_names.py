"""Finds the one portfolio that a user means."""

from collections.abc import Sequence

from pipeline.errors import KrscoreError, UsageError

_MOST_LISTED = 20


def portfolio_named(typed: str, known: Sequence[str]) -> str:
    """Case does not count, unless it tells two portfolios apart."""
    if typed in known:
        return typed
    alike = [name for name in known if name.casefold() == typed.strip().casefold()]
    if len(alike) == 1:
        return alike[0]
    if not known:
        raise KrscoreError(
            "No portfolio is loaded. Run krscore on a table with the columns KRS and exposure."
        )
    listed = ", ".join(" ".join(name.split()) for name in known[:_MOST_LISTED])
    raise UsageError(
        f"No portfolio is named {typed!r}. There are: {listed}{', ...' * (len(known) > _MOST_LISTED)}."
    )
