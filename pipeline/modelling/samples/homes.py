"""A sample from a home's own statements and events."""

from collections.abc import Iterator, Sequence
from datetime import date

import pandas as pd

from pipeline.catalogue.events import COUNTED_EVENTS
from pipeline.errors import UsageError
from pipeline.home import Home
from pipeline.home.portfolio_names import portfolio_named
from pipeline.home.settings import Outcome
from pipeline.lake.parts import list_parts
from pipeline.modelling.samples.past import build_as_first_known, fetch
from pipeline.modelling.samples.sample import Sample, TooLittleDataError
from pipeline.warehouse.build import Build

# About 1 GB of ratios at the peak of a fit.
MAX_STATEMENTS = 300_000


def sample_from_home(
    home: Home,
    horizon_years: int = 1,
    *,
    as_of: date | None = None,
    failure: Outcome | None = None,
    outcomes_until: date | None = None,
    max_statements: int = MAX_STATEMENTS,
    portfolio: str | None = None,
) -> Sample:
    """Each statement as first filed, and whether the company failed within the horizon of that day.

    Failure is the home's `rating.failure`, unless another is given.
    Events count as complete up to `outcomes_until`, by default the day of the last failure. A statement
    whose horizon ends later is left out. So is one whose company was not then in the `portfolio`, if given.
    """
    (sample,) = samples_from_home(
        home, [horizon_years], as_of, failure, outcomes_until, max_statements, portfolio
    )
    return sample


def samples_from_home(
    home: Home,
    horizons: Sequence[int],
    as_of: date | None,
    failure: Outcome | None,
    outcomes_until: date | None,
    max_statements: int = MAX_STATEMENTS,
    portfolio: str | None = None,
) -> Iterator[Sample]:
    """A sample for each horizon, from one build of the ratios."""
    as_of = as_of or date.today()
    if any(horizon not in (1, 2, 3) for horizon in horizons):
        raise UsageError("The horizon is 1, 2 or 3 years.")
    if outcomes_until and outcomes_until > as_of:
        raise UsageError(f"Outcomes up to {outcomes_until} cannot be known on {as_of}.")
    if failure == "default" and not portfolio:
        raise UsageError(
            "Defaults are known only for your own book, so other companies would pass for healthy. "
            "Name it with --portfolio."
        )
    settings = home.settings()
    failure = failure or settings.rating.failure
    events = COUNTED_EVENTS[failure]
    with build_as_first_known(list_parts(home.lake), as_of, settings, home.cache, home.history) as build:
        build.session.set(portfolio=portfolio and _find_portfolio(build, portfolio))
        session = build.make(*build.graph.tables["outcomes"].reads, "known_events")
        ((last_failure, has_only_extracts),) = session.rows(
            "select max(event_date), bool_and(is_from_register) from known_events where event in ?",
            # A late insolvency does not show that the defaults are complete up to it.
            [["default"] if failure == "default" else events],
        )
        if last_failure is None:
            raise TooLittleDataError(
                f"The home knows of no {failure} up to {as_of}. Load register extracts or a table of events."
            )
        until = outcomes_until or last_failure
        session.set(
            counted_events=events,
            stale_months=settings.rating.stale_months,
            outcomes_until=until,
            max_statements=max_statements,
        )
        for horizon in horizons:
            session.set(horizon_years=horizon)
            rows, left_out = _draw(build, max_statements)
            if left_out.keys() == {"not in the book then"} and rows.empty:
                raise TooLittleDataError(
                    f"No company was in {portfolio} when its statement became known. "
                    "Load the book's past balances, with their days."
                )
            definition = {"failure": failure, "outcomes_until": until.isoformat()}
            origin = "the home"
            if chosen := session.variables["portfolio"]:
                origin, definition["portfolio"] = f"the portfolio {chosen}", chosen
            yield Sample(rows, origin, horizon, definition, left_out, has_only_extracts=has_only_extracts)


def _find_portfolio(build: Build, typed: str) -> str:
    known = build.make("book_parts", keep_staged=True).rows(
        "select distinct portfolio from book_parts order by all"
    )
    return portfolio_named(typed, [name for (name,) in known])


def _draw(build: Build, max_statements: int) -> tuple[pd.DataFrame, dict[str, int]]:
    """The rows, and how many statements were left out for each cause."""
    session = build.make("outcomes")
    left_out = dict(session.rows("select left_out_as, count(*) from outcomes group by all order by all"))
    rows = fetch(build, "home_rows")
    build.drop(["home_rows", "outcomes"])
    if undrawn := left_out.pop(None, 0) - len(rows):
        left_out[f"not drawn, to keep to about {max_statements:,}"] = undrawn
    return rows, left_out
