"""Which version of each file stands, after it was saved over, moved or copied."""

import pytest

from pipeline.lake.kinds import snapshot_kinds
from pipeline.warehouse.saving import Content, Step, follow_files

CONTENTS = {name: Content(name, name, ["portfolio"]) for name in "ABCD"} | {
    "empty": Content("empty", "empty", [], has_empty_table=True),
    "broken": Content("broken", "broken", [], has_errors=True),
    "bad": Content("bad", "bad", ["portfolio"], has_errors=True, is_mostly_rejected=True),
    "list": Content("list", "list", ["company_table"]),
    "withdrawn": Content("withdrawn", "withdrawn", ["portfolio"], is_withdrawn=True),
    "both": Content("both", "both", ["portfolio", "statement_table"]),
    "misread": Content("misread", "misread", ["statement_table"], has_errors=True),
    "cut": Content("cut", "cut", ["statement_table"]),
}


def standing(nights, has_known_absences=True):
    """`a=A b=B, a=` saves A and B, and removes the first on the next night."""
    steps = [
        Step(str(night), path, content or None, has_known_absences)
        for night, changes in enumerate(nights.split(","))
        for path, content in (change.split("=") for change in changes.split())
    ]
    return " ".join(
        file.content_id or "-" for file in follow_files(steps, CONTENTS, lambda _: snapshot_kinds(None))
    )


@pytest.mark.parametrize(
    ("nights", "expected"),
    [
        ("a=A b=B, a=C", "C B"),
        ("a=A, a=B, a=A", "A"),
        ("a=A, a=", "A"),
        ("a=A, a= c=A, c=B", "B"),
        ("a=A, a= c=A, a=B", "B"),
        ("a=A, a=, c=A, c=B", "B"),
        ("a=A, c=A, c=B", "A B"),
        ("a=A, c=A, a=B", "B"),
        ("a=A b=B, a=B b=A, a=C", "A C"),
        ("a=A b=B, a=B b=", "- B"),
        ("a=A, old=A a=B, old=B a=C", "C"),
        ("old=A a=B, old=B a=C", "- C"),
        ("a=A, 2=B a=B, a=C", "C"),
        ("a=A b=B, a=empty b=empty, a=C", "C empty"),
        ("a=A, a=empty, a= c=empty, c=B", "B"),
        ("a=A, a=broken, a= c=broken, c=B", "B"),
        ("a=A, a=broken, a=bad, a=list, a=withdrawn", "A"),
        ("a=bad", "bad"),
        ("a=list, a=A", "A"),
        ("a=both, a=misread", "both"),
        ("a=both, a=cut", "cut"),
    ],
)
def test_a_file_has_one_standing_version(nights, expected):
    assert standing(nights) == expected


def test_where_no_absence_was_recorded_a_copy_may_have_been_a_move():
    assert standing("a=A, c=A, c=B", has_known_absences=False) == "B"
