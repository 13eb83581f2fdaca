"""A change that can move a grade is a change of method, and no other is."""

import shutil

import pytest

from pipeline import resources
from pipeline.catalogue.method import Method
from pipeline.catalogue.models import shipped_models
from pipeline.home.settings import Settings
from pipeline.warehouse import fingerprint


@pytest.mark.parametrize(
    ("file", "old", "new", "is_method"),
    [
        ("ratings/rule_hits", ">= 0", "> 0", True),
        ("identity/known_overrides", "grade_rank desc", "grade_rank", True),
        ("macros", "interval 3 year", "interval 4 year", True),
        ("macros", "liabilities >= 50000", "liabilities >= 60000", True),  # only another macro calls it
        ("macros", "abs(total_assets) / 100)", "abs(total_assets) / 10)", False),  # only the gate calls it
        ("ratings/rule_hits", "-- One row", "--   A row", False),
        ("marts/watchlist_causes", "notches >= 3", "notches >= 2", False),
    ],
)
def test_the_sql_behind_a_grade_is_part_of_the_method(tmp_path, monkeypatch, file, old, new, is_method):
    method = Method.of(shipped_models(), Settings())
    before = fingerprint.fingerprint_of_rating(method)
    path = shutil.copytree(resources.SQL, tmp_path / "sql") / f"{file}.sql"
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new), encoding="utf-8")
    monkeypatch.setattr(resources, "SQL", tmp_path / "sql")
    monkeypatch.setattr(fingerprint, "_written_sql", fingerprint._written_sql.__wrapped__)
    assert (fingerprint.fingerprint_of_rating(method) != before) is is_method
