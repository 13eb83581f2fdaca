from contextlib import closing
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from tests.scenario import Scenario
from tests.services.register import running_register
from tests.support import Registry

SHARED = Path(__file__).parents[2] / "shared"

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


def pytest_collection_modifyitems(items):
    """Whatever needs one of these fixtures belongs to `make test-all`."""
    for item in items:
        if {"postgres", "browser", "old_client"} & set(item.fixturenames):
            item.add_marker(pytest.mark.servers)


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


@pytest.fixture
def register():
    with running_register() as stand_in:
        yield stand_in
