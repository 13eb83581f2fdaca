"""Recognises currencies, in a cell of their own, beside an amount or in a header."""

import re

from pipeline.ingest.tables.cells.spelling import fold
from pipeline.ingest.tables.vocabulary.units import unit_in_cell

ZLOTY = "PLN"
_SIGNS = {"€": "EUR", "EURO": "EUR", "$": "USD", "£": "GBP", "KČ": "CZK"}
# Beside other text, three capitals may be anything, so only the usual codes count there.
FOREIGN = r"EUR|USD|GBP|CHF|CZK|SEK|NOK|DKK|HUF|RON|UAH|JPY|CNY|CAD|AUD|€|\$|£"
_IN_HEADER = re.compile(rf"(?i)(?:\b(?:w|in) )?(?<![^\W_])({FOREIGN}|euro)(?![^\W_])")
_OF_THE_ROW = re.compile(
    r"\b(?:w walucie(?: obcej| dokumentu| faktury| transakcji| oryginalnej)?|w wal|walutow[ea]"
    r"|in (?:foreign |doc |document |invoice |original |transaction )?curr?(?:ency)?|fcy?)$"
)
_LOCAL = re.compile(
    r"\b(?:w walucie (?:krajowej|lokalnej|ksiegowej|firmy)|in (?:local|loc|accounting) curr?(?:ency)?|lcy?)$"
)


def currency_in_cell(cell: str) -> str | None:
    """Its ISO code."""
    if unit_in_cell(cell) == 1:
        return ZLOTY
    code = _SIGNS.get(cell.upper(), cell.upper())
    return code if re.fullmatch("[A-Z]{3}", code) and not unit_in_cell(cell) else None


def split_currency(header: str) -> tuple[str, str | None]:
    """The header without its currency, and that currency. It is `row` if each row has its own."""
    if named := _IN_HEADER.search(header):
        return _IN_HEADER.sub("", header), currency_in_cell(named[1])
    for phrase, currency in ((_LOCAL, ZLOTY), (_OF_THE_ROW, "row")):
        if phrase.search(fold(header)):
            return phrase.sub("", fold(header)), currency
    return header, None


def in_zloty(text: str) -> str:
    return _IN_HEADER.sub("PLN", text)
