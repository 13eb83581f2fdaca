"""Books, as accounting systems export them."""

from collections import Counter
from datetime import date

import pytest

from pipeline.ingest.tables.vocabulary.buckets import bucket_in
from tests.ingest.tables.files import column, html, read, refusal, rejections, warnings, xlsx

A, B = "9910000013", "9911000021"
PLAIN = f"NIP;Saldo\n{A};1"


def rows(content, name="table.csv", **options):
    reading = read(content, name, **options)
    assert reading.kind == "portfolio"
    return reading.rows["exposures"].to_pylist()


def owed(content, name="table.csv", **options):
    sums = Counter()
    for row in rows(content, name, **options):
        sums[row["nip"] or row["krs"] or row["other_id"]] += row["exposure"]
    return dict(sums)


def late(content, name="table.csv", **options):
    """The first customer's exposure, and its amounts by days late."""
    first = rows(content, name, **options)[0]
    return first["exposure"], dict(zip(first["late_days"], first["late_amounts"], strict=True))


def tally(content, name="table.csv"):
    return read(content, name).rows["book_tallies"].to_pylist()[0]


def test_a_portfolio_is_named_after_its_file_unless_a_row_names_it():
    reading = read("KRS;Ekspozycja;Portfel\n1;5;\n2;6;Leasing\n3;;\n4;x;", "loans 31.12.2025.csv.gz")
    assert column(reading, "portfolio", "exposures") == ["loans 31.12.2025", "Leasing"]
    assert rejections(reading) == [(4, "missing_value"), (5, "bad_number")]


@pytest.mark.parametrize(
    "text",
    [
        f"NIP;Ekspozycja\n{A};120\n{A};-20",
        f"NIP;Data;Ekspozycja;Przychody\n{A};2024-05-06;100;7",
        f"NIP kontrahenta;Saldo\n{A};100,00",
        f"NIP;Należności\n{A};100",
        f"NIP;Stan na dzień;Należności\n{A};30.11.2026;100",
        f"Kontrahent;NIP;Nr faktury;Kwota brutto;Pozostało do zapłaty\n17;PL{A};FV 1;500;100",
        f"NIP;Dokument;Kwota;Zapłacono\n{A};FV 1;500;400",
        f"NIP;Dokument;Wn;Ma\n{A};FV 1;130;\n{A};KOR 1;;30",
        f"Customer;Tax ID;Invoice no.;Item;Amount\nAlfa;{A};1;Cement;100",
        f"Klient;Saldo (tys. zł)\n{A};0,1",
        f"Rozrachunki\n\nNIP;Waluta;Saldo w walucie;Saldo\n{A};EUR;25;100",
        f"NIP;Waluta;Saldo;Saldo PLN\n{A};EUR;25;100",
        f"NIP;Dokument;Strona;Pozostaje\n{A};1;Wn;130\n{A};2;Ma;30",
        f"NIP;Saldo\n{A};130,00 Wn\n{A};30,00 Ma",
        f"NIP;Dokument;Wn;Ma;Saldo\n{A};1;130;;130\n{A};2;;30;100",
        f"NIP;Dokument;Wn;Ma;Saldo Wn;Saldo Ma\n{A};1;500;400;100;0",
        f"NIP;Dokument;Do zapłaty;Zapłacono\n{A};1;160;-60",
        f"NIP;Faktura;Kwota brutto;Status\n{A};1;70;Zapłacona\n{A};2;100;Niezapłacona",
        f"NIP;Dokument;Typ;Pozostało\n{A};1;Należność;100\n{A};2;Zobowiązanie;50",
        f"NIP;Balance Due;Current balance;Overdue\n{A};40;100;40",
        f"NIP;Należności;Zobowiązania;Saldo\n{A};120;20;100",
        f"NIP;Nazwa;Termin płatności;Saldo\n{A};Alfa;14 dni;60\n;Alfa;30;40",
        f"NIP;Dokument;Termin;Saldo;Uwagi\n{A};1;gotówka;60;\n{A};BO;;40;razem z odsetkami",
        f"NIP;Saldo na 31.10.2026;Saldo na 30.11.2026\n{A};70;100",
    ],
)
def test_what_is_owed_is_found_under_its_usual_headers(text):
    assert [(row["krs"], row["nip"], row["exposure"], row["currency"]) for row in rows(text)] == [
        (None, A, 100, "PLN")
    ]


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        (f"NIP;Data;Należności\n{A};31.03.2026;250", "statement_table"),
        (f"NIP;Rok;Aktywa razem;Saldo\n{A};2025;250;1", "statement_table"),
        (f"NIP;Nazwa;10-49;50-249\n{A};Alfa;1;0", "company_table"),
        (f"NIP;Grade;Reason;Saldo\n{A};R7;x;1", "overrides"),
        (f"NIP;Nazwa;Limit\n{A};Alfa;1", "company_table"),
    ],
)
def test_other_tables_are_not_taken_for_books(text, kind):
    assert read(text).kind == kind


def test_a_trial_balance_is_not_a_book():
    assert refusal("Konto;Nazwa;Saldo\n201;Odbiorcy;100").code.name == "missing_column"


@pytest.mark.parametrize(
    "body",
    [
        f"{A};Alfa;1;10\n{A};Alfa;2;20\n{A};Alfa;Razem;30\n{B};Beta;3;5\n{B};Beta;Razem;5\nRazem;;;35",
        f"{A};Alfa;1;10\n{A};Alfa;2;20\n{A} Suma;;;30\n{B};Beta;3;5\n{B} Suma;;;5\nSuma końcowa;;;35",
        f"{A};Alfa;1;10\n{A};Alfa;2;20\n;Total Alfa;;30\n{B};Beta;3;5\n;Beta Total;;5\n;Total due;;35",
        f"{A};Alfa;1;10\n{A};Alfa;2;20\n{A};Razem Alfa;;30\n{B};Beta;3;5\n{B};Razem Beta;;5\n;;;35",
        f"{A};Alfa;1;10\n{A};Alfa;2;20\n;;;30\n{B};Beta;3;5\n;;;5\n;;;35",
        f"{A};Alfa;;30\n{A};Alfa;1;10\n{A};Alfa;2;20\n{B};Beta;;5\n{B};Beta;3;5\nOgółem;;;35",
        f"{A};Alfa;;30\n;;1;10\n;;2;20\n{B};Beta;;5\n;;3;5\nOgółem;;;35",
        f"{A};Alfa;;\n;;1;10\nNIP;Nazwa;Dokument;Saldo\n;;2;20\n;;Razem;30\n{B};Beta;;\n;;3;5\nRazem;;;35",
        f"{A};Alfa;1;10\n;;2;20\n;;Saldo konta;30\n{B};Beta;3;5\n;;Saldo konta;5\n;;Report total;35",
        f"{A};Alfa;1;30\n;Do przeniesienia;;30\n;Z przeniesienia;;30"
        f"\n{B};Beta;2;2\n{B};Beta;3;3\n;Razem;;35\n;w tym sporne;;4",
        f"Razem;;;35\n{A};Alfa;1;10\n;;2;20\n{B};Beta;3;5",
    ],
)
def test_subtotals_are_left_out_and_the_grand_total_is_kept_apart(body):
    text = f"NIP;Nazwa;Dokument;Saldo\n{body}"
    assert owed(text) == {A: 30, B: 5}
    assert [tally(text)[name] for name in ("rows_read", "rows_rejected", "stated_total")] == [3, 0, 35]


def test_the_last_subtotal_is_not_the_files_total_but_a_wrong_total_is():
    header = "NIP;Dokument;Saldo\n"
    assert tally(f"{header}{A};1;10\n;Razem;10\n{B};2;5\n;Razem;5")["stated_total"] is None
    assert tally(f"{header}{A};1;10\n{B};2;5\n;Razem;99")["stated_total"] == 99


def test_a_customer_named_like_a_total_is_a_customer():
    text = f"NIP;Nazwa;Saldo\n{A};Alfa;10\n{B};Suma;10\n;Total Energies SE;10\n;Total Energies SE;7"
    assert owed(text) == {A: 10, B: 10, "customer:Total Energies SE": 17}


def test_a_row_without_a_customer_is_not_given_to_the_one_above_in_a_flat_ledger():
    text = f"NIP;Nazwa;Dokument;Saldo\n{A};Alfa;1;10\n{A};Alfa;2;20\n;;3;7"
    assert (owed(text), rejections(read(text))) == ({A: 30}, [(4, "no_company_id")])
    assert tally(text)["amount_rejected"] == 7


def test_a_customer_without_a_valid_number_stays_under_an_id_that_no_company_has():
    text = (
        "NIP;Kod klienta;Nazwa;Saldo\nDE 123456789;;Bau;1\nbrak;700001;Kiosk;2\n0;;Jan;3\n0;;Ewa;4\n123;;;5"
    )
    ids = ["DE123456789", "customer:700001", "customer:Jan", "customer:Ewa", "customer:123"]
    assert owed(text) == dict(zip(ids, range(1, 6), strict=True))
    assert owed("Klient;Saldo\n0000700001;1") == {"customer:0000700001": 1}
    assert owed("Kontrahent;Nazwa;Saldo\n700001;Jan;1") == {"customer:700001": 1}


def test_due_dates_are_counted_to_the_balance_day_and_a_credit_note_cancels_its_invoice():
    invoices = [("1.08.2026", 50), ("30.11.2026", 30), ("29.11.2026", 9), ("29.11.2026", -9)]
    body = "".join(f"\n{A};{due};{amount}" for due, amount in invoices)
    assert late(f"Stan na dzień: 30.11.2026\nNIP;Termin płatności;Saldo{body}") == (80, {121: 50, 1: 0})
    assert rows(f"NIP;Termin płatności;Saldo{body}")[0]["due_dates"][0] == date(2026, 8, 1)
    assert "late_days" not in rows(f"NIP;Saldo\n{A};1")[0]


@pytest.mark.parametrize(
    ("headers", "cells"),
    [
        ("Bieżące;1-30;31-90;powyżej 90", "60;10;-;30"),
        ("Razem;Nieprzeterminowane;do 30 dni;do 90 dni;> 90 dni", "100;60;10;0;30"),
        ("Saldo;Przeterminowane;w tym ponad 90 dni", "100;40;30"),
        ("Total;Not due;0-30;30-90;90+", "100;60;10;;30"),
        ("Balance;Overdue;Over 30 days;Over 90 days", "100;40;30;30"),
        ("Saldo;do 1 miesiąca;1-3 miesiące;powyżej 3 miesięcy", "100;10;0;30"),
        ("Faktura;Kwota;Przed terminem;Przeterminowane 1–30;Przeterminowane 91–180", "1;500;60;10;30"),
        ("Bieżące;Przeterminowane;\n;;1-30;>90", "60;10;30"),
    ],
)
def test_ageing_buckets_are_read_at_their_first_day(headers, cells):
    assert late(f"NIP;{headers}\n{A};{cells}") == (100, {91: 30, 1: 10})


def test_days_beside_buckets_describe_the_oldest_part_and_a_bucket_may_be_a_cell():
    assert late(f"NIP;Saldo;Przeterminowane;Dni po terminie\n{A};100;40;121") == (100, {121: 40})
    assert late(f"NIP;Saldo;DPD\n{A};100;121\n{A};5;-3") == (105, {121: 100})
    assert late(f"NIP;Saldo;Przedział\n{A};100;91-180\n{A};5;bieżące") == (105, {91: 100})
    assert late(f"NIP;Saldo;Strefa C\n{A};100;40", columns={"Strefa C": "61-90"}) == (100, {61: 40})


def test_a_bucket_that_is_not_understood_never_shrinks_the_exposure():
    assert late(f"NIP;Current;1-29;30-59;Older\n{A};60;10;0;30") == (100, {60: 30, 1: 10})
    assert late(f"NIP;Current;1-30;Sporne;Total\n{A};60;10;30;100")[0] == 100
    assert "'Sporne'" in refusal(f"NIP;Current;1-30;Sporne\n{A};60;10;30").detail


def test_buckets_that_miss_their_total_are_told():
    assert warnings(read(f"NIP;Saldo;Bieżące;1-30\n{A};100;60;10")) == ["buckets_do_not_add_up"]


@pytest.mark.parametrize("text", ["2024", "Dni", "Razem", "10-49", "90-30", "30", "Rok", "Miesiąc"])
def test_other_words_name_no_bucket(text):
    assert bucket_in(text) is None


def test_a_limit_on_each_invoice_is_one_limit_but_loans_add_up():
    def terms(text):
        return [(row["credit_limit"], row.get("collateral")) for row in rows(text)]

    invoices = f"NIP;Faktura;Saldo;Limit;Zabezpieczenie\n{A};1;5;100;40\n{A};2;5;120;40\n{B};3;5;;hipoteka"
    assert terms(f"NIP;Saldo;Limit\n{A};1,500.25;100,000") == [(100_000, None)]
    assert terms(f"NIP;Saldo (tys. zł);Limit\n{A};1;2") == [(None, None)]
    assert terms(invoices) == [(120, 40), (None, None)]
    assert terms(f"NIP;Umowa;Saldo;Limit;Zabezpieczenie\n{A};1;5;100;40\n{A};2;5;120;10") == [(220, 50)]


def test_a_currency_comes_from_its_column_its_cell_or_its_header():
    def currencies(text):
        return [(row["exposure"], row["currency"]) for row in rows(text)]

    assert currencies(f"NIP;Saldo;Waluta\n{A};1;zł\n{A};2;eur\n{A};3;") == [(4, "PLN"), (2, "EUR")]
    assert currencies(f"NIP;Saldo\n{A};1 000,50 EUR\n{A};€2\n{A};3 zł") == [(1002.5, "EUR"), (3, "PLN")]
    assert currencies(f"NIP;Saldo (CHF)\n{A};1") == [(1, "CHF")]
    assert currencies(f"Należności w tys. EUR\nNIP;Saldo\n{A};1") == [(1000, "EUR")]
    assert currencies(f"NIP;Saldo PLN;Saldo EUR\n{A};1;\n{B};;2") == [(1, "PLN"), (2, "EUR")]
    assert currencies(f"NIP;Faktura;Waluta;Kwota;Zapłacono;Kwota PLN\n{A};1;EUR;10;4;43") == [(6, "EUR")]
    mixed = rows(f"NIP;Saldo;Waluta;Limit\n{A};1;PLN;9\n{A};2;EUR;9\n{B};2;EUR;9")
    assert [row["credit_limit_currency"] for row in mixed] == ["PLN", "PLN", "EUR"]


def test_the_balance_day_is_a_columns_a_titles_a_headers_or_a_sheets_but_never_an_invoices():
    def days(content, name="table.csv"):
        return [str(row["balance_on"]) for row in rows(content, name)]

    november, plain = ["2026-11-30"], [["NIP", "Saldo"], [A, 1]]
    assert days(f"NIP;Data salda;Saldo\n{A};2026-11;1\n{A};;1") == november
    assert (
        days(html([["Wydruk z 2.12.2026"], ["Aged debtors as at 30 November 2026"], *plain]), "a.xls")
        == november
    )
    assert days(f"Kurs EUR na dzień 27.11.2026\nStan na 30.11.2026, wydruk 2.12.2026\n{PLAIN}") == november
    assert days(f"Wiekowanie należności - 30.11.2026\n{PLAIN}") == november
    assert days(f"NIP;Rok;Miesiąc;Saldo\n{A};2026;10;1\n{A};2026;11;1") == ["2026-10-31", *november]
    assert days(f"NIP;Saldo na dzień 30.11.2026\n{A};1") == november
    assert days(xlsx(**{"2026-10": plain, "30.11.2026": plain}), "a.xlsx") == ["2026-10-31", *november]
    assert days(f"NIP;Data;Saldo\n{A};31.10.2026;1\n{A};30.11.2026;1") == ["2026-10-31", *november]
    assert days(f"NIP;Data;Saldo\n{A};31.10.2026;1\n{B};30.11.2026;1") == ["None"] * 2
    assert days(f"NIP;Data;Faktura;Saldo\n{A};31.10.2026;1;1\n{A};30.11.2026;2;1") == ["None"]


def test_a_sheet_that_sums_up_another_is_left_out_and_a_branchs_sheet_is_added():
    invoices = [["NIP", "Faktura", "Saldo"], [A, 1, 10], [A, 2, 20]]
    sheets = {"Suma": [["NIP", "Saldo"], [A, 30]], "Faktury": invoices, "Kraków": [["NIP", "Saldo"], [B, 30]]}
    assert owed(xlsx(**sheets, Zobowiązania=[["NIP", "Saldo"], [A, 7]]), "a.xlsx") == {A: 30, B: 30}
    months = xlsx(Październik=sheets["Suma"], Listopad=sheets["Kraków"])
    assert "no year" in refusal(months, "a.xlsx").detail


def test_a_rate_for_a_hundred_units_is_divided_and_one_in_another_currency_is_rejected():
    reading = read(
        "Waluta;Waluta docelowa;Data;Jednostka;Kurs\nHUF;PLN;2026-11-30;100;2\nEUR;USD;2026-11-30;1;1"
    )
    assert (column(reading, "rate", "rates"), rejections(reading)) == ([0.02], [(3, "bad_unit")])


def test_rates_are_for_one_unit():
    reading = read(
        "Kod waluty;Data;Kurs średni\nEUR;27.11.2026;4,250\n100 HUF;27.11.2026;1,100\nUSD;27.11.2026;0"
    )
    assert column(reading, "rate", "rates") == pytest.approx([4.25, 0.011])
    assert (column(reading, "currency", "rates"), rejections(reading)) == (
        ["EUR", "HUF"],
        [(4, "bad_number")],
    )
