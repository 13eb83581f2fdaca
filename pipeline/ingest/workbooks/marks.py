"""What a workbook shows and its values do not: a currency, a unit, or a formula that was never calculated."""

import html
import io
import re
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property

Cell = tuple[int, int]  # row and column, from 0

_LARGEST_SHEET_OF_NOTES = 1_000_000  # bytes
_FOREIGN = re.compile(r"€|£|Kč|\b(?:EUR|USD|GBP|CHF|CZK)\b|\$")
_LOCALE = re.compile(r"\[\$(?=[^\]-]*[-\]])|_.|\*.")  # `[$zł-415]` holds no dollar, and `_€` is only a space
# A comma after the last digit divides what is shown by 1,000, so such a cell is in złoty.
_IN_THOUSANDS = re.compile(r"(?i)[0#][^,0#]*\b(tys|mln)\b[^0#]*$")
_LITERAL = re.compile(r'"[^"]*"|\[[^\]]*\]|[\\_*].')
_DIVIDING_COMMAS = re.compile(r"[0#?](,+)(?![0#?,])")
_CELL = rb'<(?:\w+:)?c (?=[^>]*\br="([A-Z]{1,3})([0-9]+)")'
_FORMULA = re.compile(
    _CELL + rb"([^>]*)>\s*<(?:\w+:)?f\b(?:[^>]*/>|[^>]*>[^<]*</(?:\w+:)?f>)\s*(?:<(?:\w+:)?v>([^<]*))?"
)


@dataclass(frozen=True)
class Marks:
    currencies: dict[Cell, str] = field(default_factory=dict)
    uncalculated: list[Cell] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)  # as if they stood in a title
    divisors: dict[Cell, int] = field(default_factory=dict)  # 1,000 for złoty that are shown as thousands
    may_be_rescaled: bool = False  # the workbook has such a format, but on which cells is not known


@dataclass(frozen=True)
class NumberFormat:
    currency: str | None  # if it is not złoty
    unit: str | None  # that it prints after an amount which it does not divide
    divisor: int

    @classmethod
    def of(cls, code: str) -> "NumberFormat":
        positive = code.split(";")[0]
        foreign, unit = _FOREIGN.search(_LOCALE.sub("", code)), _IN_THOUSANDS.search(positive)
        commas = _DIVIDING_COMMAS.search(_LITERAL.sub("", positive))
        return cls(
            foreign and foreign[0], unit and f"w {unit[1]}. zł", 1000 ** len(commas[1]) if commas else 1
        )


class Workbook:
    """XLSX in full. Of ODS and XLS, only that some cell may be rescaled or, in ODS, in a foreign currency."""

    def __init__(self, data: bytes) -> None:
        self._data = data
        self._archive = zipfile.ZipFile(io.BytesIO(data)) if data.startswith(b"PK") else None

    def is_small(self, sheet: str) -> bool:
        path = self._paths.get(sheet)
        size = self._archive.getinfo(path).file_size if self._archive and path else len(self._data)
        return size <= _LARGEST_SHEET_OF_NOTES

    def marks(self, sheet: str) -> Marks:
        if sheet not in self._paths:
            return Marks(notes=self._currencies_of_open_document, may_be_rescaled=self._has_dividing_format)
        xml = self._read(self._paths[sheet])
        currencies: dict[Cell, str] = {}
        units: set[str] = set()
        divisors: dict[Cell, int] = {}
        for style, code in self._formats.items():
            if (shown := NumberFormat.of(code)) != NumberFormat(None, None, 1):
                styled = [
                    _cell(*at) for at in re.findall(_CELL + rb'(?=[^>]*\bs="%d")[^>]*[^/]>' % style, xml)
                ]
                currencies |= dict.fromkeys(styled, shown.currency) if shown.currency else {}
                divisors |= dict.fromkeys(styled, shown.divisor) if shown.divisor > 1 else {}
                units |= {shown.unit} if shown.unit and styled else set()
        return Marks(currencies, list(self._uncalculated(xml)), sorted(units), divisors)

    def _uncalculated(self, xml: bytes) -> Iterator[Cell]:
        formulas = _FORMULA.findall(xml) if re.search(rb"[<:]f[ >]", xml) else []
        # Some libraries write 0 for every formula, and ask Excel to calculate them when it opens the file.
        are_zeros_blank = b'fullCalcOnLoad="1"' in self._read("xl/workbook.xml") and all(
            value in (b"", b"0") for *_, value in formulas
        )
        for letters, row, attributes, value in formulas:
            if are_zeros_blank or (not value and b't="str"' not in attributes):
                yield _cell(letters, row)

    @cached_property
    def _paths(self) -> dict[str, str]:
        targets = {
            link.get("Id"): link.get("Target", "")
            for link in _tags(self._read("xl/_rels/workbook.xml.rels"), "Relationship")
        }
        paths = {
            sheet.get("name", ""): "xl/" + targets.get(sheet.get("id"), "").removeprefix("/xl/")
            for sheet in _tags(self._read("xl/workbook.xml"), "sheet")
        }
        return {
            name: path for name, path in paths.items() if self._archive and path in self._archive.NameToInfo
        }

    @cached_property
    def _formats(self) -> dict[int, str]:
        """By style. The formats that are built in show the user's own currency."""
        styles = self._read("xl/styles.xml")
        codes = {
            each.get("numFmtId"): each.get("formatCode", "") for each in reversed(_tags(styles, "numFmt"))
        }
        of_cells = re.search(rb"cellXfs\b.*cellXfs>", styles, re.DOTALL)
        used = [style.get("numFmtId") for style in _tags(of_cells[0] if of_cells else b"", "xf")]
        return {index: codes[number] for index, number in enumerate(used) if number in codes}

    @cached_property
    def _currencies_of_open_document(self) -> list[str]:
        named = set(re.findall(rb'office:currency="([A-Z]{3})"', self._read("content.xml")))
        return ["waluta EUR"] if named - {b"PLN"} else []

    @cached_property
    def _has_dividing_format(self) -> bool:
        if self._archive:
            return b"number:display-factor" in self._read("content.xml") + self._read("styles.xml")
        return any(NumberFormat.of(code).divisor > 1 for code in _legacy_formats(self._data))

    def _read(self, path: str) -> bytes:
        return self._archive.read(path) if self._archive and path in self._archive.NameToInfo else b""


def _legacy_formats(data: bytes) -> Iterator[str]:
    """The codes of an XLS file's FORMAT records: type, size, id, length, whether it is UTF-16, and text."""
    for record in re.finditer(rb"\x1e\x04(..)..(.)\x00([\x00\x01])", data, re.DOTALL):
        size = record[2][0] * (1 + record[3][0])
        if int.from_bytes(record[1], "little") == size + 5:
            text = data[record.end() : record.end() + size]
            yield text.decode("utf-16-le" if record[3][0] else "latin-1", errors="replace")


def _tags(xml: bytes, name: str) -> list[dict[str, str]]:
    """The attributes of each such element, without their prefixes."""
    tags = re.findall(rf'<(?:\w+:)?{name}\b((?:[^>"]|"[^"]*")*)>', xml.decode(errors="replace"))
    return [{key: html.unescape(value) for key, value in re.findall(r'(\w+)="([^"]*)"', tag)} for tag in tags]


def _cell(letters: bytes, row: bytes) -> Cell:
    column = 0
    for letter in letters:
        column = 26 * column + letter - ord("A") + 1
    return int(row) - 1, column - 1
