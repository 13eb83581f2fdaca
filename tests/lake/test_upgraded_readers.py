"""What a home holds stays, when a newer reader would reject it."""

import pytest

from pipeline.ingest.containers import sniffing
from pipeline.ingest.tables import sheets
from pipeline.lake.revisions import REVISIONS
from tests.ingest.tables.files import html, xml_workbook

ASSETS = "select right(company_id, 1) || ': ' || total_assets::integer from statements order by all"
CODES = "select severity || ' ' || code from (from reading_issues union all by name from option_issues)"
NEW_FAULTS = "select files_newly_rejected + rows_newly_rejected from runs where is_current"


def sheet(krs, assets, title=""):
    lines = {"Aktywa razem": assets, "Kapitał własny": assets - 40, "Zobowiązania i rezerwy": 40}
    return [[title or f"Bilans Alfa sp. z o.o., KRS {krs:010}"], ["", 2025], *map(list, lines.items())]


@pytest.fixture
def upgraded(scenario, monkeypatch):
    """A file is read by an older reader, which proved nothing and read no HTML, and then by today's."""

    def load(name, content):
        scenario.put(name, content)
        with monkeypatch.context() as older:
            older.setattr(sheets, "prove", lambda figures, *_: [None] * len(figures))
            older.setattr(sniffing, "is_web_table", lambda *_: False)
            for reader in ("table", "container"):
                older.setitem(REVISIONS, reader, REVISIONS[reader] - 1)
            scenario.ingest().pass_gate()
        return scenario.ingest()

    return load


@pytest.mark.parametrize("others", [{}, {"C": sheet(8, 50)}], ids=["all of it", "part of it"])
def test_a_table_that_is_now_rejected_keeps_its_reading_until_an_option_settles_it(upgraded, others):
    home = upgraded("t.xls", xml_workbook(A=sheet(7, 100), B=sheet(7, 300), **others))
    rest = ["8: 50"] * len(others)
    assert (len(home.column(ASSETS)), home.column(CODES)) == (1 + len(rest), ["warning earlier_reading_kept"])
    assert "--ignore" in home.one("select detail from option_issues")["detail"]
    assert home.column(NEW_FAULTS) == [0]

    home.home.settings_file.write_text('[[tables]]\nignore = ["B"]\n')
    assert (home.ingest().column(ASSETS), home.column(CODES)) == (["7: 100", *rest], [])


def test_a_wrong_reading_is_corrected_and_what_that_rejects_is_no_new_fault(upgraded):
    home = upgraded("t.xls", xml_workbook(A=sheet(7, 100), B=sheet(7, 300, "Bilans Beta S.A.")))
    assert (home.column(ASSETS), home.column(CODES)) == (["7: 100"], ["error no_company_id"])
    assert home.column(NEW_FAULTS) == [0]


def test_a_file_that_was_skipped_is_no_new_fault_but_a_new_one_is(upgraded):
    home = upgraded("old.xls", html([["a", "b"], [1, 2]]))
    assert (home.column(CODES), home.column(NEW_FAULTS)) == (["error missing_column"], [0])
    home.put("new.xls", html([["a", "b"], [3, 4]]))
    assert home.ingest().column(NEW_FAULTS) == [1]
