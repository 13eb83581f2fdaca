"""The report on the whole registry. It holds only aggregates and capped lists, so its size is bounded."""

from pathlib import Path

from pipeline.catalogue import model_sql
from pipeline.catalogue.score_sql import score_column
from pipeline.engine import literal
from pipeline.home import Home
from pipeline.report import figures, narrative
from pipeline.report.arithmetic import model_of
from pipeline.report.company import PAGE_HELPERS
from pipeline.report.invented import invented_among
from pipeline.report.page import write_page
from pipeline.report.reader import Reader, Row, reading
from pipeline.report.search import search_of

_QUERIES = (
    "grades",
    "statuses",
    "riskiest",
    "movers",
    "changes",
    "vote_shares",
    "coverage",
    "issues",
    "exposures",
)
_SEGMENTS = {"sector": "risk_by_sector", "voivodeship": "risk_by_region", "size_class": "risk_by_size"}


def write_registry_report(home: Home, out: Path | None = None) -> Path:
    with reading(home) as reader:
        (overview,) = reader.report("overview")
        found = {name: reader.report(name) for name in _QUERIES}
        return write_page(
            out or home.published / "report.html",
            "registry.html",
            invented=invented_among(reader),
            reasons=_main_reasons(reader, found["riskiest"]),
            overview=overview,
            colours=figures.grade_colours(found["grades"]),
            segments={attribute: _segments(reader, attribute) for attribute in _SEGMENTS},
            years=reader.rows("from risk_by_year order by year desc limit 8")[::-1],
            panel=_panel(reader),
            portfolios=reader.rows(
                "select *, count(*) over () as portfolios from portfolio_risk "
                "order by exposure desc, portfolio limit 20"
            ),
            search=search_of(reader),
            checks=reader.rows(
                "from checks semi join (from runs where is_current) using (run_id) order by all"
            ),
            **found,
            **PAGE_HELPERS,
        )


def _main_reasons(reader: Reader, ratings: list[Row]) -> dict[str, str | None]:
    def main_reason(rating: Row) -> str | None:
        select = f"from rating_reasons where company_id = {literal(rating['company_id'])} and place = 1"
        return next(iter(narrative.reasons(rating, reader.rows(select))), None)

    return {rating["company_id"]: main_reason(rating) for rating in ratings}


def _segments(reader: Reader, attribute: str) -> list[Row]:
    return reader.rows(f"""
        select {attribute} as segment, companies_rated, mean_pd_1y, median_pd_1y, distressed_share
        from {_SEGMENTS[attribute]}
        where companies_rated > 0
        order by mean_pd_1y desc, segment
    """)


def _panel(reader: Reader) -> list[Row]:
    """For each voting model, its verdicts on the rated companies, and how often they are the majority's."""
    rows = reader.rows("select model_id, name, definition from models where is_in_panel order by model_id")
    # From the wide table: the `scores` view would read it once for every model.
    tallies = []
    for model in map(model_of, rows):
        score = score_column(model)
        is_distressed = model_sql.is_distressed_sql(model, score)
        has_vote = f"({is_distressed} or {model_sql.is_healthy_sql(model, score)})"
        is_majority = (
            f"if(verdict in ('distressed', 'healthy'), ({is_distressed}) = (verdict = 'distressed'), null)"
        )
        tallies.append(f"""{{
            'voting_share': avg(coalesce({has_vote}, false)::integer),
            'distressed_share': avg(if({has_vote}, {is_distressed}, null)::integer),
            'agreeing_share': avg(if({has_vote}, {is_majority}, null)::integer)
        }}""")
    (shares,) = reader.one(f"""
        select [{", ".join(tallies)}]
        from model_scores
        join (select company_id, period_end, verdict from ratings where status = 'rated')
            using (company_id, period_end)
    """).values()
    panel = [row | share for row, share in zip(rows, shares, strict=True) if share["voting_share"]]
    return sorted(panel, key=lambda model: -model["distressed_share"])
