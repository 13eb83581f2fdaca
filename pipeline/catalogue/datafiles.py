"""The catalogue's own YAML files."""

from pathlib import Path
from typing import Any

import yaml

FOLDER = Path(__file__).parent
FastLoader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)


def read_bundled(name: str) -> dict[str, Any]:
    return yaml.load((FOLDER / name).read_bytes(), FastLoader)
