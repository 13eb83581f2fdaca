"""HTML and Excel 2003 XML that are named as workbooks."""

import struct

import pytest

from pipeline.home.settings import Limits
from pipeline.ingest.workbooks.marks import Workbook
from tests.ingest.tables.files import (
    Shown,
    column,
    read,
    refusal,
    rejections,
    statements,
    xlsx,
    xml_workbook,
    zipped,
)
from tests.ingest.unpacking import outcomes

PAGE = """<!DOCTYPE html><html><head><meta charset="windows-1250"><title>2019</title>
<style>td {}</style></head><body>
<table><tr><td><h2>Bilans, KRS 0000000007</h2><p>w tys. zł</p>
  <table>
    <tr><th rowspan=2>Pozycja<th colspan=2>Stan na</tr>
    <tr><th>31.12.2025<th>31.12.2024</tr>
    <tr><td><b>Aktywa</b><br>razem<sup>1</sup><td>1&nbsp;200,5<td>(3)</tr>
    <tr><td>Sprzedaż<td>7<td></tr>
  </table>
</td></tr></table></body></html>"""
WORKBOOK = """<?xml version="1.0"?><?mso-application progid="Excel.Sheet"?>
<ss:Workbook xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet"
  xmlns:x="urn:schemas-microsoft-com:office:excel">
<ss:Worksheet ss:Name="Dane"><ss:Table>
  <ss:Row ss:Index="3">{headers}</ss:Row>
  <ss:Row><ss:Cell ss:MergeDown="1"><ss:Data ss:Type="Number">7</ss:Data></ss:Cell>
    <ss:Cell><ss:Data ss:Type="DateTime">2025-12-31T00:00:00.000</ss:Data></ss:Cell>
    <ss:Cell ss:Index="4"><ss:Data ss:Type="Number">1.234</ss:Data></ss:Cell></ss:Row>
  <ss:Row><ss:Cell ss:Index="2"><ss:Data ss:Type="String">2024</ss:Data></ss:Cell>
    <ss:Cell><ss:Data ss:Type="Number">5</ss:Data></ss:Cell></ss:Row>
</ss:Table></ss:Worksheet>
<ss:Worksheet ss:Name="Stare"><ss:Table><ss:Row>{headers}</ss:Row></ss:Table>
  <x:WorksheetOptions><x:Visible>SheetHidden</x:Visible></x:WorksheetOptions></ss:Worksheet>
</ss:Workbook>""".format(
    headers="".join(
        f'<ss:Cell><ss:Data ss:Type="String">{header}</ss:Data></ss:Cell>'
        for header in ("KRS", "Okres", "Aktywa", "Zapasy")
    )
)


def fates(data, name):
    return [
        (seen.outcome, *(issue.code.name for issue in seen.reading.issues)) for seen in outcomes(data, name)
    ]


def test_a_page_is_read_with_the_paragraphs_above_its_table():
    reading = read(PAGE.encode("cp1250"), "bilans.xls")
    assert statements(reading, "total_assets", "sales") == {
        (7, "2025-12-31"): [1_200_500, 7000],
        (7, "2024-12-31"): [-3000, None],
    }


def test_an_xml_workbook_keeps_its_skipped_merged_and_hidden_cells():
    reading = read(WORKBOOK, "dane.xls")
    assert statements(reading, "total_assets", "inventory") == {
        (7, "2025-12-31"): [None, 1.234],
        (7, "2024-12-31"): [5, None],
    }
    assert (column(reading, "row_number"), [issue.code.name for issue in reading.issues]) == (
        [4, 5],
        ["hidden_sheet"],
    )


def test_an_amount_formatted_as_euro_is_rejected():
    rows = [["KRS", "Rok", "Aktywa"], [7, 2025, Shown(5, "Euro Currency")], [8, 2025, 6]]
    assert rejections(read(xml_workbook(A=rows))) == [(2, "bad_unit")]


@pytest.mark.parametrize(
    ("name", "content", "fate"),
    [
        ("bilans.XLS", PAGE.encode("cp1250"), ("read",)),
        ("report.xhtml", PAGE.encode(), ("skipped", "ifrs_filing")),
        ("dane.xml", WORKBOOK.encode(), ("read", "hidden_sheet")),
        ("login.xls", b"<html><body>Log in first</body></html>", ("rejected", "unreadable_table")),
        ("cut.xls", WORKBOOK.encode()[:400], ("rejected", "malformed_xml")),
    ],
)
def test_a_page_is_a_table_only_by_its_name(name, content, fate):
    assert fates(content, name) == [fate]


def test_a_cell_that_spans_millions_keeps_to_the_limit():
    page = '<table><tr><td colspan="9999" rowspan="9999999">1</td></tr></table>'
    assert refusal(page, "t.xls", limits=Limits(table_mb=5)).code.name == "table_too_large"


def test_an_esef_package_is_skipped_whole_and_takes_no_neighbour_with_it():
    package = {"a/META-INF/catalog.xml": "<!DOCTYPE catalog><catalog/>", "a/reports/a.xhtml": "<html/>"}
    assert fates(zipped(package), "a.zip") == [("skipped", "ifrs_filing")]
    beside = fates(zipped(package | {"t.csv": "KRS;Rok;Aktywa\n7;2025;5"}), "a.zip")
    assert sorted(beside) == [("read",), ("skipped", "ifrs_filing"), ("skipped", "ifrs_filing")]


def test_xlsx_shows_which_cells_a_format_divides_and_older_formats_only_that_one_may():
    rows = [["w tys. zł"], ["KRS", "Rok", "Aktywa", "Zapasy"], [7, 2025, Shown(5000, "#,##0,"), 2]]
    assert statements(read(xlsx(A=rows)), "total_assets", "inventory") == {(7, "2025-12-31"): [5000, 2000]}

    def legacy(code):
        return b"\xd0\xcf" + struct.pack("<HHHHB", 0x041E, len(code) + 5, 164, len(code), 0) + code

    assert [Workbook(legacy(code)).marks("A").may_be_rescaled for code in (b"#,##0,", b"#,##0.00")] == [
        True,
        False,
    ]
