"""Reads the YAML files of this package."""

from pathlib import Path
from typing import Any

import yaml


def read_word_lists(name: str) -> dict[str, Any]:
    """A YAML file beside this one. Every value stays text, so `no` does not become False."""
    loader = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
    return yaml.load(Path(__file__).with_name(name).read_bytes(), loader)
