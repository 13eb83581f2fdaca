"""Normalises text, so that it matches whatever its case, accents and punctuation."""

import re
import unicodedata
from functools import lru_cache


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
