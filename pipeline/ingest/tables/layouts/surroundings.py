"""Finds the company and the unit on a workbook's other sheets."""

import re
from dataclasses import dataclass, field
from functools import reduce
from operator import or_

from pipeline.ingest.tables.cells.places import Note
from pipeline.ingest.tables.cells.spelling import fold
from pipeline.ingest.tables.formats.sheet import Sheet
from pipeline.ingest.tables.vocabulary.companies import Title, is_a_title, mentions_an_id, title_of
from pipeline.ingest.tables.vocabulary.units import tells_of_a_unit, unit_in_cell

_ABOUT_AMOUNTS = re.compile(
    r"\b(?:kwot|dane|danych|wartosci|jednostk|walut|amounts|figures|values|units?\b|currency)"
)


@dataclass(frozen=True)
class Surroundings:
    """What a workbook's other sheets say."""

    unit_notes: list[Note] = field(default_factory=list)
    company_notes: list[Note] = field(default_factory=list)  # the rows that give a KRS number or NIP
    cover: Title = field(default_factory=Title)  # of a sheet that gives those, and no table
    is_of_a_group: bool = False


def surroundings_of(sheets: list[Sheet], tables: list[Sheet]) -> dict[int, Surroundings]:
    """What the workbook tells each sheet, keyed by the sheet's place.

    Only sheets of notes and printed statements are searched. An ordinary table's title applies to that table
    alone.
    """
    is_table = {sheet.place: not sheet.runs_down for sheet in tables}
    lines = [
        (sheet.place, note.on_sheet(sheet.name))
        for sheet in sheets
        if not is_table.get(sheet.place)
        for note in sheet.top
    ]
    units = [
        (place, note)
        for place, note in lines
        if tells_of_a_unit(note.text)
        and (_ABOUT_AMOUNTS.search(fold(note.text)) or unit_in_cell(note.text) or is_a_title(note.text))
    ]
    naming = [(place, note) for place, note in lines if mentions_an_id(note.text)]
    covers = {place for place, _ in naming} - is_table.keys()
    cover = reduce(or_, (title_of(note.text) for place, note in lines if place in covers), Title())
    is_of_a_group = any(
        place not in is_table and fold(note.text).startswith("skonsolidowane") for place, note in lines
    )
    return {
        sheet.place: Surroundings(
            [note for place, note in units if place != sheet.place],
            [note for _, note in naming],
            cover,
            is_of_a_group,
        )
        for sheet in sheets
    }
