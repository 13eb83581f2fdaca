from datetime import date

import pytest

from pipeline.ingest.tables.vocabulary.periods import period_alone
from tests.ingest.tables.files import column, read, refusal, rejections


def periods(*cells, header="period_end"):
    return "\n".join([f"krs;{header};sales", *(f"{krs};{cell};1" for krs, cell in enumerate(cells, 1))])


@pytest.mark.parametrize(
    "cell",
    [
        *("2023-12-31", "2023/12/31", "31.12.2023", "31-12-2023", "31/12/2023", "12/31/2023", "20231231"),
        *("31.12.2023 r.", "31 grudnia 2023", "31 XII 2023", "31-Dec-2023", "December 31st, 2023", "45291"),
        *("2023-12-31T00:00:00Z", "31.12.2023 00:00", "2023", "2023.0", "FY2023", "2023-12", "grudzień 2023"),
    ],
)
def test_a_period_end_is_read_however_it_is_written(cell):
    reading = read(periods(cell))
    assert column(reading, "period_end") == [date(2023, 12, 31)]
    assert "period_start" not in reading.rows["table_statements"].column_names


@pytest.mark.parametrize(
    "cell", ["31.02.2023", "31.12.23", "2022/2023", "2011/12", "IV 2023", "23", "9999", "soon"]
)
def test_a_bad_date_rejects_its_row_alone(cell):
    assert rejections(read(periods("2023", cell))) == [(3, "bad_date")]


def test_a_slashed_date_needs_proof_or_the_option():
    assert "--date-order" in refusal(periods("01/02/2024")).detail
    assert column(read(periods("01/02/2024"), date_order="mdy"), "period_end") == [date(2024, 1, 2)]
    assert column(read(periods("01/02/2024", "31/03/2024")), "period_end")[0] == date(2024, 2, 1)
    assert column(read(periods("01/02/2024", "03/31/2024")), "period_end")[0] == date(2024, 1, 2)
    assert rejections(read(periods("01/02/2024", "03/31/2024", "31/03/2024"))) == [(2, "ambiguous_date")]
    assert column(read(periods("01.02.2024")), "period_end") == [date(2024, 2, 1)]


def test_a_period_can_be_a_span():
    reading = read(periods("01.04.2022 - 31.03.2023", "2023", header="Okres"))
    assert column(reading, "period_start") == [date(2022, 4, 1), None]
    assert column(reading, "period_end") == [date(2023, 3, 31), date(2023, 12, 31)]


def test_the_exact_date_outranks_the_year():
    reading = read(periods("2022;31.03.2023", "2022;", header="Rok;Dzień bilansowy"))
    assert column(reading, "period_end") == [date(2023, 3, 31), date(2022, 12, 31)]


def test_publication_and_preparation_dates_are_kept_and_must_be_possible():
    cells = ("2023;2024-07-01;2024-03-01", "2023;2023-07-01;", "2023;2024;", ";;")
    reading = read(periods(*cells, header="year;known_on;Data sporządzenia"))
    assert column(reading, "published_on") == [date(2024, 7, 1)]
    assert column(reading, "prepared_on") == [date(2024, 3, 1)]
    assert rejections(reading) == [(3, "bad_date"), (4, "bad_date"), (5, "missing_value")]


@pytest.mark.parametrize(
    ("cell", "day"),
    [
        ("2025-12-30T23:00:00.000Z", "2025-12-31"),
        ("2025-06-29 22:00:00+00", "2025-06-30"),
        ("2025-12-30 23:00:00", "2025-12-31"),
        ("2025-12-31T23:59:59Z", "2025-12-31"),
        ("2025-12-31 23:00:00", "2025-12-31"),
        ("2025-12-31T00:00:00+01:00", "2025-12-31"),
    ],
)
def test_midnight_in_warsaw_is_that_day_even_in_utc(cell, day):
    assert str(column(read(periods(cell)), "period_end")[0]) == day


@pytest.mark.parametrize(
    ("headers", "cells", "start", "end"),
    [
        ("Okres", "2025/Q1", "2025-01-01", "2025-03-31"),
        ("Okres", "III kw. 2025", None, "2025-09-30"),
        ("Okres", "I-III kw. 2025", "2025-01-01", "2025-09-30"),
        ("Okres", "Q3 2025 narastająco", "2025-01-01", "2025-09-30"),
        ("Okres", "I półrocze 2025", "2025-01-01", "2025-06-30"),
        ("Okres", "2025/Q2 (wrz 25)", None, "2025-09-30"),
        ("Rok;Kwartał", "2025;4", None, "2025-12-31"),
        ("Rok;Okres", "2025;9M", "2025-01-01", "2025-09-30"),
    ],
)
def test_part_of_a_year_is_never_taken_for_the_whole(headers, cells, start, end):
    (row,) = read(f"KRS;{headers};Aktywa\n1;{cells};5").rows["table_statements"].to_pylist()
    assert (row["period_start"] and str(row["period_start"]), str(row["period_end"])) == (start, end)
    assert row.get("is_interim", False) == (start is None)


def test_of_a_year_and_an_end_that_disagree_the_possible_one_counts():
    reading = read("KRS;Rok;Do;Aktywa\n1;2024;31.12.2024;5\n2;2025;31.12.2052;5\n3;2052;30.06.2025;5")
    assert list(map(str, column(reading, "period_end"))) == ["2024-12-31", "2025-12-31", "2025-06-30"]
    assert refusal("KRS;Rok;Do;Aktywa\n2;2025;31.12.2015;5").code.name == "bad_date"


@pytest.mark.parametrize("text", ["2024 17m", "sprawozdanie 2021 za 18 miesięcy"])
def test_a_year_does_not_date_a_period_longer_than_itself(text):
    assert period_alone(text) is None
