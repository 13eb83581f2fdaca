"""Fits a model, tests the whole procedure on rows that it has not seen, and records both."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from statistics import fmean
from typing import Any

import numpy as np
import pandas as pd

from pipeline import durable
from pipeline.catalogue.model import Model
from pipeline.catalogue.model_files import dump_model, parse_model
from pipeline.catalogue.ratio_versions import definitions_read
from pipeline.errors import KrscoreError, UsageError
from pipeline.modelling.fitting.training import FitOptions, train
from pipeline.modelling.measures.metrics import measure
from pipeline.modelling.measures.scoring import reads_own_variables, score_sample
from pipeline.modelling.methods.estimate import Fitter, rounded
from pipeline.modelling.samples.sample import Sample
from pipeline.modelling.samples.splits import split_by_company, split_by_time

_RECORDED = (
    *("statements", "failures", "coverage", "auc", "auc_low", "auc_high", "ks", "average_precision"),
    *("failed_accuracy", "healthy_accuracy", "ambiguous_share", "failure_rate", "mean_pd", "brier"),
)


@dataclass(frozen=True)
class Validation:
    """Out-of-sample scores: each row is scored by a model that was not fitted on it."""

    method: str
    failed: np.ndarray
    scores: pd.DataFrame
    fold_aucs: tuple[float, ...] = ()

    @classmethod
    def of(cls, method: str, tested: list[tuple[Model, Sample]]) -> "Validation":
        parts = [(sample.failed, score_sample(model, sample)) for model, sample in tested]
        aucs = [auc for part in parts if (auc := measure(*part)["auc"]) is not None]
        scores = pd.concat([scores for _, scores in parts], ignore_index=True)
        # Each fold's scores have their own scale, so rows are ranked by probability.
        scores = scores.assign(risk=scores["pd"])
        failed = np.concatenate([failed for failed, _ in parts])
        return cls(method, failed, scores, tuple(aucs) if len(parts) > 1 else ())

    def describe(self) -> dict[str, Any]:
        figures = measure(self.failed, self.scores)
        record: dict[str, Any] = {name: _short(figures[name]) for name in _RECORDED}
        if self.fold_aucs:
            record["mean_fold_auc"] = _short(fmean(self.fold_aucs))
            record["fold_aucs"] = [_short(auc) for auc in self.fold_aucs]
        return {"method": self.method, **record}


@dataclass(frozen=True)
class Fit:
    model: Model
    predict: Callable[[pd.DataFrame], np.ndarray]  # the fitting library's own probabilities, for sample rows
    validation: Validation | None = None
    warnings: tuple[str, ...] = ()

    def variables(self) -> pd.DataFrame:
        """One row per variable of the model, with the method's statistics."""
        statistics = (self.model.fitted or {})["statistics"]["variables"]
        return pd.DataFrame({"variable": name, **figures} for name, figures in statistics.items())

    def save(self, path: Path | str) -> None:
        if reads_own_variables(self.model):
            raise UsageError(
                "A model file reads only ratios. Name the columns as in `krscore models --ratios`."
            )
        text = dump_model(self.model)
        parse_model(text, path)
        durable.write_text(Path(path), text)


def fit_model(
    sample: Sample, fitter: Fitter, options: FitOptions | None = None, model_id: str | None = None
) -> Fit:
    """With `test_from`, fits on earlier years only. Otherwise on every row, up to any `fit_until`."""
    options, model_id = options or FitOptions(), model_id or f"fitted_{fitter.method}"
    _check(options, model_id)
    if options.test_from is None:
        fitting, testing = sample.in_years(last=options.fit_until), None
    else:
        split = split_by_time(sample, options.test_from, options.fit_until)
        fitting, testing = split.fitting, split.testing
        testing.require_outcomes(2, f"A test from {options.test_from}")
    trained = train(fitting, fitter, options)

    validation, warnings = None, []
    if testing is not None:
        validation = Validation.of(f"statements from {options.test_from} on", [(trained.model, testing)])
    elif options.folds:
        splits = split_by_company(fitting, options.folds, options.seed)
        try:
            tested = [(train(split.fitting, fitter, options).model, split.testing) for split in splits]
            validation = Validation.of(f"{len(splits)} folds, each fitted anew", tested)
        except KrscoreError as error:
            warnings.append(f"The model is not validated, because a fold could not be fitted. {error}")
    record = {
        "method": fitter.method,
        "data": fitting.describe(),
        "settings": vars(fitter)
        | options.model_dump(mode="json", exclude_defaults=True)
        | {"seed": options.seed},
        "selection": _selection(options, trained.statistics["candidates"]),
        "definitions": definitions_read(trained.model),
        "statistics": trained.statistics,
        "validation": validation and validation.describe(),
    }
    warnings += _doubts(fitting, trained.model, record)
    described = {
        "id": model_id,
        "name": f"{fitter.title}, fitted on {sample.origin}",
        "family": "fitted",
        "evidence": "fitted",
        "horizon_years": sample.horizon_years,
        "fitted": record | ({"warnings": warnings} if warnings else {}),
    }
    return Fit(trained.model.model_copy(update=described), trained.predict, validation, tuple(warnings))


def _selection(options: FitOptions, candidates: int) -> str:
    offered = "that were named" if options.variables or options.groups else "that the sample supports"
    return (
        f"The method chose among {candidates} variables {offered}. Any fold made that choice again on its "
        "own rows. Choices made by running the fit several times are not recorded."
    )


def _check(options: FitOptions, model_id: str) -> None:
    if not re.fullmatch(r"[a-z][a-z0-9_-]{0,62}", model_id):
        raise UsageError(f"{model_id!r} cannot be an id: use small letters, digits, _ and -, a letter first.")
    if options.folds == 1:
        raise UsageError("Use at least 2 folds, or 0 for no validation.")
    if isinstance(options.cut_off, float) and not 0 < options.cut_off < 1:
        raise UsageError("A cut-off is midpoint, symmetric, or a probability between 0 and 1.")


def _doubts(sample: Sample, model: Model, record: dict[str, Any]) -> list[str]:
    doubts = []
    if sample.failures < 5 * len(model.terms):
        doubts.append(f"{sample.failures} failures are few for {len(model.terms)} variables.")
    validation = record["validation"] or {}
    if (validation.get("auc_low") or 1) <= 0.5:
        doubts.append("On unseen rows the model is no better than chance. Do not use it.")
    if (validation.get("auc") or 0) > 0.98:
        doubts.append("An AUC this high usually means that the outcome has leaked into the figures.")
    checks = record["statistics"].get("sampling", {}).get("representativeness", {})
    if unlike := [name for name, tests in checks.items() if tests.get("chi_square_p", 1) < 0.01]:
        doubts.append(f"The healthy rows drawn differ from the rest in {', '.join(unlike)}.")
    return doubts


def _short(value: float | None) -> float | None:
    return rounded(value, 4) if isinstance(value, float) else value
