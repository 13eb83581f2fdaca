"""Collects every non-zero line of a filing's statements, as filed. What the lines mean is the build's job."""

import re
from collections.abc import Iterator

from pipeline.ingest.containers.xml import Element, local_name
from pipeline.ingest.filings import codes
from pipeline.ingest.reading import RefusalError

# This year's amount, last year's, and last year's restated.
Line = tuple[str, list[float]]

_SECTION = re.compile(
    r"(Bilans|RZiS|RachPrzeplywow|ZestZmianWKapitale)(?:Jednostka(Inna|Mala|Mikro|Op))?(?:WTys\w*)?"
)
_VARIANTS = ("{*}RZiSPor", "{*}RZiSKalk", "{*}PrzeplywyPosr", "{*}PrzeplywyBezp")
_COLUMNS = {"A": 0, "B": 1, "1": 2}  # by the last letter of KwotaA, KwotaB and KwotaB1
_ZEROS = frozenset((None, "0", "0.00", "0.0"))
_TYPED_AMOUNT = re.compile(r"[-+]?[0-9]+([.,][0-9]{1,2})?")
_LARGEST = 1e15


def read_layouts(statement: Element, entity: str) -> dict[str, list[Line]]:
    """The lines of each statement, under its layout. A short form may carry a larger form's layouts."""
    layouts: dict[str, list[Line]] = {}
    seen = set()
    for section in statement:
        if not (match := _SECTION.fullmatch(local_name(section))):
            continue
        kind = match[1]
        is_required = kind in ("Bilans", "RZiS")
        layout = f"{kind}Jednostka{match[2] or (entity if is_required else 'Inna')}"
        choices = [(name, _lines(part, name)) for name, part in _variants(section, layout)]
        # Some programs write out the unused variant, or an unused cash flow, as zeros.
        filled = [choice for choice in choices if choice[1]]
        if kind in seen and filled:
            raise RefusalError(codes.BAD_AMOUNT, f"The filing has more than one {kind}.")
        if chosen := filled or (choices if is_required and kind not in seen else []):
            seen.add(kind)
            layouts.update(chosen[:1])
    return layouts


def _variants(section: Element, layout: str) -> Iterator[tuple[str, Element]]:
    if layout in ("RZiSJednostkaInna", "RZiSJednostkaMala", "RachPrzeplywowJednostkaInna"):
        for tag in _VARIANTS:
            for variant in section.iterchildren(tag):
                yield f"{layout}/{local_name(variant)}", variant
    elif len(section):
        yield layout, section


def _lines(section: Element, layout: str) -> list[Line]:
    amounts: dict[Element, list[float]] = {}
    for cell in section.iter("{*}KwotaA", "{*}KwotaB", "{*}KwotaB1"):
        text = cell.text
        if text not in _ZEROS and (amount := _amount(text, cell)):
            amounts.setdefault(cell.getparent(), [0.0, 0.0, 0.0])[_COLUMNS[cell.tag[-1]]] = amount
    lines = [(f"{layout}/{_line_name(owner)}", values) for owner, values in amounts.items()]
    if len(dict(lines)) < len(lines):
        _refuse_repeats(lines)
    return lines


def _amount(text: str, cell: Element) -> float:
    try:
        amount = float(text)
    except ValueError:
        # Some filings break the schema. A decimal comma or spaced digits are unambiguous, so accept them.
        typed = "".join(text.split()) or "0"
        amount = float(typed.replace(",", ".")) if _TYPED_AMOUNT.fullmatch(typed) else _LARGEST
    if not abs(amount) < _LARGEST:
        where = f"{local_name(cell)} of {local_name(cell.getparent())[:40]}"
        raise RefusalError(codes.BAD_AMOUNT, f"{where} is not an amount.")
    return amount


def _line_name(owner: Element) -> str:
    """A line added by the filer is named by its parent elements. Its title is free text, and is not kept."""
    name = local_name(owner)
    if name != "KwotyPozycji":
        return name
    names = []
    for ancestor in owner.iterancestors():
        names.append(local_name(ancestor))
        if not names[-1].startswith(("PozycjaUszczegolawiajaca", "Podpozycja")):
            break
    return "/".join(reversed(names))


def _refuse_repeats(lines: list[Line]) -> None:
    seen = set()
    for path, _ in lines:
        if path in seen and "PozycjaUszczegolawiajaca" not in path:
            raise RefusalError(codes.BAD_AMOUNT, f"The line {path[:80]} is filed twice.")
        seen.add(path)
