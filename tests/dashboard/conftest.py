import pytest

from pipeline.export.automatic import POSTGRES_URL_VARIABLE
from tests.report import homes
from tests.services.postgres import running_postgres


@pytest.fixture(autouse=True)
def _no_address_from_outside(monkeypatch):
    monkeypatch.delenv(POSTGRES_URL_VARIABLE, raising=False)


@pytest.fixture(scope="session")
def lending(tmp_path_factory):
    return homes.lending_home(tmp_path_factory.getbasetemp())


@pytest.fixture(scope="module")
def postgres():
    with running_postgres() as server:
        yield server
