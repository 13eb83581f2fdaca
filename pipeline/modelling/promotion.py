"""Names the champion in a krscore.toml, leaving its other settings and its comments as they are."""

import re
import tomllib
from collections.abc import Iterator

from pipeline.errors import KrscoreError

_VALUE = re.compile(r"""(\bchampion["']?[ \t]*=[ \t]*)("[^"\n]*"|'[^'\n]*')""")
_TABLE = re.compile(r"""^[ \t]*\[[ \t]*["']?rating["']?[ \t]*\].*$""", re.MULTILINE)
_INLINE_TABLE = re.compile(r"^[ \t]*rating[ \t]*=[ \t]*\{", re.MULTILINE)


def with_champion(settings: str, model_id: str) -> str:
    """TOML can write the setting in several ways, so edits are tried until one parses as intended."""
    intended = tomllib.loads(settings)
    intended.setdefault("rating", {})["champion"] = model_id
    for edited in _edits(settings, f'"{model_id}"'):
        try:
            if tomllib.loads(edited) == intended:
                return edited
        except tomllib.TOMLDecodeError:
            continue
    raise KrscoreError(f'krscore.toml cannot be edited safely. Set rating.champion = "{model_id}" in it.')


def _edits(text: str, value: str) -> Iterator[str]:
    for found in _VALUE.finditer(text):
        yield text[: found.start(2)] + value + text[found.end(2) :]
    for found in _TABLE.finditer(text):
        yield f"{text[: found.end()]}\nchampion = {value}{text[found.end() :] or chr(10)}"
    for found in _INLINE_TABLE.finditer(text):
        for comma in (",", ""):
            yield f"{text[: found.end()]} champion = {value}{comma}{text[found.end() :]}"
    yield f"{text.rstrip()}\n\n[rating]\nchampion = {value}\n".lstrip()
    yield f"rating.champion = {value}\n{text}"
