"""The sentences about a company's rating, shared by the terminal and the pages."""

from collections.abc import Sequence
from functools import cache

from pipeline.catalogue import names
from pipeline.catalogue.lines import LINES
from pipeline.catalogue.reasons import sentence
from pipeline.language import N_, _, ngettext, pgettext, spoken
from pipeline.report.arithmetic import Working
from pipeline.report.explanation import Explanation
from pipeline.report.reader import Row
from pipeline.report.wording import capitalised, count, day, probability, term
from pipeline.warehouse.comments import Dictionary

STATUSES = {
    "rated": N_("Has a current statement and a probability."),
    "stale": N_("The last statement is too old to rely on. The probability is what it gave."),
    "financial_sector": N_(
        "The models were not built for financial companies. Treat the probability with care."
    ),
    "closed": N_("The company no longer exists under this number, so no probability is given."),
    "in_proceedings": N_("Insolvency proceedings are open, so no probability is given."),
    "dormant": N_("The last statement shows no activity and no large debts, so no probability is given."),
    "too_little_data": N_("There is no statement, or the last one lacks the lines that a probability needs."),
}

LEVELS = {
    "indicative": N_(
        "The level of the probabilities is indicative until recalibrated: it rests on an assumed failure "
        "rate, not on this registry's own failures. Rely on the ranking more than on the figure."
    ),
    "recalibrated": N_("The level of the probabilities was recalibrated on this registry's own failures."),
    "as_fitted": N_(
        "The level of the probabilities is as the model's file gives it, and was not recalibrated."
    ),
}

TREND_CAVEAT = N_("What each statement says by itself, by today's models. Legal events are not counted.")

_dictionary = cache(Dictionary)


def identity(company: Row) -> list[str]:
    pkd = company["pkd"] and f"PKD {company['pkd']}"
    is_other_id = company["company_id"] not in (company["krs"], company["nip"])
    facts = [
        is_other_id and f"Id {company['company_id']}",
        company["krs"] and f"KRS {company['krs']}",
        company["nip"] and f"NIP {company['nip']}",
        company["legal_form"],
        f"{term(company['sector'], 'sector')} ({pkd})" if company["sector"] else pkd,
        company["size_class"] and term(company["size_class"], "size_class"),
        company["voivodeship"],
    ]
    return [fact for fact in facts if fact]


def status(rating: Row) -> str:
    if lines := rating["missing_lines"]:
        named = (
            f"{line} ({LINES[line].polish})" if spoken() == "en" else names.of_amount(line)
            for line in lines.split("; ")
            if line in LINES
        )
        return _("A probability needs lines that the last statement lacks: {lines}.", lines=", ".join(named))
    return _(STATUSES[rating["status"]])


def grade_band(grade: Row) -> str:
    """From a row of `master_scale`."""
    low, high = probability(grade["pd_from"]), probability(grade["pd_to"])
    if grade["pd_to"] == 1:
        return _("above {low}", low=low) if grade["pd_from"] else _("any probability")
    return _("{low} to {high}", low=low, high=high) if grade["pd_from"] else _("up to {high}", high=high)


def grade_place(explanation: Explanation) -> str:
    scale = explanation.master_scale
    return _(
        "{band}, on a scale from {best} (safest) to {worst}",
        band=grade_band(scale[explanation.rating["grade_rank"] - 1]),
        best=scale[0]["grade"],
        worst=scale[-1]["grade"],
    )


def basis(rating: Row) -> str | None:
    """Why the grade is not the model's, or not the analyst's."""
    sentences = []
    if rating["grade_basis"] == "override":
        reason = rating["grade_reason"] or _("no reason given")
        sentences.append(_("The grade is set by an override ({reason}).", reason=reason))
    elif rating["grade_basis"] == "rule":
        sentences.append(_("The grade is set by a rule: {rule}.", rule=term(rating["grade_reason"], "rule")))
    if sentences and rating["model_pd_1y"]:
        sentences.append(_("The model alone gives {risk}.", risk=probability(rating["model_pd_1y"])))
    if warning := rating["override_suspended_by"]:
        suspended = f"{capitalised(term('suspended', 'override'))}: {term(warning, 'event')}."
        sentences += [suspended, _("A later override would confirm it.")]
    return " ".join(sentences) or None


def confidence(rating: Row) -> str | None:
    if not rating["confidence"]:
        return None
    causes = [term(cause, "doubt") for cause in (rating["confidence_causes"] or "").split("; ") if cause]
    return term(rating["confidence"], "confidence") + (f": {'; '.join(causes)}" if causes else "")


def out_of(row: Row) -> str:
    """The distressed among the voting models."""
    return _("{part} of {whole}", part=row["models_distressed"], whole=row["models_voting"])


def tally(rating: Row) -> str:
    if rating["verdict"] is None:
        return _("too few models could vote ({voting})", voting=rating["models_voting"])
    return ngettext(
        "{part} of {n} model says distressed",
        "{part} of {n} models say distressed",
        rating["models_voting"],
        part=rating["models_distressed"],
    )


def peers(rating: Row) -> str | None:
    if rating["peer_percentile"] is None:
        return None
    return ngettext(
        "riskier than {share}% of {n} other company of its sector and size",
        "riskier than {share}% of {n} other companies of its sector and size",
        rating["peers"],
        share=count(rating["peer_percentile"]),
    )


def rated_statement(explanation: Explanation) -> str:
    """Its end and its age, and who filed it if that was a predecessor."""
    rating = explanation.rating
    age = ngettext(
        "to {end}, {n} month old",
        "to {end}, {n} months old",
        rating["statement_age_months"],
        end=day(rating["period_end"]),
    )
    if (filer := rating["statement_company_id"]) in (None, explanation.company["company_id"]):
        return age
    return _("{statement}, filed by its predecessor {filer}", statement=age, filer=filer)


def reasons(rating: Row, codes: Sequence[Row]) -> list[str]:
    """`codes` are its rows of `rating_reasons`. Without any, the stored English sentences serve."""
    if codes and spoken() != "en":
        return list(map(sentence, codes))
    return [worded for place in (1, 2, 3) if (worded := rating.get(f"reason_{place}"))]


def warning_signs(explanation: Explanation) -> list[str]:
    shown = [name for name, is_shown in explanation.warning_signs.items() if is_shown is True]
    signs = [pgettext("sign", _dictionary().column("warning_signs", name)) for name in shown]
    months = explanation.warning_signs.get("months_over_indebted")
    if months and "is_presumed_over_indebted" not in shown:
        signs.append(
            ngettext(
                "Liabilities, less provisions and related-party debt, have exceeded assets for {n} month.",
                "Liabilities, less provisions and related-party debt, have exceeded assets for {n} months.",
                months,
            )
        )
    return signs


def untested_signs(explanation: Explanation) -> str | None:
    signs = [
        is_shown for name, is_shown in explanation.warning_signs.items() if name != "months_over_indebted"
    ]
    if None not in signs:
        return None
    return _(
        "{part} of the {whole} signs cannot be tested on what was filed.",
        part=signs.count(None),
        whole=len(signs),
    )


def reading_of(model: Working) -> str:
    """What a model's score means."""
    sentences = []
    zone = model.zone and pgettext("zone", model.zone)
    if model.verdict:
        verdict = term(model.verdict, "verdict") + (f" ({zone})" if model.zone != model.verdict else "")
        sentences.append(
            _(
                "Verdict: {verdict}. A score {bound} is distressed.",
                verdict=verdict,
                bound=model.distressed_when,
            )
        )
    elif zone:
        sentences.append(_("Zone: {zone}.", zone=zone))
    if model.pd is not None and model.horizon_years:
        sentences.append(
            ngettext(
                "Probability of failure within {n} year: {risk}.",
                "Probability of failure within {n} years: {risk}.",
                model.horizon_years,
                risk=probability(model.pd),
            )
        )
    elif model.pd is not None:
        sentences.append(_("Probability of failure: {risk}.", risk=probability(model.pd)))
    return " ".join(sentences)
