"""The report on one company: its explanation as a page."""

from pathlib import Path

from pipeline.catalogue import names
from pipeline.home import Home
from pipeline.report import figures, narrative, provenance, standing
from pipeline.report.explanation import explain
from pipeline.report.limit import limit_in_words
from pipeline.report.page import file_name, write_page
from pipeline.report.peers import Peers
from pipeline.report.reader import reading
from pipeline.report.spread import spread

# What the company's, the portfolio's and the registry's templates call.
PAGE_HELPERS = {
    "figures": figures,
    "limit_in_words": limit_in_words,
    "names": names,
    "narrative": narrative,
    "provenance": provenance,
    "standing": standing,
}


def write_company_report(
    home: Home, company: str, out: Path | None = None, period: str | None = None
) -> Path:
    with reading(home) as reader:
        explanation = explain(reader, company, period)
        comparison = Peers(reader).compare(explanation)
        lines = spread(reader, comparison.periods) if comparison else {}
    return write_page(
        out or home.published / "reports" / file_name(explanation.company["company_id"]),
        "company.html",
        invented="all" if explanation.is_invented else None,
        explanation=explanation,
        comparison=comparison,
        spread=lines,
        colours=figures.grade_colours(explanation.master_scale),
        **PAGE_HELPERS,
    )
