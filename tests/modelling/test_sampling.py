import numpy as np
import pandas as pd
import pytest

from pipeline.errors import UsageError
from pipeline.modelling.fitting.sampling import draw_pairs, draw_to_share, representativeness
from pipeline.modelling.measures.metrics import psi
from pipeline.modelling.samples.frames import sample_from_frame
from pipeline.modelling.samples.splits import split_by_company, split_by_time
from tests.modelling.panels import ratio_frame


def test_a_partner_is_of_the_same_sector_and_year_and_nearest_in_assets():
    rows = [
        ("failure", "trade", 2020, 100, 1),
        ("second_failure", "trade", 2020, 101, 1),
        ("alone", "transport", 2020, 100, 1),
        ("other_sector", "mining", 2020, 100, 0),
        ("other_year", "trade", 2019, 100, 0),
        ("fails_later", "trade", 2020, 100, 0),
        ("fails_later", "trade", 2021, 100, 1),
        ("near", "trade", 2020, 120, 0),
        ("next", "trade", 2020, 60, 0),
        ("far", "trade", 2020, 900, 0),
    ]
    frame = pd.DataFrame(rows, columns=["company_id", "sector", "year", "total_assets", "failed"])
    pairs = draw_pairs(sample_from_frame(frame, "failed"))
    assert pairs.rows["company_id"].tolist() == ["failure", "second_failure", "near", "next"]


def test_the_nbps_draw_keeps_every_failure_at_a_fifth(sample):
    drawn = draw_to_share(sample, seed=0)
    assert (drawn.failures, drawn.failure_rate) == (sample.failures, 0.2)


def test_the_checks_tell_a_fair_draw_from_a_biased_one(sample):
    variables = ["return_on_assets", "sector"]
    fair = representativeness(draw_to_share(sample, seed=0), sample, variables).set_index("variable")
    is_picked = (sample.rows["return_on_assets"] > 0.05) & (sample.rows["sector"] != "trade")
    biased = representativeness(sample.where(is_picked), sample, variables).set_index("variable")
    assert fair.drop(columns="psi").min(axis=None) > 0.05 > biased.drop(columns="psi").max(axis=None)
    assert fair["psi"].max() < 0.1 < biased["psi"].min()


def test_a_company_is_never_on_both_sides_of_a_fold():
    sample = sample_from_frame(ratio_frame(600).assign(company_id=np.arange(600) // 3), "failed")
    splits = split_by_company(sample, 5, seed=0)
    assert sum(len(split.testing) for split in splits) == 600
    for split in splits:
        assert not set(split.fitting.rows["company_id"]) & set(split.testing.rows["company_id"])
        assert split.testing.failures > 0


def test_a_split_by_time_leaves_room_for_the_horizon():
    sample = sample_from_frame(ratio_frame(300), "failed", horizon_years=3)
    split = split_by_time(sample, test_from=2019)
    assert (split.fitting.rows["year"].max(), split.testing.rows["year"].min()) == (2016, 2019)
    with pytest.raises(UsageError, match="until 2016"):
        split_by_time(sample, test_from=2019, fit_until=2018)


def test_psi_matches_its_formula_and_is_always_finite():
    assert psi([50, 50], [80, 20]) == pytest.approx(0.3 * np.log(4))
    assert psi([10, 0, 30], [20, 0, 60]) == psi([0, 0], [1, 2]) == 0
    assert 1 < psi([100, 0], [0, 100]) < np.inf
