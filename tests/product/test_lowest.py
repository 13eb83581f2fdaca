"""The lower bounds of pyproject.toml are versions that can be installed, and that work."""

import pytest

from tests.product.lowest import TOUR, WITH_AIRFLOW, WITHOUT_AIRFLOW, Environment, lower_bounds


def test_every_library_has_a_lower_bound_that_is_tried():
    assert [name for name, bound in lower_bounds().items() if bound is None] == []
    assert lower_bounds(WITHOUT_AIRFLOW + WITH_AIRFLOW) == lower_bounds()


@pytest.mark.slow
def test_the_product_works_at_its_lower_bounds(tmp_path):
    environment, bounds = Environment(tmp_path / "env"), lower_bounds(WITHOUT_AIRFLOW)
    installed = environment.install(WITHOUT_AIRFLOW)
    assert {name: installed[name] for name in bounds} == bounds
    assert environment.passes(TOUR, "-k", "not airflow")

    bounds = {name: bound for name, bound in lower_bounds(WITH_AIRFLOW).items() if name not in bounds}
    installed = environment.install(WITH_AIRFLOW)
    assert {name: installed[name] for name in bounds} == bounds
    assert environment.passes(TOUR, "-k", "airflow")
