"""From `statements` to `ratios`, `scores`, `votes`, `probabilities` and `warning_signs`."""

from collections.abc import Iterator

from pipeline.catalogue.method import Method
from pipeline.catalogue.rating_sql import champion_probabilities_sql
from pipeline.catalogue.ratio_sql import ratios_sql, sector_medians_sql
from pipeline.catalogue.score_sql import model_scores_sql, scores_sql, tally_sql
from pipeline.resources import read_sql
from pipeline.warehouse.session import Session

# Past the sector medians, nothing depends on another company. Working through a range of companies
# at a time keeps every sort and join in memory, however large the registry.
STATEMENTS_AT_A_TIME = 122_880


def company_ranges(session: Session, statements_at_a_time: int) -> Iterator[None]:
    """Sets `first_company` and `last_company` to each range in turn; once, even with no statements."""
    session.set(statements_at_a_time=statements_at_a_time)
    for first, last in session.rows(read_sql("staging/company_ranges")) or [("", "")]:
        session.set(first_company=first, last_company=last)
        yield


def build_scores(session: Session, method: Method, statements_at_a_time: int = STATEMENTS_AT_A_TIME) -> None:
    session.set(quorum=method.quorum)
    session.define("sector_medians", sector_medians_sql("annualised"))
    ratios = ratios_sql("inputs", "sector_medians")
    model_scores = model_scores_sql(method.models.values(), "some_ratios")
    for _ in company_ranges(session, statements_at_a_time):
        session.stage("staging/inputs")
        session.define("some_ratios", ratios)
        session.define("some_scores", model_scores)
        session.define("tallies", tally_sql(method.panel, "some_scores"), "temp view")
        session.define(
            "champion_probabilities", champion_probabilities_sql(method, "some_scores"), "temp view"
        )
        session.append("ratios", "from some_ratios")
        session.append("model_scores", "from some_scores")
        for table in ("votes", "probabilities", "warning_signs"):
            session.append(table, read_sql(f"published/{table}"))
    session.drop("inputs", "some_ratios", "some_scores")
    session.define("scores", scores_sql(method.models.values(), "model_scores"), "view")
