"""The fitting libraries, which are an optional extra."""

import contextlib
import importlib
import io
import warnings
from types import ModuleType

from pipeline.errors import MissingExtraError


def library(name: str) -> ModuleType:
    """Imports the module, hiding its warnings and what it prints to stderr."""
    try:
        with warnings.catch_warnings(action="ignore"), contextlib.redirect_stderr(io.StringIO()):
            return importlib.import_module(name)
    except ModuleNotFoundError as error:
        raise MissingExtraError("fit", "Fitting a model") from error
