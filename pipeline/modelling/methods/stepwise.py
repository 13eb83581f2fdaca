"""Stepwise selection of variables, for any regression."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
import pandas as pd

from pipeline.modelling.methods.estimate import FitError
from pipeline.modelling.methods.regression import INTERCEPT

Selection = Literal["forward", "backward", "none"]

# The share of a variable's variance that those already chosen must leave unexplained.
_TOLERANCE = 0.05


@dataclass(frozen=True)
class Stepwise:
    columns: pd.DataFrame
    failed: np.ndarray
    regress: Callable[[pd.DataFrame, np.ndarray], Any]
    signs: Mapping[str, int]  # the sign that each weight must have; 0 or absent for any
    significance: float
    max_terms: int

    def select(self, selection: Selection) -> list[str]:
        chosen = {"forward": self._forward, "backward": self._backward, "none": self._all}[selection]()
        if not chosen:
            raise FitError(
                f"No variable tells failed from healthy at a significance of {self.significance:g} "
                "in the direction that accountants expect."
            )
        return chosen

    def _all(self) -> list[str]:
        names = list(self.columns)
        if repeated := [name for name in names if name not in self._independent(names, tolerance=1e-8)]:
            raise FitError(f"{repeated[0]} is a combination of the other variables. Leave it out.")
        return names

    def _forward(self) -> list[str]:
        """Adds variables one at a time. One that later additions make redundant is dropped for good."""
        chosen: list[str] = []
        waiting = list(self.columns)
        while len(chosen) < self.max_terms and (entrant := self._entrant(chosen, waiting)):
            waiting.remove(entrant)
            chosen = self._eliminate([*chosen, entrant], 2 * self.significance)
        return chosen

    def _backward(self) -> list[str]:
        strongest_first = self._by_promise([], list(self.columns))
        most = max(self.max_terms, min(self.failed.sum(), (~self.failed).sum()) // 5)
        return self._eliminate(self._independent(strongest_first, _TOLERANCE)[:most], self.significance)

    def _entrant(self, chosen: list[str], waiting: list[str]) -> str | None:
        for name in self._by_promise(chosen, waiting):
            result = self._fit([*chosen, name])
            if result.pvalues[name] > self.significance:
                break
            if not self._wrong_signs(result):
                return name
        return None

    def _eliminate(self, names: list[str], significance: float) -> list[str]:
        """Drops variables one at a time: those with wrong signs first, then the least significant."""
        while names:
            result = self._fit(names)
            strength, wrong = result.tvalues[names].abs(), self._wrong_signs(result)
            if not wrong and result.pvalues[names].max() <= significance and len(names) <= self.max_terms:
                break
            weakest = strength[wrong or names].idxmin()
            names = [name for name in names if name != weakest]
        return names

    def _by_promise(self, chosen: list[str], waiting: list[str]) -> list[str]:
        """Best first by the score test, which needs no fit for each. Collinear variables are left out."""
        result = self._fit(chosen)
        expected = result.predict()
        is_linear = not hasattr(result, "mle_retvals")
        root_weights = (
            np.ones((len(expected), 1)) if is_linear else np.sqrt(expected * (1 - expected))[:, None]
        )
        basis, _ = np.linalg.qr(result.model.exog * root_weights)
        offered = self.columns[waiting].to_numpy()
        weighted = (offered - np.average(offered, axis=0, weights=root_weights[:, 0] ** 2)) * root_weights
        variance = (weighted**2).sum(axis=0)
        novel = variance - ((basis.T @ weighted) ** 2).sum(axis=0)
        is_new = novel > _TOLERANCE * variance
        promise = (offered[:, is_new].T @ (self.failed - expected)) ** 2 / novel[is_new]
        # Rounded, so that twin ratios tie on every machine and the library's order decides.
        order = np.argsort(-promise.astype(np.float32), kind="stable")
        return [str(name) for name in np.array(waiting)[is_new][order]]

    def _independent(self, names: list[str], tolerance: float) -> list[str]:
        """The variables that are not collinear with those earlier in the list."""
        unexplained = pd.DataFrame(np.atleast_2d(np.corrcoef(self.columns[names].T)), names, names)
        kept = []
        for name in names:
            if (own := unexplained.at[name, name]) > tolerance:
                kept.append(name)
                unexplained -= np.outer(unexplained[name], unexplained[name]) / own
        return kept

    def _wrong_signs(self, result: Any) -> list[str]:
        weights = result.params.drop(INTERCEPT)
        return [name for name, weight in weights.items() if weight * self.signs.get(name, 0) < 0]

    def _fit(self, names: list[str]) -> Any:
        return self.regress(self.columns[names], self.failed)
