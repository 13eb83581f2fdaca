from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from pipeline.catalogue.calibration import set_level
from pipeline.catalogue.models import shipped_models
from pipeline.catalogue.ratios import RATIOS
from pipeline.modelling.fitting.growth import GROWTH, with_growth
from pipeline.modelling.fitting.shipped import fit_shipped_models
from pipeline.modelling.measures.scoring import score_sample
from pipeline.modelling.samples.tables import sample_from_table
from pipeline.night.without_home import scored_inputs
from tests.support import HEALTHY, write_csv

IDS = ["pd_1y", "pd_1y_micro", "pd_2y", "pd_2y_micro", "pd_3y", "pd_3y_micro"]
AMOUNTS = {name: value for name, value in HEALTHY.items() if isinstance(value, int)}
CASES = {
    "plain": AMOUNTS,
    "no_debt": AMOUNTS | {"total_liabilities": 0, "short_term_liabilities": 0, "equity": 1_000_000},
    "nothing_due": AMOUNTS | {"short_term_liabilities": 0},
    "no_inventory": AMOUNTS | {"inventory": 0},
    "no_sales": AMOUNTS
    | {"sales": 0, "operating_costs": 5000, "profit_on_sales": -5000, "net_profit": -5000},
    "small": {name: amount / 10 for name, amount in AMOUNTS.items()},
    "tiny": {name: amount / 1000 for name, amount in AMOUNTS.items()},
    "micro_form": AMOUNTS | {"cash": "", "short_term_liabilities": "", "long_term_liabilities": ""},
    "nearly_empty": {"total_assets": 1_000_000, "equity": 600_000},
}


@pytest.fixture(scope="module")
def cases(tmp_path_factory):
    rows = [lines | {"failed": 0} for lines in CASES.values()]
    return sample_from_table(write_csv(tmp_path_factory.mktemp("cases") / "cases.csv", *rows), "failed")


@pytest.fixture(scope="module")
def poland_with_growth(shared, tmp_path_factory):
    core, prior = (pd.read_csv(shared / f"labelled/poland_1y_{name}.csv") for name in ("core", "prior_sales"))
    path = tmp_path_factory.mktemp("growth") / "poland.csv"
    core.merge(prior).to_csv(path, index=False)
    return sample_from_table(path, "failed")


def leaves(value, path=""):
    if not isinstance(value, dict | list | tuple):
        return {path: value}
    parts = value.items() if isinstance(value, dict) else enumerate(value)
    return {name: leaf for key, part in parts for name, leaf in leaves(part, f"{path}/{key}").items()}


@pytest.mark.slow
def test_the_recipe_reproduces_the_committed_file(shared):
    """Of the first model. All six take minutes."""
    made = next(fit_shipped_models(shared / "labelled"))
    assert leaves(made.model_dump()) == pytest.approx(
        leaves(shipped_models()[made.id].model_dump()), abs=5e-3
    )


@pytest.mark.parametrize("model_id", IDS)
def test_every_term_runs_in_the_accountants_direction(model_id):
    for name, term in shipped_models()[model_id].terms.items():
        turn = {"higher": -1, "lower": 1}[RATIOS[name].safer]
        assert (turn * np.diff(list(term.curve.values())) >= 0).all()
        assert term.typical is not None


@pytest.mark.parametrize("model_id", IDS)
def test_companies_unlike_the_training_data_get_sensible_probabilities(model_id, cases):
    pds = dict(zip(CASES, score_sample(shipped_models()[model_id], cases)["pd"], strict=True))
    assert max(pds["nothing_due"], pds["no_inventory"], pds["no_debt"]) <= pds["plain"]
    assert pds["no_sales"] > 2 * pds["plain"]
    assert pds["tiny"] == pds["small"] < 1.5 * pds["plain"]
    assert np.isnan(pds["micro_form"]) != model_id.endswith("_micro")
    assert np.isnan(pds["nearly_empty"])


@pytest.mark.slow
@pytest.mark.parametrize("model_id", IDS[:2])
def test_growth_leaves_the_mean_probability_at_the_base_rate_as_it_was(model_id, poland_with_growth):
    model, _ = set_level(shipped_models()[model_id], 0.003, {})
    rows = poland_with_growth.rows
    hidden = replace(poland_with_growth, rows=rows.assign(sales_growth=np.nan))
    given, withheld = (
        score_sample(model, each)["pd"].groupby(rows["failed"]).mean()
        for each in (poland_with_growth, hidden)
    )
    assert given @ [0.997, 0.003] == pytest.approx(withheld @ [0.997, 0.003], rel=0.02)
    assert given[True] > 1.1 * withheld[True]


@pytest.mark.slow
def test_nothing_is_learnt_from_the_rows_that_lack_the_year_before(poland_with_growth):
    shipped, rows = shipped_models()["pd_1y"], poland_with_growth.rows
    plain = shipped.model_copy(update={"terms": {n: t for n, t in shipped.terms.items() if n != GROWTH}})
    gaps = rows[:500].assign(sales_growth=np.nan, sales_growth_weight=np.nan, failed=True)
    leaky = replace(poland_with_growth, rows=pd.concat([rows, gaps], ignore_index=True))
    assert with_growth(plain, leaky).terms == with_growth(plain, poland_with_growth).terms


def test_real_companies_in_trouble_rate_clearly_worse(shared):
    files = [
        path
        for name in ("01_2021", "06_2021", "07_2021", "11_2022")
        for path in (shared / "filings/real").glob(f"{name}*")
    ]
    with scored_inputs(files) as session:
        pds = dict(session.rows("select right(company_id, 2), pd from scores where model_id = 'pd_1y'"))
    assert min(pds["06"], pds["11"]) > 8 * max(pds["01"], pds["07"])
