"""The warnings, the end of a company and the list of its filings, as an extract gives them."""

import json

import pytest

from pipeline.ingest.register import read_register
from pipeline.ingest.register.listed_filings import period_of
from tests.extracts import MENTIONS, STRUCK_OFF, current, entered, full, transformed_from
from tests.ingest.unpacking import fates, outcomes

DAYS = ("01.02.2010", "01.06.2022", "01.06.2023", "01.06.2024")
PETITIONS = "dzial4.zabezpieczenieMajatkuOddalenieWnioskuOUpadlosc"
PERSON = "PERSON-MARKER"


def rows(extract, table):
    return read_register(extract.encode(), "e.json").rows.get(table, [])


def events(extract):
    fields = ("event", "event_date", "known_on", "ended_on")
    return [" ".join(str(row[name]) for name in fields if row.get(name)) for row in rows(extract, "events")]


def test_entry_numbers_may_have_become_floats():
    extract = full(1, *DAYS, is_struck_off=True)
    as_floats = json.dumps(json.loads(extract, parse_int=float))
    assert events(as_floats) == events(extract) == ["struck_off 2024-06-01 2024-06-01"]


@pytest.mark.parametrize(
    ("path", "records", "expected"),
    [
        (
            PETITIONS,
            [
                {
                    "zabezpieczenieMajatkuDluznikaWPostepowaniuRestrukturyzacyjnym": entered(
                        2, 3, organWydajacy=f"SĄD, 25.03.2022 R., {PERSON}"
                    )
                }
            ],
            ["petition 2022-03-25 2022-06-01 2023-06-01"],
        ),
        (
            "dzial4.zaleglosci",
            [
                {
                    "wszczecieEgzekucji": entered(2, dataWszczeciaEgzekucji="09.01.2022"),
                    "zakonczenieEgzekucji": entered(3, data="05.05.2023"),
                },
                {
                    "wszczecieEgzekucji": entered(2, dataWszczeciaEgzekucji="10.01.2022"),
                    "umorzenieEgzekucji": entered(2),
                },
            ],
            ["enforcement 2022-01-09 2022-06-01 2023-05-05", "enforcement 2022-01-10 2022-06-01"],
        ),
        (
            "dzial5.kurator",
            [
                {
                    "nazwisko": entered(3, nazwisko=PERSON),
                    "dataPowolania": entered(3, dataPowolania="02.05.2023"),
                    "dataDoKtorejMaDzialac": entered(3, dataDoKtorejMaDzialac="02.05.2025"),
                }
            ],
            ["curator 2023-05-02 2023-06-01 2025-05-02"],
        ),
        (
            "dzial6.zawieszenieWznowienie",
            [
                {
                    "pozycja": entered(2, 3, dataZawieszenia="01.07.2022")
                    + entered(3, dataZawieszenia="01.07.2022", dataWznowienia="20.05.2023")
                },
                {"pozycja": entered(4, dataZawieszenia="15.05.2024")},
            ],
            ["suspension 2022-07-01 2022-06-01 2023-05-20", "suspension 2024-05-15 2024-06-01"],
        ),
        (
            "dzial6.zawieszenieWznowienieDzialalnosci",
            [{"dataZawieszenia": entered(2, dataZawieszenia="01.05.2022"), "dataWznowienia": entered(2)}],
            ["suspension 2022-05-01 2022-06-01"],
        ),
        (
            "dzial6.postepowanieUkladowe",
            [
                {
                    "otwarciePostepowaniaUkladowego": entered(2, data="01.03.2022"),
                    "zakonczeniePostepowaniaUkladowego": entered(3, data="01.03.2023"),
                    "uchylenieUkladu": entered(4, dataUchylenia="01.03.2024"),
                }
            ],
            ["restructuring 2022-03-01 2022-06-01 2023-03-01", "arrangement_revoked 2024-03-01 2024-06-01"],
        ),
        (
            "dzial6.rozwiazanieUniewaznienie",
            {"okreslenieOkolicznosci": entered(3, okreslenieOkolicznosci="ROZWIĄZANIE")},
            ["liquidation 2023-06-01 2023-06-01"],
        ),
        ("dzial6.rozwiazanieUniewaznienie", {"okreslenieOkolicznosci": []}, []),
        (PETITIONS, [{"zabezpieczenieMajatkuDluznikaWPostepowaniuUpadlosciowym": {}}], []),
    ],
)
def test_each_warning_has_its_own_days_and_no_text(path, records, expected):
    extract = full(1, *DAYS, sections={path: records})
    assert events(extract) == expected
    assert PERSON not in repr(read_register(extract.encode(), "e.json"))


@pytest.mark.parametrize(
    ("case_number", "event"),
    [
        ("V GR 7/20", "restructuring"),
        ("XVIII GRp 8/20", "restructuring"),
        ("WA1M/GRs/3/2022", "restructuring"),
        ("KI1L/GU/43/2022", "bankruptcy"),
        ("V GU 1/22 (DAWNIEJ V GR 7/20)", "bankruptcy"),
        ("SĄD W GRUDZIĄDZU, 5 GRUDNIA 2021", "bankruptcy"),
    ],
)
def test_the_case_number_tells_a_restructuring_in_the_section_for_bankruptcies(case_number, event):
    case = {"informacjaOOgloszeniuUpadlosci": {"sygnatura": case_number, "data": "02.06.2022"}}
    (row,) = rows(current(1, sections={"dzial6.postepowanieUpadlosciowe": [case]}), "events")
    assert row["event"] == event


@pytest.mark.parametrize(
    ("position", "striking_entry", "expected"),
    [
        (2, 4, "struck_off 2024-06-01 2024-06-01"),
        (2, None, "struck_off 2024-06-01 2024-06-01"),
        (2, 3, "struck_off 2023-06-01 2023-06-01"),
        (1, 3, "struck_off 2023-06-01 2023-06-01 2024-06-01"),
    ],
)
def test_a_striking_off_has_its_entrys_day_and_ends_if_the_company_is_restored(
    position, striking_entry, expected
):
    extract = json.loads(full(1, *DAYS))
    header = extract["odpis"]["naglowekP"]
    header["stanPozycji"] = position
    if striking_entry:
        header["wpis"][striking_entry - 1]["opis"] = STRUCK_OFF
    assert events(json.dumps(extract)) == [expected]


def test_only_a_transformation_from_a_krs_number_names_a_predecessor():
    def predecessors(circumstance, **party):
        origin = {"okolicznosciPowstania": circumstance, "podmioty": [party]}
        found = rows(current(2, sections={"dzial1.sposobPowstaniaPodmiotu": origin}), "events")
        return [row["predecessor_krs"] for row in found]

    assert predecessors("PRZEKSZTAŁCENIE", krs={"krs": "0000000001"}) == ["0000000001"]
    assert predecessors("PRZEKSZTAŁCENIE", krs={"krs": "0000000000"}) == [None]
    assert predecessors("PRZEKSZTAŁCENIE", krajNazwaRejestru="RHB", numerWRejestrzeAlboEwidencji="7") == [
        None
    ]
    assert predecessors("PODZIAŁ", krs={"krs": "0000000001"}) == []
    assert events(full(2, "01.09.2026", sections=transformed_from(1))) == [
        "transformation 2026-09-01 2026-09-01"
    ]


@pytest.mark.parametrize(
    ("typed", "end", "is_year_only"),
    [
        ("OD 01.04.2022 DO 31.03.2023", "2023-03-31", False),
        ("01.01.2009-31.12.2009", "2009-12-31", False),
        ("1.01.2002 R. - 31.12.2002 R.", "2002-12-31", False),
        ("01.01.2004R. DO 30.06.2004R.", "2004-06-30", False),
        ("01.01. - 30.09.2010", "2010-09-30", False),
        ("OD 1 STYCZNIA 2005 DO 31 GRUDNIA 2005", "2005-12-31", False),
        ("OD 01.01.2007 DO 31.12.07", "2007-12-31", True),
        ("2012", "2012-12-31", True),
        ("2008 ROK", "2008-12-31", True),
        ("ROK OBROTOWY 2001/2002", "2002-12-31", True),
    ],
)
def test_a_period_is_read_as_clerks_type_it(typed, end, is_year_only):
    day, is_vague = period_of(typed)
    assert (str(day), is_vague) == (end, is_year_only)


def test_a_mistyped_filing_day_gives_way_to_its_entrys_or_to_none():
    fields = {"dataZlozenia": "12.05.2021", "zaOkresOdDo": "OD 01.01.2021 DO 31.12.2021"}
    in_full = full(1, *DAYS, sections={MENTIONS: [{"pozycja": entered(2, **fields)}]})
    assert [str(row["filed_on"]) for row in rows(in_full, "listed_filings")] == ["2022-06-01"]
    in_current = current(1, sections={MENTIONS: [fields, {"zaOkresOdDo": "---"}]})
    assert [row["filed_on"] for row in rows(in_current, "listed_filings")] == [None]


@pytest.mark.parametrize("reply", [b"", b"\n", b"null", b"{}", b"[]\n", b'""', b"\xef\xbb\xbf"])
def test_an_empty_reply_is_skipped_with_a_hint(reply):
    (seen,) = outcomes(reply, "0000000001.JSON")
    assert (seen.outcome, seen.reading.issues[0].code.name) == ("skipped", "empty_reply")
    assert "full extract" in seen.reading.issues[0].detail


@pytest.mark.parametrize("name", ["e.json", "e.txt", "e"])
@pytest.mark.parametrize("line", ["Pobrano:\n", "HTTP/1.1 200 OK\r\n\r\n", "```json\n", "callback("])
def test_json_after_a_stray_line_is_bad_json(name, line):
    assert fates((line + current(1)).encode(), name) == {name: "malformed_json"}


@pytest.mark.parametrize("text", ["200\nEXTRACT", "EXTRACT\n200\n", "EXTRACT\nDone\n"])
def test_json_that_can_be_told_from_a_stray_line_loads_and_the_line_is_reported(text):
    (seen,) = outcomes(text.replace("EXTRACT", current(1)).encode(), "e.json")
    assert seen.outcome == "read"
    assert "malformed_json" in [issue.code.name for issue in seen.reading.issues]
