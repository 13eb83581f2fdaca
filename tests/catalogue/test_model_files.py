import math

import pytest

from pipeline.catalogue import model_sql
from pipeline.catalogue.calibration import Calibration, set_level
from pipeline.catalogue.model_files import ModelFileError, dump_model, fingerprint_of, parse_model, read_model
from pipeline.catalogue.models import load_catalogue, shipped_models
from pipeline.errors import UsageError
from tests.scenario import evaluate

OWN = """
id: own
source: Our own
intercept: -1
terms:
  equity_to_assets: 2
  current_ratio: 0.5
distressed: {at_most: 0}
"""


@pytest.mark.parametrize(
    ("text", "named"),
    [
        (
            OWN.replace("current_ratio", "curent_ratio"),
            "terms: 'curent_ratio' is not a ratio .*current_ratio",
        ),
        (OWN.replace("0.5", "0,5"), "terms.current_ratio.weight"),
        (OWN.replace("0.5", ".nan"), "terms.current_ratio.weight"),
        (OWN.replace("0.5", "yes"), "terms.current_ratio.weight: must be a number"),
        (OWN.replace("0.5", "1.0e+300"), "terms.current_ratio.weight"),
        (OWN.replace("0.5", ""), "terms.current_ratio: needs exactly one"),
        (OWN.replace("0.5", "{bins: {2: 1, 1: 2, .inf: 3}}"), "terms.current_ratio: .*must rise"),
        (OWN.replace("0.5", "{bins: {1: 2}}"), "the last must be .inf"),
        (OWN.replace("0.5", "{weight: 1, clip: [3, 1]}"), "clip must be"),
        (OWN.replace("0.5", "{weight: 1, fade: sales_growth_weight}"), "fade goes with missing"),
        (OWN.replace("0.5", "{weight: 1, missing: 0, fade: cash_ratio}"), "names sales_growth_weight"),
        (OWN.replace("current_ratio", "equity_to_assets"), "equity_to_assets is given twice"),
        (OWN.replace("intercept", "intercep"), "intercep: unknown field"),
        (OWN.replace("id: own", ""), "id: Field required"),
        (OWN.replace("at_most: 0", "at_most: 0, above: 1"), "distressed: needs exactly one"),
        (OWN + "healthy: {above: -1}", "healthy: must lie on the other side"),
        (OWN + "zones: [{name: low, at_most: 1}]", "zones: each zone needs one bound"),
        (OWN + "requires: [salse]", "requires: 'salse'"),
        (OWN + "fitted: {a: &a [1], b: *a}", "aliases"),
        (OWN + "fitted: " + "[" * 50_000, "nesting"),
        (OWN + "name: !!python/object/apply:os.getcwd []", "line 9"),
        ("- a list", "is not a model"),
        ("id: [", "line"),
    ],
    ids=lambda value: value[-30:],
)
def test_a_wrong_file_is_refused_by_field(text, named):
    with pytest.raises(ModelFileError, match=f"own.yaml.*{named}"):
        parse_model(text, "own.yaml")


@pytest.mark.parametrize(
    "text",
    [
        OWN.replace("id: own", 'id: "x\\"; drop table statements; --"'),
        OWN.replace("current_ratio", '"1) from statements; --"'),
        OWN.replace("0.5", '"1; drop table statements"'),
        OWN.replace("current_ratio: 0.5", '"a; b": {weight: 1, yearly: {2020: 1}}'),
        OWN.replace("current_ratio: 0.5", 'gdp: {weight: 1, yearly: {"2020 then 1 end; --": 1}}'),
    ],
)
def test_names_and_numbers_cannot_carry_sql(text):
    with pytest.raises(ModelFileError):
        parse_model(text, "own.yaml")


def test_a_dropped_in_model_is_scored_and_its_text_stays_text(scenario):
    hostile = "'); drop table statements; --"
    (scenario.home.models / "own.yaml").write_text(
        OWN.replace("terms:", f'terms:\n  sector: {{categories: {{"{hostile}": 5}}, missing: 0}}')
        + f'zones: [{{name: low, below: 0}}, {{name: "{hostile}"}}]\nvotes: true'
    )
    row = scenario.given({}).one("select scores.*, models_voting from scores, votes where model_id = 'own'")
    assert (row["score"], row["zone"], row["verdict"]) == (pytest.approx(1.2), hostile, "healthy")
    (scenario.home.models / "own.yaml").unlink()
    assert scenario.one("from votes")["models_voting"] == row["models_voting"] - 1


def test_an_own_model_cannot_take_a_published_id(tmp_path):
    (tmp_path / "m.yaml").write_text(OWN.replace("id: own", "id: poznan"))
    with pytest.raises(ModelFileError, match="already called poznan"):
        load_catalogue([tmp_path / "m.yaml"])


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_saved_on_windows_reads(tmp_path, encoding):
    (tmp_path / "m.yaml").write_bytes((OWN + "name: Żuraw").replace("\n", "\r\n").encode(encoding))
    assert read_model(tmp_path / "m.yaml").name == "Żuraw"


def test_a_file_in_a_code_page_is_told_what_to_do(tmp_path):
    (tmp_path / "m.yaml").write_bytes((OWN + "name: Żuraw").encode("cp1250"))
    with pytest.raises(UsageError, match="Save the file as UTF-8"):
        read_model(tmp_path / "m.yaml")


def test_every_model_survives_saving():
    for model in shipped_models().values():
        assert parse_model(dump_model(model), "saved") == model


def test_winsorising_leaves_null_alone():
    term = parse_model(OWN.replace("0.5", "{weight: 2, clip: [0, 3]}"), "m").terms["current_ratio"]
    assert evaluate(model_sql.points_sql("current_ratio", term), current_ratio=[-5, 1, 9, None]) == [
        0,
        2,
        6,
        None,
    ]


def test_a_sample_rate_is_shifted_to_the_base_rate_of_the_horizon():
    odds = math.log(0.07 / 0.93)
    model = parse_model(OWN + f"horizon_years: 3\nprobability: {{intercept: {odds}, sample_rate: 0.07}}", "m")
    shifted, level = set_level(model, 0.003, {})
    assert level == "indicative"
    assert evaluate(model_sql.probability_sql(shifted, "z"), z=[0]) == [pytest.approx(1 - 0.997**3)]


def test_a_calibration_lapses_when_its_model_changes():
    model = parse_model(OWN + "probability: {slope: -1}", "m")
    measured = Calibration(
        intercept=-4,
        slope=-2,
        model_fingerprint=fingerprint_of(model),
        as_of="2026-01-01",
        statements=9,
        failures=1,
    )
    assert set_level(model, 0.003, {"own": measured})[0].probability.slope == -2
    assert set_level(model.model_copy(update={"intercept": 3}), 0.003, {"own": measured})[1] == "as_fitted"
