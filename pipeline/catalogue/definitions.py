"""A fingerprint of how ratios are worked out from filed amounts."""

import hashlib
import re
from collections.abc import Iterable

from pipeline import resources
from pipeline.catalogue.forms import form_lines
from pipeline.catalogue.lines import LINES
from pipeline.catalogue.ratio_sql import ratios_sql, sector_medians_sql

_FILES = (
    "mapping/cost_signs",
    "mapping/column_lines",
    "statements/histories",
    "scores/annualised",
    "scores/inputs",
)


def fingerprint_of_definitions() -> str:
    """Descriptions do not count."""
    selects = [ratios_sql("i", "a", "m"), sector_medians_sql("i", "a"), *map(resources.read_sql, _FILES)]
    sql = essence_of(selects, resources.read_sql("macros"))
    lines = [(name, line.flow, line.prior) for name, line in LINES.items()]
    return hashlib.sha256(repr((sql, lines, form_lines())).encode()).hexdigest()[:16]


def essence_of(selects: Iterable[str], macros: str) -> str:
    """The SELECTs and the macros that they call, however indirectly, without comments and spacing."""
    sql, unused = _bare(" ".join(selects)), dict(re.findall(r"create temp macro (\w+)(.*?);", _bare(macros)))
    while called := sorted(unused.keys() & re.findall(r"\b(\w+)\(", sql)):
        sql += "".join(f" {name} {unused.pop(name)}" for name in called)
    return sql


def _bare(sql: str) -> str:
    return " ".join(re.sub(r"--.*", "", sql).split())
