"""Bankruptcy-risk scores for a whole registry of Polish companies. It has the names of `pipeline.api`."""

# This folder is installed as the top-level package `krscore`: see pyproject.toml.

import importlib.metadata as _metadata
import typing as _typing

__version__: str = _metadata.version("krscore")

if _typing.TYPE_CHECKING:
    from pipeline.api import *  # noqa: F403
else:
    # The API loads at its first use, so that `python -m krscore --help` is as quick as the command.
    def __getattr__(name: str) -> object:
        if name == "__all__" or not name.startswith("_"):
            from pipeline import api

            if name == "__all__" or name in api.__all__:
                return getattr(api, name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return [*globals(), *__getattr__("__all__")]
