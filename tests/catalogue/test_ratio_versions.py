"""A fitted model knows when its ratios no longer mean what they did."""

from dataclasses import replace

import pytest

from pipeline.catalogue import formulas
from pipeline.catalogue.formulas import Formula
from pipeline.catalogue.model import Model
from pipeline.catalogue.model_files import dump_model
from pipeline.catalogue.models import shipped_models
from pipeline.catalogue.ratio_versions import changed_ratios, definitions_read
from pipeline.catalogue.ratios import QUANTITIES, RATIOS
from pipeline.modelling.fitting.procedure import fit_model
from pipeline.modelling.fitting.training import FitOptions
from pipeline.modelling.methods.curves import Curves
from tests.modelling.panels import ratio_sample

READ = ["return_on_equity", "current_ratio", "current_ratio_mean_6y", "sales_thousands"]
BARE = Model(id="own", terms=dict.fromkeys(READ, 1))
FITTED = BARE.model_copy(update={"fitted": {"definitions": definitions_read(BARE)}})


def test_the_shipped_models_were_fitted_on_todays_ratios():
    """If not, `krscore fit-shipped` fits them again."""
    for model in shipped_models().values():
        if model.family == "krscore":
            assert model.fitted["definitions"] == definitions_read(model)


@pytest.mark.parametrize(
    ("library", "name", "change", "changed"),
    [
        (RATIOS, "return_on_equity", {"english": "ROE"}, []),
        (RATIOS, "cash_ratio", {"formula": Formula("cash / sales")}, []),
        (RATIOS, "return_on_equity", {"formula": Formula("pretax_profit / equity")}, READ[:1]),
        (RATIOS, "return_on_equity", {"off_scale": "high"}, READ[:1]),
        (QUANTITIES, "provisions", {"stand_ins": ()}, READ[1:3]),
    ],
)
def test_whatever_decides_a_value_counts_and_nothing_else(monkeypatch, library, name, change, changed):
    monkeypatch.setitem(library, name, replace(library[name], **change))
    assert changed_ratios(FITTED) == changed


def test_a_new_rule_for_divisors_counts_though_no_formula_reads_otherwise(monkeypatch):
    monkeypatch.setattr(formulas, "ZERO", -1e30)
    assert changed_ratios(FITTED) == READ[:3]


@pytest.mark.parametrize("fitted", [None, {}, {"definitions": "see the memo"}, {"definitions": {}}])
def test_a_file_that_records_none_is_not_doubted(fitted):
    assert changed_ratios(BARE.model_copy(update={"fitted": fitted})) == []


@pytest.mark.slow
def test_a_build_names_the_changed_ratios_of_a_model_that_was_fitted_before(scenario, monkeypatch):
    options = FitOptions(variables=("return_on_assets", "equity_to_assets"), folds=0)
    with monkeypatch.context() as earlier:
        ratio = replace(RATIOS["return_on_assets"], formula=Formula("net_profit / average_assets"))
        earlier.setitem(RATIOS, "return_on_assets", ratio)
        model = fit_model(ratio_sample(300), Curves(), options).model
    (scenario.home.models / "ours.yaml").write_text(dump_model(model))
    assert scenario.rows("select model_id, changed_ratios from models where changed_ratios is not null") == [
        {"model_id": model.id, "changed_ratios": "return_on_assets"}
    ]
