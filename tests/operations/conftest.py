import shutil

import pytest

from tests.operations.homes import companies, results_of
from tests.support import FAILING, Registry


class TwoNights:
    """A home after its first night, an inbox with news in it, and what an undisturbed second night gives."""

    FIRST, SECOND = "2025-12-01", "2025-12-02"

    def __init__(self, folder):
        registry = Registry(folder)
        self.inbox = registry.inbox
        registry.table("2023.csv", *companies(1, 10, period_end="2023-12-31"))
        registry.run(self.FIRST)
        self._after_first = shutil.copytree(registry.home.root, folder / "after_first", symlinks=True)
        self.before = results_of(registry)
        registry.table("2024.csv", *companies(1, 12, FAILING))
        registry.run(self.SECOND)
        self._after_second = registry.home.root
        self.after = results_of(registry)

    def copy(self, folder, *, after_second=False):
        registry = Registry(folder)
        source = self._after_second if after_second else self._after_first
        shutil.copytree(source, registry.home.root, symlinks=True, dirs_exist_ok=True)
        registry.inbox = self.inbox
        return registry


@pytest.fixture(scope="session")
def nights(tmp_path_factory):
    return TwoNights(tmp_path_factory.mktemp("nights"))


@pytest.fixture
def after_first(nights, tmp_path):
    return nights.copy(tmp_path / "first")


@pytest.fixture
def after_second(nights, tmp_path):
    return nights.copy(tmp_path / "second", after_second=True)
