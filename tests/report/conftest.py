import pytest

from tests.report import homes
from tests.services.browser import running_browser


@pytest.fixture(scope="session")
def typed(tmp_path_factory):
    return homes.typed_nights(tmp_path_factory.getbasetemp()).home


@pytest.fixture(scope="module")
def browser():
    with running_browser() as running:
        yield running
