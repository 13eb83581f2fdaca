import gc
import os
from contextlib import closing
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from pipeline.export.alerts import ALERT_URL_VARIABLE
from pipeline.export.automatic import POSTGRES_URL_VARIABLE
from tests.given import Given, blank_session
from tests.prepared import prepared
from tests.report import homes
from tests.scenario import Scenario
from tests.services.postgres import running_postgres
from tests.services.register import running_register
from tests.services.s3 import NO_OTHER_KEYS, running_s3
from tests.support import Registry

SHARED = Path(__file__).parents[2] / "shared"

# The libraries hold a million objects, which the collector would otherwise scan again and again.
gc.set_threshold(100_000)

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


def pytest_collection_modifyitems(items):
    """Whatever needs one of these fixtures belongs to `make test-all`."""
    for item in items:
        if {"postgres", "browser", "old_client", "s3"} & set(item.fixturenames):
            item.add_marker(pytest.mark.servers)
    # The longest file goes first. Last, it would keep one worker busy for minutes after the others had ended.
    items.sort(key=lambda item: item.path.name != "test_reuse.py")


@pytest.fixture(scope="session")
def shared():
    """The folder of real filings and labelled data beside the checkout."""
    if not SHARED.is_dir():
        pytest.skip("needs the real data in ../shared")
    return SHARED


@pytest.fixture
def registry(tmp_path):
    return Registry(tmp_path)


@pytest.fixture
def scenario(tmp_path):
    with closing(Scenario(tmp_path)) as opened:
        yield opened


@pytest.fixture(scope="module")
def module_scenario(tmp_path_factory):
    """For a module's fixture that builds the companies of several tests at once."""
    with closing(Scenario(tmp_path_factory.mktemp("scenario"))) as opened:
        yield opened


@pytest.fixture(scope="session")
def blank(tmp_path_factory):
    with blank_session(tmp_path_factory.mktemp("blank")) as session:
        yield session


@pytest.fixture
def sql(blank):
    return Given(blank)


@pytest.fixture
def register():
    with running_register() as stand_in:
        yield stand_in


# Before any shared home is built, so that no test sends a developer's team a message.
os.environ.pop(ALERT_URL_VARIABLE, None)
# Nor can any test reach a developer's own buckets.
for name in [name for name in os.environ if name.startswith("AWS_")]:
    del os.environ[name]
os.environ.update(NO_OTHER_KEYS)


@pytest.fixture(autouse=True)
def _no_address_from_outside(monkeypatch):
    monkeypatch.delenv(POSTGRES_URL_VARIABLE, raising=False)


@pytest.fixture(scope="session")
def lending(tmp_path_factory):
    return prepared(tmp_path_factory, homes.lending_home)


@pytest.fixture(scope="module")
def postgres():
    with running_postgres() as server:
        yield server


@pytest.fixture(scope="session")
def s3(tmp_path_factory):
    with running_s3(tmp_path_factory.mktemp("s3")) as server:
        yield server


@pytest.fixture
def bucket(s3, monkeypatch):
    """The address of an empty bucket, with the server's keys in the environment."""
    for name, value in s3.environment.items():
        monkeypatch.setenv(name, value)
    return s3.new_bucket()


@pytest.fixture(scope="session")
def invented(tmp_path_factory):
    return prepared(tmp_path_factory, homes.invented_home)


@pytest.fixture(scope="session")
def typed(tmp_path_factory):
    return prepared(tmp_path_factory, homes.typed_nights).home
