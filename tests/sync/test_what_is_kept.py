"""A stored extract names no person, and reads as the whole reply does."""

import json

import pytest

from pipeline.ingest.register import read_register
from pipeline.ingest.register.allow_list import allowed_part
from pipeline.synthetic.folder import write_registry
from tests.extracts import MENTIONS, entered, full, transformed_from

PERSON = "KOWALSKI"
TRACES = (
    PERSON,
    "K*******",
    "70031212345",
    "03.1970",
    "05.2021",
    "9910000208",
    "pesel",
    "nazwisko",
    "imiona",
)
SOMEONE = {
    "nazwisko": entered(2, nazwisko={"nazwiskoICzlon": "K*******"}),
    "imiona": entered(2, imiona={"imie": PERSON}),
    "identyfikator": entered(2, pesel="70031212345", dataUrodzenia="12.03.1970"),
}
SAID = f"JAN {PERSON}, UR. 12.03.1970, PESEL 70031212345 (12.03.1970), ZMARŁY W RADOMIU 04.05.2021,"
SECTIONS = {
    "dzial1.wspolnicySpzoo": [SOMEONE],
    "dzial1.siedzibaIAdres": {
        "adres": entered(1, ulica=PERSON),
        "siedziba": entered(1, wojewodztwo="OPOLSKIE"),
    },
    "dzial1.danePodmiotu.nowePole": PERSON,
    "dzial6.polaczenie": [{"krajNazwaRejestru": "CEIDG", "numerWRejestrzeAlboEwidencji": "9910000208"}],
    "dzial2.reprezentacja": {"sklad": [SOMEONE]},
    MENTIONS: [
        {"pozycja": entered(2, dataZlozenia="20.05.2022", zaOkresOdDo=f"{period} ({PERSON})")}
        for period in ("OD 01.04.2020 DO 31.03.2021", "ROK 2019", "01.01.2018 - 31 XX 2018", "")
    ],
    "dzial4.zaleglosci": [{"wszczecieEgzekucji": entered(2, 3, organWydajacy=f"KOMORNIK {SAID}; 9.01.2022")}],
    "dzial5.kurator": [SOMEONE | {"dataPowolania": entered(2, dataPowolania="03.03.2022"), PERSON: "TAK"}],
    "dzial6.postepowanieUpadlosciowe": [
        {"informacjaOOgloszeniuUpadlosci": entered(2, sygnatura=f"{SAID}, V GRs 7/22 Z 2 MAJA 2022 R.")},
        {"daneSyndyka": [SOMEONE], "opisZakonczeniaPostepowaniaUpadlosciowego": entered(2, opis="------")},
    ],
    "dzial6.rozwiazanieUniewaznienie": {
        "okreslenieOkolicznosci": entered(3, okreslenieOkolicznosci="ROZWIĄZANIE")
    },
    "dzial6.polaczeniePodzialPrzeksztalcenie": [
        {
            "okreslenieOkolicznosci": entered(3, okreslenieOkolicznosci="PRZEJĘCIE PRZEZ INNĄ SPÓŁKĘ"),
            "opisPolaczenia": entered(
                3, opisPolaczenia=f"USTAWA Z DNIA 15.09.2000, AKT Z 4.04.2023, NOTARIUSZ {SAID}"
            ),
        }
    ],
} | transformed_from(7)
CROWDED = full(
    1, "01.02.2010", "01.06.2022", "01.06.2023", "01.06.2024", is_struck_off=True, sections=SECTIONS
)


def assert_reads_the_same(extract):
    kept = json.dumps({"odpis": allowed_part(json.loads(extract)["odpis"])})
    whole, cut = (read_register(text.encode(), "e.json") for text in (extract, kept))
    assert cut == whole
    return whole.rows.get("events", [])


def test_nothing_of_a_person_is_stored_in_the_home(follower, register, caplog):
    caplog.set_level("DEBUG")
    register.extracts[1] = CROWDED
    follower.sync(1)

    files = [path for path in follower.home.root.rglob("*") if path.is_file()]
    stored = caplog.text + "".join(path.read_bytes().decode(errors="replace") for path in files)
    assert [trace for trace in TRACES if trace in CROWDED] == list(TRACES)
    assert [trace for trace in TRACES if trace in stored.replace(register.url, "")] == []
    record = json.loads((follower.home.replies / "extracts/0000000/0000000001.json").read_text())
    assert record["source"] == f"{register.url}/OdpisPelny/0000000001?rejestr=P&format=json"
    assert record["retrieved_at"] == "2025-11-10T13:00:02+01:00"


def test_every_kind_of_event_survives():
    assert {row["event"]: str(row["event_date"]) for row in assert_reads_the_same(CROWDED)} == {
        "restructuring": "2022-05-02",
        "bankruptcy": "2022-06-01",
        "enforcement": "2022-01-09",
        "curator": "2022-03-03",
        "merger": "2023-04-04",
        "transformation": "2010-02-01",
        "struck_off": "2024-06-01",
    }


def test_invented_extracts_read_the_same(tmp_path):
    write_registry(tmp_path, companies=300, years=4)
    files = [path for path in tmp_path.rglob("*.json*") if b'"odpis"' in path.read_bytes()]
    extracts = [line for path in files for line in path.read_text().splitlines()]
    assert len({row["event"] for extract in extracts for row in assert_reads_the_same(extract)}) >= 5


@pytest.mark.parametrize("name", ["krs_current_extract", "krs_full_extract_bankrupt"])
def test_real_extracts_read_the_same(shared, name):
    extract = (shared / "register" / f"{name}.excerpt.json").read_text()
    assert_reads_the_same(extract)
    assert "PERSON-MARKER" not in json.dumps(allowed_part(json.loads(extract)["odpis"]))
