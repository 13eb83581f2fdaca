import pytest

from tests.services.proxy import running_proxy


@pytest.fixture
def proxy(s3, bucket, monkeypatch):
    """Stands between krscore and the server. A request is tried twice, to keep the pauses short."""
    with running_proxy(s3.port) as running:
        monkeypatch.setenv("AWS_ENDPOINT_URL", running.url)
        monkeypatch.setenv("AWS_MAX_ATTEMPTS", "2")
        yield running
