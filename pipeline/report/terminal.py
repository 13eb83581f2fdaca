"""An explanation as JSON, or as plain text with the conclusion first and the arithmetic last."""

import json
import textwrap
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict

from pipeline.language import N_, _, translation_notice
from pipeline.report import narrative, provenance, standing
from pipeline.report.arithmetic import Working
from pipeline.report.explanation import Explanation
from pipeline.report.limit import limit_in_words
from pipeline.report.reader import Row
from pipeline.report.wording import ABSENT, count, day, decimal, one_line, probability, term, variable

_WIDTH = 100
_HORIZONS = {
    "pd_1y": N_("{risk} within a year"),
    "pd_2y": N_("{risk} within two"),
    "pd_3y": N_("{risk} within three"),
}

Section = tuple[str, Iterable[str]]


def as_json(explanation: Explanation) -> str:
    """Escaped to ASCII, so that programs get names unchanged and terminals get no control characters."""
    return json.dumps(asdict(explanation), default=str, indent=2)


def as_text(explanation: Explanation, *, is_brief: bool = False) -> str:
    company = explanation.company
    lines = [one_line(company["name"] or company["company_id"])]
    lines.append(one_line(" · ".join(narrative.identity(company))))
    if explanation.is_invented:
        lines.append(_("This company is invented: it comes from the demo."))
    for heading, content in _sections(explanation, is_brief):
        if body := [f"  {line}".rstrip() for line in content]:
            lines += ["", heading, *body]
    if notice := translation_notice():
        lines += ["", notice]
    return "\n".join(lines)


def _sections(explanation: Explanation, is_brief: bool) -> Iterator[Section]:
    rating, statement = explanation.rating, explanation.statement
    yield _("Rating as of {day}", day=day(rating["as_of"])), _rating(explanation)
    yield _("Reasons"), _bullets(narrative.reasons(rating, explanation.reasons))
    yield _("Legal events"), _bullets(standing.events(explanation)) or [_("None among the inputs.")]
    yield _("Filings"), _bullets(standing.filings(explanation))
    yield _("Latest changes"), _bullets(standing.latest_changes(explanation))
    if statement:
        end = day(statement["period_end"])
        if statement["period_end"] != rating["period_end"]:
            end = _("{end}, not the one rated above", end=end)
        yield _("Trend"), _trend(explanation.trend)
        yield _("Warning signs in the period to {end}", end=end), _warning_signs(explanation)
        yield _("Approximated"), _bullets(provenance.approximations(explanation)) or [_("Nothing.")]
        yield _("Source"), _table(provenance.source(statement, explanation.sources).items())
    yield _("Problems in the inputs"), _bullets(provenance.issues(explanation))
    if statement and not is_brief:
        yield _("Scores for the period to {end}", end=end), _scores(explanation.models)
        for model in explanation.models:
            if model.score is not None:
                yield f"{model.model_id}: {one_line(model.name)}", _arithmetic(model)


def _rating(explanation: Explanation) -> Iterator[str]:
    rating = explanation.rating
    facts: dict[str, str | None] = {}
    if rating["status"] != "rated":
        facts[_("Status")] = f"{term(rating['status'], 'status')}. {narrative.status(rating)}"
    if rating["grade"]:
        facts[_("Grade")] = f"{rating['grade']}: {narrative.grade_place(explanation)}"
        facts[_("Failure")] = _probabilities(rating)
    facts[_("Basis")] = narrative.basis(rating)
    facts[_("Suggested limit")] = limit_in_words(explanation)
    facts[_("Standing")] = standing.register(rating)
    facts[_("Confidence")] = narrative.confidence(rating)
    facts[_("Peers")] = narrative.peers(rating)
    if rating["period_end"]:
        verdict = term(rating["verdict"], "verdict") if rating["verdict"] else _("none")
        facts[_("Vote")] = f"{verdict}: {narrative.tally(rating)}"
        facts[_("Statement")] = narrative.rated_statement(explanation)
    yield from _table((name, fact) for name, fact in facts.items() if fact)
    if rating["pd_level"]:
        yield from ["", *textwrap.wrap(_(narrative.LEVELS[rating["pd_level"]]), _WIDTH)]


def _probabilities(rating: Row) -> str:
    within = ", ".join(
        _(span, risk=probability(rating[pd])) for pd, span in _HORIZONS.items() if rating[pd] is not None
    )
    return within + (f" (model {rating['model_id']})" if rating["model_id"] else "")


def _warning_signs(explanation: Explanation) -> Iterator[str]:
    yield from _bullets(narrative.warning_signs(explanation)) or [_("None found.")]
    if untested := narrative.untested_signs(explanation):
        yield untested


def _trend(trend: Sequence[Row]) -> list[str]:
    rows = [
        (
            day(row["period_end"]),
            term(row["form"], "form"),
            *(count(row[line]) for line in ("sales", "net_profit", "total_assets", "equity")),
            probability(row["pd_1y"]),
            row["grade"] or ABSENT,
            narrative.out_of(row) if row["verdict"] else ABSENT,
        )
        for row in trend
    ]
    figures = _right(_("Sales, zł"), _("Net profit"), _("Assets"), _("Equity"), _("In a year"))
    headings = (_("Period to"), _("Form"), *figures, _("Grade"), *_right(_("Distressed")))
    return [*_table(rows, headings), _(narrative.TREND_CAVEAT)]


def _scores(models: Sequence[Working]) -> list[str]:
    rows = [
        (
            model.model_id,
            _("yes") if model.is_in_panel else "",
            decimal(model.score),
            "" if model.pd is None else probability(model.pd),
            term(model.verdict, "verdict") if model.verdict else "",
            term(model.basis, "basis")
            + (f": {provenance.basis_detail(model)}" if model.score is None else ""),
        )
        for model in models
    ]
    return _table(
        rows, (_("Model"), _("Votes"), *_right(_("Score"), _("Probability")), _("Verdict"), _("Basis"))
    )


def _arithmetic(model: Working) -> Iterator[str]:
    rows = [(part.label, variable(part.value), part.rule, decimal(part.points, 4)) for part in model.terms]
    if model.intercept:
        rows.append((_("Constant"), "", "", decimal(model.intercept, 4)))
    rows.append((_("Score"), "", "", decimal(model.score, 4)))
    yield from _table(rows, (_("Term"), *_right(_("Value")), _("Rule"), *_right(_("Points"))))
    yield from textwrap.wrap(narrative.reading_of(model), _WIDTH)
    if model.basis == "approximated":
        yield from textwrap.wrap(_("Approximated: {notes}.", notes=provenance.basis_detail(model)), _WIDTH)


def _right(*headings: str) -> list[str]:
    return [f">{heading}" for heading in headings]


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
