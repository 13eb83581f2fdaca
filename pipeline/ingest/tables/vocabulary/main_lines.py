"""Tells that text is about a statement, even where no label is known in full."""

import pyarrow as pa

from pipeline.ingest.tables.cells.arrays import matches

# How the labels of the main lines begin, however they go on.
_MAIN_LINES = (
    r"aktywa|suma bilansowa|(?:total )?assets",
    r"kapita[lł]\S* (?:\S+ )?w[lł]asn|fundusz w[lł]asny|(?:total |shareholders\S* )?equity",
    r"zobowi[aą]zania|(?:total |current )?liabilities",
    r"przychody|(?:net |total )?(?:sales|revenue)",
    r"zysk|strata|wynik (?:netto|finans)|(?:net|operating) (?:profit|income)",
)


def names_main_lines(texts: pa.Array) -> bool:
    """Whether short texts begin as two of the main lines do."""
    labels = (rf"(?i)^\W*(?:\w{{1,4}}[.)] *)*(?:{words}).{{0,80}}$" for words in _MAIN_LINES)
    return sum(bool(matches(texts, label).any()) for label in labels) > 1
