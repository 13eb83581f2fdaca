"""Columns whose cells are one of a few words."""

import re
from functools import cache

import pyarrow as pa

from pipeline.ingest.tables.cells.arrays import map_distinct
from pipeline.ingest.tables.cells.column import Column
from pipeline.ingest.tables.cells.spelling import key
from pipeline.ingest.tables.vocabulary.word_lists import read_word_lists


def read_values(column: Column, field: str) -> pa.Array:
    """Maps each cell to its code, such as `upadłość` to `bankruptcy`. An unknown word becomes NULL."""
    return map_distinct(column.text, lambda cell: value_of(cell, field), pa.string())


def value_of(cell: str, field: str) -> str | None:
    return _spellings()[field].get(_word(cell))


def allowed_values(field: str) -> str:
    return ", ".join(dict.fromkeys(_spellings()[field].values()))


def _word(cell: str) -> str:
    """The cell's lookup key. A number keeps its punctuation, or 0.1 would match 01, and -1 would match 1."""
    number = re.fullmatch(r"(-?[0-9]+)(?:[.,]0+)?|[-0-9.,]+", cell)
    return (number[1] or cell) if number else key(cell)


@cache
def _spellings() -> dict[str, dict[str, str]]:
    return {
        field: {key(word): value for value, words in values.items() for word in (value, *words)}
        for field, values in read_word_lists("values.yaml").items()
    }
