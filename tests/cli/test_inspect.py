import json
import tomllib

import pytest

from pipeline import api
from pipeline.home.settings import Settings, TableOptions
from tests.ingest.tables.files import xml_workbook, zipped
from tests.support import krscore

ODD_LABEL = 'Inne "aktywa"\x1b[31m'
PRINTED = f"""Bilans;;KRS 0000000007
;(w tys. zł)
Pozycja;31.12.2025;31.12.2024
Aktywa razem;1000;900
{ODD_LABEL};5;5
Kapitał własny;300;200
Zobowiązania i rezerwy;700;650
"""


@pytest.fixture
def saved(tmp_path):
    def save(content, name="t[1].csv"):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return tmp_path / name

    return save


def cells(sheet, key):
    return [each["cell"] for each in sheet[key]]


def test_it_gives_each_decision_with_its_cell_and_each_identity_with_its_difference(saved):
    (table,) = api.inspect(saved(PRINTED))
    (sheet,) = table["sheets"]
    assert (table["outcome"], sheet["kind"]) == ("read", "statement_table")
    assert [cells(sheet, key) for key in ("company", "periods", "unit", "unread")] == [
        ["C1"],
        ["B3", "C3"],
        ["B2"],
        ["A5"],
    ]
    assert [(label["cell"], label["line"]) for label in sheet["labels"]] == [
        ("A4", "total_assets"),
        ("A6", "equity"),
        ("A7", "total_liabilities"),
    ]
    assert [
        (each["period_end"], each["unit"], test["difference"], test["holds"])
        for each in sheet["statements"]
        for test in each["identities"]
    ] == [("2024-12-31", 1000, 50_000, False), ("2025-12-31", 1000, 0, True)]


def test_a_plain_table_gives_the_cells_of_its_headers_and_of_another_sheets_unit(saved):
    rows = [[], [None, "NIP", "Rok", "Aktywa", "Uwagi"], [None, "9910000102", 2025, 5, "x"]]
    (table,) = api.inspect(saved(xml_workbook(Opis=[["Kwoty w tys. zł"]], Dane=rows), "t.xls"))
    sheet = table["sheets"][1]
    assert [cells(sheet, key) for key in ("company", "periods", "unit", "unread")] == [
        ["B2"],
        ["C2"],
        ["Opis!A1"],
        ["E2"],
    ]


def test_a_rejected_table_still_shows_its_labels(saved):
    (table,) = api.inspect(saved("Pozycja;A;B\nAktywa razem;5;6\nSprzedaż;7;8\nInne;1;1"))
    (sheet,) = table["sheets"]
    assert (table["outcome"], cells(sheet, "labels"), cells(sheet, "unread")) == (
        "rejected",
        ["A2", "A3"],
        ["A4"],
    )
    assert [issue["code"] for issue in sheet["issues"]] == ["unknown_layout"]


def test_its_rule_is_a_setting_that_matches_the_file_and_changes_the_reading(saved, tmp_path):
    path = saved(PRINTED + "Zapasy;1;1\nSprzedaż;1;1\nSprzedaż;2;2")
    (table,) = api.inspect(path, tables=TableOptions(unit="thousands"))
    assert table["outcome"] == "rejected"
    lines = [line for line in table["rule"].splitlines() if not line.startswith('# ignore = ["10')]
    rule = "\n".join(line.removeprefix("# ") for line in lines).replace('= "ignore"', '= "cash"')
    assert Settings.model_validate(tomllib.loads(rule)).tables[0].unit == "thousands"

    (tmp_path / "krscore.toml").write_text(rule)
    (table,) = api.inspect(path, home=tmp_path)
    assert table["outcome"] == "read"
    assert {"cell": "A5", "line": "cash"}.items() < table["sheets"][0]["labels"][1].items()


def test_the_command_prints_the_same_and_stores_nothing(saved, tmp_path):
    path = saved(zipped({"a.csv": PRINTED, "b.pdf": "%PDF-"}), "both.zip")
    as_json = krscore("inspect", path, "--format", "json", "--ignore", "C", "--signs", "as_written")
    assert json.loads(as_json.stdout) == api.inspect(
        path, tables=TableOptions(ignore=["C"], signs="as_written")
    )
    shown = krscore("inspect", path).stdout
    assert all(part in shown for part in ("(B2)", "(not read)", "FAILS", "[[tables]]", "b.pdf: skipped"))
    assert ("\x1b" in shown, list(tmp_path.iterdir())) == (False, [path])


def test_a_file_without_a_table_is_an_error(saved):
    with pytest.raises(api.KrscoreError, match=r"reply\.json holds no table"):
        api.inspect(saved('{"odpis": {}}', "reply.json"))
