"""Chooses between columns whose headers name the same line."""

from collections.abc import Mapping

import numpy as np

from pipeline.ingest.tables.cells.arrays import Amounts
from pipeline.ingest.tables.proof.identities import precision_of, support


def supported_version(
    line: str, versions: list[Amounts], others: Mapping[str, Amounts], units: Amounts
) -> int | None:
    """The one that adds up with the other lines in most rows, if no other does."""
    precision = precision_of(others, units)
    without = support(others, precision)
    gains = [support({**others, line: version}, precision) - without for version in versions]
    supported = [index for index, gain in enumerate(gains) if 2 * np.count_nonzero(gain > 0) > len(gain)]
    return supported[0] if len(supported) == 1 else None
