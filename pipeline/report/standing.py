"""The sentences about what has happened to a company: legal events, filings and changes of rating."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Literal

from pipeline.catalogue.events import FAILURES, WARNINGS
from pipeline.language import _, ngettext
from pipeline.report.explanation import Explanation
from pipeline.report.reader import Row
from pipeline.report.wording import capitalised, day, register_state, term

_MOST_CHANGES = 5
_MOST_FILINGS = 5

Tone = Literal["failure", "warning", "plain"]


@dataclass(frozen=True)
class Moment:
    day: date
    text: str
    tone: Tone = "plain"


def events(explanation: Explanation) -> list[str]:
    dated = [f"{day(row['event_date'])}: {event(row)}" for row in dated_events(explanation)]
    return dated + undated_facts(explanation)


def dated_events(explanation: Explanation) -> list[Row]:
    """Its own, and those of its predecessors that count against it."""
    inherited = [row for row in explanation.inherited_events if row["event_date"]]
    return sorted([*inherited, *explanation.events], key=lambda row: row["event_date"])


def register(rating: Row) -> str:
    state = capitalised(register_state(rating))
    if rating["standing_known_on"]:
        return f"{state}."
    caveat = _("It may have legal events that are not among the inputs.")
    if rating["is_outside_register"]:
        return " ".join([f"{state}.", _("The list of VAT payers gives no KRS number for its NIP."), caveat])
    return f"{state}. {caveat}"


def register_of_all(overview: Row) -> str:
    """The same for all the companies of a report."""
    sentences = []
    if unchecked := overview["companies_unchecked"]:
        sentences.append(
            ngettext(
                "Register not checked for {n} company, which may have legal events that are not shown.",
                "Register not checked for {n} companies, which may have legal events that are not shown.",
                unchecked,
            )
        )
    if outside := overview["companies_outside"]:
        sentences.append(
            ngettext(
                "{n} company is outside the register, and may have legal events that are not shown.",
                "{n} companies are outside the register, and may have legal events that are not shown.",
                outside,
            )
        )
    if known_on := overview["least_known_on"]:
        sentences.append(_("Where it was checked, it is known up to {day} at least.", day=day(known_on)))
    return " ".join(sentences)


def _name_of_event(row: Row) -> str:
    name = term(row["event"], "event")
    if predecessor := row.get("predecessor_id"):
        return _("{event} (its predecessor {id})", event=name, id=predecessor)
    return name


def event(row: Row) -> str:
    name = _name_of_event(row)
    return _("{event}, ended {day}", event=name, day=day(row["ended_on"])) if row["ended_on"] else name


def undated_facts(explanation: Explanation) -> list[str]:
    """What else is known of its standing."""
    company, facts = explanation.company, []
    if proceedings := company["proceedings_in_name"]:
        named = term(proceedings, "event")
        facts.append(_("Its latest name says that it is in {event}. No input gives the day.", event=named))
    for row in explanation.inherited_events:
        if not row["event_date"]:
            facts.append(_("An earlier name tells of: {event}.", event=_name_of_event(row)))
    if predecessor := company["predecessor_id"]:
        facts.append(_("It continues the company {id}, whose statements begin its history.", id=predecessor))
    if successor := company["successor_id"]:
        facts.append(_("It goes on as the company {id}.", id=successor))
    return facts


def timeline(explanation: Explanation) -> list[Moment]:
    """Its registration, every legal event with its end, and its last filings, oldest first."""
    return sorted(_moments(explanation), key=lambda moment: moment.day)


def _moments(explanation: Explanation) -> Iterator[Moment]:
    if registered_on := explanation.company["registered_on"]:
        yield Moment(registered_on, _("entered in the register"))
    for row in dated_events(explanation):
        name = _name_of_event(row)
        yield Moment(row["event_date"], name, _tone(row["event"]))
        if row["ended_on"]:
            yield Moment(row["ended_on"], _("ended: {event}", event=name))
    filed = [row for row in (*explanation.trend, *explanation.missing_filings) if row["filed_on"]]
    for row in sorted(filed, key=lambda row: row["filed_on"])[-_MOST_FILINGS:]:
        text = _("statement to {end} filed", end=day(row["period_end"])) + delay(row)
        yield Moment(row["filed_on"], text, "warning" if row["filing_delay_days"] else "plain")


def _tone(kind: str) -> Tone:
    if kind in (*FAILURES, "struck_off"):
        return "failure"
    return "warning" if kind in WARNINGS else "plain"


def delay(filing: Row) -> str:
    days = filing["filing_delay_days"]
    return " " + ngettext("({n} day late)", "({n} days late)", days) if days else ""


def filings(explanation: Explanation) -> list[str]:
    """What is overdue, and what the register has that the inputs lack."""
    lines = []
    if days := explanation.rating["days_overdue"]:
        lines.append(
            ngettext(
                "The next statement is {n} day overdue.", "The next statement is {n} days overdue.", days
            )
        )
    for row in reversed(explanation.missing_filings[-_MOST_FILINGS:]):
        end = day(row["period_end"])
        if row["filed_on"]:
            filed = day(row["filed_on"]) + delay(row)
            line = _(
                "The statement to {end} was filed on {day}, and is not among the inputs.", end=end, day=filed
            )
        else:
            line = _("The statement to {end} was filed, and is not among the inputs.", end=end)
        lines.append(line)
    if older := len(explanation.missing_filings[:-_MOST_FILINGS]):
        lines.append(
            ngettext(
                "The table missing_filings lists {n} older one.",
                "The table missing_filings lists {n} older ones.",
                older,
            )
        )
    return lines


def state(grade: str | None, status: str) -> str:
    """A grade where it is a current one, and otherwise the status too."""
    return " ".join(filter(None, [grade, None if status == "rated" else term(status, "status")]))


def latest_changes(explanation: Explanation) -> list[str]:
    return [
        _(
            "{day}: from {before} to {after} ({cause})",
            day=day(row["as_of"]),
            before=state(row["grade_before"], row["status_before"]),
            after=state(row["grade_after"], row["status_after"]),
            cause=term(row["cause"], "cause"),
        )
        for row in explanation.rating_changes[-_MOST_CHANGES:]
    ]


def watch_causes(codes: Sequence[Row]) -> list[str]:
    """From a company's rows of `watchlist_causes`."""
    return [
        term(row["cause"], "watch") + (f": {term(row['event'], 'event')}" if row["event"] else "")
        for row in codes
    ]
