"""The reports of `krscore fit`, `krscore evaluate` and `krscore validate`."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd
from markupsafe import Markup

from pipeline.catalogue.card import card
from pipeline.catalogue.model import Term
from pipeline.catalogue.ratios import label
from pipeline.home.settings import Settings
from pipeline.modelling.fitting.procedure import Fit
from pipeline.modelling.measures.evaluation import Evaluation
from pipeline.modelling.measures.metrics import Roc, calibration, measure
from pipeline.modelling.measures.validating import Validated
from pipeline.report import charts
from pipeline.report.invented import Invented
from pipeline.report.page import write_page
from pipeline.report.wording import counted

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MODELS_CHARTED = 4
_ROC_POINTS = 300


@dataclass(frozen=True)
class _Portrait:
    """The charts of one model."""

    title: str
    distributions: Markup
    calibration: Markup | None
    grades: list[dict[str, Any]]


def write_fit_report(fit: Fit, path: Path | str, *, invented: Invented = None) -> Path:
    context: dict[str, Any] = {"figures": None}
    if tested := fit.validation:
        # The scales of the folds' scores differ, so their probabilities are what is shown.
        scores = tested.scores.assign(score=np.log(tested.scores["pd"] / (1 - tested.scores["pd"])))
        context = {
            "figures": measure(tested.failed, tested.scores),
            "roc": _roc(tested.failed, {fit.model.id: scores}),
            "portrait": _portrait(
                fit.model.id, tested.failed, scores, Settings().rating.grades, "Log-odds of failure"
            ),
        }
    return write_page(
        Path(path),
        "fit.html",
        invented=invented,
        model=fit.model,
        record=fit.model.fitted,
        warnings=fit.warnings,
        terms=[(label(name), name, _rule(term)) for name, term in fit.model.terms.items()],
        **context,
    )


def write_evaluation_report(evaluation: Evaluation, path: Path | str, *, invented: Invented = None) -> Path:
    league, failed = evaluation.league(), evaluation.sample.failed
    scores = {entrant.model_id: entrant.scores for entrant in evaluation.entrants}
    shown = {name: scores[name] for name in _worth_charting(league)}
    return write_page(
        Path(path),
        "evaluation.html",
        invented=invented,
        sample=evaluation.sample,
        league=_records(league),
        roc=_roc(failed, shown) if shown else None,
        portraits=[_portrait(name, failed, each, evaluation.grades, "Score") for name, each in shown.items()],
    )


def write_validation_report(validated: Validated, path: Path, *, invented: Invented = None) -> Path:
    grades = validated.tables["grades"]
    overall = grades[grades["segment_by"] == "all"] if len(grades) else grades
    return write_page(
        path,
        "validation.html",
        invented=invented,
        validated=validated,
        tables={name: _records(table) for name, table in validated.tables.items()},
        grade_names=list(validated.method.rating.grades),
        chart=charts.draw("Calibration", lambda axes: _calibration(axes, overall)) if len(overall) else None,
        cards={model.id: card(model) for model in validated.method.champions_1y},
    )


def _worth_charting(league: pd.DataFrame) -> list[str]:
    """The rating, then the best AUCs. Models with low coverage, or fitted on this sample, come last."""
    ranked = league[league["auc"].notna()].assign(
        is_rival=lambda rows: rows["model_id"] != "rating", is_narrow=lambda rows: rows["coverage"] < 0.5
    )
    in_order = ranked.sort_values(["is_rival", "is_narrow", "in_sample"], kind="stable")
    return in_order["model_id"].head(_MODELS_CHARTED).tolist()


def _portrait(
    title: str, failed: np.ndarray, scores: pd.DataFrame, grades: Mapping[str, float], scale: str
) -> _Portrait:
    table = calibration(failed, scores["pd"], dict(grades))
    values = scores["score"].to_numpy(float)
    return _Portrait(
        title,
        charts.draw(
            f"Scores of failed and healthy: {title}", lambda axes: _distributions(axes, failed, values, scale)
        ),
        charts.draw(f"Calibration: {title}", lambda axes: _calibration(axes, table)) if len(table) else None,
        _records(table),
    )


def _roc(failed: np.ndarray, models: Mapping[str, pd.DataFrame]) -> Markup:
    def paint(axes: "Axes") -> None:
        axes.plot([0, 1], [0, 1], color=charts.RULE)
        for name, scores in models.items():
            is_scored = scores["risk"].notna().to_numpy()
            curve = Roc.of(failed[is_scored], scores["risk"].to_numpy(float)[is_scored])
            along = curve.caught_rate + curve.false_alarm_rate
            shown = np.unique(np.searchsorted(along, np.linspace(0, 2, _ROC_POINTS)))
            axes.plot([0, *curve.false_alarm_rate[shown]], [0, *curve.caught_rate[shown]], label=name)
        axes.set(
            xlabel="False alarms among the healthy", ylabel="Failures caught", xlim=(0, 1), ylim=(0, 1.01)
        )
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_major_formatter("{x:.0%}")
        axes.legend(loc="lower right")

    return charts.draw("ROC curves", paint)


def _distributions(axes: "Axes", failed: np.ndarray, values: np.ndarray, scale: str) -> None:
    """The end bars also hold whatever lies beyond them."""
    is_finite = np.isfinite(values)
    groups = {"healthy": values[is_finite & ~failed], "failed": values[is_finite & failed]}
    ends = [np.quantile(group, [0.03, 0.97]) for group in groups.values() if len(group)] or [np.zeros(2)]
    edges = np.histogram_bin_edges(np.concatenate(ends), 30)
    for (name, group), colour in zip(groups.items(), (charts.HEALTHY, charts.DISTRESSED), strict=True):
        counts, _ = np.histogram(group.clip(edges[0], edges[-1]), edges)
        axes.stairs(counts / max(len(group), 1), edges, fill=True, alpha=0.55, color=colour, label=name)
    axes.set(xlabel=scale, ylabel="Share of the group")
    axes.yaxis.set_major_formatter("{x:.0%}")
    axes.legend()


def _calibration(axes: "Axes", table: pd.DataFrame) -> None:
    given = table["mean_pd"].clip(lower=1e-5)
    span = (given.min() / 2, min(1, 2 * max(given.max(), table["failure_rate"].max())))
    axes.plot(span, span, color=charts.GREY, linewidth=1)
    axes.vlines(given, table["failure_rate_low"].clip(lower=span[0]), table["failure_rate_high"], alpha=0.5)
    axes.plot(given, table["failure_rate"].where(table["failures"] > 0), "o")
    axes.set(xscale="log", yscale="log", xlim=span, ylim=span)
    axes.set(xlabel="Mean probability in the grade", ylabel="Share that failed, with its 95% interval")
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_formatter(lambda share, _: f"{100 * share:g}%")


def _rule(term: Term) -> str:
    if term.weight is not None:
        held = f", held within {term.clip[0]:.4g} and {term.clip[1]:.4g}" if term.clip else ""
        return f"× {term.weight:.4g}{held}"
    if term.categories:
        return "; ".join(f"{category}: {points:.3g}" for category, points in term.categories.items())
    if term.curve:
        return "; ".join(f"{points:.3g} at {value:.3g}" for value, points in term.curve.items())
    points = (term.bins or {}).values()
    return f"{min(points):.3g} to {max(points):.3g}, in {counted(len(points), 'bin')}"


def _records(table: pd.DataFrame) -> list[dict[str, Any]]:
    return table.astype(object).where(table.notna(), None).to_dict("records")
