"""Labels, headings and headers as lenders' forms, listed companies and accounting programs print them."""

import pytest

from pipeline.ingest.tables.vocabulary.meanings import Vocabulary
from tests.ingest.tables.files import column, read, refusal, rejections, statements, xml_workbook

KRS = "KRS 0000000007"
YEAR = (7, "2025-12-31")


def printed(lines, header="Pozycja;2025"):
    return f"{KRS}\n{header}\n{lines}".replace("|", "\n")


@pytest.mark.parametrize(
    ("label", "field"),
    [
        ("Aktywa trwałe (w 02+03)", "fixed_assets"),
        ("010 Kapitał własny (w. 09 do 10)", "equity"),
        ("Zapasy [suma wierszy 5-8]", "inventory"),
        ("Zobowiązania i rezerwy (wiersz 12)", "total_liabilities"),
        ("Amortyzacja (noty)", "depreciation"),
        ("Razem aktywa obrotowe", "current_assets"),
        ("Razem przychody", "total_revenue"),
        ("(Strata)/zysk z działalności operacyjnej", "operating_profit"),
        ("Zysk przed opodatkowaniem z działalności kontynuowanej", "pretax_profit"),
        ("Zysk/strata netto udziałowców jednostki dominującej", "net_profit"),
        ("Kapitał własny przypisany właścicielom podmiotu dominującego", "parent_equity"),
        ("Equity attributable to equity holders of the parent", "parent_equity"),
        ("Zysk netto z działalności zaniechanej", None),
        ("Zysk netto przypadający udziałom niekontrolującym", None),
        ("Aktywa razem (2024)", None),
        ("Razem", None),
    ],
)
def test_a_label_is_known_in_its_usual_wordings(label, field):
    assert Vocabulary({}).field(label) == field


@pytest.mark.parametrize(
    ("lines", "current_assets", "inventory"),
    [
        ("Aktywa obrotowe;|Zapasy;40|Inne;20|Razem;60", 60, 40),
        ("Aktywa obrotowe;|Zapasy;40|Inne;20|;60", 60, 40),
        ("Aktywa obrotowe;|Zapasy;|Towary;30|Materiały;10|Ogółem;40|Gotówka;20|Ogółem;60", 60, 40),
        ("Aktywa obrotowe;|Zapasy;|Inne;60|Razem;60", 60, None),
        ("Aktywa obrotowe;|Zapasy;40|w tym towary;30|Inne;20|Razem;60", 60, 40),
        ("Aktywa obrotowe;|Zapasy;40|Inwestycje;|Akcje;5|Udziały;15|Razem;20", None, 40),
        ("Aktywa trwałe;500|Aktywa obrotowe;|Zapasy;40|Razem;540", None, 40),
    ],
)
def test_a_heading_takes_the_total_that_its_rows_add_up_to(lines, current_assets, inventory):
    reading = read(printed(f"{lines}|Sprzedaż;1"))
    assert statements(reading, "current_assets", "inventory") == {YEAR: [current_assets, inventory]}


def test_the_block_of_equity_ends_where_the_debts_begin():
    lines = "Pasywa;|Kapitał własny;|Kapitał podstawowy;30|Razem;30|"
    lines += "Zobowiązania krótkoterminowe;|Inne;70|Razem;70|Razem;100"
    reading = read(printed(lines))
    assert statements(reading, "equity", "short_term_liabilities", "equity_and_liabilities") == {
        YEAR: [30, 70, 100]
    }


@pytest.mark.parametrize(
    "header",
    [
        ";Grupa;;Spółka;|Pozycja;2025;2024;2025;2024",
        "Pozycja;Grupa Kapitałowa;;Jednostka dominująca;|;2025;2024;2025;2024",
        "Pozycja;Grupa;;Spółka;|;2025;2024;2025;2024",
        ";Grupa Kapitałowa Alfa;;Alfa S.A.;|Pozycja;2025;2024;2025;2024",
        "Item;Group 2025;Group 2024;Company 2025;Company 2024",
    ],
)
def test_the_group_beside_the_company_is_told_by_its_header(header):
    reading = read(printed("Aktywa razem;9;8;5;4|Sprzedaż;9;8;5;4", header))
    assert (column(reading, "total_assets"), column(reading, "is_consolidated")) == (
        [9, 8, 5, 4],
        [True, True, False, False],
    )


@pytest.mark.parametrize(
    "header",
    ["10.2024-09.2025", "2024-10 - 2025-09", "X 2024 – IX 2025", "od października 2024 do września 2025"],
)
def test_a_range_of_months_is_a_period(header):
    reading = read(printed("Aktywa razem;9|Sprzedaż;9", f"Nazwa;{header}"))
    assert [str(*column(reading, day)) for day in ("period_start", "period_end")] == [
        "2024-10-01",
        "2025-09-30",
    ]


@pytest.mark.parametrize(
    "row", ["Pozostałe aktywa;2023;2019", "Inne aktywa;2022;2021", ";2023;2019", "Aktywa;2023;2019"]
)
def test_amounts_that_look_like_years_are_no_header(row):
    reading = read(printed(f"Zapasy;5;4|{row}|Sprzedaż;9;8|Zysk netto;1;1", "Pozycja;2025;2024"))
    assert statements(reading, "sales") == {YEAR: [9], (7, "2024-12-31"): [8]}


@pytest.mark.parametrize(
    "title",
    [
        "(w tysiącach złotych z wyjątkiem zysku na akcję wyrażonego w złotych)",
        "Kwoty, oprócz zysku na jedną akcję, podano w tys. zł",
        "w tys. zł (zysk na akcję w zł)",
        "in thousands of PLN, except per share data",
        "All amounts in thousands of Polish zloty",
        "000 PLN",
        "w '000",
        "PLNk",
        "PLN'000",
        "NIP 991-000-01-02 [tys. PLN]",
    ],
)
def test_thousands_are_found_in_any_wording_and_beside_an_exception(title):
    for table in ("Pozycja;2025\nAktywa razem;5\nSprzedaż;6", "Rok;Aktywa razem\n2025;5"):
        assert column(read(f'{KRS}\n"{title}"\n{table}'), "total_assets") == [5000]


@pytest.mark.parametrize("period", ["O4K (wrz 26)*", "TTM", "ostatnie 4 kwartały"])
def test_the_last_four_quarters_are_left_out_and_not_rejected(period):
    for table in (
        f"KRS;Rok;Aktywa\n7;2025;5\n7;{period};6",
        f"KRS;Okres;Pozycja;Wartość\n7;2025;Aktywa;5\n7;{period};Aktywa;6",
    ):
        reading = read(table)
        assert (column(reading, "total_assets"), reading.rows_rejected) == ([5], 0)
        assert [issue.code.name for issue in reading.issues] == ["trailing_year_ignored"]


def test_empty_columns_change_nothing_and_hide_no_stray_delimiter():
    rows = ["KRS;Rok;Aktywa;Zapasy", "1;2025;5;", "2;2025;1;5;7", "3;2025;6;2"]
    reading = read("\n".join(row + ";" * 20_000 for row in rows))
    assert (column(reading, "total_assets"), rejections(reading)) == ([5, 6], [(3, "misshapen_row")])


@pytest.mark.parametrize(
    "rows",
    [
        [["Zmyślona S.A."], ["Przychody netto z umów (tys.)", 5], ["Aktywa według MSSF", 6]],
        [["Przychody w roku: 5"], ["Kapitał własny na koniec roku"], [6]],
        [["Prognoza"], [KRS], ["", 2030], ["Aktywa razem", 5], ["Przychody", 6]],
    ],
)
def test_a_file_of_statements_that_gives_none_is_an_error(rows):
    assert refusal(xml_workbook(A=rows), "page.xml").code.severity == "error"


def test_a_statement_that_lost_its_delimiters_is_an_error_unless_it_is_named_as_prose():
    text = "Aktywa razem   1000\nPrzychody netto   2500"
    assert [refusal(text, name).code.severity for name in ("t.csv", "notes.txt")] == ["error", "info"]


def test_a_sheets_name_can_say_that_it_is_the_groups():
    rows = [[KRS], ["", 2025], ["Aktywa razem", 5], ["Sprzedaż", 6]]
    assert column(read(xml_workbook(Grupa=rows, Spółka=rows)), "is_consolidated") == [True, None]


def test_a_list_of_companies_whose_amounts_were_not_understood_loads_with_an_error():
    reading = read("KRS;Nazwa;Aktywa wg MSSF;Przychody z umów\n7;Alfa;5;6")
    assert (reading.kind, rejections(reading)) == ("company_table", [(None, "unknown_layout")])
    assert rejections(read("KRS;Nazwa;Zatrudnienie;Aktywa wg MSSF\n7;Alfa;5;6")) == []


def test_a_month_beside_its_year_is_only_that_month():
    reading = read(printed("Sprzedaż;200;2000|Zysk netto;8;80", "Pozycja;grudzień 2025;narastająco 2025"))
    assert [day and str(day) for day in column(reading, "period_start")] == ["2025-12-01", None]
