"""A KRS extract's header: whose it is, and when each entry was made."""

from dataclasses import dataclass
from datetime import date

from pipeline.ingest.identifiers import normalise_krs
from pipeline.ingest.reading import RefusalError
from pipeline.ingest.register import codes
from pipeline.ingest.register.dates import first_date
from pipeline.ingest.register.nodes import Node

_STRUCK_OFF = 2  # as `stanPozycji`


@dataclass(frozen=True)
class Extract:
    krs: str
    sections: Node
    entries: dict[int, date]  # empty in a current extract
    last_entry_on: date
    retrieved_on: date
    registered_on: date | None
    closing_entry: int | None  # the entry that struck the company off; it also strikes out every value
    is_struck_off: bool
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
    strikings, is_marked_off = _strikings(header), header.number("stanPozycji") == _STRUCK_OFF
    closing_entry = _closing_entry(header, strikings, is_marked_off)
    stated = first_date(retrieved_at or header.text("dataCzasOdpisu")) or first_date(header.text("stanZDnia"))
    return Extract(
        krs=krs,
        sections=body.first("dane"),
        entries=entries,
        last_entry_on=last_entry_on,
        retrieved_on=max(stated or last_entry_on, last_entry_on),
        registered_on=first_date(header.text("dataRejestracjiWKRS")) or entries.get(1),
        closing_entry=closing_entry,
        is_struck_off=closing_entry is not None or is_marked_off,
        reversed_strikings=[entry for entry in strikings if entry != closing_entry],
    )


def _strikings(header: Node) -> list[int]:
    return sorted(
        number
        for entry in header.find("wpis")
        if (number := entry.number("numerWpisu"))
        and (entry.text("opis") or "")
        .upper()
        .startswith(("WYKREŚLENIE Z KRAJOWEGO", "WYKRESLENIE Z KRAJOWEGO"))
    )


def _closing_entry(header: Node, strikings: list[int], is_marked_off: bool) -> int | None:
    """Entries can follow a striking off, such as a late filing. The header says whether it still holds."""
    last = max((entry.number("numerWpisu") or 0 for entry in header.find("wpis")), default=0)
    if is_marked_off:
        return max(strikings, default=last) or None
    return last if last in strikings else None
