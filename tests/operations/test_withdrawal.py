import json
import shutil
import zipfile

import pytest

from pipeline.errors import UsageError
from pipeline.lake.parts import list_parts
from pipeline.night.steps import BlockedError
from pipeline.operations.withdrawal import find_documents, set_withdrawn
from tests.operations.homes import companies
from tests.support import Registry, krscore, write_csv

pytestmark = pytest.mark.slow

COUNT = "select count(*) from statements"


@pytest.fixture(scope="module")
def loaded(tmp_path_factory):
    folder = tmp_path_factory.mktemp("loaded")
    registry = Registry(folder)
    for number, name in enumerate(["vendor/a.csv", "vendor/b[1].csv", "vendor2/b1.csv"], 1):
        registry.table(name, *companies(number, number))
    with zipfile.ZipFile(registry.inbox / "pack.zip", "w") as archive:
        archive.write(write_csv(folder / "c.csv", *companies(4, 4)), "c.csv")
    registry.run()
    return registry


@pytest.mark.parametrize(
    ("target", "names"),
    [
        ("{inbox}/vendor/a.csv", ["vendor/a.csv"]),
        ("{inbox}/vendor", ["vendor/a.csv", "vendor/b[1].csv"]),
        ("{inbox}/vendor/b[1].csv", ["vendor/b[1].csv"]),
        ("{inbox}/pack.zip", ["pack.zip!c.csv"]),
        ("vendor2/*.csv", ["vendor2/b1.csv"]),
        ("c.csv", ["pack.zip!c.csv"]),
    ],
)
def test_a_target_names_exactly_its_documents(loaded, target, names):
    found = find_documents(loaded.home, [target.format(inbox=loaded.inbox)])

    assert [document.source for document in found] == [f"{loaded.inbox}/{name}" for name in names]


def test_the_start_of_an_id_names_its_document(loaded):
    wanted = loaded.one("select document_id, source from statements where company_id = '0000000002'")

    (found,) = find_documents(loaded.home, [wanted["document_id"][:12]])

    assert found.source == wanted["source"]


def test_one_wrong_target_withdraws_nothing(loaded):
    with pytest.raises(UsageError, match=r"nowhere\.csv"):
        set_withdrawn(loaded.home, ["a.csv", "nowhere.csv"], True)

    assert not find_documents(loaded.home, ["a.csv"])[0].is_withdrawn


def test_a_withdrawal_passes_the_shrink_check_holds_and_can_be_undone(nights, after_second):
    at_home = ("--home", after_second.home.root)
    assert "2024.csv" in krscore("withdraw", "2024.csv", "--dry-run", *at_home).stdout
    done = krscore("withdraw", "2024.csv", "--reason", "in thousands", *at_home)
    assert "Documents withdrawn: 1." in done.stderr

    for _ in range(2):  # though the file is still in the inbox
        after_second.run(nights.SECOND)
        assert after_second.column(COUNT) == [10]
    (listed,) = json.loads(krscore("withdraw", "--list", "--format", "json", *at_home).stdout)
    assert (listed["source"], listed["reason"]) == (str(nights.inbox / "2024.csv"), "in thousands")

    krscore("withdraw", "2024.csv", "--undo", *at_home)
    after_second.run(nights.SECOND)
    assert after_second.column(COUNT) == [22]


def test_a_withdrawal_does_not_excuse_a_lost_part(nights, after_second):
    lost = list_parts(after_second.home.lake)[0]
    set_withdrawn(after_second.home, ["*.csv"], True)
    shutil.rmtree(lost)

    with pytest.raises(BlockedError, match="registry_does_not_shrink"):
        after_second.run(nights.SECOND, inputs=[])
