"""Finds the statements in an XML document, and tells their form and unit."""

import re
from dataclasses import dataclass

from pipeline.ingest.containers.xml import Element, local_name
from pipeline.ingest.filings import codes
from pipeline.ingest.reading import RefusalError

# The Ministry's name for each form, in element names and in codes.
FORMS = {"Inna": "full", "Mala": "small", "Mikro": "micro", "Op": "non_profit"}
_FORM_CODES = {"IN": "Inna", "MA": "Mala", "MI": "Mikro", "OP": "Op"}

_CODE = re.compile(r"SFJ(IN|MA|MI|OP)([ZT])\b")
_ROOT = re.compile(r"Jednostka(Inna|Mala|Mikro|Op)(WTys\w*)?")
_SPECIAL_FORMS = (
    (re.compile("skonsolid|sfsin"), codes.CONSOLIDATED, "A consolidated statement"),
    (re.compile("bank"), codes.BANK, "A bank's statement"),
    (re.compile("ubezpiecz"), codes.INSURER, "An insurer's statement"),
)


@dataclass(frozen=True)
class Form:
    entity: str  # a key of FORMS
    unit: int
    schema_code: str | None
    uses_pkd_2025: bool


def find_statements(root: Element) -> list[Element]:
    """The root itself, or the statements that a `Dokument` or a signature holds inline."""
    name = local_name(root)
    if _ROOT.fullmatch(name) or any(pattern.search(name.lower()) for pattern, _, _ in _SPECIAL_FORMS):
        return [root]
    headers = (code.getparent() for code in root.iter("{*}KodSprawozdania", "{*}OkresOd"))
    statements = (
        header.getparent() for header in headers if header is not None and local_name(header) == "Naglowek"
    )
    return [statement for statement in dict.fromkeys(statements) if statement is not None]


def recognise_form(statement: Element) -> Form:
    declared = statement.find("{*}Naglowek/{*}KodSprawozdania")
    code = "" if declared is None else declared.get("kodSystemowy", "").strip().upper()
    names = f"{statement.tag} {code} {'' if declared is None else declared.text}".lower()
    for pattern, skip_code, what in _SPECIAL_FORMS:
        if pattern.search(names):
            raise RefusalError(skip_code, f"{what}: not read.")

    by_code, by_root = _CODE.match(code), _ROOT.fullmatch(local_name(statement))
    is_thousands = "wtys" in statement.tag.lower()
    if by_code:
        if is_thousands and by_code[2] == "Z":
            raise RefusalError(codes.UNCLEAR_UNIT, "The root element says thousands, and kodSystemowy złoty.")
        entity, is_thousands = _FORM_CODES[by_code[1]], by_code[2] == "T"
    elif by_root and not code:
        entity = by_root[1]
    else:
        raise RefusalError(codes.OTHER_FORM, f"A statement on another form ({code[:12]}): not read.")

    version = "" if declared is None else declared.get("wersjaSchemy", "")
    variant = (statement.findtext("{*}Naglowek/{*}WariantSprawozdania") or "1").strip()
    return Form(
        entity=entity,
        unit=1000 if is_thousands else 1,
        schema_code=f"{code[:12]} {version[:6]}".strip() or None,
        uses_pkd_2025=variant != "1" or "(2)" in code,
    )
