"""A folder and a bucket behave alike."""

import os
from pathlib import Path

import pytest

from pipeline.errors import UsageError
from pipeline.stores import AbsentError, StoreError, open_store

AWKWARD_KEYS = ["a b+c.xml", "żółć/Łódź #1.xml", "100%/a%20b?x=1&y.csv", "deep/er/still"]


@pytest.fixture(params=["folder", pytest.param("bucket", marks=pytest.mark.servers)])
def store(request, tmp_path):
    top = request.getfixturevalue("bucket") if request.param == "bucket" else tmp_path
    return open_store(f"{top}/kopia łódź/")


def keys_of(store, folder=""):
    return sorted(entry.key for entry in store.entries(folder))


def test_what_is_written_is_listed_read_and_deleted(store):
    assert keys_of(store) == []
    for key in AWKWARD_KEYS:
        store.write(key, key.encode())
    assert {entry.key: entry.size for entry in store.entries()} == {k: len(k.encode()) for k in AWKWARD_KEYS}
    assert [store.read(key).decode() for key in AWKWARD_KEYS] == AWKWARD_KEYS
    store.delete([*AWKWARD_KEYS[1:], "never/written"])
    assert keys_of(store) == AWKWARD_KEYS[:1]


def test_a_folder_does_not_take_in_one_whose_name_is_longer(store):
    store.write("in/a", b"")
    store.write("inbox/b", b"")
    assert keys_of(store, "in") == keys_of(store, "in/") == ["in/a"]
    assert keys_of(open_store(store.address_of("in"))) == ["a"]


def test_a_large_file_goes_there_and_back(store, tmp_path):
    content = os.urandom(9 << 20)  # S3 takes it in parts
    (tmp_path / "sent").write_bytes(content)
    store.upload(tmp_path / "sent", "large")
    store.download("large", tmp_path / "new/received")
    assert (tmp_path / "new/received").read_bytes() == content


def test_an_absent_key_is_named_and_leaves_no_file(store, tmp_path):
    with pytest.raises(AbsentError, match="kopia łódź/absent: "):
        store.read("absent")
    with pytest.raises(AbsentError):
        store.download("absent", tmp_path / "new/received")
    assert list(tmp_path.glob("new/*")) == []


def test_an_address_that_went_through_pathlib_is_still_one(bucket):
    assert open_store(Path(f"{bucket}/in/")).address == f"{bucket}/in"


def test_a_mistyped_bucket_is_not_an_empty_one(bucket):
    for use in (keys_of, lambda store: store.read("a")):
        with pytest.raises(StoreError, match=f"{bucket}x.*NoSuchBucket") as raised:
            use(open_store(f"{bucket}x"))
        assert not isinstance(raised.value, AbsentError)


def test_an_address_of_another_kind_is_not_taken_for_a_folder():
    with pytest.raises(UsageError, match="gs:// is not known"):
        open_store("gs://bucket/backups")


def test_an_address_with_a_password_is_refused_and_not_quoted():
    with pytest.raises(UsageError, match="malformed") as raised:
        open_store("s3://key:hunter/2@bucket/in")
    assert "hunter" not in str(raised.value)
