"""Normalises text, so that it matches whatever its case, accents and punctuation."""

import re
import unicodedata
from functools import lru_cache
from pathlib import Path
from typing import Any

import yaml


def plain(text: str) -> str:
    """In lower case, without accents, and with one kind of dash and space."""
    unaccented = text.casefold()
    if not unaccented.isascii():
        letters = unicodedata.normalize("NFKD", unaccented.replace("ł", "l"))
        unaccented = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return " ".join(re.sub("[–—−]", "-", unaccented).replace("_", " ").split())


@lru_cache(maxsize=4096)
def fold(text: str) -> str:
    """Also drops punctuation: `Zysk (strata) netto` gives `zysk strata netto`."""
    return " ".join(re.findall(r"[^\W_]+|[%€$]", plain(text)))


def key(text: str) -> str:
    return fold(text).replace(" ", "")


def read_word_lists(name: str) -> dict[str, Any]:
    """A YAML file beside this one. Every value stays text, so `no` does not become False."""
    loader = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
    return yaml.load(Path(__file__).with_name(name).read_bytes(), loader)
