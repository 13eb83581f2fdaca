"""Finds the company and the unit in the text around a table, and on a workbook's other sheets."""

import re
from dataclasses import dataclass, field

from pipeline.ingest.tables.cells.spelling import fold
from pipeline.ingest.tables.formats.sheet import Sheet
from pipeline.ingest.tables.vocabulary.companies import ids_in
from pipeline.ingest.tables.vocabulary.units import tells_of_a_unit, unit_in_cell

_ABOUT_AMOUNTS = re.compile(
    r"\b(?:kwot|dane|danych|wartosci|jednostk|walut|amounts|figures|values|units?\b|currency)"
)


@dataclass(frozen=True)
class Surroundings:
    """What a workbook's other sheets say."""

    unit_notes: list[str] = field(default_factory=list)
    company: dict[str, str] = field(default_factory=dict)
    is_of_a_group: bool = False


def surroundings_of(sheets: list[Sheet], tables: list[Sheet]) -> dict[int, Surroundings]:
    """What the workbook tells each sheet, keyed by the sheet's place.

    Only sheets of notes and printed statements are searched. An ordinary table's title applies to that table
    alone.
    """
    is_table = {sheet.place: not sheet.runs_down for sheet in tables}
    lines = [
        (sheet.place, " ".join(filter(None, row)))
        for sheet in sheets
        if not is_table.get(sheet.place)
        for row in sheet.top
    ]
    units = [
        (place, line)
        for place, line in lines
        if tells_of_a_unit(line) and (_ABOUT_AMOUNTS.search(fold(line)) or unit_in_cell(line))
    ]
    company = ids_in(line for _, line in lines)
    is_of_a_group = any(
        place not in is_table and fold(line).startswith("skonsolidowane") for place, line in lines
    )
    return {
        sheet.place: Surroundings(
            sorted({line for place, line in units if place != sheet.place}), company, is_of_a_group
        )
        for sheet in sheets
    }
