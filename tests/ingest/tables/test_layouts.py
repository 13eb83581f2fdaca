"""Statements in other layouts than a row each."""

import pytest

from pipeline.home.settings import Limits
from pipeline.ingest.tables.vocabulary.meanings import Vocabulary
from tests.ingest.tables.files import column, parquet, read, refusal, rejections, statements, warnings, xlsx

TWO_YEARS = {(7, "2025-12-31"): [50, 60], (7, "2024-12-31"): [10, 20]}
LINES = "Aktywa razem;50;10\nPrzychody ze sprzedaży;60;20"
KRS = "KRS 0000000007"


def figures(content, **options):
    return statements(read(content, **options), "total_assets", "sales")


def as_workbook(text):
    return xlsx(
        A=[
            [int(cell) if cell.isdecimal() and cell[0] != "0" else cell for cell in line.split(";")]
            for line in text.split("\n")
        ]
    )


@pytest.mark.parametrize("form", [str, as_workbook])
@pytest.mark.parametrize(
    "text",
    [
        f"Alfa sp. z o.o.\nKRS;0000000007\n\nPozycja;2025;2024\n{LINES}",
        f"Bilans, {KRS}\n;Stan na 31.12.2025 r.;Stan na dzień 31 grudnia 2024\n{LINES}",
        f"{KRS}\nWyszczególnienie;Stan na;\n;31.12.2025;01.01.2025\n{LINES}",
        f"{KRS}\n;od 01.01.2025;od 01.01.2024\n;do 31.12.2025;do 31.12.2024\n{LINES}",
        f"{KRS}\n;2025 (gru 25);2024 (gru 24);O4K (wrz 26)*\nData publikacji;2026-03-01;2025-03-01\n{LINES}",
        f"{KRS}\nSprawozdanie za rok 2025\n;Rok bieżący;Rok poprzedni\n{LINES}",
        f"Pozycja;2025;2024\n{LINES}\n{KRS}",
        f"{KRS}\nNazwa;2025A;2024.0\n{LINES}",
        f"{KRS}\nAKTYWA (w zł);Stan na koniec roku 2025;Stan na początek roku 2025\n{LINES}",
        f"{KRS}\n;2025-12-30T23:00:00Z;01-12.2024\n{LINES}",
        f"{KRS}\nna dzień 31.12.2025\nSporządzono 31.03.2026\n31.03.2026\n"
        f";Rok bieżący;Rok poprzedni\n{LINES}",
        f"{KRS}\n;2025;2024\nAktywa razem;50;10\nBiuro Rachunkowe, NIP 991-000-01-02\nSprzedaż;60;20",
        f"{KRS}\n;2025;2024\n{LINES}\nPrzepływy z działalności operacyjnej\n1. Sprzedaż;70;0",
        f"KRS;7;7\nRok;2025;2024\n{LINES}",
        f"{KRS}\nLp.;Treść;Nota;2025;%;2024;Plan 2026\n"
        "A.;Aktywa razem;3;50;100;10;99\nI.;Sprzedaż;;60;1;20;99",
        f"{KRS}\n;2025;;2024;\n;kwota;%;kwota;%\nAktywa razem;50;100;10;100\nSprzedaż;60;1;20;1",
        f"{KRS}\nAKTYWA;2025;2024\nZapasy;1;1\nAktywa razem;50;10\n"
        "Rachunek zysków i strat;2024;2025\nSprzedaż;20;60",
        f"{KRS}\n;2025;2024\nUsługi;2021;1998\nAktywa razem;50;10\nInne;2023;2022\nSprzedaż;60;20",
        f"{KRS}\n;2025;2024;;2025;2024\nAktywa razem;50;10;Sprzedaż;60;20\nZapasy;1;1;Zysk netto;1;1",
        f"{KRS}\n;;2025;2024\nAktywa razem;;50;10\n;Zapasy;1;1\n;Sprzedaż;60;20\nZysk netto;;1;1",
        "KRS;Pozycja;2025;2024\n7;Aktywa razem;50;10\n7;Sprzedaż;60;20",
        "KRS;Pozycja;2025;2024\n7;Aktywa razem;50;10\n;Zapasy;1;1\n;Zysk netto;1;1\n;Sprzedaż;60;20",
        "krs;rok;pozycja;wartość\n7;2025;Aktywa;50\n7;2024;Aktywa;10\n7;2024;sales;20\n7;2025;sales;60",
        "KRS;Aktywa razem 2025;Aktywa razem 2024;sales_2025;2024 Sprzedaż\n7;50;10;60;20\nRazem;50;10;60;20",
        "KRS;Aktywa na 31.12.2025;Aktywa na 31.12.2024;Sprzedaż za rok 2025;Sprzedaż (2024)\n7;50;10;60;20",
        ";2025;;2024;\nKRS;Aktywa;Sprzedaż;Aktywa;Sprzedaż\n7;50;60;10;20",
        "KRS;Aktywa;;Sprzedaż;\n;2025;2024;2025;2024\n7;50;10;60;20",
        "KRS;Rok;Aktywa;Aktywa (rok poprzedni);Sprzedaż;sales_prev\n7;2025;50;10;60;20",
        f"{KRS}\nRok;Aktywa;Sprzedaż\n2025;50;60\n2024;10;20\nŹródło: księgi",
    ],
)
def test_every_layout_gives_the_same_statements(text, form):
    assert figures(form(text)) == TWO_YEARS


def test_one_row_a_line_in_parquet():
    lines = ["total_assets"] * 100 + ["sales"] * 100
    data = parquet(krs=[*range(1, 101)] * 2, year=[2025] * 200, item=lines, value=[5.0] * 100 + [6.5] * 100)
    assert figures(data) == {(krs, "2025-12-31"): [5, 6.5] for krs in range(1, 101)}


def test_a_sheet_for_each_line_is_read_by_its_name():
    def sheet(*amounts):
        return [["KRS", 2025, 2024], [7, *amounts]]

    assert figures(xlsx(**{"Aktywa razem": sheet(50, 10), "Sprzedaż": sheet(60, 20)})) == TWO_YEARS


def test_each_block_has_its_own_company_and_unit():
    reading = read(
        f"Alfa S.A.\n{KRS}\n(w tys. zł)\n;2025\nAktywa;1\nAktywa razem;1\n"
        "Alfa S.A.\nRachunek zysków i strat\n;2025\nSprzedaż;2\n"
        "NIP: 991-000-01-02\nw złotych\n;2025\nAktywa razem;3\nSprzedaż;4\n"
        "Gamma sp. z o.o.\n;2024\nAktywa razem;5"
    )
    assert statements(reading, "total_assets", "sales", "name") == {
        (7, "2025-12-31"): [1000, 2000, "Alfa S.A."],
        ("9910000102", "2025-12-31"): [3, 4, None],
    }
    assert rejections(reading) == [(18, "no_company_id")]


def test_the_company_comes_from_the_sheet_then_the_option_then_another_sheet():
    rows = [["", 2025], ["Aktywa razem", 1], ["Sprzedaż", 2]]
    book = xlsx(Wstęp=[["Numer KRS:", "0000000009"]], Bilans=rows, **{"0000000008": rows})
    assert {key[0] for key in figures(book)} == {8, 9}
    assert {key[0] for key in figures(book, company="ZMY")} == {8, "ZMY"}
    assert "--company" in refusal(xlsx(Bilans=rows)).detail
    assert "--company" not in str(read("KRS;Rok;Aktywa\n1;2025;5", company="2").issues)


def test_columns_in_euro_and_of_the_group_are_told_apart():
    reading = read(
        f"{KRS}\n;w tys. PLN;;w tys. EUR;\n;2025;2024;2025;2024\nAktywa razem;5;1;1;2\nSprzedaż;6;2;1;2"
    )
    assert statements(reading, "total_assets") == {(7, "2025-12-31"): [5000], (7, "2024-12-31"): [1000]}
    assert {code for _, code in rejections(reading)} == {"bad_unit"}
    reading = read(f"{KRS}\n;2025 jednostkowe;2025 skonsolidowane\nAktywa razem;5;9\nSprzedaż;6;9")
    assert (column(reading, "total_assets"), column(reading, "is_consolidated")) == ([5, 9], [False, True])


def test_a_title_gives_bare_years_their_last_day():
    assert list(figures(f"{KRS}\nza okres 01.04.2024 - 31.03.2025\n;2025;2024\n{LINES}")) == [
        (7, "2025-03-31"),
        (7, "2024-03-31"),
    ]


@pytest.mark.parametrize(
    ("label", "field"),
    [
        ("B.III.1.c) Środki pieniężne i inne aktywa pieniężne", "cash"),
        ("L. Zysk (strata) netto (I–J–K)", "net_profit"),
        ("F Zysk/strata netto (A-B+C-D-E) (dla jednostek mikro, o których mowa w art. 3)", "net_profit"),
        ("– zapasy¹⁾", "inventory"),
        ("II. Zobowiązania długoterminowe, w tym:", "long_term_liabilities"),
        ("Aktywa razem (poz. A + B)*", "total_assets"),
        ("Kapitał własny (nota 12)", "equity"),
        ("Zysk operacyjny (EBIT)", "operating_profit"),
        ("P/L for period [=Net income] th PLN", "net_profit"),
        ("Zysk (strata) brutto ze sprzedaży (A–B)", None),
        ("Zysk netto (r/r)", None),
        ("Zysk netto (%)", None),
        ("Aktywa razem (EUR)", None),
        ("Aktywa trwałe przeznaczone do sprzedaży", None),
    ],
)
def test_a_label_is_known_through_its_numbering_and_marks(label, field):
    assert Vocabulary({}).field(label) == field


FORM = """Zobowiązania długoterminowe;7
a) kredyty i pożyczki;7
Zobowiązania krótkoterminowe;9
a) kredyty i pożyczki;4
Przychody finansowe;3
Odsetki;3
Koszty finansowe;2
Odsetki;1
Podatek dochodowy;5
Zysk netto;20
Przepływy z działalności operacyjnej;1
Zysk netto;21
Amortyzacja;6
Odsetki;-2
Podatek dochodowy;-4"""


def test_a_repeated_label_is_read_by_its_heading():
    lines = ("short_term_financial_liabilities", "interest", "income_tax", "net_profit", "depreciation")
    assert statements(read(f"{KRS}\n;2025\n{FORM}"), *lines) == {(7, "2025-12-31"): [4, 1, 5, 20, 6]}
    labels, amounts = zip(*(line.split(";") for line in FORM.splitlines()), strict=True)
    across = f"KRS;Rok;{';'.join(labels)}\n7;2025;{';'.join(amounts)}"
    assert statements(read(across), *lines) == {(7, "2025-12-31"): [4, 1, 5, 20, 6]}


def test_a_total_given_twice_rejects_its_statement_and_another_line_only_itself():
    reading = read(f"{KRS}\n;2025;2024\n{LINES}\nZapasy;1;1\nZapasy;2;1\nAktywa razem;50;11")
    assert statements(reading, "total_assets", "inventory") == {(7, "2025-12-31"): [50, None]}
    assert (rejections(reading), warnings(reading)) == ([(3, "repeated_line")], ["cells_ignored"])


def test_a_stray_delimiter_moves_no_amount_into_another_year():
    reading = read(f"{KRS}\nPozycja,2025,2024\nAktywa razem,50,10\nSprzedaż,60,20\nZapasy,1,5,2")
    assert statements(reading, "inventory") == {key: [None] for key in TWO_YEARS}
    assert rejections(reading) == [(5, "misshapen_row")]


def test_prior_columns_also_stay_with_their_statement():
    reading = read("KRS;Rok;Aktywa;Aktywa rok poprzedni\n7;2025;50;10")
    assert (column(reading, "prior_total_assets"), column(reading, "is_comparative")) == (
        [10, None],
        [False, True],
    )
    exported = read("krs;year;total_assets;prior_total_assets\n7;2025;50;10")
    assert statements(exported, "total_assets", "prior_total_assets") == {(7, "2025-12-31"): [50, 10]}


@pytest.mark.parametrize(
    ("text", "advice", "options"),
    [
        (f"{KRS}\nPozycja;A;B\n{LINES}", "no column of amounts has a period", None),
        ("KRS;2025;2024\n7;50;10", "which line the amounts are", None),
        ("KRS;Aktywa 2025;Sprzedaż\n7;50;60", "Add the year to each", None),
        (
            "KRS;Rok;Konto;Saldo;Inne\n7;2025;Aktywa;50;1\n7;2025;Sprzedaż;60;1",
            "HEADER=amount",
            {"Saldo": "amount"},
        ),
    ],
)
def test_a_layout_that_is_not_read_is_named_with_advice_that_works(text, advice, options):
    refused = refusal(text)
    assert (refused.code.name, advice in refused.detail) == ("unknown_layout", True)
    if options:
        assert figures(text, columns=options) == {(7, "2025-12-31"): [50, 60]}


def test_a_label_is_never_quoted():
    reading = read(
        f"{KRS}\nPERSON-MARKER\n;2025;2024\n{LINES}\nPożyczka od PERSON-MARKER;1;1\nZapasy;PERSON-MARKER;1"
    )
    assert "PERSON" not in str(reading.issues) + str(reading.rows["table_statements"].to_pylist())


def test_a_reshaped_table_keeps_to_the_limit():
    years = range(1990, 2026)
    headers = [
        f"{line} {year}"
        for line, year in zip(["Aktywa", "Zapasy", "Sprzedaż", "Odsetki"] * 9, years, strict=True)
    ]
    text = "KRS;" + ";".join(headers) + "\n" + "\n".join(f"{krs}" + ";1" * 36 for krs in range(1, 2000))
    assert refusal(text, limits=Limits(table_mb=1)).code.name == "table_too_large"


@pytest.mark.parametrize(
    "text",
    [
        ";2025;2024\nAktywa (tys.);5;1\nSprzedaż [tys. PLN];6;2",
        "Bilans;;(dane w tys. zł)\nPozycja;2025;2024\nAktywa razem;5;1\nSprzedaż;6;2",
        "Pozycja;j.m.;2025;2024\nAktywa razem;tys. zł;5;1\nSprzedaż;tys. zł;6;2",
        "w tys. zł\n;2025;2024\nSprzedaż;6;2\nZysk na jedną akcję (w zł)\nAktywa razem;5;1",
    ],
)
def test_a_unit_is_found_wherever_it_is_printed(text):
    assert figures(f"{KRS}\n{text}") == {(7, "2025-12-31"): [5000, 6000], (7, "2024-12-31"): [1000, 2000]}


@pytest.mark.parametrize(
    "title", ["w tysiącach euro", "Bilans (EUR)", "TEUR", "Waluta: CZK", ";th USD;th USD"]
)
def test_a_statement_in_another_currency_is_refused(title):
    assert refusal(f"{KRS}\n{title}\n;2025;2024\n{LINES}").code.name == "bad_unit"


@pytest.mark.parametrize(
    "heading",
    [
        "za okres 01.01.2025 - 30.09.2025\n;30.09.2025;30.09.2024",
        ";01-09.2025;I-IX 2024",
        ";30.09.2025;30.09.2024\n;9 miesięcy;9 miesięcy",
        ";3 kwartały 2025;3 kwartały 2024",
    ],
)
def test_nine_months_never_pass_as_a_year(heading):
    reading = read(f"{KRS}\n{heading}\n{LINES}")
    assert list(map(str, column(reading, "period_start"))) == ["2025-01-01", "2024-01-01"]
    assert list(map(str, column(reading, "period_end"))) == ["2025-09-30", "2024-09-30"]


def test_a_loss_on_its_own_line_and_an_unused_variant_leave_no_zero():
    lines = "Sprzedaż;0\nPrzychody netto ze sprzedaży i zrównane z nimi;9\nZysk netto;0\nStrata netto;4"
    assert statements(read(f"{KRS}\n;2025\n{lines}"), "sales", "net_profit") == {(7, "2025-12-31"): [9, -4]}


def test_sheets_of_a_forecast_or_a_cash_flow_add_no_balance():
    def sheet(year, *lines):
        return [[KRS], ["", year], *([line, 1] for line in lines)]

    book = xlsx(
        Bilans=sheet(2025, "Aktywa razem", "Kapitał własny"),
        Prognoza=sheet(2026, "Aktywa razem", "Kapitał własny"),
        Przepływy=sheet(2025, "Amortyzacja", "Zapasy"),
    )
    assert statements(read(book), "inventory", "depreciation") == {(7, "2025-12-31"): [None, 1]}


def test_a_long_table_reports_the_columns_that_it_does_not_read():
    assert warnings(read("krs;rok;miesiąc;pozycja;wartość\n7;2025;6;Aktywa;5")) == ["unknown_columns"]
