"""The level of a model's probabilities: shifted to a base rate, or measured on a home's own events."""

import math
from collections.abc import Mapping
from datetime import date
from pathlib import Path
from typing import Literal

from pydantic import TypeAdapter, ValidationError

from pipeline import durable
from pipeline.catalogue.model import Model, Number
from pipeline.catalogue.model_files import fingerprint_of
from pipeline.errors import UsageError
from pipeline.home.typed_files import Strict, name_wrong_fields, read_typed_text

Level = Literal["indicative", "recalibrated", "as_fitted"]


class Calibration(Strict):
    """A new link from one model's score to its probability, and what it was measured on."""

    intercept: Number
    slope: Number
    model_fingerprint: str  # the calibration is ignored once the model's fingerprint differs
    as_of: date
    statements: int
    failures: int
    failure: str | None = None  # the event that was counted


Calibrations = Mapping[str, Calibration]
_FILE = TypeAdapter(dict[str, Calibration])


def read_calibrations(path: Path) -> Calibrations:
    try:
        return _FILE.validate_json(read_typed_text(path)) if path.exists() else {}
    except ValidationError as error:
        raise UsageError(f"{path}: {name_wrong_fields(error)}. Delete it, and recalibrate.") from error


def write_calibrations(path: Path, calibrations: Calibrations) -> None:
    durable.write_text(path, _FILE.dump_json(dict(calibrations), indent=2).decode() + "\n")


def _log_odds(probability: float) -> float:
    return math.log(probability / (1 - probability))


def set_level(model: Model, base_rate: float, calibrations: Calibrations) -> tuple[Model, Level | None]:
    """The model with its probabilities at the home's level, and where that level comes from."""
    link = model.probability
    if link is None:
        return model, None
    level: Level = "as_fitted"
    measured = calibrations.get(model.id)
    if measured and measured.model_fingerprint in (fingerprint_of(model), model.refines):
        level = "recalibrated"
        link = link.model_copy(
            update={"intercept": measured.intercept, "slope": measured.slope, "sample_rate": None}
        )
    elif link.sample_rate is not None:
        level = "indicative"
        expected = min(
            1 - (1 - base_rate) ** (1 if model.is_last_year_only else model.horizon_years or 1), 1 - 1e-9
        )
        shift = _log_odds(expected) - _log_odds(link.sample_rate)
        link = link.model_copy(update={"intercept": link.intercept + shift, "sample_rate": None})
    return model.model_copy(update={"probability": link}), level
