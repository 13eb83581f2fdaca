import pytest

from pipeline.home.settings import Limits
from tests.ingest.tables.files import column, read, refusal, rejections, warnings, yearly

POLISH = "KRS;Nazwa;Rok;Środki pieniężne\n123456;Łódź Śląska Źródło;2023;1\u00a0234,56\n"


def test_a_polish_export_with_a_title_and_a_footer_reads_as_a_clean_file():
    export = (
        "Zestawienie spółek\r\n\r\nKRS;Nazwa;Aktywa razem;Rok\r\n0000123456;Łódź;1 234,56;2023\r\n"
        "Razem;;1 234,56;\r\n\r\nŹródło: KRS, stan na 31.12.2024\r\n"
    )
    reading = read(export.encode("windows-1250"))
    clean = read("krs,name,total_assets,period_end\n0000123456,Łódź,1234.56,2023-12-31")
    rows, clean_rows = (each.rows["table_statements"].drop_columns("row_number") for each in (reading, clean))
    assert rows.to_pylist() == clean_rows.to_pylist()
    assert column(reading, "row_number") == [4]
    assert [issue.detail for issue in reading.issues] == ["Left out as totals or notes: rows 5, 7."]


@pytest.mark.parametrize(
    "encoding",
    [
        "utf-8-sig",
        "utf-16",
        "utf-16-le",
        "utf-16-be",
        "utf-32",
        "cp1250",
        "iso-8859-2",
        "cp852",
        "mac-latin2",
    ],
)
def test_the_encoding_is_told_from_the_bytes(encoding):
    reading = read(POLISH.encode(encoding))
    assert (column(reading, "name"), column(reading, "cash")) == (["Łódź Śląska Źródło"], [1234.56])
    assert not reading.issues


def test_an_uncertain_code_page_names_the_option_that_settles_it():
    data = yearly("Nazwa;Aktywa", "Crème;1").encode("cp1252")
    assert "--encoding" in read(data).issues[0].detail
    assert column(read(data, encoding="cp1252"), "name") == ["Crème"]
    assert refusal(data, encoding="klingon").code.name == "unreadable_table"


def test_one_bad_byte_does_not_turn_utf8_into_a_code_page():
    reading = read(POLISH.encode() + b"7;\xff;2023;5")
    assert column(reading, "name")[0] == "Łódź Śląska Źródło"
    assert warnings(reading) == ["doubtful_encoding"]


def test_a_row_with_a_cell_too_many_or_too_few_is_rejected_alone():
    reading = read("krs,year,sales,cash\n1,2023,10,1\n2,2023,10,5,\n\n3,2023,10\n4,2023,40,4")
    assert column(reading, "sales") == [10, 40]
    assert rejections(reading) == [(3, "misshapen_row"), (5, "misshapen_row")]


@pytest.mark.parametrize(("header", "row"), [("", ";"), (";", ""), (";;", ";;")])
def test_delimiters_at_the_ends_of_lines_are_harmless(header, row):
    reading = read(yearly(f"Aktywa{header}", f"1{row}", f"2{row}"))
    assert column(reading, "total_assets") == [1, 2]
    assert not reading.issues


def test_row_numbers_count_the_lines_inside_a_quoted_cell():
    reading = read(yearly('Nazwa;"Aktywa\nrazem"', '"Alfa;\n""Beta""";1', "Gamma;x"))
    assert column(reading, "name") == ['Alfa; "Beta"']
    assert rejections(reading) == [(5, "bad_number")]


def test_a_stray_quote_never_gives_one_company_the_amounts_of_another():
    reading = read(yearly("Nazwa;Aktywa", '"Alfa;1', "Beta;2", 'Gamma";3'))
    assert (column(reading, "krs"), column(reading, "total_assets")) == (["0000000002", "0000000003"], [2, 3])
    assert rejections(reading) == [(2, "misshapen_row")]


def test_a_repeated_header_is_left_out_but_a_changed_one_refuses_the_file():
    first = yearly("Aktywa;Zysk netto", "100;1")
    assert column(read(f"{first}\nKRS;Rok;Aktywa;Zysk netto\n2;2023;200;2"), "total_assets") == [100, 200]
    assert "Row 3" in refusal(f"{first}\nKRS;Rok;Zysk netto;Aktywa\n2;2023;2;200").detail


def test_a_total_or_a_footer_is_not_taken_for_a_company():
    reading = read("company_id,exposure\nacme,5\nTotal Polska,7\nTotal,12\nRows exported:,2\nEnd of report,")
    assert column(reading, "other_id", "exposures") == ["acme", "Total Polska"]
    assert not rejections(reading)


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("README", "These files come from the vendor.\nAsk us, or the help desk, for more.\n"),
        ("note.txt", "The columns are\nKRS, NIP, Rok\n"),
        ("README.md", "| krs | year | sales |\n|---|---|---|\n| 1 | 2023 | 5 |\n"),
        ("run.log", "12:00,started,1\n12:01,stopped,2\n"),
        ("empty.csv", ""),
        ("events.csv", "company_id,event_date,event\n"),
    ],
)
def test_text_with_nothing_to_load_is_skipped(name, text):
    assert refusal(text, name).code.severity == "info"


def test_a_table_past_the_limit_is_refused():
    assert refusal(POLISH, limits=Limits(table_mb=0.00001)).code.name == "table_too_large"


def test_past_a_thousand_rejected_rows_the_rest_are_counted():
    reading = read(yearly("Aktywa", "1", *["x"] * 1200))
    assert len(reading.issues) == 1001
    assert reading.issues[-1].detail == "200 more rows were rejected."
