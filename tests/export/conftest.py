import pytest

from pipeline.home import Home
from tests.prepared import prepared
from tests.report import homes


@pytest.fixture(scope="session")
def nights(tmp_path_factory):
    return prepared(tmp_path_factory, homes.typed_nights)


@pytest.fixture
def home(tmp_path, nights):
    """The test's own home, with the first night published."""
    return homes.publish(nights.first, Home.create(tmp_path / "home"))


@pytest.fixture
def url(postgres):
    return postgres.create_database()
