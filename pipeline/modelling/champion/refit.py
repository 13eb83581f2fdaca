"""The periodic refit: a challenger against the champion, on years that neither was fitted on."""

import json
from dataclasses import asdict, dataclass, replace
from datetime import date
from pathlib import Path
from typing import Literal

from pipeline import durable
from pipeline.catalogue.method import Method
from pipeline.home import Home
from pipeline.modelling.champion.promotion import make_champion
from pipeline.modelling.fitting.procedure import Fit, fit_model
from pipeline.modelling.fitting.training import FitOptions
from pipeline.modelling.measures.evaluation import last_year_fitted
from pipeline.modelling.measures.metrics import auc
from pipeline.modelling.measures.scoring import score_champions
from pipeline.modelling.methods.boosted import Boosted
from pipeline.modelling.methods.estimate import FitError
from pipeline.modelling.samples.homes import sample_from_home
from pipeline.modelling.samples.sample import Sample, TooLittleDataError
from pipeline.modelling.samples.splits import split_by_time

Decision = Literal["too_little_data", "champion_kept", "challenger_better", "promoted"]


@dataclass(frozen=True)
class RefitResult:
    as_of: str
    outcome: Decision
    reason: str
    champion_id: str | None = None
    challenger_id: str | None = None
    test_from: int | None = None
    test_statements: int = 0
    test_failures: int = 0
    champion_auc: float | None = None
    challenger_auc: float | None = None


def challenge(
    home: Home, as_of: date, *, promote: bool, min_auc_gain: float, min_failures: int
) -> RefitResult:
    """Fits a challenger on earlier years, and compares it with the champion on the latest.

    The challenger wins if its AUC is higher by `min_auc_gain`, on a test with `min_failures` failures.
    The comparison and the challenger are kept in the home's refits/ folder.
    """
    record = home.refits / f"{as_of}.json"
    method = Method.of_home(home)
    if (earlier := _read(record)) and earlier.challenger_id == method.champions_1y[0].id:
        return earlier  # a rerun must not replace the model in use, or the record of how it got there
    try:
        result, challenger = _contest(home, method, as_of, min_auc_gain, min_failures)
    except (TooLittleDataError, FitError) as error:
        result = RefitResult(str(as_of), "too_little_data", str(error), method.champions_1y[0].id)
    else:
        challenger.save(record.with_suffix(".yaml"))
        if promote and result.outcome == "challenger_better":
            make_champion(home, challenger)
            result = replace(result, outcome="promoted")
    durable.write_text(record, json.dumps(asdict(result), indent=2) + "\n")
    return result


def _contest(
    home: Home, method: Method, as_of: date, min_auc_gain: float, min_failures: int
) -> tuple[RefitResult, Fit]:
    champion = method.champions_1y[0]
    sample = sample_from_home(home, 1, as_of=as_of).as_rated()
    test_from = _first_test_year(sample, last_year_fitted(champion), min_failures)
    split = split_by_time(sample, test_from)
    split.fitting.require_outcomes(min_failures, f"A challenger fitted before {test_from}")
    challenger = fit_model(sample, Boosted(), FitOptions(test_from=test_from), f"refit_{as_of:%Y%m%d}")

    # As in a real run, each side falls back on the shipped models for rows that it cannot score.
    shipped = [model for model in method.champions_1y if model.family == "krscore"]
    present = score_champions(method.champions_1y, split.testing)["pd"]
    proposed = score_champions([challenger.model, *shipped], split.testing)["pd"]
    is_compared = present.notna() & proposed.notna()
    test = split.testing.where(is_compared, "that one side cannot score")
    test.require_outcomes(max(min_failures, 1), f"A test from {test_from}")
    present_auc, proposed_auc = (auc(test.failed, pds[is_compared].to_numpy()) for pds in (present, proposed))

    gain = proposed_auc - present_auc
    result = RefitResult(
        as_of=str(as_of),
        outcome="challenger_better" if gain > 0 and gain >= min_auc_gain else "champion_kept",
        reason=(
            f"On statements from {test_from}, with {test.failures} failures, the challenger's AUC is "
            f"{proposed_auc:.3f} and the champion's {present_auc:.3f}. It must gain {min_auc_gain:g}."
        ),
        champion_id=champion.id,
        challenger_id=challenger.model.id,
        test_from=test_from,
        test_statements=len(test),
        test_failures=test.failures,
        champion_auc=present_auc,
        challenger_auc=proposed_auc,
    )
    return result, challenger


def _first_test_year(sample: Sample, champion_until: int | None, min_failures: int) -> int:
    """As few of the latest years as hold enough failures, and none that the champion was fitted on."""
    unseen = sample.in_years(first=champion_until and champion_until + 1)
    years = unseen.rows.loc[unseen.failed, "year"].sort_values(ascending=False)
    needed = max(min_failures, 2)
    if len(years) < needed:
        since = f" after {champion_until}, the champion's last year of fitting" if champion_until else ""
        raise TooLittleDataError(f"A test needs {needed} failures, and there are {len(years)}{since}.")
    return int(years.iloc[needed - 1])


def _read(record: Path) -> RefitResult | None:
    return RefitResult(**json.loads(record.read_text())) if record.exists() else None
