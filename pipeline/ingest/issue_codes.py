"""Every code with which a reader reports a problem. Each reader's are in its own codes.py."""

import importlib
from pathlib import Path

from pipeline.ingest.reading import Code


def reader_codes() -> list[Code]:
    files = sorted(Path(__file__).parent.glob("*/codes.py"))
    modules = (importlib.import_module(f"{__package__}.{path.parent.name}.codes") for path in files)
    return [value for module in modules for value in vars(module).values() if isinstance(value, Code)]
