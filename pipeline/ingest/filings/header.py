"""Who filed, and for what period. Only these named fields are read: the rest can name people."""

import re
from datetime import date
from typing import Any

from pipeline.ingest.containers.xml import Element, local_name
from pipeline.ingest.filings import codes
from pipeline.ingest.filings.recognition import Form
from pipeline.ingest.identifiers import normalise_krs, normalise_nip, normalise_pkd
from pipeline.ingest.reading import Issue, RefusalError

_INTRODUCTIONS = ("WprowadzenieDoSprawozdania", "InformacjeOgolne")
_ANSWERS = {"true": True, "1": True, "false": False, "0": False, "2": False}
_HEADCOUNT = re.compile(r"[0-9]{1,6}([.,][0-9]{1,2})?")
_SHORTEST_LIKELY_DAYS, _LONGEST_DAYS = 28, 731

Fields = dict[str, str]
Period = tuple[date, date]

_FIELDS = [
    f"{{*}}{name}"
    for name in (
        *("NazwaFirmy", "Wojewodztwo", "FormaPrawna", "KodPKD", "KodPKD2007", "NIP", "KRS"),
        *("P_1C", "P_1D", "P_1E", "P_4A", "P_4B", "P_5A", "P_5B"),
    )
]


def _first_texts(parent: Element | None, tags: list[str]) -> Fields:
    fields: Fields = {}
    for node in () if parent is None else parent.iter(*tags):
        fields.setdefault(local_name(node), " ".join((node.text or "").split()))
    return fields


def find_introduction(statement: Element) -> Element | None:
    return next((child for child in statement if local_name(child).startswith(_INTRODUCTIONS)), None)


def read_company(introduction: Element | None, form: Form) -> dict[str, Any]:
    fields = _first_texts(introduction, _FIELDS)
    # The full form's introduction has PKD in P_1C, which pushes the numbers one letter on.
    is_full = introduction is not None and local_name(introduction).endswith(("Finansowego", "Inna"))
    has_pkd = is_full or "KodPKD" in fields or "KodPKD2007" in fields
    nip_field, krs_field = ("P_1D", "P_1E") if has_pkd else ("P_1C", "P_1D")
    krs = normalise_krs(fields.get("KRS") or fields.get(krs_field))
    nip = normalise_nip(fields.get("NIP") or fields.get(nip_field))
    if krs and not krs.startswith("0"):  # no KRS number is that high: it is the NIP, typed again
        krs, nip = None, nip or normalise_nip(krs)
    if not krs and not nip:
        raise RefusalError(codes.NO_COMPANY, "The introduction (P_1) has no valid KRS number or NIP.")

    listed = normalise_pkd(fields.get("KodPKD"))
    pkd = listed or normalise_pkd(fields.get("KodPKD2007"))
    return {
        "krs": krs,
        "nip": nip,
        "name": fields.get("NazwaFirmy") or None,
        "voivodeship": fields.get("Wojewodztwo") or None,
        "legal_form_code": fields.get("FormaPrawna", "")[:4] or None,
        "pkd": pkd,
        "pkd_version": None if not pkd else 2025 if listed and form.uses_pkd_2025 else 2007,
        **_going_concern(fields),
        **_headcount_and_audit(introduction, *(("P_8", "P_9") if is_full else ("P_7", "P_8"))),
    }


def _headcount_and_audit(introduction: Element, headcount_field: str, audit_field: str) -> dict[str, Any]:
    """From wariant 2 on. In older filings these elements hold others, and no text of their own."""
    headcount, audit = (
        (introduction.findtext(f"{{*}}{field}") or "").strip() for field in (headcount_field, audit_field)
    )
    if audit.lower() not in _ANSWERS:
        return {}
    return {
        "average_headcount": float(headcount.replace(",", ".")) if _HEADCOUNT.fullmatch(headcount) else None,
        "is_subject_to_audit": _ANSWERS[audit.lower()],
    }


def _going_concern(fields: Fields) -> dict[str, bool | None]:
    """P_5A: the company is a going concern. P_5B: *nothing* threatens that. Non-profits use P_4A and P_4B."""
    prefix = "P_4" if "P_4A" in fields else "P_5"
    goes_on, is_safe = (_ANSWERS.get(fields.get(prefix + letter, "").lower()) for letter in "AB")
    if goes_on is False:
        # The key is left out otherwise, so that other filings read as they did and are not stored twice.
        return {"has_going_concern_threat": True, "is_going_concern_abandoned": True}
    return {"has_going_concern_threat": None if is_safe is None else not is_safe}


def _date(text: str | None) -> date | None:
    try:
        day = date.fromisoformat((text or "")[:10])
    except ValueError:
        return None
    return day if 1900 <= day.year <= 2200 else None


def _period(start: str | None, end: str | None) -> Period | None:
    first, last = _date(start), _date(end)
    return (first, last) if first and last and first <= last else None


def _likeliest(
    stated: list[Period | None], mixed: list[Period | None], prepared_on: date | None
) -> Period | None:
    """A filing gives its period twice. The header's counts, unless it is impossible and the other is not."""

    def doubts(period: Period) -> tuple[bool, bool, bool]:
        days = (period[1] - period[0]).days
        return days > _LONGEST_DAYS, days < _SHORTEST_LIKELY_DAYS, period[1] > (prepared_on or date.max)

    periods = [period for period in stated if period]
    if all(doubts(period)[0] for period in periods):  # each may have one of its two dates wrong
        periods += [period for period in mixed if period]
    if all(doubts(period)[1] for period in periods):
        periods.reverse()
    return min(periods, key=doubts, default=None)


def read_dates(
    statement: Element, introduction: Element, company_id: str
) -> tuple[dict[str, Any], list[Issue]]:
    header = _first_texts(statement.find("{*}Naglowek"), ["{*}OkresOd", "{*}OkresDo", "{*}DataSporzadzenia"])
    repeated = _first_texts(introduction.find("{*}P_3"), ["{*}DataOd", "{*}DataDo"])
    in_header = _period(header.get("OkresOd"), header.get("OkresDo"))
    in_introduction = _period(repeated.get("DataOd"), repeated.get("DataDo"))

    prepared_on = _date(header.get("DataSporzadzenia"))
    starts, ends = (
        (header.get("OkresOd"), repeated.get("DataOd")),
        (header.get("OkresDo"), repeated.get("DataDo")),
    )
    mixed = [_period(starts[0], ends[1]), _period(starts[1], ends[0])]
    period = _likeliest([in_header, in_introduction], mixed, prepared_on)
    if not period or not header:
        raise RefusalError(codes.BAD_PERIOD, "OkresOd and OkresDo are not a period.", company_id)
    issues = []
    if in_introduction and in_introduction != in_header:
        detail = f"The header and P_3 give different periods. {period[0]} to {period[1]} is used."
        issues.append(Issue(codes.PERIODS_DIFFER, detail, company_id))
    return {"period_start": period[0], "period_end": period[1], "prepared_on": prepared_on}, issues
