"""The recipe of the models that ship with krscore: for each of two forms, the risk in each of three years."""

import tempfile
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from scipy.special import expit, logit

from pipeline.catalogue.lines import LINES, MICRO_LINES
from pipeline.catalogue.model import Model, Term
from pipeline.catalogue.ratio_versions import definitions_read
from pipeline.catalogue.ratios import lines_behind
from pipeline.errors import UsageError
from pipeline.home.settings import Rating
from pipeline.modelling.fitting.growth import GROWTH, with_growth
from pipeline.modelling.fitting.procedure import Validation
from pipeline.modelling.fitting.training import FitOptions, train
from pipeline.modelling.methods.curves import Curves
from pipeline.modelling.methods.estimate import Estimate, rounded
from pipeline.modelling.samples.sample import Sample
from pipeline.modelling.samples.tables import sample_from_table

_SOURCES = {
    "Poland": "the UCI Polish companies bankruptcy data of Zięba, Tomczak and Tomczak 2016 (CC BY 4.0)",
    "Slovakia": "the Slovak small and medium companies of Drotár, Gnip, Zoričak and Gazda 2019 (CC BY 4.0)",
}
# The first country sets the level. Poland has no table for the second year.
_TABLES = {
    1: {"Poland": "poland_1y_core.csv", "Slovakia": "slovakia_1y.csv.gz"},
    2: {"Slovakia": "slovakia_2y.csv.gz"},
    3: {"Poland": "poland_3y_core.csv", "Slovakia": "slovakia_3y.csv.gz"},
}
# Growth of sales adds nothing at three years.
_PRIOR_SALES = {"poland_1y_core.csv": "poland_1y_prior_sales.csv"}
_SELECTION = (
    "The ratios were chosen once, by judgement, and are the same in every fold. None divides profit by "
    "sales or by debt, so that more profit or less debt can never raise the risk. For the one-year models, "
    "22 configurations (the Slovak rows' weight, the ridge, and the measure of profit) were compared on "
    "these same folds, which flatters their AUC a little. The later years reuse the choice."
)
_LIMITS = (
    "The statement lines are solved from the sources' ratios. The Polish companies are of 2000-2013, with "
    "median assets of 15 million złoty; the Slovak ones are of 2013-2016. Neither is a sample of today's "
    "registry.",
    "The outcome in the data is bankruptcy. The level is shifted to an assumed base rate until it is "
    "recalibrated.",
    "Size is learnt from Polish rows alone, and the second year from Slovak rows alone.",
    "That the later tables give the risk in that year only, and not up to it, is inferred from their "
    "failure rates.",
    "It was not built for banks, insurers or other financial companies, and knows nothing of a parent's "
    "support.",
)
_GROWTH_SELECTION = (
    "The curve for growth of sales was fitted last, in each fold anew, with the other terms held fixed. Six "
    "configurations of it (the ridge, and how its neutral point is set) were compared on the same folds."
)
_GROWTH_LIMITS = (
    "Growth of sales is learnt from Polish rows alone. They give no lengths of periods, so some falls may be "
    "short last periods, and the effect may be overstated. It added nothing on US listed companies.",
    "A company with no sales known for the period just before gets neutral points for growth. Nearly all "
    "such Polish rows failed, through the way the source was prepared. The curve is not fitted on them, but "
    "they count in the AUC, so the rows that give the year before are the fairer test of it.",
    "By judgement, growth counts in full from earlier sales of 1 million złoty a year and periods of 270 "
    "days, and fades to nothing at 100,000 złoty or 90 days.",
    "A filing's prior-year column is taken for a whole year unless that year's statement is loaded too. "
    "After a first period of another length, growth is then misjudged. So it is after a merger or a "
    "spin-off, and growth is not corrected for inflation.",
)

_MAIN_LINES = ("total_assets", "equity", "total_liabilities", "sales", "net_profit")
_ON_SALES, _NET, _SIZE = "result_after_write_offs_to_assets", "return_on_assets", "log_assets"
_COMMON_RATIOS = (_ON_SALES, _NET, "equity_to_assets", "liabilities_to_sales", _SIZE)


@dataclass(frozen=True)
class _Form:
    suffix: str
    name: str
    lines: tuple[str, ...]
    ratios: tuple[str, ...]
    requires: tuple[str, ...]
    slovak_weight: float


_FORMS = (
    _Form(
        suffix="",
        name="full and small forms",
        lines=tuple(LINES),
        ratios=(*_COMMON_RATIOS, "quick_ratio", "cash_to_assets", "short_term_debt_to_assets"),
        requires=(*_MAIN_LINES, "current_assets", "inventory", "cash", "short_term_liabilities"),
        slovak_weight=0.4,
    ),
    _Form(
        suffix="_micro",
        name="micro form",
        lines=MICRO_LINES,
        ratios=(*_COMMON_RATIOS, "quick_assets_to_liabilities"),
        requires=_MAIN_LINES,
        slovak_weight=1.0,
    ),
)


@dataclass(frozen=True)
class _WithFurtherRows(Curves):
    """Learns from another country too, while the sample itself sets the level and the cut-off."""

    further: Sequence[pd.DataFrame] = ()

    def estimate(self, sample: Sample, variables: Sequence[str], seed: int) -> Estimate:
        rows = pd.concat([sample.rows.assign(stratum="own", weight=1.0), *self.further], ignore_index=True)
        # The Slovak rows lack profit on sales. They are learnt from as they will be scored.
        rows[_ON_SALES] = rows[_ON_SALES].fillna(rows[_NET])
        return super().estimate(replace(sample, rows=rows), variables, seed)


def fit_shipped_models(data_folder: Path) -> Iterator[Model]:
    for year, tables in _TABLES.items():
        for form in _FORMS:
            samples = {country: _sample(data_folder / name, form) for country, name in tables.items()}
            yield _fit(samples, form, year)


def _sample(path: Path, form: _Form) -> Sample:
    read = partial(sample_from_table, label="failed", fold_column="fold", lines=form.lines)
    if path.name not in _PRIOR_SALES:
        # A Slovak company's years are each scaled to the same assets, so they show a growth that never was.
        return _without_growth(read(path))
    with tempfile.TemporaryDirectory(prefix="krscore-") as scratch:
        return read(_joined(path, path.with_name(_PRIOR_SALES[path.name]), Path(scratch)))


def _without_growth(sample: Sample) -> Sample:
    return replace(sample, rows=sample.rows.assign(**{GROWTH: np.nan}))


def _joined(table: Path, more_columns: Path, folder: Path) -> Path:
    """A copy of the table in the folder, with each company's further columns."""
    if absent := [path for path in (table, more_columns) if not path.is_file()]:
        raise UsageError(f"{absent[0]} is not a file.")
    own, more = (pd.read_csv(path, dtype=str) for path in (table, more_columns))
    own.merge(more, "left", "company_id", validate="many_to_one").to_csv(folder / table.name, index=False)
    return folder / table.name


def _fit(samples: dict[str, Sample], form: _Form, year: int) -> Model:
    main = next(iter(samples))
    folds = sorted(set(samples[main].rows["fold"]))
    models = [
        _train({country: each.where(each.rows["fold"] != fold) for country, each in samples.items()}, form)
        for fold in folds
    ]
    by_country = {
        country: _validation(sample, models, folds, samples[main].failure_rate)
        for country, sample in samples.items()
    }
    # The tables' periods are placeholders.
    data = {
        country: {name: value for name, value in sample.describe().items() if not name.endswith("_year")}
        for country, sample in samples.items()
    }
    model = _train(samples, form)
    reads_growth = GROWTH in model.terms
    described = {
        "id": f"pd_{year}y{form.suffix}",
        "name": f"krscore risk in year {year}, {form.name}",
        "family": "krscore",
        "source": f"Fitted by krscore on {' and '.join(_SOURCES[country] for country in samples)}",
        "evidence": "fitted",
        "horizon_years": year,
        "is_last_year_only": year > 1,
        "fitted": {
            "method": Curves.method,
            "data": data.pop(main),
            "further_data": [each | {"weight": form.slovak_weight} for each in data.values()],
            "settings": vars(Curves()),
            "selection": f"{_SELECTION} {_GROWTH_SELECTION}" if reads_growth else _SELECTION,
            "limits": [*_LIMITS, *(_GROWTH_LIMITS if reads_growth else ())],
            "definitions": definitions_read(model),
            "validation": by_country.pop(main),
            "further_validation": list(by_country.values()),
        },
    }
    return model.model_copy(update=described)


def _validation(sample: Sample, models: list[Model], folds: list[str], fitted_rate: float) -> dict[str, Any]:
    tested = [sample.where(sample.rows["fold"] == fold) for fold in folds]
    validation = Validation.of(
        f"{len(folds)} folds of {sample.origin}", list(zip(models, tested, strict=True))
    )
    pds = validation.scores["pd"].to_numpy()
    is_insolvent = np.concatenate([part.rows["equity_to_assets"] < -1 for part in tested])
    at_base_rate = expit(logit(pds) + logit(Rating().base_rate) - logit(fitted_rate))
    times = np.nanmean(at_base_rate[is_insolvent]) / np.nanmean(at_base_rate)
    record = validation.describe() | {"times_mean_pd_below_minus_100_percent_equity": rounded(times, 3)}
    if sample.rows[GROWTH].notna().any():
        record["with_the_year_before"] = _gain_from_growth(models, tested)
    return {name: value for name, value in record.items() if name not in ("mean_pd", "brier")}


def _gain_from_growth(models: list[Model], tested: list[Sample]) -> dict[str, Any]:
    """On the rows that give it, where no gap can flatter it."""
    known = [part.where(part.rows[GROWTH].notna()) for part in tested]
    hidden = [_without_growth(part) for part in known]
    given, withheld = (
        Validation.of("", list(zip(models, parts, strict=True))).describe() for parts in (known, hidden)
    )
    figures = {name: given[name] for name in ("statements", "failures", "mean_fold_auc")}
    return figures | {"mean_fold_auc_without_growth": withheld["mean_fold_auc"]}


def _train(samples: dict[str, Sample], form: _Form) -> Model:
    main, *others = samples.values()
    # Every Slovak row has the same assets, so size cannot be learnt there.
    further = [
        each.rows.assign(stratum=each.origin, weight=form.slovak_weight, **{_SIZE: np.nan}) for each in others
    ]
    ratios = tuple(name for name in form.ratios if "Poland" in samples or name not in (_SIZE, _ON_SALES))
    model = train(main, _WithFurtherRows(further=further), FitOptions(variables=ratios)).model
    assert model.probability
    model = model.model_copy(
        update={
            "requires": form.requires,
            "terms": {name: _with_fallback(name, term, form) for name, term in model.terms.items()},
            "probability": model.probability.model_copy(update={"sample_rate": main.failure_rate}),
        }
    )
    return with_growth(model, main) if main.origin in _PRIOR_SALES else model


def _with_fallback(name: str, term: Term, form: _Form) -> Term:
    if name == _ON_SALES:
        return term.model_copy(update={"stand_in": None, "otherwise": _NET})
    is_required = set(lines_behind(name)) <= set(form.requires)
    return term.model_copy(update={"stand_in": None if is_required else round(term.stand_in or 0, 3)})
