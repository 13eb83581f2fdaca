"""The notices of the insolvency register (KRZ) and the court gazette, each named by its decision."""

import re
from dataclasses import dataclass, replace
from typing import Literal

from pipeline.ingest.tables.cells.spelling import fold


@dataclass(frozen=True)
class Notice:
    event: str | None  # None: a routine step, which changes nothing
    stage: Literal["follow_up", "ending"] | None = None  # see pipeline.lake.schemas.EVENTS
    ends_case: bool = False
    lapse_months: int | None = None


_RESTRUCTURING = (
    r"(?:przyspieszon* |uproszczon* )?postepowani* (?:restrukturyzacyjn*|sanacyjn*|ukladow*|naprawcz*"
    r"|(?:o|w przedmiocie) zatwierdzeni* ukladu)"
)
_BANKRUPTCY = r"(?:postepowani* upadlosciow*|upadlosci)"
_CLOSED = r"(?:umorzeni*|zakonczeni*|uchyleni*)"
_LODGED = r"(?:zlozeni*|wplyw*|wplynieci*|wpisani*) (?:do sadu |do repertorium )?"
_APPLICATION = rf"(?:{_LODGED})?wnios* (?:dluznika |wierzyciela )?"
_NO_ASSETS = r"(?:brak* (?:* )?(?:majatku|srodkow)|art 13|ubostw* masy|nie wystarcza)"

# How a name starts, without accents or punctuation. `*` is any ending of a word. The first match counts.
_NAMES = {
    # These open a case, and another decision in the same name would reverse them.
    r"ogloszeni* upadlosci": Notice("bankruptcy"),
    rf"otwarci* (?:{_RESTRUCTURING}|sanacji|restrukturyzacji)": Notice("restructuring"),
    # The debtor opens this without a court, and then has four months to apply for approval.
    r"(?:ustaleni* )?d(?:nia|niu|zien) ukladow*": Notice("restructuring", lapse_months=4),
    r"otwarci* likwidacji": Notice("liquidation"),
    r"zabezpieczeni* majatku": Notice("petition"),
    r"(?:ustanowieni*|powolani*) (?:tymczasow* (?:nadzorcy|zarzadcy)|zarzad* przymusow*)": Notice("petition"),
    r"(?:ustanowieni*|powolani*) kuratora": Notice("curator"),
    rf"{_APPLICATION}(?:o ogloszenie upadlosci|o otwarcie {_RESTRUCTURING}|restrukturyzacyjn*)": Notice(
        "petition"
    ),
    rf"{_APPLICATION}o zatwierdzenie ukladu": Notice("restructuring", "follow_up"),
    # An approval may be the only notice of its case.
    r"zatwierdzeni* ukladu": Notice("restructuring", "follow_up", ends_case=True),
}
_REVERSED = re.compile(r"\b(?:oddal|odrzuc|odmow|uchyl|umorz|cofn|zwrot|zwroc)")
_OUTCOMES = {
    rf"oddaleni* wniosku .*\b{_NO_ASSETS}": Notice("dismissed"),
    r"uchyleni* ukladu": Notice("arrangement_revoked"),
    rf"{_CLOSED} {_RESTRUCTURING}|odmow* zatwierdzenia ukladu": Notice("restructuring", "ending", True),
    rf"{_CLOSED} (?:postanowienia o ogloszeniu )?{_BANKRUPTCY}": Notice("bankruptcy", "ending", True),
    r"(?:(?:zlozeni*|sporzadzeni*|zatwierdzeni*|przekazani*|wylozeni*|zmian*|uzupelnieni*|zwolani*|termin*"
    r"|dacie|ostateczn*|czesciow*|oddzieln*|uzupelniajac*) )*"
    r"(?:(?:list*|spis*) (?:wierzytelnosci|inwentarza)|plan* (?:podzialu|splaty|restrukturyzacyjn*)"
    r"|zgromadzeni* wierzycieli|sprawozdani* (?:syndyka|zarzadcy|nadzorcy)|sprzedaz*|przetarg*|aukcj*)"
    r"|(?:zmian*|odwolani*|wynagrodzeni*) (?:syndyka|zarzadcy|nadzorcy|sedziego)": Notice(None),
}
_LEAD_IN = re.compile(
    r"(?:(?:obwieszczeni\w*|postanowieni\w*|zarzadzeni\w*|informacja|ogloszenie(?= o )|wydaniu|sadu|o"
    r"|w sprawie|w przedmiocie|stwierdzeni\w*|prawomocn\w*|uprawomocnieni\w* sie) )*"
)


def notice_named(name: str) -> Notice | None:
    """None if the name is not known. Only words such as "obwieszczenie o" may precede the decision."""
    words = fold(name)
    decision = _LEAD_IN.sub("", words, count=1)
    patterns = _OUTCOMES if _REVERSED.search(decision) else _NAMES | _OUTCOMES
    notice = next((each for pattern, each in patterns.items() if _starts(decision, pattern)), None)
    # That a decision has become final opens no second case.
    if notice and notice.stage is None and "prawomocn" in words.removesuffix(decision):
        return replace(notice, stage="follow_up", lapse_months=None)
    return notice


def _starts(decision: str, pattern: str) -> bool:
    as_regex = re.sub(r"(?<![.)])\*", r"\\w*", pattern)
    return re.match(rf"(?:{as_regex})\b", decision) is not None
