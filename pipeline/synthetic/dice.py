"""Random numbers that depend only on the seed, the company and the draw's name (`question`).

So a company is the same in any batch, and adding a draw does not change the others.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from hashlib import sha256

import numpy as np
from numpy.typing import ArrayLike


@dataclass(frozen=True)
class Dice:
    """Each method returns one value per company."""

    numbers: np.ndarray
    context: str

    def in_year(self, year: int) -> "Dice":
        return replace(self, context=f"{self.context}/{year}")

    def uniform(self, question: str, low: float = 0.0, high: float = 1.0) -> np.ndarray:
        key = int.from_bytes(sha256(f"{self.context}/{question}".encode()).digest()[:8])
        bits = _split_mix_64(np.uint64(key), self.numbers.astype(np.uint64))
        return low + (high - low) * (bits >> np.uint64(11)) / 2.0**53

    def integer(self, question: str, low: int, high: int) -> np.ndarray:
        """From `low` to `high`, excluding `high`."""
        return low + (self.uniform(question) * (high - low)).astype(np.int64)

    def chance(self, question: str, probability: ArrayLike) -> np.ndarray:
        return self.uniform(question) < np.asarray(probability)

    def pick(self, question: str, weights: Sequence[float]) -> np.ndarray:
        """Positions in `weights`."""
        return np.searchsorted(np.cumsum(weights)[:-1] / sum(weights), self.uniform(question), side="right")

    def one_of(self, question: str, weights: Mapping[str, float]) -> np.ndarray:
        return np.array(list(weights))[self.pick(question, list(weights.values()))]

    def normal(self, question: str, deviation: float) -> np.ndarray:
        radius = np.sqrt(-2 * np.log1p(-self.uniform(f"{question}/radius")))
        return deviation * radius * np.cos(self.uniform(f"{question}/angle", 0, 2 * np.pi))

    def factor(self, question: str, deviation: float) -> np.ndarray:
        """Log-normal, with a median of one."""
        return np.exp(self.normal(question, deviation))


def _split_mix_64(key: np.uint64, positions: np.ndarray) -> np.ndarray:
    """Steele, Lea and Flood's generator, whose stream can be read at any position."""
    bits = key + positions * np.uint64(0x9E3779B97F4A7C15)
    bits = (bits ^ (bits >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return bits ^ (bits >> np.uint64(31))
