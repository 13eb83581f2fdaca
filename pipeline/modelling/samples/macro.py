"""Yearly macroeconomic figures as candidates beside the ratios."""

import re
from dataclasses import replace
from pathlib import Path

import pandas as pd

from pipeline.catalogue.ratios import RATIOS
from pipeline.errors import UsageError
from pipeline.home.settings import Limits, TableOptions
from pipeline.ingest.reading import RefusalError
from pipeline.ingest.tables import read_plain
from pipeline.modelling.samples.sample import Sample


def with_macro(sample: Sample, figures: pd.DataFrame | Path | str) -> Sample:
    """`figures` has a column `year` and one for each series. A statement gets those of its own year."""
    table = figures if isinstance(figures, pd.DataFrame) else _read(Path(figures))
    if "year" not in table or not pd.api.types.is_integer_dtype(table["year"]) or not table["year"].is_unique:
        raise UsageError("A table of macroeconomic figures needs a column `year`, with each year once.")
    series = {}
    for name, values in table.set_index("year").sort_index().items():
        if not re.fullmatch(r"[a-z][a-z0-9_]*", str(name)) or name in RATIOS or name in sample.rows:
            raise UsageError(
                f"The series {name!r} needs a name of its own in small letters, such as gdp_growth."
            )
        if not pd.api.types.is_numeric_dtype(values):
            raise UsageError(f"The series {name} must hold numbers.")
        series[str(name)] = {int(year): float(value) for year, value in values.dropna().items()}
    columns = {name: sample.rows["year"].map(by_year).astype(float) for name, by_year in series.items()}
    if unmatched := [name for name, column in columns.items() if column.isna().all()]:
        raise UsageError(f"The series {unmatched[0]} has no figure for any year of the sample.")
    return replace(sample, rows=sample.rows.assign(**columns), series={**sample.series, **series})


def _read(path: Path) -> pd.DataFrame:
    try:
        return read_plain(path.read_bytes(), path.name, TableOptions(), Limits())
    except RefusalError as refusal:
        raise UsageError(f"{path.name}: {refusal}") from refusal
