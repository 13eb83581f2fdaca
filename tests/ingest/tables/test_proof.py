"""Where a file allows several readings, its arithmetic decides, or the statement is rejected."""

import re

import pytest

from tests.ingest.tables.files import (
    Shown,
    column,
    read,
    refusal,
    rejections,
    statements,
    warnings,
    xml_workbook,
)

KRS = "KRS 0000000007"
YEAR = (7, "2025-12-31")
BALANCE = {"Aktywa trwałe": 400, "Aktywa obrotowe": 600, "Aktywa razem": 1000, "Kapitał własny": 300}
BALANCE |= {"Zobowiązania i rezerwy": 700}
RESULTS = {"Sprzedaż": 2000, "Koszty operacyjne": 2060, "Zysk ze sprzedaży": -60, "Zysk brutto": -90}
RESULTS |= {"Podatek dochodowy": 10, "Zysk netto": -100}
WHOLE = BALANCE | RESULTS
MAIN = ("total_assets", "equity", "sales", "net_profit")
RIGHT = [1000, 300, 2000, -100]


def block(lines, title="", year=2025, times=1):
    return [[title], ["Pozycja", year], *([label, amount * times] for label, amount in lines.items())]


def text(*blocks):
    return "\n".join(";".join(map(str, row)) for rows in blocks for row in rows)


def printed(lines, header="2025"):
    return f"{KRS}\nPozycja;{header}\n" + lines.replace("|", "\n")


def main_lines(content, **options):
    return statements(read(content, **options), *MAIN)


def codes(reading):
    return {issue.code.name for issue in reading.issues}


@pytest.mark.parametrize("place", ["sheet before", "sheet after", "above", "below", "beside", "across"])
def test_of_two_versions_the_one_that_adds_up_is_read(place):
    draft = WHOLE | {"Kapitał własny": 350}
    content = {
        "sheet before": xml_workbook(A=block(draft, KRS), B=block(WHOLE)),
        "sheet after": xml_workbook(A=block(WHOLE, KRS), B=block(draft)),
        "above": text(block(draft, KRS), block(WHOLE)),
        "below": text(block(WHOLE, KRS), block(draft)[2:]),
        "beside": printed("|".join(f"{label};{WHOLE[label]};{draft[label]}" for label in WHOLE), "2025;2025"),
        "across": xml_workbook(
            **{
                name: [["KRS", "Rok", *each], [7, 2025, *each.values()]]
                for name, each in {"A": WHOLE, "B": draft}.items()
            }
        ),
    }[place]
    reading = read(content)
    assert statements(reading, *MAIN) == {YEAR: RIGHT}
    assert "rival_left_out" in warnings(reading)


@pytest.mark.parametrize(
    "content",
    [
        xml_workbook(A=block(WHOLE, KRS), B=block(WHOLE, KRS, times=3)),
        text(block(WHOLE, KRS), block(WHOLE, times=3)),
        printed("|".join(f"{label};{amount};{3 * amount}" for label, amount in WHOLE.items()), "2025;2025"),
        printed("Aktywa razem;1000|Kapitał własny;300|Sprzedaż;2000|Sprzedaż;6000|Zysk netto;-100"),
    ],
    ids=["sheets", "blocks", "columns", "labels"],
)
def test_two_readings_that_remain_are_rejected_with_an_option_that_settles_it(content):
    refused = refusal(content)
    assert refused.code.name == "repeated_line"
    assert "krscore inspect" in refused.detail
    first, second = re.findall(r'--ignore "(.*?)"', refused.detail)
    assert main_lines(content, ignore=[second]) == {YEAR: RIGHT}
    assert main_lines(content, ignore=[first])[YEAR][2] == 6000


def test_the_last_of_very_many_pieces_still_counts_as_a_contradiction():
    copies = [block({"Aktywa razem": 1000, "Sprzedaż": 5})] * 120 + [
        block({"Aktywa razem": 1000, "Sprzedaż": 6})
    ]
    assert refusal(text([[KRS]], *copies)).code.name == "repeated_line"


def test_a_fuller_statement_does_not_beat_a_short_one_that_adds_up_too():
    short = {"Aktywa razem": 90, "Kapitał własny": 20, "Zobowiązania i rezerwy": 70}
    assert refusal(xml_workbook(A=block(short, KRS), B=block(WHOLE))).code.name == "repeated_line"


def test_the_only_reading_loads_though_it_does_not_add_up():
    wrong = block(WHOLE | {"Kapitał własny": 350}, KRS)
    assert main_lines(xml_workbook(A=wrong, Noty=block({"Sprzedaż": 5, "Zapasy": 1}))) == {
        YEAR: [1000, 350, 2000, -100]
    }


@pytest.mark.parametrize(("equity", "is_read"), [(301, True), (303, False)])
def test_an_identity_allows_for_rounding_and_no_more(equity, is_read):
    content = printed(
        f"Aktywa razem;1000|Zobowiązania i rezerwy;700|Kapitał własny;{equity}|Kapitał własny;500"
    )
    if is_read:
        assert main_lines(content)[YEAR][1] == equity
    else:
        assert refusal(content).code.name == "repeated_line"


def test_a_rounded_summary_agrees_with_the_statement_and_gives_way_to_it():
    exact = {"Aktywa razem": 1_000_400.5, "Kapitał własny": 299_700.25}
    summary = {"Aktywa razem": 1000, "Kapitał własny": 300}
    for title in ("w tys. zł", ""):
        reading = read(xml_workbook(A=block(exact, f"{KRS}, w zł"), B=block(summary, title)))
        assert set(column(reading, "total_assets")) == {1_000_400.5}
        assert rejections(reading) == []


def test_a_restated_year_beats_the_approved_and_a_year_beats_its_comparative():
    both = printed("Aktywa razem;9;5;6|Sprzedaż;9;7;8", "2025;2024 (po korekcie);2024 (zatwierdzone)")
    assert statements(read(both), "total_assets")[7, "2024-12-31"] == [5]

    def sheet(year, now, before):
        return [[KRS], ["", year, year - 1], ["Aktywa razem", now, before], ["Sprzedaż", now, before]]

    years = xml_workbook(A=sheet(2024, 60, 40), B=sheet(2025, 90, 61))
    assert [*statements(read(years), "total_assets").values()] == [[60], [40], [90]]


def test_changes_are_left_out_even_for_a_year_that_the_statement_lacks():
    def sheet(title, years, *rows):
        return [[title], ["", *years], *([label, *row] for label, row in zip(BALANCE, rows, strict=True))]

    statement = sheet(KRS, [2025, 2024], (400, 350), (600, 450), (1000, 800), (300, 220), (700, 580))
    changes = sheet("", [2025, 2024, 2023], (50, 5, 1), (150, 15, 2), (200, 20, 3), (80, 8, 1), (120, 12, 2))
    reading = read(xml_workbook(A=statement, B=changes))
    assert statements(reading, "total_assets") == {YEAR: [1000], (7, "2024-12-31"): [800]}
    assert "analysis_ignored" in codes(reading)


@pytest.mark.parametrize("cells", ["0,4|0,6|1", "40,5|59,5|100", "40%|60%|100%"])
def test_a_file_of_shares_alone_is_an_error(cells):
    lines = "|".join(f"{label};{cell}" for label, cell in zip(BALANCE, cells.split("|"), strict=False))
    assert refusal(printed(lines)).code.severity == "error"
    if "%" not in cells:
        assert main_lines(printed(lines), unit="millions")[YEAR][0] in (1e6, 1e8)


@pytest.mark.parametrize(
    ("title", "is_own"),
    [
        ("Bilans za rok 2024", True),
        ("Bilans, Alfa sp. z o.o., ul. Długa 5, Warszawa", True),
        ("Sporządził: Jan Przykładowy", True),
        ("Bilans, Spółdzielnia Mleczarska", False),
        ("Bilans Mleczarnia", False),
        ("Mleczarnia", False),
        ("Dane jednostki stowarzyszonej", False),
        ("Sprawozdanie finansowe Alfa 2 sp. z o.o.", False),
    ],
)
def test_figures_under_another_name_do_not_join_the_company_above(title, is_own):
    own, other = block(WHOLE, f"Bilans, Alfa sp. z o.o., {KRS}"), block(WHOLE, title, 2024, times=2)
    for content in (text(own, other), xml_workbook(A=own, B=other), xml_workbook(B=other, A=own)):
        reading = read(content)
        assert (len(statements(reading)), "no_company_id" in codes(reading)) == (1 + is_own, not is_own)


def test_a_title_with_other_words_is_the_companys_if_its_figures_agree():
    other = [
        ["Dla Banku Przykładowego"],
        ["", 2025, 2024],
        ["Aktywa razem", 1000, 900],
        ["Sprzedaż", 2000, 1500],
    ]
    assert len(main_lines(xml_workbook(A=block(WHOLE, KRS), B=other))) == 2


@pytest.mark.parametrize("heading", ["KRS;", "KRS;brak", "KRS:"])
def test_a_block_with_an_empty_number_is_rejected(heading):
    reading = read(text([["KRS", 7]], block(WHOLE), [[heading]], block(WHOLE, year=2024)))
    assert (list(statements(reading)), [code for _, code in rejections(reading)]) == (
        [YEAR],
        ["no_company_id"],
    )


def test_rows_below_a_remark_that_names_another_company_are_not_the_titles():
    rows = f"{KRS}\nRok;Aktywa;Sprzedaż\n2025;1;2\nBeta sp. z o.o.;;\n2024;3;4\nKRS 0000000008;;\n2023;5;6"
    assert list(statements(read(rows))) == [YEAR, (8, "2023-12-31")]


CREDITS = (
    "Kapitał własny",
    "Zobowiązania i rezerwy",
    "Sprzedaż",
    "Zysk ze sprzedaży",
    "Zysk brutto",
    "Zysk netto",
)


@pytest.mark.parametrize("turned", [CREDITS, CREDITS[:2], CREDITS[2:], CREDITS[1:3]])
def test_the_ledgers_signs_are_turned_as_far_as_the_identities_show(turned):
    lines = {label: -amount if label in turned else amount for label, amount in WHOLE.items()}
    across = f"KRS;Rok;{';'.join(lines)}\n7;2025;{';'.join(map(str, lines.values()))}"
    for content in (text(block(lines, KRS)), across):
        reading = read(content)
        assert (statements(reading, *MAIN), warnings(reading)) == ({YEAR: RIGHT}, ["ledger_signs_reversed"])


def test_a_ledgers_balance_sheet_shows_the_signs_of_results_that_cannot():
    lines = "Aktywa razem;1000|Kapitał własny;-300|Zobowiązania i rezerwy;-700|Sprzedaż;-2000|Zysk netto;100"
    assert main_lines(printed(lines)) == {YEAR: RIGHT}


def test_a_negative_total_of_the_credit_side_shows_the_sign_of_its_equity():
    assert main_lines(printed("Aktywa razem;1000|Kapitał własny;-300|Pasywa razem;-1000"))[YEAR][1] == 300


def test_signs_that_nothing_proves_need_the_option():
    one_row = "KRS;Rok;Zobowiązania krótkoterminowe;Sprzedaż;Zysk netto\n7;2025;-5;-20;3"
    assert refusal(one_row).code.name == "ambiguous_signs"
    content = printed("Sprzedaż;-2000|Zysk netto;100")
    assert refusal(content).code.name == "ambiguous_signs"
    assert main_lines(content, signs="ledger")[YEAR][2:] == [2000, -100]
    assert main_lines(content, signs="as_written")[YEAR][2:] == [-2000, 100]


def test_negative_sales_that_add_up_or_stand_among_others_are_kept():
    assert main_lines(printed("Sprzedaż;-20|Koszty operacyjne;50|Zysk ze sprzedaży;-70"))[YEAR][2] == -20
    assert column(read("KRS;Rok;Sprzedaż;Zysk netto\n1;2025;-20;5\n2;2025;30;5"), "sales") == [-20, 30]


@pytest.mark.parametrize(
    ("rest", "pretax"),
    [
        ("Koszty sprzedaży;570|Zysk netto;-100", None),
        ("Koszty sprzedaży;570|Zysk brutto;-90|Podatek dochodowy;10|Zysk netto;-100", -90),
        ("Podatek dochodowy;95|Zysk netto;405", 500),
    ],
)
def test_a_gross_profit_is_not_taken_for_the_profit_before_tax(rest, pretax):
    content = printed(f"Sprzedaż;2000|Koszt własny sprzedaży;1500|Zysk brutto;500|{rest}")
    assert statements(read(content), "pretax_profit") == {YEAR: [pretax]}


@pytest.mark.parametrize("heading", ["", "Pozycja;2025|", "Working capital|"])
def test_a_cash_flow_without_a_title_gives_no_balances(heading):
    flows = f"{heading}Zysk netto;-100|Amortyzacja;40|Zapasy;10|Należności krótkoterminowe;20"
    content = printed("|".join(f"{label};{amount}" for label, amount in WHOLE.items()) + f"|{flows}")
    assert statements(read(content), "inventory", "receivables", "depreciation") == {YEAR: [None, None, 40]}


def test_parts_that_are_a_unit_apart_are_rejected():
    balance = block(BALANCE | {"Kapitał podstawowy": 400, "Zysk netto": -100}, f"{KRS}, kwoty w tys. zł")
    assert refusal(xml_workbook(A=balance, B=block(RESULTS, times=1000))).code.name == "ambiguous_unit"


def test_two_columns_for_a_line_are_one_or_else_the_one_that_adds_up():
    header = "KRS;Rok;Aktywa razem;Kapitał własny;Kapitały własne;Zobowiązania i rezerwy"
    assert column(read(f"{header}\n1;2025;1000;300;;700\n2;2025;1000;;450;550"), "equity") == [300, 450]
    assert column(read(f"{header}\n1;2025;1000;30;300;700\n2;2025;1000;45;450;550"), "equity") == [300, 450]
    assert refusal(f"{header}\n1;2025;1000;30;31;700").code.name == "ambiguous_columns"


@pytest.mark.parametrize(
    ("title", "code", "assets"),
    [
        ("w tys. zł", "#,##0,", 5000),
        ("", '#,##0," tys."', 5000),
        ("w mln zł", "0.0,,", 5000),
        ("w mln zł", "#,##0.0,", 5_000_000),
        ("w tys. zł", "#,##0", 5_000_000),
    ],
)
def test_a_number_format_that_divides_is_not_multiplied_again(title, code, assets):
    rows = [[KRS], [title], ["", 2025], ["Aktywa razem", Shown(5000, code)], ["Sprzedaż", Shown(1, code)]]
    assert main_lines(xml_workbook(A=rows))[YEAR][0] == assets


SHORT_BALANCE = {"Aktywa razem": 1000, "Kapitał własny": 300, "Zobowiązania i rezerwy": 700}
SHORT_RESULTS = {"Sprzedaż": 2000, "Zysk netto": -100}
A_NOTE = {"Sprzedaż": 300, "Koszty operacyjne": 250, "Zysk ze sprzedaży": 50}


@pytest.mark.parametrize("profit", [0, -75])
def test_a_balance_sheets_other_profit_does_not_displace_the_results(profit):
    reading = read(xml_workbook(A=block(SHORT_BALANCE | {"Zysk netto": profit}, KRS), B=block(SHORT_RESULTS)))
    assert statements(reading, *MAIN) == {YEAR: RIGHT}


@pytest.mark.parametrize("title", ["Nota 3", "Dynamika r/r", "Segment Handel", "Sprzedaż Eksportowa"])
def test_a_note_that_adds_up_does_not_beat_results_that_are_too_short_to_test(title):
    reading = read(xml_workbook(A=block(SHORT_BALANCE | SHORT_RESULTS, KRS), B=block(A_NOTE, title)))
    assert (statements(reading, *MAIN), rejections(reading)) == ({YEAR: RIGHT}, [])


def test_untitled_figures_that_add_up_are_not_enough_to_replace_others():
    mistyped = block(SHORT_BALANCE | {"Kapitał własny": 310}, KRS)
    assert refusal(xml_workbook(A=mistyped, B=block(SHORT_BALANCE, times=9))).code.name == "repeated_line"
    sheets = {"A": block(SHORT_BALANCE, KRS), "B": block(SHORT_RESULTS), "C": block(A_NOTE)}
    assert refusal(xml_workbook(**sheets)).code.name == "repeated_line"


@pytest.mark.parametrize(
    "title", ["Transakcje z jednostkami powiązanymi", "Bilans - prognoza", "Bilans poręczyciela"]
)
def test_figures_that_are_not_the_statements_fill_none_of_its_gaps(title):
    content = xml_workbook(A=block(SHORT_BALANCE, KRS), B=block({"Sprzedaż": 300, "Zapasy": 4}, title))
    assert main_lines(content) == {YEAR: [1000, 300, None, None]}


def test_a_programs_banner_names_no_company_and_a_titles_unit_holds_for_the_next_sheet():
    balance = block(SHORT_BALANCE, f"Bilans, Alfa sp. z o.o., {KRS} (tys. zł)")
    content = xml_workbook(A=balance, B=block(SHORT_RESULTS, "Wydruk z programu Księga sp. z o.o."))
    assert main_lines(content) == {YEAR: [1000 * amount for amount in RIGHT]}


def test_a_company_may_be_named_like_a_note():
    assert main_lines(text([["Segment sp. z o.o."]], block(WHOLE, KRS))) == {YEAR: RIGHT}
