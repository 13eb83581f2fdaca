import json
import random
from contextlib import suppress
from datetime import date

import pyarrow as pa
import pytest

from pipeline.ingest.reading import RefusalError
from pipeline.ingest.register import read_register
from pipeline.ingest.register.dates import first_date
from pipeline.lake.schemas import SCHEMAS

PERSON = "PERSON-MARKER"
METADATA = {
    "rodzajDokumentu": {"kodKRS": "SF", "nazwa": "Roczne sprawozdanie finansowe"},
    "nrKRS": "12",
    "okresSprawozdawczyKoniec": "2024-12-31",
    "dataDodania": "2025-06-29",
}


def read(content):
    return read_register(content if isinstance(content, bytes) else json.dumps(content).encode(), "file.json")


def refusal(content):
    with pytest.raises(RefusalError) as caught:
        read(content)
    return caught.value.issue


def current(**sections):
    header = {"numerKRS": "0000000012", "dataOstatniegoWpisu": "01.10.2025", "stanZDnia": "08.03.2026"}
    return {"odpis": {"naglowekA": header, "dane": sections}}


def full(last_entry="ZMIANA DANYCH W REJESTRZE", **sections):
    """Entry N is made on 1 June of the year 2020 + N."""
    entries = [{"numerWpisu": number, "dataWpisu": f"01.06.202{number}"} for number in range(1, 6)]
    entries[-1]["opis"] = last_entry
    return {"odpis": {"naglowekP": {"numerKRS": "0000000012", "wpis": entries}, "dane": sections}}


def version(introduced, struck_out=None, **fields):
    return (
        fields | {"nrWpisuWprow": str(introduced)} | ({"nrWpisuWykr": str(struck_out)} if struck_out else {})
    )


def events(extract):
    rows = read(extract).rows.get("events", [])
    return [
        (row["event"], *(str(row.get(day)) for day in ("event_date", "known_on", "ended_on"))) for row in rows
    ]


def liquidation(*openings, endings=()):
    return {"likwidacja": [{"otwarcieLikwidacji": list(openings), "zakonczenieLikwidacji": list(endings)}]}


def test_a_current_extract_gives_facts_as_of_its_last_entry(shared):
    reading = read((shared / "register" / "krs_current_extract.excerpt.json").read_bytes())
    assert reading.kind == "krs_extract"
    assert reading.rows == {
        "company_facts": [
            {
                "krs": "0009000006",
                "nip": "9900000069",
                "known_on": date(2021, 10, 1),
                "name": "ŻURAW 06 SPÓŁKA Z OGRANICZONĄ ODPOWIEDZIALNOŚCIĄ",
                "legal_form": "SPÓŁKA Z OGRANICZONĄ ODPOWIEDZIALNOŚCIĄ",
                "voivodeship": "WIELKOPOLSKIE",
                "registered_on": date(2011, 12, 13),
                "extract_on": date(2021, 10, 1),
                "retrieved_on": date(2022, 3, 8),
                "is_full_extract": False,
                "exempt_until": None,
                "pkd": "6312Z",
                "pkd_version": 2007,
            }
        ]
    }


def test_a_bankruptcy_is_dated_from_free_text_and_its_empty_ending_is_no_end(shared):
    data = (shared / "register" / "krs_full_extract_bankrupt.excerpt.json").read_bytes()
    assert events(data) == [("bankruptcy", "2025-08-05", "2025-08-13", "None")]
    assert PERSON not in repr(read(data))


def test_metadata_gives_the_publication_date(shared):
    reading = read((shared / "register" / "rdf_document_metadata.json").read_bytes())
    [row] = reading.rows["publications"]
    assert (reading.kind, row["krs"], row["file_name"]) == ("publication", "0009000013", "13_2025_micro.xml")
    assert (row["published_on"], row["is_correction"]) == (date(2026, 6, 29), False)


def test_a_full_extract_gives_the_facts_after_each_change():
    names = [version(1, 3, nazwa="ALFA"), version(3, nazwa="BETA")]
    codes = [version(1, 5, kodDzial="41", kodKlasa="20", kodPodklasa="Z"), version(5, kodDzial="68")]
    activity = {"przedmiotPrzewazajacejDzialalnosci": [{"pozycja": [code]} for code in codes]}
    company = {"nazwa": names, "identyfikatory": [version(2, identyfikatory={"nip": "9900000069"})]}
    rows = read(full(dzial1={"danePodmiotu": company}, dzial3={"przedmiotDzialalnosci": activity})).rows
    assert [
        (row["known_on"].year, row["name"], row["nip"], row["pkd"], row["pkd_version"])
        for row in rows["company_facts"]
    ] == [
        (2021, "ALFA", None, "4120Z", 2007),
        (2022, "ALFA", "9900000069", "4120Z", 2007),
        (2023, "BETA", "9900000069", "4120Z", 2007),
        (2025, "BETA", "9900000069", "68", None),
    ]


def test_a_current_extract_gives_every_kind_of_proceeding():
    restructuring = {
        "otwarciePostepowaniaRestrukturyzacyjnegoNaprawczego": {
            "dataNadaniaKlauzuliWykonalnosci": "27.03.2018"
        },
        "zakonczeniePostepowaniaRestrukturyzacyjnegoNaprawczego": {"data": "16.11.2019"},
    }
    bankruptcy = {
        "informacjaOOgloszeniuUpadlosci": {
            "data": "03.02.2025",
            "organWydajacy": "SĄD, WNIOSEK Z 01.01.2025",
        },
        "opisZakonczeniaProcesuUpadlosci": {},
    }
    petitions = [
        {"oddalenieWnioskuOUpadlosc": {}, "zabezpieczenieMajatkuDluznika": {"data": "01.01.2021"}},
        {"oddalenieWnioskuOUpadlosc": {"data": "22.07.2022"}},
    ]
    extract = current(
        dzial4={"zabezpieczenieMajatkuOddalenieWnioskuOUpadlosc": petitions},
        dzial6={
            "postepowanieUpadlosciowe": [bankruptcy],
            "postepowanieRestrukturyzacyjneNaprawczePrzymusowaRestrukturyzacja": [restructuring],
            "likwidacja": [{"otwarcieLikwidacji": f"UCHWAŁA Z 2 MAJA 2023 R., NOTARIUSZ {PERSON}"}],
        },
    )
    assert events(extract) == [
        ("bankruptcy", "2025-02-03", "2025-10-01", "None"),
        ("restructuring", "2018-03-27", "2025-10-01", "2019-11-16"),
        ("liquidation", "2023-05-02", "2025-10-01", "None"),
        ("dismissed", "2022-07-22", "2025-10-01", "None"),
        ("petition", "2021-01-01", "2025-10-01", "None"),
    ]
    assert PERSON not in repr(read(extract))


def test_a_proceeding_without_a_date_is_dated_by_its_entry_with_a_warning():
    extract = full(dzial6=liquidation(version(2, otwarcieLikwidacji=PERSON)))
    assert events(extract) == [("liquidation", "2022-06-01", "2022-06-01", "None")]
    assert [issue.code.name for issue in read(extract).issues] == ["undated_event"]
    assert PERSON not in repr(read(extract))


def test_an_empty_section_is_no_proceeding():
    assert (
        events(full(dzial6=liquidation(version(2), endings=[version(2, zakonczenieLikwidacji="---")]))) == []
    )


def test_a_corrected_opening_is_one_event():
    openings = version(2, 3, otwarcieLikwidacji="01.04.2022"), version(3, otwarcieLikwidacji="04.01.2022")
    assert events(full(dzial6=liquidation(*openings))) == [
        ("liquidation", "2022-01-04", "2022-06-01", "None")
    ]


def test_striking_out_a_case_ends_it_but_striking_off_the_company_does_not():
    section = liquidation(version(2, 5, otwarcieLikwidacji="01.04.2022"))
    assert events(full(dzial6=section))[0][3] == "2025-06-01"
    assert events(full("WYKREŚLENIE Z KRAJOWEGO REJESTRU SĄDOWEGO", dzial6=section))[0][3] == "None"


def test_a_liquidation_that_ends_in_striking_off_never_looks_like_a_recovery():
    ending = version(5, 5, zakonczenieLikwidacji="01.03.2025")
    section = liquidation(version(2, 5, otwarcieLikwidacji="01.04.2022"), endings=[ending])
    assert events(full("WYKREŚLENIE Z KRAJOWEGO REJESTRU SĄDOWEGO", dzial6=section))[0][3] == "None"


@pytest.mark.parametrize(
    ("circumstance", "absorbed", "is_event"),
    [
        ("PRZEJĘCIE PRZEZ INNĄ SPÓŁKĘ", "12", True),
        ("POŁĄCZENIE", "12", True),
        ("POŁĄCZENIE", "99", False),
        ("PRZEJĘCIE INNEJ SPÓŁKI", "99", False),
        ("WYDZIELENIE CZĘŚCI MAJĄTKU SPÓŁKI W WYNIKU PODZIAŁU", "12", False),
    ],
)
def test_a_merger_is_an_event_only_for_the_company_absorbed(circumstance, absorbed, is_event):
    case = {
        "okreslenieOkolicznosci": [version(4, okreslenieOkolicznosci=circumstance)],
        "opisPolaczeniaPodzialuPrzeksztalcenia": [
            version(4, opisPolaczeniaPodzialuPrzeksztalcenia="6.5.2024")
        ],
        "podmiotyPrzejmowane": [{"krs": [version(4, krs=absorbed)]}],
    }
    found = events(full(dzial6={"polaczeniePodzialPrzeksztalcenie": [case]}))
    assert found == [("merger", "2024-05-06", "2024-06-01", "None")] * is_event


@pytest.mark.parametrize(
    ("text", "day"),
    [
        ("Z DNIA 5 PAŹDZIERNIKA 2025R., REP. A 1/2025", date(2025, 10, 5)),
        ("ART. 13 USTAWY Z DNIA 28 LUTEGO 2003 R., POSTANOWIENIE Z 05.10.2025", date(2025, 10, 5)),
        ("2025-10-05T10:00:00", date(2025, 10, 5)),
        ("SYGN. KR1S/GU/1/12/2020", None),
        ("30.02.2025", None),
    ],
)
def test_a_date_is_found_in_free_text(text, day):
    assert first_date(text) == day


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le"])
@pytest.mark.parametrize("layout", ["[{0},{0}]", "{0}\r\n\r\n{0}\r\n", "{0}{0}"])
def test_a_file_may_hold_several_records(layout, encoding):
    assert len(read(layout.format(json.dumps(METADATA)).encode(encoding)).rows["publications"]) == 2


def test_a_bad_record_among_others_is_rejected_alone():
    lines = [json.dumps(METADATA)[:30], json.dumps(METADATA), json.dumps(METADATA | {"dataDodania": None})]
    reading = read("\n".join(lines).encode())
    assert len(reading.rows["publications"]) == 1
    issues = [(issue.row_number, issue.code.name) for issue in reading.issues]
    assert issues == [(1, "malformed_json"), (3, "bad_register_record")]


@pytest.mark.parametrize(
    "kind",
    [
        "Skonsolidowane roczne sprawozdanie finansowe",
        "Uchwała lub postanowienie o zatwierdzeniu rocznego sprawozdania finansowego",
    ],
)
def test_metadata_of_another_document_is_skipped(kind):
    issue = refusal(METADATA | {"rodzajDokumentu": {"kodKRS": "SF", "nazwa": kind}})
    assert (issue.code.name, issue.code.severity) == ("other_document_metadata", "info")


@pytest.mark.parametrize("content", [{"name": PERSON}, [], [1, None], b"{ // settings\n}"])
def test_other_json_is_skipped(content):
    assert refusal(content).code.name == "not_a_register_file"


@pytest.mark.parametrize("content", [json.dumps(current()).encode()[:-5], b'{"odpis":' + b"[" * 100_000])
def test_a_broken_extract_is_rejected(content):
    assert refusal(content).code.name == "malformed_json"


def misshapen(value, chance):
    if chance.random() < 0.04:
        return chance.choice([None, True, 1.5, -3, "", "\ud800", "²", "9" * 5000, [], [[]], {}, [value]])
    if isinstance(value, dict):
        return {key: misshapen(item, chance) for key, item in value.items()}
    return [misshapen(item, chance) for item in value] if isinstance(value, list) else value


def test_damage_gives_only_rows_that_fit_the_lake_or_a_refusal(shared):
    records = [json.loads(path.read_bytes()) for path in sorted((shared / "register").glob("*.json"))]
    loaded = 0
    for seed in range(1500):
        chance = random.Random(seed)
        data = bytearray(json.dumps(misshapen(chance.choice(records), chance)).encode())
        if seed % 2:
            data[chance.randrange(len(data))] = chance.randrange(256)
        with suppress(RefusalError):
            reading = read(bytes(data))
            loaded += sum(
                len(pa.Table.from_pylist(rows, SCHEMAS[name])) for name, rows in reading.rows.items()
            )
            assert PERSON not in repr(reading)
    assert loaded > 500
