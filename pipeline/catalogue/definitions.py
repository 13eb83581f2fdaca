"""A fingerprint of how ratios are worked out from filed amounts."""

import hashlib
import re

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
    """Comments, spacing and descriptions do not count."""
    selects = [ratios_sql("i", "a", "m"), sector_medians_sql("i", "a"), *map(resources.read_sql, _FILES)]
    sql = _bare(" ".join(selects))
    macros = re.findall(r"create temp macro (\w+)(.*?);", _bare(resources.read_sql("macros")))
    used = [body for name, body in macros if f"{name}(" in sql]
    lines = [(name, line.flow, line.prior) for name, line in LINES.items()]
    return hashlib.sha256(repr((sql, used, lines, form_lines())).encode()).hexdigest()[:16]


def _bare(sql: str) -> str:
    return " ".join(re.sub(r"--.*", "", sql).split())
