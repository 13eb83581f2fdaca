import pytest

from pipeline.catalogue.lines import LINES
from pipeline.ingest.tables.vocabulary.meanings import Vocabulary
from pipeline.ingest.tables.vocabulary.word_lists import read_word_lists
from tests.ingest.tables.files import column, read, refusal, warnings, yearly


def test_no_listed_header_is_shadowed_by_another():
    lists, vocabulary = read_word_lists("meanings.yaml"), Vocabulary({})
    listed = [(header, field) for field, headers in lists["clear"].items() for header in headers]
    listed += [(header, field) for field, entry in lists["doubtful"].items() for header in entry["headers"]]
    listed += [(header, name) for name, line in LINES.items() for header in (name, line.polish)]
    assert [(header, vocabulary.meaning(header).field) for header, _ in listed] == listed


@pytest.mark.parametrize(
    "header", ["ZYSK NETTO", "L. Zysk (strata) netto", "zysk/strata netto [zł]", "NetProfit"]
)
def test_a_header_is_known_in_any_dress(header):
    assert column(read(yearly(header, "5")), "net_profit") == [5]


@pytest.mark.parametrize("header", ["Zysk netto (%)", "Zysk netto 2022", "Zysk netto (EUR)", "Gross profit"])
def test_a_header_that_means_something_else_is_reported_and_not_read(header):
    reading = read(yearly(f"Aktywa;{header}", "1;5"))
    assert not {"net_profit", "pretax_profit"} & set(reading.rows["table_statements"].column_names)
    assert header in reading.issues[0].detail


def test_the_user_can_map_and_ignore_headers():
    mapping = {"klient": "krs", "X1": "total_assets", "Aktywa": "ignore"}
    reading = read("Klient;Rok;X1;Aktywa\n1;2023;5;6", columns=mapping)
    assert (column(reading, "total_assets"), reading.issues) == ([5], [])
    assert "total_assets" in refusal(yearly("X1", "5"), columns={"X1": "total_asets"}).detail


def test_two_columns_for_one_line_must_agree():
    assert column(read(yearly("Aktywa;Suma bilansowa", "5;5")), "total_assets") == [5]
    assert refusal(yearly("Aktywa;Suma bilansowa", "5;6")).code.name == "ambiguous_columns"


def test_liabilities_that_may_lack_provisions_are_checked_against_the_balance():
    headers = "Aktywa;Kapitał własny;Zobowiązania ogółem"
    balanced, short = read(yearly(headers, "100;40;60")), read(yearly(headers, "100;40;50"))
    assert (column(balanced, "total_liabilities"), warnings(balanced)) == ([60], [])
    assert "total_liabilities" not in short.rows["table_statements"].column_names
    assert warnings(short) == ["doubtful_header"]
    stated = read(yearly(headers, "100;40;50"), columns={"Zobowiązania ogółem": "total_liabilities"})
    assert (column(stated, "total_liabilities"), warnings(stated)) == ([50], [])


def test_a_doubtful_header_warns_and_yields_to_a_clear_one():
    assert warnings(read(yearly("Przychody", "5"))) == ["doubtful_header"]
    assert column(read(yearly("Przychody;Przychody ze sprzedaży", "5;4")), "sales") == [4]


@pytest.mark.parametrize(
    ("name", "text", "advice"),
    [
        ("data.txt", "id;Rok;Aktywa\n1;2023;5", "HEADER=krs"),
        ("data.txt", "KRS;Kiedy;Aktywa\n1;2023;5", "HEADER=period_end"),
        ("data.txt", "KRS;Rok;Nazwa;X1\n1;2023;Alfa;5", "HEADER=total_assets"),
        ("data.csv", "a;b;c\n1;2023;5", "HEADER=krs"),
    ],
)
def test_a_missing_column_is_an_error_that_shows_the_headers(name, text, advice):
    issue = refusal(text, name)
    assert issue.code.name == "missing_column"
    assert advice in issue.detail
    assert all(repr(header) in issue.detail for header in text.splitlines()[0].split(";"))


def test_no_cell_that_may_name_a_person_is_stored_or_quoted():
    marker = "PERSON-MARKER"
    reading = read(
        f"Sporządził {marker}\nKRS;Rok;Aktywa;PKD;Prezes\n1;2023;1;{marker};{marker}\n2;2023;{marker};;\n"
        f"3;{marker};1;;\n{marker};2023;1;;\n4;2023;85010112345x;;\n5;{marker}\nPodpis: {marker}"
    )
    without_header = refusal(f"1;{marker};5\n2;{marker};6")
    shown = f"{reading.issues} {reading.rows['table_statements'].to_pylist()} {without_header}"
    assert marker not in shown
    assert "85010112345" not in shown
