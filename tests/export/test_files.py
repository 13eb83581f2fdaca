import csv
from datetime import datetime

import openpyxl
import pyarrow.parquet as pq
import pytest
from openpyxl.utils.escape import unescape

from pipeline.export.source import open_source
from pipeline.export.workbook import write_workbook
from tests.export.contents import every_table, from_duckdb
from tests.report.homes import HOSTILE_NAMES, SOUND
from tests.support import krscore


def export(home, *arguments):
    result = krscore("export", *arguments, "--home", home.root)
    assert result.returncode == 0, result.stderr
    return home.published / "exports"


def read_csv(path, **dialect):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file, **dialect))


def by_company(rows):
    return {row["company_id"]: row for row in rows}


def test_csv_holds_every_table_exactly_and_no_formula(home):
    folder = export(home, "csv") / "csv"
    tables = {path.stem: read_csv(path) for path in folder.iterdir()}
    assert {name: len(rows) for name, rows in tables.items()} == {
        name: len(rows) for name, rows in every_table(home.database).items()
    }
    names = by_company(tables["companies"])
    for company_id, name in HOSTILE_NAMES.items():
        assert names[company_id]["name"] == (f"'{name}" if name[0] in "=@" else name)
    assert by_company(tables["statements"])["0000000101"]["equity"] == "-300000.0"
    assert [(float(by_company(tables["ratings"])[SOUND]["pd_1y"]),)] == from_duckdb(
        home.database, f"select pd_1y from ratings where company_id = '{SOUND}'"
    )


def test_each_sheet_of_companies_has_their_names_and_nips_after_the_published_columns(home):
    book = openpyxl.load_workbook(export(home, "xlsx") / "krscore.xlsx", read_only=True)
    headers = {sheet.title: next(sheet.values) for sheet in book}
    assert all({"name", "nip"} <= set(each) for each in headers.values() if "company_id" in each)
    names = {row[0]: row[-2] for row in book["ratings"].values}
    assert names[SOUND] == "Żółta Łódź sp. z o.o."


def test_csv_for_polish_excel(home, tmp_path):
    tables = ["--table=companies", "--table=ratings", "--table=rating_changes"]
    export(home, "csv", "--polish-excel", "--out", tmp_path / "out", *tables)
    content = (tmp_path / "out/companies.csv").read_bytes()
    assert content.startswith(b"\xef\xbb\xbfcompany_id;name;")
    assert content.count(b"\n") == content.count(b"\r\n")
    companies = by_company(read_csv(tmp_path / "out/companies.csv", delimiter=";"))
    assert companies[SOUND]["name"] == "Żółta Łódź sp. z o.o."
    assert companies["0000000106"]["name"] == "'" + HOSTILE_NAMES["0000000106"]
    rating = by_company(read_csv(tmp_path / "out/ratings.csv", delimiter=";"))[SOUND]
    assert rating["pd_1y"].startswith("0,00")
    assert (rating["has_negative_equity"], rating["has_going_concern_threat"]) == ("FAŁSZ", "")
    assert read_csv(tmp_path / "out/rating_changes.csv", delimiter=";") == []


def test_a_workbook_keeps_text_as_text_and_numbers_as_numbers(home):
    book = openpyxl.load_workbook(export(home, "xlsx") / "krscore.xlsx")
    assert (book.sheetnames[0], book.sheetnames[-1]) == ("ratings", "dictionary")
    assert "scores" not in book
    assert not [cell for sheet in book for row in sheet for cell in row if cell.data_type == "f"]
    names = {row[0]: row[1] and unescape(row[1]) for row in book["companies"].values}
    assert names.items() >= HOSTILE_NAMES.items()
    headings, *rows = book["ratings"].values
    rating = by_company(dict(zip(headings, row, strict=True)) for row in rows)[SOUND]
    assert (rating["as_of"], rating["has_negative_equity"]) == (datetime(2025, 12, 1), False)
    assert 0 < rating["pd_1y"] < 0.01
    assert ("companies", "nip", "The tax number.") in list(book["dictionary"].values)


@pytest.mark.parametrize(("rows_a_sheet", "lengths"), [(4, [4, 4, 1]), (3, [3, 3, 3]), (9, [9])])
def test_a_long_table_goes_on_in_further_sheets(home, tmp_path, rows_a_sheet, lengths):
    with open_source(home) as source:
        write_workbook(source, source.tables(["master_scale"]), tmp_path / "book.xlsx", rows_a_sheet)
    *sheets, _ = openpyxl.load_workbook(tmp_path / "book.xlsx")
    titles = ["master_scale", "master_scale (2)", "master_scale (3)"]
    assert [(sheet.title, sheet.max_row - 1) for sheet in sheets] == list(zip(titles, lengths, strict=False))
    grades = [row[0] for sheet in sheets for row in sheet.iter_rows(min_row=2, values_only=True)]
    assert grades == [f"R{rank}" for rank in range(1, 10)]


def test_a_chosen_folder_keeps_its_other_files(home, tmp_path):
    folder = tmp_path / "it's [mine]"
    folder.mkdir()
    (folder / "notes.txt").write_text("mine")
    export(home, "parquet", "--table", "companies", "--out", folder)
    assert sorted(path.name for path in folder.iterdir()) == ["companies.parquet", "notes.txt"]
    assert SOUND in pq.ParquetFile(folder / "companies.parquet").read()["company_id"].to_pylist()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["csv", "--table", "x; drop table y"], "No table named"),
        (["xlsx", "--polish-excel"], "goes with csv"),
        (["xlsx", "--out", "."], "is a folder"),
        (["csv", "--out", "format_version"], "is a file"),
        (["postgres"], "KRSCORE_POSTGRES_URL"),
    ],
)
def test_a_mistake_is_wrong_usage(home, arguments, message):
    result = krscore("export", *arguments, "--home", home.root, cwd=home.root)
    assert result.returncode == 2
    assert message in result.stderr
