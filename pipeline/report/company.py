"""The report on one company: its explanation as a page."""

from pathlib import Path
from urllib.parse import quote

from pipeline.home import Home
from pipeline.report import figures, narrative
from pipeline.report.explanation import explain
from pipeline.report.page import write_page
from pipeline.report.reader import reading

_LONGEST_FILE_NAME = 200


def write_company_report(
    home: Home, company: str, out: Path | None = None, period: str | None = None
) -> Path:
    with reading(home) as reader:
        explanation = explain(reader, company, period)
    # An id is users' text, and may hold a slash.
    name = quote(explanation.company["company_id"], safe="")[:_LONGEST_FILE_NAME]
    return write_page(
        out or home.published / "reports" / f"{name}.html",
        "company.html",
        **vars(explanation),
        explanation=explanation,
        figures=figures,
        narrative=narrative,
        colours=figures.grade_colours(explanation.master_scale),
    )
