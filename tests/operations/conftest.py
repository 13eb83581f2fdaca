import pytest

from tests.operations.homes import TwoNights
from tests.prepared import prepared


@pytest.fixture(scope="session")
def nights(tmp_path_factory):
    return prepared(tmp_path_factory, TwoNights)


@pytest.fixture
def after_first(nights, tmp_path):
    return nights.copy(tmp_path / "first")


@pytest.fixture
def after_second(nights, tmp_path):
    return nights.copy(tmp_path / "second", after_second=True)
