"""The recipe of the four models that ship with krscore."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from pipeline.catalogue.lines import LINES
from pipeline.catalogue.model import Model, Term
from pipeline.catalogue.ratios import lines_behind, zero_tests_behind
from pipeline.modelling.boosted import Boosted
from pipeline.modelling.fitting import cross_validate
from pipeline.modelling.sample import Sample
from pipeline.modelling.splits import split_by_company
from pipeline.modelling.tables import sample_from_table
from pipeline.modelling.training import FitOptions, train

_SOURCE = (
    "Fitted by krscore on the UCI Polish companies bankruptcy data of Zięba, Tomczak and Tomczak 2016 "
    "(CC BY 4.0), with statement lines solved from its ratios"
)
_MICRO_LINES = (
    *("total_assets", "fixed_assets", "current_assets", "inventory", "receivables", "equity"),
    *("total_liabilities", "sales", "operating_costs", "profit_on_sales", "pretax_profit", "net_profit"),
)
_MAIN_LINES = ("total_assets", "equity", "total_liabilities", "sales", "net_profit")
_COMMON_RATIOS = (
    *("sales_margin", "profit_on_sales_to_assets", "net_profit_to_liabilities"),
    *("equity_to_assets", "log_assets"),
)

# The data's gaps come from how it was prepared, so missing values get no bins of their own.
_FITTER = Boosted(learning_rate=0.05, missing_bins=False)


@dataclass(frozen=True)
class _Variant:
    suffix: str
    form: str
    lines: tuple[str, ...]
    ratios: tuple[str, ...]
    requires: tuple[str, ...]


_VARIANTS = (
    _Variant(
        suffix="",
        form="full and small forms",
        lines=tuple(LINES),
        ratios=(*_COMMON_RATIOS, "quick_ratio", "cash_to_assets", "short_term_debt_days"),
        requires=(
            *_MAIN_LINES,
            *("profit_on_sales", "current_assets", "inventory", "cash", "short_term_liabilities"),
        ),
    ),
    _Variant(
        suffix="_micro",
        form="micro form",
        lines=_MICRO_LINES,
        ratios=(*_COMMON_RATIOS, "quick_assets_to_liabilities", "liabilities_to_sales"),
        requires=_MAIN_LINES,
    ),
)


def fit_shipped_models(data_folder: Path) -> Iterator[Model]:
    """From poland_1y_core.csv and poland_3y_core.csv."""
    for horizon in (1, 3):
        for variant in _VARIANTS:
            table = data_folder / f"poland_{horizon}y_core.csv"
            sample = sample_from_table(table, "failed", fold_column="fold", lines=variant.lines)
            yield _fit(sample, variant, horizon)


def _fit(sample: Sample, variant: _Variant, horizon: int) -> Model:
    validation = cross_validate(split_by_company(sample, 5, seed=0), lambda part: _train(part, variant))
    # The table's periods are placeholders.
    data = {name: value for name, value in sample.describe().items() if not name.endswith("_year")}
    described = {
        "id": f"pd_{horizon}y{variant.suffix}",
        "name": f"krscore {horizon}-year probability, {variant.form}",
        "family": "krscore",
        "source": _SOURCE,
        "evidence": "fitted",
        "horizon_years": horizon,
        "fitted": {
            "method": _FITTER.method,
            "data": data,
            "settings": vars(_FITTER),
            "validation": validation.describe(),
        },
    }
    return _train(sample, variant).model_copy(update=described)


def _train(sample: Sample, variant: _Variant) -> Model:
    model = train(sample, _FITTER, FitOptions(variables=variant.ratios)).model
    assert model.probability
    return model.model_copy(
        update={
            "requires": variant.requires,
            "terms": {name: _with_fallback(name, term, variant) for name, term in model.terms.items()},
            "probability": model.probability.model_copy(update={"sample_rate": sample.failure_rate}),
        }
    )


def _with_fallback(name: str, term: Term, variant: _Variant) -> Term:
    """Sets the points for a ratio with a zero divisor by hand: the data has too few such rows to fit."""
    if not set(lines_behind(name)) <= set(variant.requires):
        return term  # a line may be absent, and the median stands in
    points, divisors = (term.bins or {}).values(), zero_tests_behind(name)
    if "sales" in divisors:
        missing = max(points)
    elif name == "quick_ratio":
        missing = min(points)  # no short-term liabilities: the safest bin
    elif "total_liabilities" in divisors:
        missing = 0.0  # with no debt to repay, the result counts neither way
    else:
        missing = None  # with no assets there is no score
    return term.model_copy(update={"stand_in": None, "missing": missing})
