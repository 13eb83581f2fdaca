"""What a workbook means beyond its values."""

import io

import openpyxl
import pytest
import xlsxwriter

from tests.ingest.tables.files import column, read, refusal, rejections, statements, warnings, xlsx

ROWS = [["KRS", "Rok", "Aktywa", "Zapasy"], [1, 2024, 10, 1], [2, 2025, 20, 2]]


def edited(change, **sheets):
    workbook, file = openpyxl.load_workbook(io.BytesIO(xlsx(**sheets))), io.BytesIO()
    change(workbook)
    workbook.save(file)
    return file.getvalue()


def test_a_merged_cell_holds_for_all_its_rows_but_an_exposure_counts_once():
    book = edited(lambda book: book["A"].merge_cells("A2:A4"), A=ROWS)
    assert statements(read(book), "total_assets") == {(1, "2024-12-31"): [10], (1, "2025-12-31"): [20]}

    def merge(book):
        book["A"].merge_cells("A2:A3")
        book["A"].merge_cells("B2:B3")

    loans = edited(
        merge, A=[["KRS", "Ekspozycja", "Zabezpieczenie"], [1, 100, "weksel"], [None, None, "zastaw"]]
    )
    assert sum(column(read(loans), "exposure", "exposures")) == 100


def test_a_hidden_sheet_is_read_only_if_named():
    book = edited(lambda book: setattr(book["B"], "sheet_state", "hidden"), A=ROWS[:2], B=ROWS[::2])
    assert (column(read(book), "total_assets"), column(read(book, sheet="B"), "total_assets")) == ([10], [20])
    assert [issue.code.name for issue in read(book).issues] == ["hidden_sheet"]


@pytest.mark.parametrize(
    ("code", "assets"),
    [
        ("#,##0.00 [$€-1]", [10]),
        ('"$"#,##0', [10]),
        ("#,##0 [$USD]", [10]),
        ("#,##0.00 [$zł-415]", [10, 20]),
        ("[$-415]#,##0", [10, 20]),
        ("#,##0.00\\ _€", [10, 20]),
        ('#,##0," tys."', [10, 20]),
        ('#,##0" tys. zł"', [10_000, 20_000]),
    ],
)
def test_a_cell_means_what_its_format_shows(code, assets):
    reading = read(edited(lambda book: setattr(book["A"]["C3"], "number_format", code), A=ROWS))
    assert column(reading, "total_assets") == assets
    assert rejections(reading) == ([(3, "bad_unit")] if len(assets) == 1 else [])


@pytest.mark.parametrize(("result", "inventory"), [((), None), ((None, 7), 7)])
def test_a_formula_that_was_never_calculated_is_empty_and_named(result, inventory):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ROWS[0])
        sheet.write_row(1, 0, ROWS[1])
        sheet.write_formula(1, 3, "=C2-3", *result)
    reading = read(file.getvalue())
    assert (column(reading, "inventory"), warnings(reading)) == (
        [inventory],
        [] if result else ["formula_not_calculated"],
    )


def test_formulas_are_named_as_the_cause_of_a_refusal():
    assert "never calculated" in refusal(xlsx(A=[["KRS", "Rok", "Aktywa"], [1, 2024, "=1+1"]])).detail


@pytest.mark.parametrize("options", [{}, {"sheet": "A"}])
def test_a_unit_on_a_sheet_of_notes_is_used_and_reported(options):
    reading = read(xlsx(Opis=[["Wszystkie kwoty w tys. zł"]], A=ROWS), **options)
    assert (column(reading, "total_assets"), warnings(reading)) == ([10_000, 20_000], ["from_another_sheet"])


def test_a_sheets_own_unit_and_the_option_outrank_the_notes():
    notes = [["Wszystkie kwoty w tys. zł"]]
    assert column(read(xlsx(Opis=notes, A=[["w złotych"], *ROWS])), "total_assets") == [10, 20]
    assert column(read(xlsx(Opis=notes, A=ROWS), unit="zloty"), "total_assets") == [10, 20]
    assert column(read(xlsx(B=[["Dane w tys. zł"], *ROWS[:2]], A=ROWS[::2])), "total_assets") == [10_000, 20]
