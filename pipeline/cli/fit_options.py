"""The options of `krscore fit`, and what it tells the user."""

from dataclasses import dataclass, fields
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from pipeline.cli.output import say
from pipeline.cli.sample_options import GroupOption, VariableOption
from pipeline.errors import UsageError

if TYPE_CHECKING:
    from pipeline.modelling.fitting.procedure import Fit
    from pipeline.modelling.fitting.training import FitOptions
    from pipeline.modelling.methods.estimate import Fitter

MethodName = Literal["lda", "logit", "scorecard", "boosted", "curves"]


@dataclass(frozen=True)
class SharedOptions:
    variable: VariableOption = None
    group: GroupOption = None
    sampling: Annotated[
        Literal["all", "nbp", "paired"],
        typer.Option(help="Fit on all healthy rows, on four for each failure, or on one of like size."),
    ] = "all"
    population_rate: Annotated[
        float | None, typer.Option(metavar="RATE", help="The true failure rate, if the sample's is not.")
    ] = None
    cut_off: Annotated[
        str, typer.Option(metavar="midpoint|symmetric|PD", help="Where the verdict turns to distressed.")
    ] = "midpoint"
    grey_zone: Annotated[
        float | None,
        typer.Option(metavar="SHARE", help="Add a grey zone that leaves at most this share of each error."),
    ] = None
    folds: Annotated[int, typer.Option(help="Validate on so many folds of companies; 0 for none.")] = 5
    test_from: Annotated[
        int | None,
        typer.Option(metavar="YEAR", help="Validate on statements from this year, and fit before it."),
    ] = None
    fit_until: Annotated[int | None, typer.Option(metavar="YEAR", help="The last year to fit on.")] = None
    seed: Annotated[int, typer.Option(help="The same seed gives the same file.")] = 0

    def checked(self) -> "FitOptions":
        from pydantic import ValidationError

        from pipeline.modelling.fitting.training import FitOptions

        stated = vars(self) | {"variables": self.variable or (), "groups": self.group or ()}
        try:
            return FitOptions.model_validate({name: stated[name] for name in FitOptions.model_fields})
        except ValidationError as error:
            fault = error.errors()[0]
            name = str(fault["loc"][0])
            cause = "Use midpoint, symmetric or a probability" if name == "cut_off" else fault["msg"]
            raise UsageError(f"{_flag(name)}: {cause}.") from error


@dataclass(frozen=True)
class MethodOptions:
    """Options of particular methods. Each has the name of a field of the fitters that accept it."""

    max_terms: Annotated[int | None, typer.Option(min=1, max=60, help="The most variables to keep.")] = None
    selection: Annotated[
        Literal["forward", "backward", "none"] | None,
        typer.Option(help="lda, logit: stepwise selection. [default: forward]"),
    ] = None
    outliers: Annotated[
        Literal["quartiles", "sigma", "percentiles", "keep"] | None,
        typer.Option(help="lda, logit: the limits to which ratios are held. [default: quartiles]"),
    ] = None
    any_sign: Annotated[
        bool | None, typer.Option("--any-sign", help="lda, logit: allow weights against accounting sense.")
    ] = None
    significance: Annotated[
        float | None,
        typer.Option(min=0, max=1, help="lda, logit, scorecard: the p-value to enter. [default: 0.05]"),
    ] = None
    max_bins: Annotated[
        int | None, typer.Option(min=2, max=200, help="scorecard, boosted: the most bins of a ratio.")
    ] = None
    min_information_value: Annotated[
        float | None, typer.Option(min=0, help="scorecard: screens out weaker variables. [default: 0.1]")
    ] = None
    min_gini: Annotated[
        float | None, typer.Option(min=0, max=1, help="scorecard: the lowest Gini to keep. [default: 0.1]")
    ] = None
    max_correlation: Annotated[
        float | None,
        typer.Option(min=0, max=1, help="scorecard: closer variables are one cluster. [default: 0.8]"),
    ] = None
    max_vif: Annotated[
        float | None, typer.Option(min=1.1, help="scorecard: the highest VIF. [default: 5]")
    ] = None
    rounds: Annotated[
        int | None, typer.Option(min=1, help="boosted: the number of trees. [default: 1000]")
    ] = None
    knots: Annotated[
        int | None, typer.Option(min=3, max=30, help="curves: the most points of a curve. [default: 9]")
    ] = None
    ridge: Annotated[
        float | None, typer.Option(min=0.001, help="curves: how hard they are pulled flat. [default: 10]")
    ] = None

    def fitter(self, method: MethodName) -> "Fitter":
        from pipeline.modelling.methods.boosted import Boosted
        from pipeline.modelling.methods.curves import Curves
        from pipeline.modelling.methods.linear import Lda, Logit
        from pipeline.modelling.methods.scorecard import Scorecard

        kinds: dict[str, type] = {kind.method: kind for kind in (Lda, Logit, Scorecard, Boosted, Curves)}
        stated = {name: value for name, value in vars(self).items() if value is not None}
        if foreign := sorted(stated.keys() - {field.name for field in fields(kinds[method])}):
            raise UsageError(f"{_flag(foreign[0])} does not apply to {method}.")
        return kinds[method](**stated)


def summarise(fit: "Fit", is_level_assumed: bool) -> None:
    record = fit.model.fitted or {}
    statistics, data = record["statistics"], record["data"]
    say(f"Kept {len(fit.model.terms)} of {statistics['candidates']} candidate variables.")
    if "wilks_lambda" in statistics:
        say(f"Wilks' lambda {statistics['wilks_lambda']:.3f}, p = {statistics['p_value']:.2g}.")
    if (validation := record["validation"]) and validation["auc"] is not None:
        over_folds = (
            f"; mean of folds {validation['mean_fold_auc']:.3f}" if "mean_fold_auc" in validation else ""
        )
        say(
            f"AUC {validation['auc']:.3f} (95% interval {validation['auc_low']:.3f} to "
            f"{validation['auc_high']:.3f}{over_folds}) on {validation['method']}."
        )
    if is_level_assumed:
        say(
            f"Probabilities assume the table's failure rate, {data['failures'] / data['statements']:.1%}. "
            "--population-rate sets another."
        )
    for warning in fit.warnings:
        say(f"Warning: {warning}")


def _flag(name: str) -> str:
    return "--" + name.replace("_", "-")
