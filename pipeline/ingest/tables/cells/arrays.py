"""Helpers that work on a whole Arrow or NumPy column at once."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

Mask = NDArray[np.bool_]
Indexes = NDArray[np.int64]
Amounts = NDArray[np.float64]  # NaN is an empty cell


def to_mask(flags: pa.Array) -> Mask:
    return flags.fill_null(False).to_numpy(zero_copy_only=False, writable=True)


def is_filled(values: pa.Array) -> Mask:
    return to_mask(values.is_valid())


def matches(text: pa.Array, pattern: str) -> Mask:
    if text.null_count == len(text):
        return np.zeros(len(text), bool)
    return to_mask(pc.match_substring_regex(text, pattern))


def only_where(mask: Mask, values: pa.Array) -> pa.Array:
    return values if mask.all() else pc.if_else(mask, values, pa.scalar(None, values.type))


def rewrite(text: pa.Array, mask: Mask, change: Callable[[pa.Array], pa.Array]) -> pa.Array:
    """Applies `change` only to the masked cells, since it is slow."""
    return pc.replace_with_mask(text, pa.array(mask), change(text.filter(mask))) if mask.any() else text


def replace_pattern(text: pa.Array, pattern: str, replacement: str) -> pa.Array:
    return rewrite(
        text, matches(text, pattern), lambda cells: pc.replace_substring_regex(cells, pattern, replacement)
    )


def map_distinct(text: pa.Array, read: Callable[[str], Any], result: pa.DataType) -> pa.Array:
    """Calls `read` once for each distinct cell: a million dates or codes have only a few thousand."""
    encoded = text.dictionary_encode()
    return pa.array([read(cell) for cell in encoded.dictionary.to_pylist()], result).take(encoded.indices)


def last_where(mask: Mask) -> Indexes:
    """For each row, the index of the last True at or before it: [F, T, F, T] gives [-1, 1, 1, 3]."""
    return np.maximum.accumulate(np.where(mask, np.arange(len(mask)), -1))


def group_numbers(keys: Sequence[pa.Array | np.ndarray], length: int) -> Indexes:
    """Numbers the distinct combinations of keys in order of appearance: b, a, b gives 0, 1, 0."""
    numbers = np.zeros(length, np.int64)
    for key in keys:
        encoded = pc.dictionary_encode(pa.array(key), null_encoding="encode")
        both = numbers * len(encoded.dictionary) + encoded.indices.to_numpy()
        numbers = pa.array(both).dictionary_encode().indices.to_numpy().astype(np.int64)
    return numbers


def first_of_each(groups: Indexes) -> Indexes:
    """The index of each group's first row. `groups` must come from `group_numbers`."""
    return np.flatnonzero(~are_repeats(groups))


def any_in_group(groups: Indexes, mask: Mask) -> Mask:
    """For each row, whether the mask marks any row of its group."""
    return (np.bincount(groups, mask) > 0)[groups] if len(groups) else mask


def are_repeats(groups: Indexes) -> Mask:
    """All but each group's first row. `groups` must come from `group_numbers`."""
    return np.diff(np.maximum.accumulate(groups), prepend=-1) == 0


def first_filled(groups: Indexes, values: pa.Array) -> pa.Array:
    """Each group's first value that is not empty. `groups` must come from `group_numbers`."""
    rows = np.flatnonzero(is_filled(values))
    firsts = np.full(groups.max(initial=-1) + 1, len(groups))
    np.minimum.at(firsts, groups[rows], rows)
    return values.take(pa.array(firsts, mask=firsts == len(groups)))


def are_same_amounts(these: Amounts, those: Amounts | float) -> Mask:
    """To within a grosz of rounding."""
    return np.abs(these - those) < 0.015
