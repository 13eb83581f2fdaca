import pandas as pd
import pytest

from pipeline.catalogue.models import shipped_models
from pipeline.errors import UsageError
from pipeline.modelling.measures.scoring import score_sample
from pipeline.modelling.methods.candidates import candidates, without_twins
from pipeline.modelling.samples.frames import sample_from_frame
from pipeline.modelling.samples.tables import sample_from_table
from pipeline.night.without_home import scored_inputs
from tests.modelling.panels import ratio_frame
from tests.support import FAILING, HEALTHY, write_csv


def table(tmp_path, *rows):
    return write_csv(tmp_path / "sample.csv", *rows)


@pytest.mark.slow
def test_a_sample_scores_as_the_registry_does(tmp_path):
    earlier = FAILING | {"period_end": "2023-12-31", "total_assets": 700_000}
    path = table(tmp_path, earlier | {"failed": 1}, HEALTHY | {"failed": 0})
    sample = sample_from_table(path, "failed")
    with scored_inputs([path]) as session:
        published = session.arrow("from scores order by period_end").to_pandas()
    for model_id, expected in published.groupby("model_id"):
        scores = score_sample(shipped_models()[model_id], sample)
        assert scores["score"].tolist() == pytest.approx(expected["score"].tolist(), nan_ok=True), model_id


def test_a_row_may_give_the_year_before_in_its_own_unit_and_without_a_period(tmp_path):
    path = tmp_path / "sample.csv"
    path.write_text(
        "unit,total_assets,sales,prior_sales,Aktywa razem (rok poprzedni),failed\n"
        "tys. zł,900,1100,550,1000,0\nzł,900,1100,,,1\nzł,900,1100,abc,,1\n",
        encoding="utf-8",
    )
    sample = sample_from_table(path, "failed")
    found = sample.rows[["sales_growth", "sales_growth_weight", "assets_growth"]]
    assert found.iloc[0].tolist() == pytest.approx([1, 0.5, -0.1])
    assert found.iloc[1].isna().all()
    assert "1 unreadable (row 4" in sample.describe_left_out()


def test_each_row_keeps_its_exporter_class_and_ownership(tmp_path):
    exporter = HEALTHY | {"exporter_class": "exporter", "ownership": "foreign", "failed": 0}
    sample = sample_from_table(table(tmp_path, exporter, HEALTHY | {"failed": 1}), "failed")
    classes = sample.rows[["exporter_class", "ownership"]].fillna("unknown")
    assert classes.to_numpy().tolist() == [["exporter", "foreign"], ["unknown", "unknown"]]
    assert score_sample(shipped_models()["nbp_2"], sample)["score"].nunique() == 2


def test_repeated_rows_all_stay_with_their_own_labels(tmp_path):
    path = table(tmp_path, HEALTHY | {"failed": 0}, FAILING | {"failed": 1}, HEALTHY | {"failed": 0})
    sample = sample_from_table(path, "failed")
    assert sample.rows["equity_to_assets"].tolist() == pytest.approx([0.6, -0.3, 0.6])
    assert sample.failed.tolist() == [False, True, False]
    assert sample.rows["company_id"].nunique() == 1


def test_ids_and_periods_are_optional_and_every_loss_is_counted(tmp_path):
    lines = {name: amount for name, amount in HEALTHY.items() if name not in ("company_id", "period_end")}
    rows = [
        lines | {"y": "tak"},
        lines | {"y": "NIE"},
        lines | {"y": ""},
        dict.fromkeys(lines, 0) | {"y": "nie"},
    ]
    sample = sample_from_table(table(tmp_path, *rows, lines | {"sales": "12x", "y": "nie"}), "y")
    assert sample.failed.tolist() == [True, False]
    assert sample.rows["year"].isna().all()
    assert [reason.split()[0] for reason in sample.left_out] == ["unreadable", "with", "dormant"]
    assert sum(sample.left_out.values()) == 3
    with pytest.raises(UsageError, match="gives no periods"):
        sample.in_years(first=2020)


@pytest.mark.parametrize(
    ("label", "message"),
    [("status", "--failed-value"), ("absent", "no column"), ("sales", "part of a statement")],
)
def test_an_unclear_label_is_refused(tmp_path, label, message):
    path = table(tmp_path, HEALTHY | {"status": "alive"}, FAILING | {"status": "gone"})
    with pytest.raises(UsageError, match=message):
        sample_from_table(path, label)


def test_the_user_can_say_what_marks_a_failure(tmp_path):
    path = table(tmp_path, HEALTHY | {"status": "alive"}, FAILING | {"status": "gone"})
    assert sample_from_table(path, "status", failed_value="Gone").failed.tolist() == [False, True]


def test_a_table_of_ratios_offers_no_stray_column(tmp_path):
    frame = ratio_frame(200)
    frame.assign(fold=frame["failed"], id=range(200)).to_csv(tmp_path / "ratios.csv", index=False)
    sample = sample_from_table(tmp_path / "ratios.csv", "failed")
    assert set(candidates(sample)) == set(frame) - {"failed", "total_assets", "year"}
    with pytest.raises(UsageError, match="no ratio or attribute"):
        candidates(sample, ["fold"])


def test_a_ratio_known_only_through_a_stand_in_is_no_candidate(poland):
    assert poland.rows["cash_flow_to_debt"].notna().any()
    assert not {"cash_flow_to_debt", "current_ratio_mean_6y", "fold"} & set(candidates(poland))
    assert candidates(poland, groups=["liquidity"])[:2] == ["current_ratio", "quick_ratio"]


def test_of_twin_ratios_the_first_stays():
    frame = pd.DataFrame({"equity_to_assets": [0.1, 0.5, 0.3], "liabilities_to_assets": [0.9, 0.5, 0.7]})
    sample = sample_from_frame(frame.assign(failed=[1, 0, 0]), "failed")
    assert without_twins(sample, list(frame)) == ["equity_to_assets"]
    assert without_twins(sample, list(frame), kept=list(frame)) == list(frame)
