"""Nothing is untranslated, and no translation can break its sentence."""

from datetime import date
from string import Formatter

import pytest

from pipeline import resources
from pipeline.catalogue.events import FAILURES, LASTING_WARNINGS, PASSING_WARNINGS
from pipeline.engine import connect
from pipeline.home.settings import Rules
from pipeline.language import _, ngettext, speaking, spoken
from pipeline.language.vocabulary import VOCABULARY, term
from pipeline.report import narrative, wording
from tests.language import messages


@pytest.fixture(scope="module")
def polish():
    return messages.translated()


def keys(catalogue):
    return {(message.context, message.id) for message in catalogue if message.id}


def places(text):
    return {name for _text, name, _format, _conversion in Formatter().parse(text) if name}


def test_the_catalogue_has_every_message_and_no_other(polish):
    assert keys(polish) == keys(messages.wanted()), "run `make translations`"
    assert messages.untranslated(polish) == []


def test_a_translation_has_its_messages_places_and_all_three_plurals(polish):
    for message in filter(lambda message: message.id, polish):
        forms = messages.forms(message.string)
        assert len(forms) == (3 if message.pluralizable else 1), message.id
        assert all(places(form) == places(messages.forms(message.id)[-1]) for form in forms), message.id


def test_the_vocabulary_has_the_codes_that_the_build_gives():
    with connect() as connection:
        sectors = connection.sql(resources.read_sql("identity/sectors")).fetchall()
    assert {sector for _code, sector, _group in sectors} | {"unknown"} == set(VOCABULARY["sector"])
    assert {group for _code, _sector, group in sectors} - {None} == set(VOCABULARY["sector_group"])
    assert {*FAILURES, *LASTING_WARNINGS, *PASSING_WARNINGS} < set(VOCABULARY["event"])
    assert set(Rules().grades()) == set(VOCABULARY["rule"])
    assert set(narrative.STATUSES) | {"unknown"} == set(VOCABULARY["status"])


@pytest.mark.parametrize(
    ("number", "written"),
    [
        (0, "0 sprawozdań"),
        (1, "1 sprawozdanie"),
        (2, "2 sprawozdania"),
        (5, "5 sprawozdań"),
        (12, "12 sprawozdań"),
        (21, "21 sprawozdań"),
        (22, "22 sprawozdania"),
        (1113, "1\xa0113 sprawozdań"),
    ],
)
def test_polish_plurals(number, written):
    with speaking("pl"):
        assert ngettext("{n} statement", "{n} statements", number) == written


def test_polish_numbers_and_days():
    with speaking("pl"):
        assert wording.count(-1234567.4) == "-1\xa0234\xa0567"
        assert wording.decimal(1234.5678) == "1\xa0234,568"
        assert [wording.probability(risk) for risk in (0.00001, 0.0123, 1)] == ["<0,01%", "1,23%", ">99,9%"]
        assert wording.day(date(2024, 12, 31)) == "31.12.2024"  # in week 1 of 2025
    assert (spoken(), wording.count(1234567)) == ("en", "1,234,567")


@pytest.mark.parametrize(
    ("zloty", "shown"),
    [(2.49, "2"), (2.5, "3"), (-2.5, "-3"), (-0.49, "0"), (1e16, "10,000,000,000,000,000")],
)
def test_fifty_groszy_round_away_from_zero(zloty, shown):
    assert wording.count(zloty) == shown


def test_users_text_is_neither_translated_nor_read_as_a_pattern():
    with speaking("pl"):
        assert _("Portfolio: {name}", name="{name} %s Total") == "Portfel: {name} %s Total"
        assert term("łódzkie", "voivodeship") == "łódzkie"
