"""Writes small tables, and reads them back."""

import io
import zipfile
from dataclasses import dataclass
from html import escape

import openpyxl
import pyarrow as pa
import pyarrow.parquet as pq
import pytest

from pipeline.home.settings import Limits, TableOptions
from pipeline.ingest.reading import RefusalError
from pipeline.ingest.tables import read_table


def read(content, name="table.csv", limits=None, **options):
    data = content.encode() if isinstance(content, str) else content
    return read_table(data, name, TableOptions(**options), limits or Limits())


def refusal(content, name="table.csv", **options):
    with pytest.raises(RefusalError) as caught:
        read(content, name, **options)
    return caught.value.issue


def column(reading, name, table="table_statements"):
    return reading.rows[table][name].to_pylist()


def rejections(reading):
    return [(issue.row_number, issue.code.name) for issue in reading.issues if issue.code.severity == "error"]


def warnings(reading):
    return [issue.code.name for issue in reading.issues if issue.code.severity == "warning"]


def yearly(headers, *rows):
    """A statement table with one company a row; the headers and cells follow its id and year."""
    return "\n".join([f"KRS;Rok;{headers}", *(f"{krs};2023;{row}" for krs, row in enumerate(rows, 1))])


@dataclass(frozen=True)
class Shown:
    """A cell with a number format."""

    value: float
    format: str


def xlsx(**sheets):
    workbook, file = openpyxl.Workbook(), io.BytesIO()
    workbook.remove(workbook.active)
    for name, rows in sheets.items():
        sheet = workbook.create_sheet(name)
        for row in rows:
            sheet.append([cell.value if isinstance(cell, Shown) else cell for cell in row])
            for place, cell in enumerate(row, 1):
                if isinstance(cell, Shown):
                    sheet.cell(sheet.max_row, place).number_format = cell.format
    workbook.save(file)
    return file.getvalue()


def xml_workbook(**sheets):
    """In Excel 2003's XML."""
    formats = {}

    def cell(value):
        style = ""
        if isinstance(value, Shown):
            style, value = f' ss:StyleID="s{formats.setdefault(value.format, len(formats))}"', value.value
        kind = "String" if isinstance(value, str) else "Number"
        return (
            "<Cell/>"
            if value is None
            else f'<Cell{style}><Data ss:Type="{kind}">{escape(str(value))}</Data></Cell>'
        )

    def table(rows):
        return "".join(f"<Row>{''.join(map(cell, row))}</Row>" for row in rows)

    body = "".join(
        f'<Worksheet ss:Name="{name}"><Table>{table(rows)}</Table></Worksheet>'
        for name, rows in sheets.items()
    )
    styles = "".join(
        f'<Style ss:ID="s{n}"><NumberFormat ss:Format="{escape(code)}"/></Style>'
        for code, n in formats.items()
    )
    space = '"urn:schemas-microsoft-com:office:spreadsheet"'
    root = f"<Workbook xmlns={space} xmlns:ss={space}><Styles>{styles}</Styles>{body}</Workbook>"
    return f'<?xml version="1.0"?>\n{root}'.encode()


def html(rows):
    def cell(value):
        return f"<td>{escape('' if value is None else str(value))}</td>"

    body = "".join(f"<tr>{''.join(map(cell, row))}</tr>" for row in rows)
    return f"<html><body><table>{body}</table></body></html>".encode()


def parquet(**columns):
    file = io.BytesIO()
    pq.write_table(pa.table(columns), file)
    return file.getvalue()


def zipped(members):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        for name, content in members.items():
            archive.writestr(zipfile.ZipInfo(name), content)
    return file.getvalue()


def unzipped(data):
    archive = zipfile.ZipFile(io.BytesIO(data))
    return {name: archive.read(name) for name in archive.namelist()}


def statements(reading, *lines):
    """The lines, by company and period. Rows that give parts of one statement are joined."""
    found = {}
    for row in reading.rows["table_statements"].to_pylist():
        key = (row["krs"] and int(row["krs"])) or row["nip"] or row["other_id"], str(row["period_end"])
        earlier = found.get(key, [None] * len(lines))
        found[key] = [
            old if row.get(line) is None else row[line] for line, old in zip(lines, earlier, strict=True)
        ]
    return found
