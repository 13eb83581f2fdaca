"""An explanation as JSON, or as plain text with the conclusion first and the arithmetic last."""

import json
import textwrap
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict

from pipeline.report import narrative
from pipeline.report.arithmetic import Working
from pipeline.report.explanation import Explanation
from pipeline.report.reader import Row
from pipeline.report.wording import ABSENT, count, counted, decimal, one_line, probability, variable, words

_WIDTH = 100

Section = tuple[str, Iterable[str]]


def as_json(explanation: Explanation) -> str:
    """Escaped to ASCII, so that programs get names unchanged and terminals get no control characters."""
    return json.dumps(asdict(explanation), default=str, indent=2)


def as_text(explanation: Explanation, *, is_brief: bool = False) -> str:
    company = explanation.company
    lines = [one_line(company["name"] or company["company_id"])]
    lines.append(one_line(" · ".join(narrative.identity(company))))
    if explanation.is_invented:
        lines.append("This company is invented: it comes from the demo.")
    for heading, content in _sections(explanation, is_brief):
        if body := [f"  {line}".rstrip() for line in content]:
            lines += ["", heading, *body]
    return "\n".join(lines)


def _sections(explanation: Explanation, is_brief: bool) -> Iterator[Section]:
    rating, statement = explanation.rating, explanation.statement
    yield f"Rating as of {rating['as_of']}", _rating(explanation)
    yield "Reasons", _bullets(narrative.reasons(rating))
    yield "Legal events", _bullets(narrative.events(explanation)) or ["None among the inputs."]
    yield "Filings", _bullets(narrative.filings(explanation))
    yield "Latest changes", _bullets(narrative.latest_changes(explanation))
    if statement:
        ending = f"the period to {statement['period_end']}"
        if statement["period_end"] != rating["period_end"]:
            ending += ", not the one rated above"
        yield "Trend", _trend(explanation.trend)
        yield f"Warning signs in {ending}", _warning_signs(explanation)
        yield "Approximated", _bullets(narrative.approximations(explanation)) or ["Nothing."]
        yield "Source", _table(narrative.source(statement, explanation.sources).items())
    yield "Problems in the inputs", _bullets(narrative.issues(explanation))
    if statement and not is_brief:
        yield f"Scores for {ending}", _scores(explanation.models)
        for model in explanation.models:
            if model.score is not None:
                yield f"{model.model_id}: {one_line(model.name)}", _arithmetic(model)


def _rating(explanation: Explanation) -> Iterator[str]:
    rating = explanation.rating
    facts = []
    if rating["status"] != "rated":
        facts.append(("Status", f"{words(rating['status'])}. {narrative.status(rating)}"))
    if rating["grade"]:
        years = {"a year": "pd_1y", "two": "pd_2y", "three": "pd_3y"}
        within = ", ".join(
            f"{probability(rating[pd])} within {span}" for span, pd in years.items() if pd in rating
        )
        facts.append(("Grade", f"{rating['grade']}: {narrative.grade_place(explanation)}"))
        facts.append(("Failure", within + (f" (model {rating['model_id']})" if rating["model_id"] else "")))
    notes = {"Basis": narrative.basis(rating), "Confidence": narrative.confidence(rating)}
    facts += [(name, note) for name, note in notes.items() if note]
    if peers := narrative.peers(rating):
        facts.append(("Peers", peers))
    if rating["period_end"]:
        age = counted(rating["statement_age_months"], "month")
        facts.append(("Vote", f"{rating['verdict'] or 'none'}: {narrative.tally(rating)}"))
        facts.append(
            ("Statement", f"to {rating['period_end']}, {age} old{narrative.whose_statement(explanation)}")
        )
    yield from _table(facts)
    if rating["pd_level"]:
        yield from ["", *textwrap.wrap(narrative.LEVELS[rating["pd_level"]], _WIDTH)]


def _warning_signs(explanation: Explanation) -> Iterator[str]:
    yield from _bullets(narrative.warning_signs(explanation)) or ["None found."]
    if untested := narrative.untested_signs(explanation):
        yield untested


def _trend(trend: Sequence[Row]) -> list[str]:
    rows = [
        (
            str(row["period_end"]),
            words(row["form"]),
            *(count(row[line]) for line in ("sales", "net_profit", "total_assets", "equity")),
            probability(row["pd_1y"]),
            row["grade"] or ABSENT,
            f"{row['models_distressed']} of {row['models_voting']}" if row["verdict"] else ABSENT,
        )
        for row in trend
    ]
    amounts = (">Sales, zł", ">Net profit", ">Assets", ">Equity")
    headings = ("Period to", "Form", *amounts, ">In a year", "Grade", ">Distressed")
    return [*_table(rows, headings), narrative.TREND_CAVEAT]


def _scores(models: Sequence[Working]) -> list[str]:
    rows = [
        (
            model.model_id,
            "yes" if model.is_in_panel else "",
            decimal(model.score),
            "" if model.pd is None else probability(model.pd),
            model.verdict or "",
            words(model.basis) + (f": {model.basis_detail}" if model.score is None else ""),
        )
        for model in models
    ]
    return _table(rows, ("Model", "Votes", ">Score", ">Probability", "Verdict", "Basis"))


def _arithmetic(model: Working) -> Iterator[str]:
    rows = [(term.label, variable(term.value), term.rule, decimal(term.points, 4)) for term in model.terms]
    if model.intercept:
        rows.append(("Constant", "", "", decimal(model.intercept, 4)))
    rows.append(("Score", "", "", decimal(model.score, 4)))
    yield from _table(rows, ("Term", ">Value", "Rule", ">Points"))
    yield from textwrap.wrap(narrative.reading_of(model), _WIDTH)
    if model.basis == "approximated":
        yield from textwrap.wrap(f"Approximated: {model.basis_detail}.", _WIDTH)


def _bullets(items: Iterable[str]) -> list[str]:
    wrapper = textwrap.TextWrapper(_WIDTH, initial_indent="- ", subsequent_indent="  ")
    return [line for item in items for line in wrapper.wrap(item)]


def _table(rows: Iterable[Sequence[str]], headings: Sequence[str] = ()) -> list[str]:
    """A heading that starts with > aligns its column to the right."""
    titles = [heading.removeprefix(">") for heading in headings]
    lines = [[one_line(cell) for cell in row] for row in [titles, *rows] if row]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    pads = [str.rjust if heading.startswith(">") else str.ljust for heading in headings or [""] * len(widths)]
    return [
        "  ".join(pad(cell, width) for cell, pad, width in zip(line, pads, widths, strict=True))
        for line in lines
    ]
