"""The sentences about what a rating rests on: its source, its stand-ins, and problems in the inputs."""

from collections import defaultdict
from collections.abc import Sequence

from pipeline.catalogue import names
from pipeline.language import N_, _, pgettext, spoken
from pipeline.report import standing
from pipeline.report.arithmetic import Working
from pipeline.report.explanation import Explanation
from pipeline.report.reader import Row
from pipeline.report.wording import count, day, term

_PARTS = {"balance": N_("Balance sheet"), "results": N_("Results"), "market": N_("Market value")}
_DAYS = {
    "prepared_on": N_("prepared {day}"),
    "published_on": N_("published {day}"),
    "known_on": N_("counted as known {day}"),
}
_GAPS = {
    "balance_gap": N_("the balance sheet is off by {amount} zł"),
    "results_gap": N_("the profit and loss account is off by {amount} zł"),
}


def _place(row: Row) -> str:
    return (
        _("{file}, row {row}", file=row["source"], row=row["row_number"])
        if row["row_number"]
        else row["source"]
    )


def period(statement: Row) -> str:
    return _("{start} to {end}", start=day(statement["period_start"]), end=day(statement["period_end"]))


def source(statement: Row, parts: Sequence[Row] = ()) -> dict[str, str]:
    by_part = {
        _(name): "; ".join(_place(row) for row in parts if row["part"] == part)
        for part, name in _PARTS.items()
    }
    filed_on = statement["filed_on"]
    facts = {
        **(by_part if parts else {_("File"): _place(statement), "SHA-256": statement["document_id"]}),
        _("Period"): period(statement),
        _("Form"): term(statement["form"], "form"),
        _("Dates"): ", ".join(
            _(text, day=day(statement[name])) for name, text in _DAYS.items() if statement[name]
        ),
        _("First filed"): day(filed_on) + standing.delay(statement) if filed_on else "",
        _("Totals"): "; ".join(
            _(text, amount=count(statement[gap])) for gap, text in _GAPS.items() if statement[gap]
        ),
    }
    return {name: fact for name, fact in facts.items() if fact}


def basis_detail(model: Working) -> str:
    return "; ".join(names.basis_notes(model.basis, model.basis_detail))


def approximations(explanation: Explanation) -> list[str]:
    """Each stand-in once, with the models whose scores rest on it."""
    users: dict[str, list[str]] = defaultdict(list)
    for model in explanation.models:
        if model.basis == "approximated":
            for note in names.basis_notes(model.basis, model.basis_detail):
                users[note].append(model.model_id)
    notes: dict[str, list[str]] = defaultdict(list)
    for note, models in users.items():
        notes[", ".join(models)].append(note)
    return [f"{models}: {'; '.join(shared)}" for models, shared in notes.items()]


def issues(explanation: Explanation) -> list[str]:
    """A detail is stored in English, so another language gives what its code means."""
    if spoken() == "en":
        return [f"{row['source']}: {row['detail']} [{row['code']}]" for row in explanation.input_issues]
    lines = [f"{_place(row)}: {meaning(row['code'])} [{row['code']}]" for row in explanation.input_issues]
    return [*lines, _("The table input_issues has the details.")] if lines else []


def meaning(code: str) -> str:
    """Nothing in English, where an issue's code speaks for itself."""
    return "" if spoken() == "en" else pgettext("issue", code)


def failed_check(check: Row) -> str:
    """As with an issue, only English has the detail."""
    if spoken() == "en":
        return check["detail"]
    return _(
        "This check did not pass: {check} The table checks has the details.",
        check=pgettext("check", check["check_name"]),
    )
