"""A home of any format can be backed up as it is, and loses nothing by it."""

from datetime import date

import pytest

from pipeline import api
from tests.compatibility.test_formats import unpacked
from tests.operations.homes import tables_of


@pytest.mark.parametrize("name", ["home_format_1", "home_format_2", "home_format_3"])
def test_a_home_that_is_restored_from_s3_publishes_the_same_tables(name, bucket, tmp_path):
    home, copy = unpacked(name, tmp_path), api.Home(tmp_path / "restored")
    api.backup(home.root, f"{bucket}/safe")
    assert api.backup(home.root, f"{bucket}/safe").files_copied == 0
    api.restore(f"{bucket}/safe", copy.root)
    assert copy.format_version() == home.format_version() == int(name[-1])

    published = []
    for each in (home, copy):
        each.root.rename(place := tmp_path / "in use")  # the tables name a sync's replies by their paths
        published.append(tables_of(api.run([], place, as_of=date(2026, 10, 1)).database, without=["scores"]))
        place.rename(each.root)

    assert published[0] == published[1]
    found = api.verify(copy.root)
    assert (found.damaged, found.files_without_hash) == ([], 0)
