"""The codes of the published tables, by kind, with the words for each. The tables themselves stay English."""

from pipeline.language import pgettext


def _as_written(codes: str) -> dict[str, str]:
    return {code: code.replace("_", " ") for code in codes.split()}


VOCABULARY: dict[str, dict[str, str]] = {
    "sector": _as_written("""
        agriculture mining manufacturing utilities construction trade transport hospitality information
        finance real_estate professional_services support_services public_administration education health
        recreation other_services households extraterritorial unknown
    """),
    "sector_group": _as_written("industry construction trade transport other_services"),
    "size_class": _as_written("micro small medium large unknown"),
    "voivodeship": _as_written("unknown"),
    "own_segment": _as_written("unknown"),
    "band": {
        "not_due": "not due",
        "over_0": "1–30",
        "over_30": "31–60",
        "over_60": "61–90",
        "over_90": "91–180",
        "over_180": "181–365",
        "over_365": "over 365",
        "unknown": "not known",
    },
    "exporter_class": _as_written("non_exporter exporter specialised_exporter"),
    "ownership": _as_written("domestic foreign"),
    "form": _as_written("full small micro non_profit table"),
    "status": _as_written(
        "rated stale financial_sector closed in_proceedings dormant too_little_data unknown"
    ),
    "verdict": _as_written("distressed healthy grey ambiguous"),
    "basis": _as_written("exact approximated missing_line zero_denominator dormant out_of_range"),
    "confidence": _as_written("high medium low"),
    "cause": _as_written(
        "new_filing correction event rule override stale model_or_settings withdrawal company_data"
    ),
    "run": _as_written("published blocked rolled_back backfill"),
    "severity": _as_written("error warning info blocking"),
    "outcome": _as_written("passed failed crashed"),
    "event": _as_written("bankruptcy restructuring liquidation merger")
    | {
        "dismissed": "bankruptcy petition dismissed for lack of assets",
        "petition": "petition for bankruptcy or restructuring",
        "arrangement_revoked": "arrangement with creditors revoked",
        "enforcement": "enforcement of arrears",
        "curator": "curator appointed",
        "suspension": "business suspended",
        "default": "default on its debt",
        "transformation": "change of legal form",
        "struck_off": "struck off the register",
    },
    "rule": {
        "default": "it is in default",
        "petition": "a petition for bankruptcy or restructuring stands",
        "arrangement_revoked": "its arrangement with creditors was revoked",
        "past_due": "a material debt is long past due",
        "going_concern_abandoned": "its accounts are not drawn up as a going concern",
        "enforcement": "arrears are being enforced",
        "liquidation": "it is in liquidation",
        "curator": "it is under a curator",
        "suspension": "its business is suspended",
        "going_concern": "it declares a threat to going concern",
        "over_indebted": "it is presumed over-indebted",
        "overdue": "its filing is long overdue",
        "stale": "its last statement is too old",
        "sales_collapse": "its sales have collapsed",
        "negligible_debts": "it owes next to nothing",
    },
    "limit": {
        "sales": "a share of sales",
        "equity": "a share of equity",
        "grade": "its grade supports none",
        "negative_equity": "its equity is negative",
        "in_proceedings": "it is in proceedings",
        "liquidation": "it is in liquidation",
        "default": "it is in default",
        "closed": "it is closed",
        "no_grade": "it has no grade",
        "stale": "its last statement is too old",
        "doubtful_statement": "its statement is doubtful",
        "missing_lines": "its sales or equity are not known",
    },
    "write_down": {
        "dismissed": "petition dismissed for lack of assets",
        "in_proceedings": "in proceedings",
        "liquidation": "in liquidation",
        "struck_off": "struck off",
        "default": "in default",
        "ageing": "ageing and its own probability",
        "probability": "its own probability",
        "ageing_and_book_mean": "ageing and the book's mean probability",
        "book_mean": "the book's mean probability",
        "ageing_and_base_rate": "ageing and the base rate",
        "base_rate": "the base rate",
        "nothing_owed": "nothing is owed",
    },
    # Followed by the warning.
    "override": {"suspended": "the override is suspended by a later warning"},
    "doubt": {
        "shell": "it is a shell",
        "start_up": "it is a start-up",
        "holding": "it is a holding company",
        "financial_sector": "it is a financial company",
        "unseen_ratios": "some of its ratios are beyond what the model has seen",
        "doubtful_statement": "its statement is doubtful",
        "old_statement": "its statement is old",
    },
    # How far its entries in the register are known. `checked` is followed by the day.
    "register": {
        "not_checked": "register not checked",
        "checked": "register checked up to",
        "outside": "outside the register",
    },
    "direction": {"raises": "raises the risk", "lowers": "lowers the risk"},
    # The causes of sql/marts/watchlist_causes.sql. A cause that has an event is followed by it.
    "watch": {
        "recent_event": "event within a year",
        "standing_warning": "still standing",
        "proceedings_in_name": "proceedings in its name",
        "high_probability": "high probability of failure",
        "sharp_fall": "down three grades or more within a year",
        "going_concern": "declares a threat to going concern",
        "going_concern_abandoned": "accounts not drawn up as a going concern",
        "sales_collapse": "sales have collapsed",
        "past_due": "a material debt is long past due",
    },
    # The codes of `alerts` and `portfolio_notices`. pipeline.language.alerts fills the places.
    "alert": {
        "legal_event": "Legal event of {event_date}: {event}.",
        "event_in_name": "Its name shows a legal event: {event}.",
        "worse_grade": "Its grade fell from {grade_before} to {grade_after}.",
        "watchlist": "It is on the watchlist: {causes}.",
        "past_due": "A material debt is long past due. Days late on {balance_on}: {days_past_due}.",
        "over_limit": "It is over its limit of {credit_limit} zł.",
        "not_loaded": "{file} could not be read, or most of its rows were rejected. "
        "Whatever was loaded before stays.",
        "rows_rejected": "{file} has rejected rows, which are left out of every figure: {row_count}. "
        "Their readable amounts come to {amount}.",
        "rows_unread": "{file} has rejected rows, which are left out of every figure: {row_count}.",
        "sheet_lost": "{file} has fewer sheets that are read as a book than its last version had.",
        "corrected": "{file} is left out, since a later file states {balance_on} too. Files that are to be "
        "added up must arrive together.",
        "no_rate": "{file} has amounts in a currency with no rate, left out of the sums: {unconverted}.",
        "total_differs": "The rows of {file} differ from its own total by {amount}.",
        "future_day": "{file} is left out until its balance day, {balance_on}.",
        "left_out": "{file} is left out. It states no balance day, "
        "and the current book is dated or came later.",
        "emptied": "{file} no longer has any rows of this portfolio.",
        "other_days": "{file} has rows for days other than {balance_on}, which are left out of the current "
        "book: {row_count}.",
        "day_behind": "{file} is still as of {balance_on}. The rest of the book is later.",
        "day_moved_back": "{file} is as of {balance_on}, which is earlier than the book that it replaced.",
        "default_level_outdated": "Its level of default was measured with other models or another base rate, "
        "and is not used. Recalibrate it.",
        "read_apart": "{file} is added to files that an interrupted run had read. If it replaces them, "
        "withdraw those.",
    },
}


def term(code: str, kind: str) -> str:
    """A code that is not listed, such as a voivodeship, is its own name."""
    english = VOCABULARY.get(kind, {}).get(code)
    return pgettext(kind, english) if english else code


def terms(kind: str) -> dict[str, str]:
    return {code: term(code, kind) for code in VOCABULARY[kind]}
