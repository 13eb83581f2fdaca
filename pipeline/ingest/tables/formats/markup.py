"""Tables that portals and older programs save as HTML or as Excel 2003 XML, and name `.xls`."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

import numpy as np
import pyarrow as pa
from lxml import etree

from pipeline.home.settings import Limits
from pipeline.ingest.containers.xml import Element, parse_xml
from pipeline.ingest.reading import Issue, RefusalError
from pipeline.ingest.tables import codes
from pipeline.ingest.tables.cells.column import Column
from pipeline.ingest.tables.cells.grid import MOST_COLUMNS, Grid, check_size
from pipeline.ingest.tables.cells.places import Note, letter_of
from pipeline.ingest.tables.formats.decoding import to_utf8
from pipeline.ingest.tables.formats.sheet import Sheet, sheet_of
from pipeline.ingest.tables.formats.workbook import with_hidden
from pipeline.ingest.tables.vocabulary.meanings import Vocabulary
from pipeline.ingest.workbooks.marks import NumberFormat

_SS = "{urn:schemas-microsoft-com:office:spreadsheet}"
_CHARSET = re.compile(rb"""(?i)<meta[^>]*charset=["']?(?!utf)([\w-]+)""")
_PARAGRAPHS = ("h1", "h2", "h3", "h4", "h5", "h6", "p", "div", "caption", "center", "body")
_BYTES_A_CELL = 100


@dataclass
class _Cells:
    """A sheet as it is filled in. Rows count from 1, and columns from 0."""

    limits: Limits
    columns: dict[int, dict[int, str | float]] = field(default_factory=dict)
    merged: set[tuple[int, int]] = field(default_factory=set)  # the cells that a cell above them covers
    divisors: dict[tuple[int, int], int] = field(default_factory=dict)

    def put(self, row: int, place: int, value: str | float, across: int, down: int) -> None:
        """As in a workbook, a merged cell holds for all its rows, but only its first column."""
        check_size((len(self.merged) + across * down) * _BYTES_A_CELL, self.limits)
        if not 0 <= place < MOST_COLUMNS:
            raise RefusalError(
                codes.UNREADABLE_TABLE, "The table is wider than a spreadsheet. Export it again."
            )
        self.merged.update(
            (row + below, place + right) for below in range(1, down) for right in range(across)
        )
        if value != "":
            self.columns.setdefault(place, {}).update(dict.fromkeys(range(row, row + down), value))

    def grid(self, issues: list[Issue]) -> Grid:
        numbers = sorted(set().union(*self.columns.values()))
        check_size(len(numbers) * len(self.columns) * _BYTES_A_CELL, self.limits)
        columns = [self._column(place, numbers) for place in sorted(self.columns)]
        return Grid(columns, np.array(numbers, np.int64), issues=issues)

    def _column(self, place: int, numbers: list[int]) -> Column:
        cells = [self.columns[place].get(number) for number in numbers]
        written = pa.array([cell if isinstance(cell, str) else None for cell in cells], pa.string())
        stored = pa.array([cell if isinstance(cell, float) else None for cell in cells], pa.float64())
        return replace(
            Column.of("", written, stored),
            cell=letter_of(place),
            is_merged=np.array([(number, place) in self.merged for number in numbers]),
            shown_in=np.array([self.divisors.get((number, place), 1) for number in numbers], float),
        )


def read_html(data: bytes, encoding: str | None, limits: Limits, vocabulary: Vocabulary) -> Sheet:
    """The whole page as one sheet, since a table's title stands above it as a paragraph."""
    declared = _CHARSET.search(data, 0, 4096)
    utf8, issues = to_utf8(data, encoding or (declared[1].decode() if declared else None))
    page = etree.fromstring(utf8, etree.HTMLParser(encoding="utf-8", no_network=True, remove_comments=True))
    if page is None or page.find(".//tr") is None:
        raise RefusalError(codes.UNREADABLE_TABLE, "The file is a web page without a table. Export it again.")
    etree.strip_elements(page, "script", "style", "sup", with_tail=False)
    for line_break in page.iter("br"):
        line_break.text = " "
    cells = _Cells(limits)
    for row, elements in enumerate(_html_rows(page), 1):
        place = 0
        for element in elements:
            while (row, place) in cells.merged:
                place += 1
            if isinstance(element, str):
                cells.put(row, place, " ".join(element.split()), 1, 1)
                continue
            across, down = (max(_count(element.get(name)), 1) for name in ("colspan", "rowspan"))
            cells.put(row, place, " ".join("".join(element.itertext()).split()), across, down)
            place += across
    return sheet_of(cells.grid(issues), "", 1, [], vocabulary)


def _html_rows(element: Element) -> Iterator[list[Element]]:
    """The cells of each row, and the text between tables. A row that holds a table only lays the page out."""
    if element.tag == "tr" and element.find(".//tr") is None:
        yield list(element.iterchildren("td", "th"))
    elif element.find(".//tr") is None and not any(child.tag in _PARAGRAPHS for child in element):
        if element.tag != "head" and (text := "".join(element.itertext())).strip():
            yield [text]
    else:
        for part in [element.text, *(each for child in element for each in (child, child.tail))]:
            if isinstance(part, str) and part.strip():
                yield [part]
            elif part is not None and not isinstance(part, str) and isinstance(part.tag, str):
                yield from _html_rows(part)


def read_xml_workbook(data: bytes, only: str | None, limits: Limits, vocabulary: Vocabulary) -> list[Sheet]:
    root = parse_xml(data)
    formats = {
        style.getparent().get(f"{_SS}ID"): NumberFormat.of(
            style.get(f"{_SS}Format", "").replace("Euro Currency", "€")
        )
        for style in root.iter(f"{_SS}NumberFormat")
    }
    sheets: list[Sheet] = []
    is_visible = {}
    for worksheet in root.iter(f"{_SS}Worksheet"):
        name = worksheet.get(f"{_SS}Name", "")
        is_visible[name] = "Hidden" not in worksheet.findtext("{*}WorksheetOptions/{*}Visible", "")
        is_wanted = is_visible[name] if only is None else name.strip().casefold() == only.strip().casefold()
        if is_wanted or is_visible[name]:
            cells, units = _xml_cells(worksheet, formats, limits)
            notes = [Note.at("a number format", unit) for unit in sorted(units)]
            sheet = sheet_of(cells.grid([]), name, len(sheets) + 1, notes, vocabulary)
            sheets.append(replace(sheet, is_skipped=not is_wanted))
    return with_hidden(sheets, is_visible, only)


def _xml_cells(
    worksheet: Element, formats: dict[str, NumberFormat], limits: Limits
) -> tuple[_Cells, set[str]]:
    """The cells, and the units that their number formats name."""
    cells, units, row = _Cells(limits), set(), 0
    for line in worksheet.iter(f"{_SS}Row"):
        row, place = _count(line.get(f"{_SS}Index")) or row + 1, 0
        for cell in line.iterchildren(f"{_SS}Cell"):
            place = (_count(cell.get(f"{_SS}Index")) or place + 1) - 1
            across, down = (_count(cell.get(f"{_SS}Merge{way}")) + 1 for way in ("Across", "Down"))
            value = _xml_value(cell.find(f"{_SS}Data"))
            if isinstance(value, float) and (shown := formats.get(cell.get(f"{_SS}StyleID"))):
                value = f"{value} {shown.currency}" if shown.currency else value
                cells.divisors[row, place] = shown.divisor
                units |= {shown.unit} if shown.unit else set()
            cells.put(row, place, value, across, down)
            place += across
        row += _count(line.get(f"{_SS}Span"))
    return cells, units


def _xml_value(data: Element | None) -> str | float:
    if data is None:
        return ""
    text, kind = "".join(data.itertext()), data.get(f"{_SS}Type")
    return _number(text) if kind == "Number" else text.removesuffix(".000").removesuffix("T00:00:00")


def _number(text: str) -> str | float:
    try:
        return float(text)
    except ValueError:
        return text


def _count(attribute: str | None) -> int:
    return int(attribute) if attribute and re.fullmatch("[0-9]{1,7}", attribute) else 0
