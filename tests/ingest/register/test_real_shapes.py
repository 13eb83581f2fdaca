"""Extracts as courts really fill them, and as users' scripts keep them."""

import json

import pytest

from pipeline.ingest.register import read_register
from pipeline.ingest.register.allow_list import allowed_part
from tests.extracts import STRUCK_OFF, current, entered, full

DAYS = ("01.02.2010", "01.06.2022", "01.06.2023", "01.06.2024")
PETITIONS = "dzial4.zabezpieczenieMajatkuOddalenieWnioskuOUpadlosc"
LEFT = "WYKREŚLENIE Z REJESTRU PRZEDSIĘBIORCÓW"
PERSON = "KOWALSKI"
ORDER = "SĄD ORZEKŁ O ROZWIĄZANIU SPÓŁKI, 03.03.2022"


def read(extract):
    """It must read the same once a sync has cut it down, and name nobody either way."""
    kept = json.dumps({"odpis": allowed_part(json.loads(extract)["odpis"])})
    whole, cut = (read_register(text.encode(), "e.json") for text in (extract, kept))
    assert cut == whole
    assert PERSON not in repr(whole) + kept
    return whole


def events(extract):
    rows = read(extract).rows.get("events", [])
    return [
        " ".join(str(row[name]) for name in ("event", "event_date", "ended_on") if row.get(name))
        for row in rows
    ]


def arrears(**fields):
    return {"dzial4.zaleglosci": [{"wszczecieEgzekucji": entered(2, data="09.01.2022")} | fields]}


@pytest.mark.parametrize(
    ("sections", "expected"),
    [
        (arrears(umorzenieEgzekucji=entered(3, dataPostanowienia="06.09.2022")), ["enforcement 2022-01-09"]),
        (
            arrears(
                wszczecieEgzekucji=entered(2, 3, data="09.01.2022"), umorzenieEgzekucji=entered(3, organ="X")
            ),
            ["enforcement 2022-01-09"],
        ),
        (
            arrears(zakonczenieEgzekucji=entered(3, opis="WOBEC BEZSKUTECZNOŚCI, 06.09.2022")),
            ["enforcement 2022-01-09"],
        ),
        (
            arrears(
                umorzenieEgzekucji=entered(3, organ="X"), zakonczenieEgzekucji=entered(4, data="06.09.2023")
            ),
            ["enforcement 2022-01-09 2023-09-06"],
        ),
        (
            {"dzial4.zaleglosci": [{"umorzenieEgzekucji": entered(3, data="06.09.2022")}]},
            ["enforcement 2022-09-06"],
        ),
        ({"dzial4.zaleglosci": [{"zakonczenieEgzekucji": entered(3, data="06.09.2022")}]}, []),
        (
            {"dzial4.umorzenieEgzekucji": [{"pozycja": entered(2, data="06.01.2022")}]},
            ["enforcement 2022-01-06"],
        ),
        (
            {"dzial4.wierzytelnosci": [{"wierzyciel": [{"nazwisko": entered(2, 4, nazwisko=PERSON)}]}]},
            ["enforcement 2022-06-01 2024-06-01"],
        ),
        (
            {f"dzial4.{PERSON}": [{"kwota": entered(2, kwota=5)}, {"kwota": entered(2, 3, kwota=7)}]},
            ["enforcement 2022-06-01"],
        ),
        (
            {"dzial4.nowy": [{"a": {"b": {"c": entered(3, c="X", dataUrodzenia="01.01.1995")}}}]},
            ["enforcement 2023-06-01"],
        ),
        ({PETITIONS: [{"nowy": entered(3, data="05.05.2023")}]}, ["enforcement 2023-05-05"]),
        ({"dzial4.nowy": [{"pozycja": entered(2, opis="------")}, {}], "dzial4.inny": "BRAK WPISÓW"}, []),
        (
            {
                "dzial6.zarzadKomisarycznyPrzymusowy": [
                    {"zarzadcy": [{"nazwisko": entered(2, nazwisko=PERSON)}]}
                ]
            },
            ["curator 2022-06-01"],
        ),
        ({"dzial6.zarzadKomisaryczny": entered(2, 3, data="05.05.2022")}, ["curator 2022-05-05 2023-06-01"]),
    ],
)
def test_whatever_stands_in_section_4_is_an_enforcement_and_an_administrator_a_curator(sections, expected):
    assert events(full(1, *DAYS, sections=sections)) == expected


def test_unknown_keys_that_hold_anything_are_counted_and_never_named():
    sections = {
        "dzial4.nowy": "X",
        "dzial4.pusty": [{}],
        f"dzial6.{PERSON}": [{"opis": "X"}],
        "dzial6.postepowanieNowe": {"opis": "X"},
        "dzial6.zarzadKomisaryczny": {"opis": "X"},
        "dzial2.nowy": "X",
    }
    issues = read(current(1, sections=sections)).issues
    assert [issue.detail[:9] for issue in issues if issue.code.name == "unknown_register_key"] == [
        "Section 4",
        "Section 6",
        "Section 6",
    ]


def liquidation(opening=None, ending=None, **fields):
    return {"dzial6.likwidacja": [{"otwarcieLikwidacji": opening, "zakonczenieLikwidacji": ending, **fields}]}


def dissolution(order=None):
    return {"dzial6.rozwiazanieUniewaznienie": {"okreslenieOkolicznosci": "ROZWIĄZANIE", "informacja": order}}


def bankruptcy(opening, ending):
    case = {"informacjaOOgloszeniuUpadlosci": opening, "opisZakonczeniaProcesuUpadlosci": ending}
    return {"dzial6.postepowanieUpadlosciowe": [case]}


def suspensions(*records):
    return {"dzial6.zawieszenieWznowienie": [{"dataZawieszenia": a, "dataWznowienia": b} for a, b in records]}


@pytest.mark.parametrize(
    ("sections", "expected"),
    [
        (liquidation(ORDER, ORDER), ["liquidation 2022-03-03"]),
        (liquidation(ORDER, "POSTANOWIENIE Z 3 MARCA 2022 R."), ["liquidation 2022-03-03"]),
        (liquidation("UCHWAŁA", "UCHWAŁA"), ["liquidation 2026-09-01"]),
        (liquidation(ORDER, f"{ORDER}, UCHYLONO 04.04.2023"), ["liquidation 2022-03-03 2023-04-04"]),
        (liquidation(ORDER, "01.01.2015"), ["liquidation 2022-03-03"]),
        (
            bankruptcy({"data": "03.03.2022", "sygnatura": "GU 1"}, {"data": "03.03.2022"}),
            ["bankruptcy 2022-03-03"],
        ),
        (
            bankruptcy({"data": "03.03.2022"}, {"opis": "UCHYLONO POSTANOWIENIE Z 03.03.2022"}),
            ["bankruptcy 2022-03-03 2022-03-03"],
        ),
        (liquidation(None, "04.04.2023"), []),
        (liquidation(None, "04.04.2023", likwidatorzy=[{"nazwisko": PERSON}]), []),
        (liquidation(None, "04.04.2023") | dissolution(), []),
        (liquidation(None, "04.04.2023") | dissolution("03.03.2022"), ["liquidation 2022-03-03 2023-04-04"]),
        (liquidation(None, "04.04.2023") | dissolution("05.05.2024"), ["liquidation 2024-05-05"]),
        (bankruptcy(None, {"data": "04.04.2023"}), []),
        (
            {"dzial6.postepowanieUkladowe": [{"uchylenieUkladu": "04.04.2023"}]},
            ["arrangement_revoked 2023-04-04"],
        ),
        ({"dzial5.kurator": [{"dataOdwolania": "04.04.2023"}]}, []),
        (
            {"dzial5.kurator": [{"nazwisko": PERSON, "dataDoKtorej": "04.04.2027"}]},
            ["curator 2026-09-01 2027-04-04"],
        ),
        (suspensions((None, "04.04.2023")), []),
        (suspensions(("04.04.2023", "04.04.2023")), ["suspension 2023-04-04 2023-04-04"]),
        (
            suspensions(
                ("03.03.2022", None), (None, "04.04.2023"), ("05.05.2024", None), (None, "06.06.2025")
            ),
            ["suspension 2022-03-03 2023-04-04", "suspension 2024-05-05 2025-06-06"],
        ),
    ],
)
def test_an_ending_that_repeats_the_opening_ends_nothing_and_one_alone_opens_nothing(sections, expected):
    assert events(current(1, sections=sections)) == expected


@pytest.mark.parametrize("key", ["krajNazwaRejestruEwidencji", "krajNazwaRejestru"])
@pytest.mark.parametrize(
    ("register", "is_linked"),
    [
        ("POLSKA, KRS", True),
        ("------,KRAJOWY REJESTR SĄDOWY", True),
        ("POLSKA, REJESTR PRZEDSIĘBIORCÓW", True),
        ("------,RHB", False),
        ("REJESTR PRZEDSIĘBIORSTW PAŃSTWOWYCH", False),
        ("CZECHY, REJESTR PRZEDSIĘBIORCÓW", False),
        (f"EWIDENCJA DZIAŁALNOŚCI GOSPODARCZEJ, {PERSON}", False),
        ("------,------", False),
        (None, False),
    ],
)
def test_a_predecessors_number_counts_only_if_its_register_is_the_krs(key, register, is_linked):
    party = {key: entered(1, **{key: register}), "numerWRejestrzeAlboEwidencji": "0000007001"}
    origin = {"okolicznosciPowstania": "PRZEKSZTAŁCENIE", "podmioty": [party]}
    (row,) = read(full(2, *DAYS, sections={"dzial1.sposobPowstaniaPodmiotu": origin})).rows["events"]
    assert row["predecessor_krs"] == ("0000007001" if is_linked else None)


@pytest.mark.parametrize(
    ("form", "register", "last_entries", "struck_off_on"),
    [
        ("STOWARZYSZENIE", "RejP", ["ZMIANA", LEFT], None),
        ("FUNDACJA", "RejP", [LEFT, "ZMIANA"], None),
        ("FUNDACJA", "RejP", [LEFT, STRUCK_OFF], "2024-06-01"),
        ("FUNDACJA", "RejS", [LEFT, "ZMIANA"], "2024-06-01"),
        ("SPÓŁKA AKCYJNA", "RejP", ["ZMIANA", LEFT], "2024-06-01"),
    ],
)
def test_an_association_that_leaves_the_businesses_is_not_struck_off(
    form, register, last_entries, struck_off_on
):
    extract = json.loads(full(1, *DAYS, sections={"dzial1.danePodmiotu.formaPrawna": form}))
    header = extract["odpis"]["naglowekP"]
    header |= {"stanPozycji": 2, "rejestr": register}
    header["wpis"][2]["opis"], header["wpis"][3]["opis"] = last_entries
    assert events(json.dumps(extract)) == ([f"struck_off {struck_off_on}"] if struck_off_on else [])


@pytest.mark.parametrize("folder", ["dzial3", "dzial3.wzmiankiOZlozonychDokumentach"])
def test_a_year_with_no_duty_to_file_is_known_from_its_entry_until_it_is_struck_out(folder):
    mentions = [
        {"pozycja": entered(2, zaOkresOdDo=f"OD 01.01.2021 DO 31.12.2021 {PERSON}")},
        {"zaOkresOdDo": entered(3, 4, zaOkresOdDo="ROK 2022")},
    ]
    rows = read(full(1, *DAYS, sections={f"{folder}.wzmiankaOBrakuObowiazkuZlozenia": mentions})).rows
    assert [str(row["exempt_until"]) for row in rows["company_facts"]] == [
        "None",
        "2021-12-31",
        "2022-12-31",
        "2021-12-31",
    ]
    assert "listed_filings" not in rows


@pytest.mark.parametrize(
    ("mention", "until"),
    [
        ("2024", "2024-12-31"),
        ({"zaOkresOdDo": "2052"}, "2026-09-01"),
        ({"dataZlozenia": "30.06.2025"}, "2025-06-30"),
    ],
)
def test_no_duty_to_file_never_reaches_past_the_day_when_it_was_declared(mention, until):
    (row,) = read(current(1, sections={"dzial3.wzmiankaOBrakuObowiazku": [mention]})).rows["company_facts"]
    assert str(row["exempt_until"]) == until


@pytest.mark.parametrize(
    "wrap",
    [
        lambda first, second: [{"numer": 1, "odpowiedz": first}, {"numer": 2, "odpowiedz": second}],
        lambda first, second: {"1": first, "2": second, "3": None},
        lambda first, second: {"dane": {"wyniki": [{"odpis": first}, second["odpis"]]}, "autor": PERSON},
        lambda first, second: [{"status": 200, "body": json.dumps(reply)} for reply in (first, second)],
    ],
)
def test_extracts_are_found_anywhere_in_a_scripts_own_records(wrap):
    records = wrap(json.loads(current(1)), json.loads(full(2, *DAYS)))
    reading = read_register(json.dumps(records).encode(), "e.json")
    assert [int(row["krs"]) for row in reading.rows["company_facts"]] == [1, 2]
    assert (reading.rows_read, reading.issues, PERSON in repr(reading)) == (2, [], False)


def test_a_bad_extract_in_a_record_is_rejected_alone():
    record = {"retrieved_at": "2026-10-05T10:00:00", "replies": [{"naglowekA": {}}, json.loads(current(2))]}
    reading = read_register(json.dumps(record).encode(), "e.json")
    assert [(issue.row_number, issue.code.name) for issue in reading.issues] == [(1, "bad_register_record")]
    assert [str(row["retrieved_on"]) for row in reading.rows["company_facts"]] == ["2026-10-05"]
