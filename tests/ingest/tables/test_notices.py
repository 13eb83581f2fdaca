"""A vendor's table of notices from the insolvency register or the court gazette."""

from datetime import date

import pytest

from pipeline.ingest.tables.vocabulary.notices import notice_named
from pipeline.lake.schemas import SCHEMAS
from tests.ingest.tables.files import column, read, rejections

NAMES = {
    ("bankruptcy", None): [
        "Postanowienie o ogłoszeniu upadłości",
        "OBWIESZCZENIE POSTANOWIENIA O OGLOSZENIU UPADLOSCI DŁUŻNIKA",
        "Ogłoszenie o ogłoszeniu upadłości i wezwaniu wierzycieli",
    ],
    ("bankruptcy", "follow_up"): ["Obwieszczenie o prawomocności postanowienia o ogłoszeniu upadłości"],
    ("bankruptcy", "ending"): [
        "Postanowienie o zakończeniu postępowania upadłościowego",
        "Umorzenie postępowania upadłościowego",
        "Postanowienie o uchyleniu postanowienia o ogłoszeniu upadłości",
    ],
    ("restructuring", None): [
        "Otwarcie postępowania sanacyjnego",
        "Postanowienie o otwarciu przyspieszonego postępowania układowego",
        "Obwieszczenie o otwarciu postępowania o zatwierdzenie układu",
        "Obwieszczenie o ustaleniu dnia układowego",
    ],
    ("restructuring", "follow_up"): [
        "Obwieszczenie o złożeniu wniosku o zatwierdzenie układu",
        "Postanowienie o zatwierdzeniu układu",
    ],
    ("restructuring", "ending"): [
        "Postanowienie o odmowie zatwierdzenia układu",
        "Postanowienie o umorzeniu postępowania o zatwierdzenie układu",
        "Umorzenie postępowania sanacyjnego",
    ],
    ("petition", None): [
        "Zabezpieczenie majątku dłużnika",
        "Obwieszczenie postanowienia o ustanowieniu tymczasowego nadzorcy sądowego",
        "Obwieszczenie o wpisaniu do repertorium wniosku o ogłoszenie upadłości",
        "Wniosek o otwarcie postępowania sanacyjnego",
    ],
    ("dismissed", None): [
        "Postanowienie o oddaleniu wniosku o ogłoszenie upadłości na podstawie art. 13 ust. 1",
        "Oddalenie wniosku o ogłoszenie upadłości z uwagi na brak majątku",
    ],
    ("arrangement_revoked", None): ["Postanowienie o uchyleniu układu"],
    (None, None): [
        "Obwieszczenie o złożeniu listy wierzytelności",
        "Postanowienie o zatwierdzeniu planu podziału",
        "Zmiana syndyka",
    ],
}


def test_a_notice_is_known_by_its_decision():
    found = {name: notice_named(name) for names in NAMES.values() for name in names}
    assert {name: notice and (notice.event, notice.stage) for name, notice in found.items()} == {
        name: meaning for meaning, names in NAMES.items() for name in names
    }


@pytest.mark.parametrize(
    "name",
    [
        "Postanowienie o oddaleniu wniosku o ogłoszenie upadłości",
        "Odmowa otwarcia postępowania sanacyjnego",
        "Zażalenie na postanowienie o ogłoszeniu upadłości",
        "Ogłoszenie upadłości - wniosek oddalony",
        "Uchylenie zabezpieczenia majątku",
        "Wniosek o uchylenie układu",
        "Umorzenie postępowania",
        "Obwieszczenie",
    ],
)
def test_a_name_that_only_mentions_a_decision_is_not_taken_for_it(name):
    assert notice_named(name) is None


def test_a_vendors_table_gives_openings_endings_and_a_lapse_and_skips_routine_notices():
    reading = read(
        "KRS;Rodzaj postępowania;Rodzaj obwieszczenia;Data postanowienia;Data obwieszczenia\n"
        "1;restrukturyzacja;Obwieszczenie o ustaleniu dnia układowego;;31.10.2025\n"
        "1;restrukturyzacja;Postanowienie o zatwierdzeniu układu;01.06.2026;03.06.2026\n"
        "2;upadłość;Umorzenie postępowania upadłościowego;01.06.2026;03.06.2026\n"
        "2;upadłość;Lista wierzytelności;;\n"
        "3;upadłość;Pismo Jana Kowalskiego;;03.06.2026\n"
    )
    opened, decided, published = date(2025, 10, 31), date(2026, 6, 1), date(2026, 6, 3)
    expected = {
        "event": ["restructuring", "restructuring", "bankruptcy"],
        "event_date": [opened, decided, None],
        "known_on": [opened, published, None],
        "lapses_on": [date(2026, 2, 28), None, None],
        "ended_on": [None, decided, decided],
        "end_known_on": [None, published, published],
    }
    assert {name: column(reading, name, "events") for name in expected} == expected
    assert set(reading.rows["events"].schema) <= set(SCHEMAS["events"])
    assert rejections(reading) == [(6, "unknown_event")]
    assert "notices_ignored" in [issue.code.name for issue in reading.issues]
    assert "Kowalsk" not in repr(reading)
