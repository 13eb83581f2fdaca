import pytest

from pipeline.export.automatic import POSTGRES_URL_VARIABLE
from pipeline.home import Home
from tests.report import homes
from tests.services.postgres import running_postgres


@pytest.fixture(autouse=True)
def _no_address_from_outside(monkeypatch):
    monkeypatch.delenv(POSTGRES_URL_VARIABLE, raising=False)


@pytest.fixture(scope="session")
def nights(tmp_path_factory):
    return homes.typed_nights(tmp_path_factory.getbasetemp())


@pytest.fixture(scope="session")
def invented(tmp_path_factory):
    return homes.invented_home(tmp_path_factory.getbasetemp())


@pytest.fixture
def home(tmp_path, nights):
    """The test's own home, with the first night published."""
    return homes.publish(nights.first, Home.create(tmp_path / "home"))


@pytest.fixture(scope="module")
def postgres():
    with running_postgres() as server:
        yield server


@pytest.fixture
def url(postgres):
    return postgres.create_database()
