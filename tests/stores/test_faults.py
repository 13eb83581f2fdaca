"""A bucket behind a bad line, and wrong keys."""

import logging
import os
import traceback

import pytest

from pipeline.stores import StoreError, open_store
from tests.services import free_port
from tests.services.proxy import cut, passed, throttled, web_page

LARGE = os.urandom(5 << 20)


def test_a_throttled_and_cut_download_is_resumed(s3, bucket, proxy):
    s3.put(f"{bucket}/large", LARGE)
    proxy.spoil("/large", throttled, cut, cut, cut)
    assert open_store(bucket).read("large") == LARGE
    assert len(proxy.requests) == 5


def test_an_object_that_is_replaced_during_its_download_is_never_a_mixture(s3, bucket, proxy):
    def replaced(request):
        s3.put(f"{bucket}/large", LARGE[::-1])
        passed(request)

    s3.put(f"{bucket}/large", LARGE)
    proxy.spoil("/large", cut, replaced)
    assert open_store(bucket).read("large") == LARGE[::-1]


def test_a_server_that_sends_all_again_in_place_of_the_rest_doubles_nothing(s3, bucket, proxy):
    def whole(request):
        request.answer(200, {"Content-Length": len(LARGE), "ETag": "same"}, LARGE)

    s3.put(f"{bucket}/large", LARGE)
    proxy.spoil("/large", cut, whole)
    assert open_store(bucket).read("large") == LARGE


def test_a_download_that_gets_no_further_gives_up_and_leaves_no_file(s3, bucket, proxy, tmp_path):
    s3.put(f"{bucket}/small", "x")
    proxy.spoil("/small", cut, cut)
    with pytest.raises(StoreError, match=f"^{bucket}/small: "):
        open_store(bucket).download("small", tmp_path / "small")
    assert list(tmp_path.iterdir()) == []


def test_a_listing_is_whole_or_an_error(s3, bucket, proxy):
    keys = [f"{number:04}" for number in range(1001)]
    for key in keys:
        s3.put(f"{bucket}/{key}", "")
    store = open_store(bucket)
    proxy.spoil("continuation-token", cut)
    assert [entry.key for entry in store.entries()] == keys

    for faults in ([throttled, throttled], [web_page]):
        proxy.spoil("continuation-token", *faults)
        with pytest.raises(StoreError, match=f"^{bucket}: "):
            list(store.entries())
    store.delete(keys)
    assert list(store.entries()) == []


@pytest.mark.parametrize(
    ("variable", "value"),
    [
        ("AWS_ACCESS_KEY_ID", "hunter2"),
        ("AWS_SECRET_ACCESS_KEY", "hunter2"),
        ("AWS_SESSION_TOKEN", "hunter2\nhunter3"),  # pasted with a line break, which no header may hold
        ("AWS_ENDPOINT_URL", "http://me:hunter2@127.0.0.1:{closed}"),
        ("AWS_ENDPOINT_URL", "me:hunter2@127.0.0.1:{closed}"),
    ],
)
def test_no_secret_reaches_an_error_or_a_log(s3, bucket, monkeypatch, caplog, variable, value):
    monkeypatch.setenv(variable, value.format(closed=free_port()))
    monkeypatch.setenv("AWS_MAX_ATTEMPTS", "1")
    caplog.set_level(logging.DEBUG)
    with pytest.raises(StoreError, match=f"^{bucket}: ") as raised:
        list(open_store(bucket).entries())
    said = caplog.text + "".join(traceback.format_exception(raised.value))
    assert [secret for secret in ("hunter", s3.key, s3.secret) if secret in said] == []


def test_missing_keys_are_named(bucket, monkeypatch):
    monkeypatch.delenv("AWS_ACCESS_KEY_ID")
    with pytest.raises(StoreError, match="Set AWS_ACCESS_KEY_ID"):
        open_store(bucket).read("a")
