"""The sentences of an explanation, shared by the terminal and the page."""

from collections import defaultdict
from collections.abc import Sequence

from pipeline.catalogue.lines import LINES
from pipeline.report.arithmetic import Working
from pipeline.report.explanation import Explanation
from pipeline.report.reader import Row
from pipeline.report.wording import count, counted, probability, words
from pipeline.warehouse.comments import Dictionary

STATUSES = {
    "rated": "Has a current statement and a probability.",
    "stale": "The last statement is too old to rely on. The probability is what it gave.",
    "financial_sector": "The models were not built for financial companies. Treat the probability with care.",
    "closed": "The company no longer exists under this number, so no probability is given.",
    "in_proceedings": "Insolvency proceedings are open, so no probability is given.",
    "dormant": "The last statement shows no activity and no large debts, so no probability is given.",
    "too_little_data": "There is no statement, or the last one lacks the lines that a probability needs.",
}

LEVELS = {
    "indicative": (
        "The level of the probabilities is indicative until recalibrated: it rests on an assumed failure "
        "rate, not on this registry's own failures. Rely on the ranking more than on the figure."
    ),
    "recalibrated": "The level of the probabilities was recalibrated on this registry's own failures.",
    "as_fitted": "The level of the probabilities is as the model's file gives it, and was not recalibrated.",
}

TREND_CAVEAT = "What each statement says by itself, by today's models. Legal events are not counted."

_PARTS = {"balance": "Balance sheet", "results": "Results", "market": "Market value"}
_RULES = {
    "petition": "a petition for bankruptcy or restructuring stands",
    "enforcement": "arrears are being enforced",
    "going_concern": "it declares a threat to going concern",
    "over_indebted": "it is presumed over-indebted",
    "overdue": "its filing is long overdue",
    "negligible_debts": "it owes next to nothing",
}
_DOUBTS = {
    "shell": "it is a shell",
    "start_up": "it is a start-up",
    "holding": "it is a holding company",
    "financial_sector": "it is a financial company",
    "unseen_ratios": "some of its ratios are beyond what the model has seen",
    "doubtful_statement": "its statement is doubtful",
    "old_statement": "its statement is old",
}
_MOST_CHANGES = 5
_MOST_MISSING = 5
_EVENTS = {
    "dismissed": "bankruptcy petition dismissed for lack of assets",
    "petition": "petition for bankruptcy or restructuring",
    "arrangement_revoked": "arrangement with creditors revoked",
    "enforcement": "enforcement of arrears",
    "curator": "curator appointed",
    "suspension": "business suspended",
    "transformation": "change of legal form",
    "struck_off": "struck off the register",
}


def identity(company: Row) -> list[str]:
    pkd = company["pkd"] and f"PKD {company['pkd']}"
    is_other_id = company["company_id"] not in (company["krs"], company["nip"])
    facts = [
        is_other_id and f"Id {company['company_id']}",
        company["krs"] and f"KRS {company['krs']}",
        company["nip"] and f"NIP {company['nip']}",
        company["legal_form"],
        f"{words(company['sector'])} ({pkd})" if company["sector"] else pkd,
        company["size_class"],
        company["voivodeship"],
    ]
    return [fact for fact in facts if fact]


def grade_band(grade: Row) -> str:
    """From a row of `master_scale`."""
    if grade["pd_to"] == 1:
        return f"above {probability(grade['pd_from'])}" if grade["pd_from"] else "any probability"
    start = f"{probability(grade['pd_from'])} to" if grade["pd_from"] else "up to"
    return f"{start} {probability(grade['pd_to'])}"


def grade_place(explanation: Explanation) -> str:
    scale = explanation.master_scale
    own = scale[explanation.rating["grade_rank"] - 1]
    return f"{grade_band(own)}, on a scale from {scale[0]['grade']} (safest) to {scale[-1]['grade']}"


def basis(rating: Row) -> str | None:
    """Why the grade is not the model's. A database of format 1 lacks the columns."""
    if rating.get("grade_basis") not in ("rule", "override"):
        return None
    reason = rating["grade_reason"]
    cause = (
        f"an override ({reason or 'no reason given'})"
        if rating["grade_basis"] == "override"
        else f"a rule: {_RULES[reason]}"
    )
    modelled = (
        f" The model alone gives {probability(rating['model_pd_1y'])}." if rating["model_pd_1y"] else ""
    )
    return f"The grade is set by {cause}.{modelled}"


def confidence(rating: Row) -> str | None:
    causes = "; ".join(
        _DOUBTS[cause] for cause in (rating.get("confidence_causes") or "").split("; ") if cause
    )
    return rating.get("confidence") and rating["confidence"] + (f": {causes}" if causes else "")


def tally(rating: Row) -> str:
    if rating["verdict"] is None:
        return f"too few models could vote ({rating['models_voting']})"
    return f"{rating['models_distressed']} of {rating['models_voting']} models say distressed"


def peers(rating: Row) -> str | None:
    if rating["peer_percentile"] is None:
        return None
    others = counted(rating["peers"], "other company", "other companies")
    return f"riskier than {rating['peer_percentile']:.0f}% of {others} of its sector and size"


def reasons(rating: Row) -> list[str]:
    return [reason for place in (1, 2, 3) if (reason := rating[f"reason_{place}"])]


def warning_signs(explanation: Explanation) -> list[str]:
    signs = [name for name, is_shown in explanation.warning_signs.items() if is_shown]
    dictionary = Dictionary()
    return [dictionary.column("warning_signs", name) for name in signs]


def untested_signs(explanation: Explanation) -> str | None:
    signs = list(explanation.warning_signs.values())
    if None not in signs:
        return None
    return f"{signs.count(None)} of the {len(signs)} signs cannot be tested on what was filed."


def events(explanation: Explanation) -> list[str]:
    """With what else is known of its standing. A database of format 1 lacks those columns."""
    company = explanation.company
    undated = {
        "proceedings_in_name": "Its latest name says that it is in {}. No input gives the day.",
        "predecessor_id": "It continues the company {}, whose statements begin its history.",
        "successor_id": "It goes on as the company {}.",
    }
    dated = [
        f"{row['event_date']}: {_EVENTS.get(row['event'], row['event'])}"
        + (f", ended {row['ended_on']}" if row["ended_on"] else "")
        for row in explanation.events
    ]
    known_on = explanation.rating.get("standing_known_on")
    return [
        *dated,
        *(text.format(company[name]) for name, text in undated.items() if company.get(name)),
        *([f"Its entries in the register are known up to {known_on}."] if known_on else []),
    ]


def filings(explanation: Explanation) -> list[str]:
    """What is overdue, and what the register has that the inputs lack."""
    overdue = explanation.rating.get("days_overdue")
    lines = [f"The next statement is {counted(overdue, 'day')} overdue."] if overdue else []
    for row in reversed(explanation.missing_filings[-_MOST_MISSING:]):
        filed = f" on {row['filed_on']}{_delay(row)}" if row["filed_on"] else ""
        lines.append(f"The statement to {row['period_end']} was filed{filed}, and is not among the inputs.")
    if older := len(explanation.missing_filings[:-_MOST_MISSING]):
        lines.append(f"The table missing_filings lists {counted(older, 'older one')}.")
    return lines


def whose_statement(explanation: Explanation) -> str:
    """Says so if the rating rests on a predecessor's statement."""
    filer = explanation.rating.get("statement_company_id")
    return (
        f", filed by its predecessor {filer}"
        if filer not in (None, explanation.company["company_id"])
        else ""
    )


def _delay(filing: Row) -> str:
    days = filing["filing_delay_days"]
    return f" ({counted(days, 'day')} late)" if days else ""


def latest_changes(explanation: Explanation) -> list[str]:
    def state(row: Row, when: str) -> str:
        grade, status = row[f"grade_{when}"], row[f"status_{when}"]
        return grade if status == "rated" else " ".join(filter(None, [grade, words(status)]))

    return [
        f"{row['as_of']}: from {state(row, 'before')} to {state(row, 'after')} ({words(row['cause'])})"
        for row in explanation.rating_changes[-_MOST_CHANGES:]
    ]


def issues(explanation: Explanation) -> list[str]:
    return [f"{row['source']}: {row['detail']} [{row['code']}]" for row in explanation.input_issues]


def approximations(explanation: Explanation) -> list[str]:
    """Each stand-in once, with the models whose scores rest on it."""
    users: dict[str, list[str]] = defaultdict(list)
    for model in explanation.models:
        if model.basis == "approximated" and model.basis_detail:
            for note in model.basis_detail.split("; "):
                users[note].append(model.model_id)
    notes: dict[str, list[str]] = defaultdict(list)
    for note, models in users.items():
        notes[", ".join(models)].append(note)
    return [f"{models}: {'; '.join(shared)}" for models, shared in notes.items()]


def status(rating: Row) -> str:
    if lines := rating.get("missing_lines"):
        named = ", ".join(f"{line} ({LINES[line].polish})" for line in lines.split("; ") if line in LINES)
        return f"A probability needs lines that the last statement lacks: {named}."
    return STATUSES[rating["status"]]


def source(statement: Row, parts: Sequence[Row] = ()) -> dict[str, str]:
    def place(row: Row) -> str:
        return row["source"] + (f", row {row['row_number']}" if row["row_number"] else "")

    by_part = {
        name: "; ".join(place(row) for row in parts if row["part"] == part) for part, name in _PARTS.items()
    }
    days = {"prepared": "prepared_on", "published": "published_on", "counted as known": "known_on"}
    gaps = {"the balance sheet": "balance_gap", "the profit and loss account": "results_gap"}
    facts = {
        **(by_part if parts else {"File": place(statement), "SHA-256": statement["document_id"]}),
        "Period": f"{statement['period_start']} to {statement['period_end']}",
        "Form": words(statement["form"]),
        "Dates": ", ".join(f"{name} {statement[day]}" for name, day in days.items() if statement[day]),
        "First filed": f"{statement['filed_on']}{_delay(statement)}" if statement.get("filed_on") else "",
        "Totals": "; ".join(
            f"{name} is off by {count(statement[gap])} zł" for name, gap in gaps.items() if statement[gap]
        ),
    }
    return {name: fact for name, fact in facts.items() if fact}


def reading_of(model: Working) -> str:
    """What a model's score means."""
    sentences = []
    if model.verdict:
        zone = f" ({model.zone})" if model.zone != model.verdict else ""
        sentences.append(f"Verdict: {model.verdict}{zone}. A score {model.distressed_when} is distressed.")
    elif model.zone:
        sentences.append(f"Zone: {model.zone}.")
    if model.pd is not None:
        within = f" within {counted(model.horizon_years, 'year')}" if model.horizon_years else ""
        sentences.append(f"Probability of failure{within}: {probability(model.pd)}.")
    return " ".join(sentences)
