"""Tells repeated labels apart by their section: `Odsetki` appears under both income and costs."""

import re
from dataclasses import dataclass

import numpy as np
import pyarrow as pa

from pipeline.ingest.tables.cells.arrays import Indexes, Mask, last_where
from pipeline.ingest.tables.cells.spelling import fold
from pipeline.ingest.tables.vocabulary.meanings import Certainty, Meaning, Vocabulary, amount_fields
from pipeline.ingest.tables.vocabulary.units import units_named

# Each of these labels opens a section, which lasts until the next.
_SECTIONS = {
    "equity": (
        *("equity", "parent_equity", "share_capital", "supplementary_capital", "reserve_capital", "reserves"),
        "prior_years_result",
    ),
    "long_term": ("long_term_liabilities",),
    "short_term": ("short_term_liabilities",),
    "income": ("financial_income",),
    "other": (
        *("total_assets", "fixed_assets", "current_assets", "equity_and_liabilities", "total_liabilities"),
        *(
            "accruals",
            "sales",
            "headline_revenue",
            "statutory_revenue",
            "operating_costs",
            "profit_on_sales",
            "operating_profit",
        ),
        "financial_costs",
    ),
}
_SECTION_OF = {field: section for section, fields in _SECTIONS.items() for field in fields}
# Labels whose field depends on their section. None means that the row is not read.
_IN_SECTION = {
    ("income", "interest"): None,
    ("equity", "net_profit"): "result_in_equity",
    ("short_term", "loans"): "short_term_loans",
    ("short_term", "securities"): "short_term_securities",
    ("short_term", "other_financial_liabilities"): "other_short_term_financial_liabilities",
    ("short_term", "to_related_parties"): "short_term_to_related_parties",
    ("short_term", "related_party_liabilities"): "short_term_to_related_parties",
    ("long_term", "to_related_parties"): "long_term_to_related_parties",
    ("long_term", "related_party_liabilities"): "long_term_to_related_parties",
}
# An annex is a cash flow statement, a statement of changes in equity or a list of ratios. It repeats a few
# lines of the main statements, and uses the labels of other lines for different amounts.
_ANNEX = re.compile(
    r"wskaznik|ratios\b|na (?:jedna )?akcje|per share|"
    r"przeplyw|cash flows?\b|korekty razem|zmian w kapitale|changes in equity|na poczatek okresu|"
    r"changes? in working capital|zmiany? (?:w kapitale|kapitalu) obrotow|^adjustments|^korekty(?: o |$)"
)
_MAIN = re.compile(r"^(?:bilans|rachunek zyskow|rzis|balance sheet|income statement)")
SAME_IN_AN_ANNEX = ("net_profit", "pretax_profit", "depreciation", "equity", "share_capital", "market_value")


@dataclass(frozen=True)
class Labels:
    """What each row of a column of labels means."""

    meanings: list[Meaning]
    of_row: Indexes  # into `meanings`; -1 for a label that gives no amount
    is_in_annex: Mask  # such a row is used only if the main statements lack its line

    def are(self, *fields: str) -> Mask:
        return np.array([*(meaning.field in fields for meaning in self.meanings), False])[self.of_row]


def read_labels(
    labels: pa.Array,
    vocabulary: Vocabulary,
    is_start: Mask,
    headings: pa.Array | None = None,
    title: str = "",
) -> Labels:
    """Gives each label its meaning within its section.

    `is_start` marks the first row of each statement, where sections start afresh. A row's section comes from
    `headings` if the table has such a column, and otherwise from the labels above it.
    """
    encoded = labels.fill_null("").dictionary_encode()
    texts, text_of_row = encoded.dictionary.to_pylist(), encoded.indices.to_numpy()
    sections, annexes = _opened_by(labels, vocabulary)
    if headings is not None:
        stated = _opened_by(headings, vocabulary)
        sections, annexes = (
            np.where(new >= 0, new, old) for new, old in zip(stated, (sections, annexes), strict=True)
        )
    opening = annexes[last_where((annexes >= 0) | is_start)]
    is_in_annex = (opening == 1) | ((opening < 0) & bool(_ANNEX.search(fold(title))))
    section_of_row = sections[last_where((sections >= 0) | is_start)]

    meanings: dict[Meaning, int] = {}
    table = np.full((len(texts), len(_SECTIONS) + 1, 2), -1)
    for index, text in enumerate(texts):
        if alone := vocabulary.meaning(text):
            for place, section in enumerate([*_SECTIONS, None]):
                if meaning := _in_section(text, alone, section):
                    table[index, place] = meanings.setdefault(meaning, len(meanings))
            if alone.field not in SAME_IN_AN_ANNEX:
                table[index, :, 1] = -1
    return Labels(list(meanings), table[text_of_row, section_of_row, is_in_annex.astype(int)], is_in_annex)


def _in_section(label: str, meaning: Meaning, section: str | None) -> Meaning | None:
    field = meaning.field
    is_plain = meaning.certainty == Certainty.STATED or (field == "interest" and "odsetki" not in fold(label))
    if section and not is_plain:
        field = _IN_SECTION.get((section, field), field) or ""
    if field not in amount_fields():
        return None
    return Meaning(
        field, min(meaning.certainty, Certainty.CLEAR), meaning.doubt, max(units_named(label), default=None)
    )


def _opened_by(labels: pa.Array, vocabulary: Vocabulary) -> tuple[Indexes, Indexes]:
    """The section that each label opens, and whether it opens (1) or ends (0) an annex; -1 if it does not."""
    encoded = labels.fill_null("").dictionary_encode()
    opened = [_opens(text, vocabulary) for text in encoded.dictionary.to_pylist()]
    sections, annexes = np.array(opened, np.int64).reshape(-1, 2)[encoded.indices.to_numpy()].T
    return sections, annexes


def _opens(label: str, vocabulary: Vocabulary) -> tuple[int, int]:
    if section := _SECTION_OF.get(vocabulary.field(label) or ""):
        # A cash flow has its own "Sprzedaż" and "Zobowiązania", so those do not end it.
        is_in_both = fold(label).endswith(("sprzedaz", "okresowe")) or fold(label) in (
            "zobowiazania",
            "liabilities",
        )
        ends_annex = section in ("income", "other") and not is_in_both
        return list(_SECTIONS).index(section), 0 if ends_annex else -1
    words = fold(label[:200])
    if _ANNEX.search(words) or _MAIN.search(words):
        return list(_SECTIONS).index("other"), int(bool(_ANNEX.search(words)))
    return -1, -1
