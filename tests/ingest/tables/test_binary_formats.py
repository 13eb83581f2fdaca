from datetime import date, datetime
from decimal import Decimal

import pyarrow as pa
import pytest

from pipeline.home.settings import Limits
from tests.ingest.tables.files import column, parquet, read, refusal, rejections, unzipped, xlsx, zipped

HEADER = ["KRS", "Dzień bilansowy", "Aktywa razem"]
SHEET = "xl/worksheets/sheet1.xml"


def test_a_stored_number_is_exact_whatever_the_text_cells_beside_it_use():
    rows = [[], [None, *HEADER], [None, 123456.0, datetime(2023, 3, 31), 1.234], [None, "7", 2023, "1.234,5"]]
    reading = read(xlsx(Dane=[*rows, [None, 8, 2023, True]]), "book")
    assert column(reading, "krs") == ["0000123456", "0000000007"]
    assert column(reading, "period_end") == [date(2023, 3, 31), date(2023, 12, 31)]
    assert column(reading, "total_assets") == [1.234, 1234.5]
    assert rejections(reading) == [(5, "bad_number")]


def test_every_sheet_is_read_and_the_others_are_reported():
    book = xlsx(
        Opis=[["Autor", "PERSON-MARKER"], ["Wersja", 2]],
        Bilanse=[HEADER, [1, 2023, 5]],
        Wyniki=[["KRS", "Rok", "Zysk netto"], [2, 2023, 6]],
        Portfel=[["KRS", "Ekspozycja"], [1, 100]],
        Zepsuty=[["Rok", "Aktywa"], [2023, 1]],
        Pusty=[],
    )
    reading = read(book, "book.xlsx")
    assert column(reading, "net_profit") == [None, 6]
    assert column(reading, "portfolio", "exposures") == ["book"]
    assert [(issue.code.name, issue.detail.split(":")[0]) for issue in reading.issues] == [
        ("not_a_table", "Sheet 'Opis'"),
        ("missing_column", "Sheet 'Zepsuty'"),
    ]
    assert read(book, "book.xlsx", sheet="portfel").rows.keys() == {"exposures", "book_tallies"}
    assert "Bilanse" in refusal(book, "book.xlsx", sheet="Brak").detail


def test_headers_merged_over_two_rows_are_joined():
    book = xlsx(
        Dane=[["KRS", "Rok", "Bilans (w tys. zł)"], [None, None, "Aktywa", "Zapasy", "Gotówka"], [1, 2023, 5]]
    )
    assert column(read(book), "total_assets") == [5000]


def test_an_open_document_spreadsheet_is_read():
    def row(*cells):
        text = '<table:table-cell office:value-type="string"><text:p>{}</text:p></table:table-cell>'
        return f"<table:table-row>{''.join(map(text.format, cells))}</table:table-row>"

    content = f'<table:table table:name="Dane">{row(*HEADER)}{row(1, 2023, "5,5")}</table:table>'
    members = {
        "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
        "META-INF/manifest.xml": "<manifest:manifest/>",
        "content.xml": f"<office:document-content>{content}</office:document-content>",
    }
    assert column(read(zipped(members), "book.ods"), "total_assets") == [5.5]


def test_a_workbook_that_unpacks_past_the_limit_is_refused():
    book = xlsx(Dane=[HEADER, [1, 2023, 5]])
    assert refusal(book, limits=Limits(table_mb=1.1 * len(book) / 1e6)).code.name == "table_too_large"


@pytest.mark.parametrize("letters", [b"Z", b"BZ", b"XFD"])
def test_a_sheet_that_spans_a_vast_grid_is_refused(letters):
    members = unzipped(xlsx(Dane=[HEADER, [1, 2023, 5]]))
    corner = b'<row r="1048576"><c r="%s1048576"><v>1</v></c></row></sheetData>' % letters
    members[SHEET] = members[SHEET].replace(b"</sheetData>", corner)
    assert refusal(zipped(members)).code.name == "table_too_large"


@pytest.mark.parametrize(
    ("data", "code"),
    [
        (zipped({"word/document.xml": "<w/>"}), "not_a_table"),
        (b"\xd0\xcf\x11\xe0" + "WordDocument\0".encode("utf-16-le"), "not_a_table"),
        (b"\xd0\xcf\x11\xe0" + "EncryptedPackage\0".encode("utf-16-le"), "unreadable_table"),
        (zipped({"xl/workbook.xml": "<"}), "unreadable_table"),
        (b"PAR1 cut short", "unreadable_table"),
        (b"404 Not Found", "unreadable_table"),
    ],
    ids=["docx", "doc", "encrypted", "xlsx", "parquet", "text"],
)
def test_other_documents_are_skipped_and_damaged_tables_rejected(data, code):
    assert refusal(data, "file.xlsx").code.name == code


def test_parquet_columns_of_any_type_are_read():
    reading = read(
        parquet(
            krs=[123456.0, None, 3.0],
            nip=[None, 9900000069, None],
            period_end=pa.array([datetime(2023, 12, 31)] * 3, pa.timestamp("ns")),
            name=pa.array(["Alfa", "Beta", "Alfa"]).dictionary_encode(),
            sales=[Decimal("1234.56"), None, Decimal(1)],
            cash=[1.234, 2.0, 1e300],
            tags=[["a"], [], None],
        )
    )
    assert (column(reading, "krs"), column(reading, "nip")) == (["0000123456", None], [None, "9900000069"])
    assert (column(reading, "sales"), column(reading, "cash")) == ([1234.56, None], [1.234, 2.0])
    assert column(reading, "period_end") == [date(2023, 12, 31)] * 2
    assert rejections(reading) == [(3, "bad_number")]


@pytest.mark.parametrize("cells", [[0] * 200_000, ["x" * 1000] * 2000], ids=["many", "long"])
def test_a_small_parquet_file_that_unpacks_past_the_limit_is_refused(cells):
    assert refusal(parquet(krs=cells), limits=Limits(table_mb=1)).code.name == "table_too_large"
