"""The method: the models, and all the settings that bear on a score or a rating."""

import hashlib
from dataclasses import dataclass, field, replace

from pipeline.catalogue.calibration import Calibrations, Level, read_calibrations, set_level
from pipeline.catalogue.definitions import fingerprint_of_definitions
from pipeline.catalogue.model import Model
from pipeline.catalogue.model_files import fingerprint_of
from pipeline.catalogue.models import (
    Catalogue,
    load_catalogue,
    model_files_in,
    pick,
    shipped_id,
    voting_panel,
)
from pipeline.errors import UsageError
from pipeline.home import Home
from pipeline.home.settings import Credit, Rating, Rules, Settings

# The first of these that can score a statement gives its probability.
SHIPPED_CHAMPIONS = {years: (f"pd_{years}y", f"pd_{years}y_micro") for years in (1, 2, 3)}


@dataclass(frozen=True)
class Method:
    models: Catalogue
    levels: dict[str, Level | None]
    panel: list[Model]
    quorum: int
    champions_1y: list[Model]
    champions_2y: list[Model]
    champions_3y: list[Model]
    rating: Rating
    rules: Rules
    credit: Credit = field(default_factory=Credit)
    default_levels: Calibrations = field(default_factory=dict)  # by portfolio

    @classmethod
    def of(
        cls, catalogue: Catalogue, settings: Settings, calibrations: Calibrations | None = None
    ) -> "Method":
        rating = settings.rating
        levelled = {
            key: set_level(model, rating.base_rate, calibrations or {}) for key, model in catalogue.items()
        }
        models = {key: model for key, (model, _) in levelled.items()}
        panel = voting_panel(models, settings.vote.panel)
        if len(panel) < settings.vote.quorum:
            raise UsageError(
                f"vote.quorum is {settings.vote.quorum}, but the panel has only {len(panel)} models."
            )
        return cls(
            models=models,
            levels={key: level for key, (_, level) in levelled.items()},
            panel=panel,
            quorum=settings.vote.quorum,
            champions_1y=_champions(models, 1, rating.champion, "rating.champion"),
            champions_2y=_champions(models, 2, None, "the catalogue"),
            champions_3y=_champions(models, 3, rating.champion_3y, "rating.champion_3y"),
            rating=rating,
            rules=settings.rules,
            credit=settings.credit,
        )

    @classmethod
    def of_home(cls, home: Home) -> "Method":
        catalogue = load_catalogue(model_files_in(home.models))
        method = cls.of(catalogue, home.settings(), read_calibrations(home.calibration_file))
        return replace(method, default_levels=read_calibrations(home.default_levels_file))

    @property
    def champions(self) -> dict[int, list[Model]]:
        """By horizon."""
        return {1: self.champions_1y, 2: self.champions_2y, 3: self.champions_3y}

    @property
    def reason_variables(self) -> list[str]:
        """All that the one-year champions read. Each can be a reason for a rating."""
        return list(dict.fromkeys(name for model in self.champions_1y for name in model.variables_read))

    @property
    def fingerprint_of_pd_1y(self) -> str:
        """A level of default holds only for the probabilities that it was measured against."""
        return hashlib.sha256(" ".join(map(fingerprint_of, self.champions_1y)).encode()).hexdigest()[:16]

    @property
    def fingerprint(self) -> str:
        """Of the champions, the ratios and the settings. The warehouse adds its own SQL."""
        champions = [fingerprint_of(model) for models in self.champions.values() for model in models]
        parts = (
            champions,
            self.rating.grades,
            self.rating.stale_months,
            self.rules,
            fingerprint_of_definitions(),
        )
        return hashlib.sha256(repr(parts).encode()).hexdigest()[:16]


def _champions(models: Catalogue, horizon: int, own: str | None, setting: str) -> list[Model]:
    shipped = [shipped_id(model_id, models) for model_id in SHIPPED_CHAMPIONS[horizon]]
    champions = pick(models, [own, *shipped] if own else shipped, setting)
    for model in champions:
        if model.probability is None:
            raise UsageError(f"{setting}: {model.id} gives no probability.")
        if model.horizon_years not in (None, horizon):
            raise UsageError(f"{setting}: {model.id} looks {model.horizon_years} years ahead, not {horizon}.")
    return champions
