"""From `statements` to `ratios`, `scores`, `votes`, `probabilities` and `warning_signs`.

Each table streams from the one before it, so memory does not grow with the registry.
"""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from pipeline.catalogue.method import Method
from pipeline.catalogue.rating_sql import champion_probabilities_sql
from pipeline.catalogue.ratio_sql import ratios_sql, sector_medians_sql
from pipeline.catalogue.score_sql import model_scores_sql, scores_sql, tally_sql
from pipeline.warehouse.session import Session
from pipeline.warehouse.slices import company_ranges, execute_at_once, open_slices

RATIOS_SQL = ratios_sql("inputs", "attributes", "sector_medians")


def stage_ratio_inputs(session: Session) -> None:
    session.view("staging/annualised", "staging/inputs")
    session.define("sector_medians", sector_medians_sql("annualised", "attributes"))


@contextmanager
def slices_with_ratio_inputs(session: Session, ranges: Sequence[str]) -> Iterator[list[Session]]:
    with open_slices(session, ranges) as slices:
        for slice_, condition in zip(slices, ranges, strict=True):
            slice_.view("staging/annualised", "staging/inputs")
            slice_.load("attributes", session.arrow(f"from attributes where {condition}"))
            slice_.load("sector_medians", session.arrow("from sector_medians"))
        yield slices


def build_ratios(session: Session) -> None:
    stage_ratio_inputs(session)
    ranges = company_ranges(session)
    if len(ranges) == 1:
        session.define("ratios", RATIOS_SQL, "table")
        return
    session.define("ratios", f"{RATIOS_SQL} limit 0", "table")
    with slices_with_ratio_inputs(session, ranges) as slices:
        execute_at_once(slices, [f"insert into ratios {RATIOS_SQL}"] * len(slices))


def build_scores(session: Session, method: Method) -> None:
    # Ratios and scores use every bit of a double: compressing them saves a tenth, and doubles the time.
    session.connection.execute("set disabled_compression_methods = 'alp,alprd'")
    build_ratios(session)
    session.define("model_scores", model_scores_sql(method.models.values(), "ratios"), "table")
    session.connection.execute("reset disabled_compression_methods")
    session.define("scores", scores_sql(method.models.values(), "model_scores"), "view")
    session.define("tallies", tally_sql(method.panel, "model_scores"), "temp view")
    session.define("champion_probabilities", champion_probabilities_sql(method, "model_scores"), "temp view")
    session.set(quorum=method.quorum)
    session.publish("published/votes", "published/probabilities", "published/warning_signs")
