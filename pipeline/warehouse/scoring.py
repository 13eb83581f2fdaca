"""From `statements` to `ratios`, `scores`, `votes`, `probabilities` and `warning_signs`.

Each table streams from the one before it, so memory does not grow with the registry.
"""

from pipeline.catalogue.method import Method
from pipeline.catalogue.rating_sql import champion_probabilities_sql
from pipeline.catalogue.ratio_sql import ratios_sql, sector_medians_sql
from pipeline.catalogue.score_sql import model_scores_sql, scores_sql, tally_sql
from pipeline.warehouse.session import Session


def build_ratios(session: Session) -> None:
    session.view("staging/annualised", "staging/inputs")
    session.define("sector_medians", sector_medians_sql("annualised", "attributes"))
    session.define("ratios", ratios_sql("inputs", "attributes", "sector_medians"), "table")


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
