"""The catalogue's own YAML files, and the dictionary of the published tables."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import yaml

from pipeline import resources

FOLDER = Path(__file__).parent
FastLoader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)


def read_bundled(name: str) -> dict[str, Any]:
    return yaml.load((FOLDER / name).read_bytes(), FastLoader)


@dataclass(frozen=True)
class WrittenDictionary:
    """sql/dictionary.yaml."""

    tables: Mapping[str, str]
    keys: Mapping[str, list[str]]
    columns: Mapping[str, str]
    warnings: Mapping[str, str]


@cache
def written_dictionary() -> WrittenDictionary:
    return WrittenDictionary(**yaml.load((resources.SQL / "dictionary.yaml").read_bytes(), FastLoader))
