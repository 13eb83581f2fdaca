import pytest

from tests.services.browser import running_browser


@pytest.fixture(scope="module")
def browser():
    with running_browser() as running:
        yield running
