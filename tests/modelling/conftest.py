import shutil

import pytest
from threadpoolctl import threadpool_limits

from pipeline.home import Home
from pipeline.modelling.samples.tables import sample_from_table
from tests.modelling import panels
from tests.prepared import prepared


@pytest.fixture(autouse=True, scope="module")
def _one_thread():
    with threadpool_limits(1):
        yield


@pytest.fixture(scope="session")
def sample():
    return panels.ratio_sample()


@pytest.fixture(scope="session")
def poland(shared):
    return sample_from_table(shared / "labelled/poland_1y_core.csv", "failed", fold_column="fold")


@pytest.fixture(scope="session")
def _panel(tmp_path_factory):
    return prepared(tmp_path_factory, panels.panel_home)


@pytest.fixture
def panel(_panel, tmp_path):
    """A home with eight years of statements and their bankruptcies."""
    return Home.open(shutil.copytree(_panel.root, tmp_path / "panel"))
