"""A KRS extract's header: whose it is, and when each entry was made."""

import re
from dataclasses import dataclass
from datetime import date

from pipeline.ingest.identifiers import normalise_krs
from pipeline.ingest.reading import RefusalError
from pipeline.ingest.register import codes
from pipeline.ingest.register.dates import first_date
from pipeline.ingest.register.nodes import Node

_STRUCK_OFF = 2  # as `stanPozycji`
_STRIKING = re.compile(r"WYKRE[ŚS]LENIE Z KRAJOWEGO")
_LEAVING = re.compile(r"WYKRE[ŚS]LENIE Z REJESTRU PRZEDSI")
_ONLY_A_BUSINESS = re.compile(r"SPÓŁKA|SPÓŁDZIELNIA|PRZEDSIĘBIORSTWO|ODDZIAŁ ZAGRANICZNEGO")


@dataclass(frozen=True)
class Extract:
    krs: str
    sections: Node
    entries: dict[int, date]  # empty in a current extract
    last_entry_on: date
    retrieved_on: date
    registered_on: date | None
    closing_entry: int | None  # the entry that closed this record; it also strikes out every value
    is_struck_off: bool
    has_left_businesses: bool  # an association gave up its business, and goes on in the other register
    reversed_strikings: list[int]  # entries that struck off a company which is on the register again

    def known_on(self, entry: int | None) -> date:
        """The day of an entry. An undated one gets the day of the last entry, the latest it can be."""
        return self.entries.get(entry or 0, self.last_entry_on)


def open_extract(body: Node, retrieved_at: str | None = None) -> Extract:
    header = body.first("naglowek*")
    krs = normalise_krs(header.text("numerKRS"))
    if krs is None:
        raise RefusalError(codes.BAD_REGISTER_RECORD, "The extract has no valid numerKRS.")
    entries = {
        number: day
        for entry in header.find("wpis")
        if (number := entry.number("numerWpisu")) and (day := first_date(entry.text("dataWpisu")))
    }
    last_entry_on = (
        first_date(header.text("dataOstatniegoWpisu"))
        or max(entries.values(), default=None)
        or first_date(header.text("stanZDnia"))
    )
    if last_entry_on is None:
        raise RefusalError(codes.BAD_REGISTER_RECORD, "The extract has no dated entry and no stanZDnia.", krs)
    is_marked_off = header.number("stanPozycji") == _STRUCK_OFF
    strikings, leavings = _entries(header, _STRIKING), _entries(header, _LEAVING)
    # Only an association or the like outlives its leaving. If its own register closes it, it has ended.
    if _is_only_a_business(body) or header.text("rejestr") == "RejS":
        leavings = []
    closing_entry = _closing_entry(header, strikings + leavings, is_marked_off)
    stated = first_date(retrieved_at or header.text("dataCzasOdpisu")) or first_date(header.text("stanZDnia"))
    return Extract(
        krs=krs,
        sections=body.first("dane"),
        entries=entries,
        last_entry_on=last_entry_on,
        retrieved_on=max(stated or last_entry_on, last_entry_on),
        registered_on=first_date(header.text("dataRejestracjiWKRS")) or entries.get(1),
        closing_entry=closing_entry,
        is_struck_off=(closing_entry is not None or is_marked_off) and closing_entry not in leavings,
        has_left_businesses=closing_entry in leavings,
        reversed_strikings=[entry for entry in strikings if entry != closing_entry],
    )


def _entries(header: Node, description: re.Pattern[str]) -> list[int]:
    return sorted(
        number
        for entry in header.find("wpis")
        if (number := entry.number("numerWpisu")) and description.match((entry.text("opis") or "").upper())
    )


def _is_only_a_business(body: Node) -> bool:
    forms = body.find("dane", "dzial1", "danePodmiotu", "formaPrawna")
    return any(_ONLY_A_BUSINESS.search((form.text() or "").upper()) for form in forms)


def _closing_entry(header: Node, strikings: list[int], is_marked_off: bool) -> int | None:
    """Entries can follow a striking off, such as a late filing. The header says whether it still holds."""
    last = max((entry.number("numerWpisu") or 0 for entry in header.find("wpis")), default=0)
    if is_marked_off:
        return max(strikings, default=last) or None
    return last if last in strikings else None
