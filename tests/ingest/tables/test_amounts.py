import pytest

from tests.ingest.tables.files import column, read, refusal, rejections, warnings, yearly


@pytest.mark.parametrize(
    ("cell", "amount"),
    [
        ("1 234 567,89", 1234567.89),
        ("1.234.567", 1234567),
        ("1,234.5", 1234.5),
        ("1\u202f234", 1234),
        ("(1 234,50)", -1234.5),
        ("−12", -12),
        ("12,50-", -12.5),
        ("+5", 5),
        ("-1 200,00 zł", -1200),
        ("PLN 7", 7),
        ("0,123", 0.123),
        ("1,5E+06", 1_500_000),
        ("0", 0),
        ("", None),
        ("-", None),
        ("b.d.", None),
    ],
)
def test_a_number_is_read_however_it_is_written(cell, amount):
    assert column(read(yearly("Zysk netto;Aktywa", f"{cell};1")), "net_profit") == [amount]


@pytest.mark.parametrize(
    "cell",
    ["abc", "12 34", "1,2,3", "1.23.456", "5%", "5 tys.", "(-5)", "1e999", "2e15"],
)
def test_a_bad_number_rejects_its_row_alone(cell):
    reading = read(yearly("Aktywa", "1", cell, "3"))
    assert column(reading, "total_assets") == [1, 3]
    assert rejections(reading) == [(3, "bad_number")]
    assert reading.issues[0].company_id == "0000000002"


def test_a_mark_before_three_digits_needs_proof_or_the_option():
    assert "--decimal" in refusal(yearly("Aktywa", "1.234")).detail
    assert column(read(yearly("Aktywa", "1.234"), decimal=","), "total_assets") == [1234]
    assert column(read(yearly("Aktywa", "1.234"), decimal="."), "total_assets") == [1.234]
    assert column(read(yearly("Aktywa;Zapasy", "1.234;5,5")), "total_assets") == [1234]
    assert column(read(yearly("Aktywa;Zapasy", "1,234;5,5")), "total_assets") == [1.234]
    assert rejections(read(yearly("Aktywa", "1,5", "1.5", "1.234"))) == [(4, "ambiguous_number")]


def test_a_number_against_the_stated_mark_is_rejected():
    assert rejections(read(yearly("Aktywa", "1,5", "1.5"), decimal=",")) == [(3, "bad_number")]


@pytest.mark.parametrize(
    ("text", "amount"),
    [
        (yearly("Aktywa razem (w tys. zł)", "1,1"), 1100),
        (yearly("total_assets_kPLN", "1,1"), 1100),
        (yearly("Total assets [PLN '000]", "1,1"), 1100),
        (yearly("Aktywa [mln PLN]", "1,1"), 1_100_000),
        (yearly("Aktywa;Jednostka", "1,1;tys. zł"), 1100),
        (yearly("Aktywa;Jednostka", "1,1;Alfa SA"), 1.1),
        (yearly("Aktywa;unit", "1,1;1000"), 1100),
        ("Dane za 2023 w tysiącach złotych\n" + yearly("Aktywa", "1,1"), 1100),
        ("Bilanse 2023 (tys. zł)\n" + yearly("Aktywa", "1,1"), 1100),
        ("Spółki o przychodach ponad 5 mln zł\n" + yearly("Aktywa", "1,1"), 1.1),
        ("Spółki o przychodach ponad 500 000 zł\n" + yearly("Aktywa", "1,1"), 1.1),
        ("Lista tysiąca firm, Millions of Smiles SA\n" + yearly("Aktywa", "1,1"), 1.1),
        ("Dane w 1000 zł\n" + yearly("Aktywa", "1,1"), 1100),
        (yearly("Aktywa;(dane w tys. zł)", "1,1;"), 1100),
        (yearly("Aktywa", "1,1") + "\nKwoty w tys. zł", 1100),
        ("KRS;Rok;Aktywa\n;;tys. zł\n1;2023;1,1", 1100),
    ],
)
def test_amounts_become_zloty(text, amount):
    assert column(read(text), "total_assets") == [amount]


@pytest.mark.parametrize(
    "text",
    [
        yearly("Aktywa;Zapasy (tys. zł)", "2;1"),
        "Aktywa w tys. zł, wyniki w mln zł\n" + yearly("Aktywa", "2"),
        "Dane w tys. EUR\n" + yearly("Aktywa", "2"),
    ],
)
def test_an_unclear_unit_refuses_the_table_until_it_is_stated(text):
    assert "--unit" in refusal(text).detail
    assert column(read(text, unit="thousands"), "total_assets") == [2000]


def test_a_header_outranks_the_stated_unit_with_a_warning():
    reading = read(yearly("Aktywa;Kapitalizacja (mln zł)", "2;3"), unit="thousands")
    assert (column(reading, "total_assets"), column(reading, "market_value")) == ([2000], [3_000_000])
    assert warnings(reading) == ["units_disagree"]


def test_a_row_in_an_unknown_unit_or_another_currency_is_rejected():
    reading = read(yearly("Aktywa;unit;Waluta", "1;tys;PLN", "1;kg;PLN", "1;;PLN", "1;zł;EUR"))
    assert rejections(reading) == [(3, "bad_unit"), (4, "bad_unit"), (5, "bad_unit")]


def test_subtotals_prove_negative_costs_row_by_row():
    headers = "sales;operating_costs;profit_on_sales;depreciation"
    reading = read(yearly(headers, "100;-80;20;-5", "100;80;20;5", "10;-30;40;5"))
    assert column(reading, "operating_costs") == [80, 80, -30]
    assert column(reading, "depreciation") == [5, 5, 5]
    assert warnings(reading) == ["cost_signs_reversed"]


def test_a_wholly_negative_column_is_a_convention_but_one_cell_is_not():
    assert column(read(yearly("interest", "-5", "0", "-7")), "interest") == [5, 0, 7]
    reading = read(yearly("interest", "-5", "6", "7"))
    assert column(reading, "interest") == [-5, 6, 7]
    assert warnings(reading) == ["negative_costs_kept"]


@pytest.mark.parametrize("rows", [("100;19;81", "100;-10;110"), ("100;-19;81", "100;10;110")])
def test_a_tax_credit_stays_a_credit_under_either_convention(rows):
    assert column(read(yearly("pretax_profit;income_tax;net_profit", *rows)), "income_tax") == [19, -10]


@pytest.mark.parametrize(
    "cell", ["#DIV/0!", "#DZIEL/0!", "#ARG!", "#NAZWA?", "#REF!", "Err:502", "NaN", "-inf"]
)
def test_an_error_value_costs_only_its_cell(cell):
    reading = read(yearly("Aktywa;Zapasy", f"5;{cell}"))
    assert (column(reading, "total_assets"), column(reading, "inventory")) == ([5], [None])
    assert warnings(reading) == ["cells_ignored"]


@pytest.mark.parametrize("cell", ["5 EUR", "€5", "$5.00", "5,00 Kč"])
def test_an_amount_in_another_currency_rejects_its_row(cell):
    assert rejections(read(yearly("Aktywa", "1", cell))) == [(3, "bad_unit")]


@pytest.mark.parametrize(
    ("text", "assets"),
    [
        ("H\n1;2023;1\n\nDane w tys. zł\nH\n2;2023;2\n3;2023;3", [1, 2000, 3000]),
        ("w mln zł\nH\n1;2023;1\nw tys. zł\n2;2023;2\nKwoty w zł\n3;2023;3", [1e6, 2000, 3]),
        ("H\n1;2023;1\n(w tys. zł)\nH\n2;2023;2\n(w zł)", [1000, 2]),
    ],
)
def test_each_block_has_its_own_unit(text, assets):
    reading = read(text.replace("H", "KRS;Rok;Aktywa"))
    assert (column(reading, "total_assets"), warnings(reading)) == (assets, ["unit_of_a_block"])


def test_a_block_in_euro_is_rejected_and_a_header_that_changes_its_unit_refused():
    assert rejections(read("KRS;Rok;Aktywa\n1;2023;1\nDane w EUR\n2;2023;2")) == [(4, "bad_unit")]
    assert (
        refusal("KRS;Rok;Aktywa\n1;2023;1\nKRS;Rok;Aktywa (tys. zł)\n2;2023;2").code.name
        == "ambiguous_columns"
    )
