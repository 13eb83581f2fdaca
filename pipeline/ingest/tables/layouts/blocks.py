"""Reads the rows above and between the lines of a printed statement: titles, headers and facts.

A fact is a detail such as `KRS: 0000012345`. These rows cut the sheet into blocks. Each block has a company,
a unit, and a period for each column.
"""

import re
from dataclasses import dataclass, field, replace
from functools import lru_cache

from pipeline.ingest.tables.cells.dates import day_in
from pipeline.ingest.tables.cells.spelling import fold
from pipeline.ingest.tables.vocabulary.companies import ids_in, name_in
from pipeline.ingest.tables.vocabulary.meanings import IGNORE, Vocabulary
from pipeline.ingest.tables.vocabulary.periods import Period, find_period, is_filler, period_alone
from pipeline.ingest.tables.vocabulary.scopes import scope_in_prose
from pipeline.ingest.tables.vocabulary.units import tells_of_a_unit
from pipeline.ingest.tables.vocabulary.values import value_of

Facts = dict[str, str]  # text by field; the key `note` holds the text that names the unit

IDENTITY = ("krs", "nip", "company_id", "company", "name")
_OF_A_COMPANY = (*IDENTITY, "legal_form", "voivodeship", "pkd", "pkd_2007", "pkd_2025")
_OF_A_STATEMENT = ("period_start", "quarter", "prepared_on", "published_on", "known_on")
_PERIODS = ("year", "period", "period_end", "date")
FACTS = (*_OF_A_COMPANY, *_OF_A_STATEMENT, *_PERIODS, "unit", "currency", "scope", "consolidated")

_TITLE = re.compile(
    r"\b(?:bilans|aktywa|pasywa|rachunek|rzis|sprawozdanie|balance|statement|assets|liabilities)\b"
)
_ABOUT_THE_PERIOD = re.compile(rf"{_TITLE.pattern}|\b(?:na dzien|stan na|za|okres|rok|as at|as of|year)\b")
_NOT_THE_PERIOD = re.compile(r"\b(?:data|sporzadzono|zatwierdz|zalozeni|ustaw|podpis|wydruk|dnia$)")
_UNDER_A_PERIOD = re.compile(
    r"%|\b(?:kw|kwartal|q[1-4]|polrocze|struktura|udzial|zmiana|dynamika|przeksztalc\w+)\b"
    r"|[0-9] (?:miesi|month)"
)


@dataclass(frozen=True)
class Head:
    """The period and the facts that apply to one column of a block."""

    period: Period
    facts: tuple[tuple[str, str], ...]


@dataclass
class Block:
    first_row: int
    facts: Facts = field(default_factory=dict)
    title_period: Period | None = None
    headers: list[dict[int, str]] = field(default_factory=list)  # up to three header rows, by column
    column_facts: dict[int, Facts] = field(default_factory=dict)
    is_header_inherited: bool = False
    is_company_inherited: bool = False


class BlockReader:
    """Builds `blocks` from the rows passed to `read`, top to bottom. `places` are the columns for amounts."""

    def __init__(self, vocabulary: Vocabulary, places: list[int]) -> None:
        self._vocabulary, self._places = vocabulary, places
        self.blocks = [Block(0)]
        self._follows_lines = False
        self._seen_headers: set[tuple[str, ...]] = set()

    def note_lines(self) -> None:
        self._follows_lines = True

    def read(self, row: int, cells: list[str], label: str, has_amounts: bool) -> bool:
        """Records the row if it is a title, a header or a fact, and returns whether it was."""
        values = {place: cells[place] for place in self._places if cells[place]}
        named = self._vocabulary.field(label)
        if self._is_header(values, label, named, has_amounts):
            self._add_header(row, values)
            self._read_prose(row, [cell for place, cell in enumerate(cells) if place not in values])
        elif named in FACTS and values:
            self._add_fact(row, str(named), values)
        elif has_amounts and not any(fold(cell) in ("krs", "nip") for cell in cells):
            return False
        else:
            self._read_prose(row, cells)
        return True

    def heads(self, block: Block, fallback: list[int]) -> dict[int, Head]:
        """The `Head` of each column of amounts. Without headers, a lone column in `fallback` is used."""
        owned = [place for place, facts in block.column_facts.items() if any(map(facts.get, IDENTITY))]
        texts = (
            self._header_texts(block)
            or dict.fromkeys(owned, "amount")
            or (dict.fromkeys(fallback, "amount") if len(fallback) == 1 else {})
        )
        periods = {place: period for place, text in texts.items() if (period := self._period_of(text))}
        years = [int(period.end or 0) for period in periods.values() if period.is_bare_year]
        heads = {}
        for place, period in periods.items():
            facts = block.facts | _facts_in_header(texts[place]) | block.column_facts.get(place, {})
            heads[place] = Head(_by_title(period, block.title_period, years), tuple(sorted(facts.items())))
        return heads

    def unread_headers(self, block: Block) -> list[int]:
        texts = self._header_texts(block)
        return [
            place
            for place, text in texts.items()
            if not self._period_of(text)
            and self._vocabulary.field(text) != IGNORE
            and re.search("[0-9]{4}|O4K", text)
        ]

    def _period_of(self, text: str) -> Period | None:
        if self._vocabulary.field(text) == "amount":
            return Period(None)
        period, rest = find_period(text)
        words = [word for word in rest.split() if not _qualifies(word)]
        return period if is_filler(" ".join(words)) and self._vocabulary.field(text) != IGNORE else None

    def _is_header(self, values: dict[int, str], label: str, named: str | None, has_amounts: bool) -> bool:
        is_named_so = named == "name" and bool(values) and all(map(period_alone, values.values()))
        if named in FACTS and named not in _PERIODS and not is_named_so:
            return False
        periods = [period for text in values.values() if (period := self._period_of(text))]
        if not periods:
            if len(values) == 1 and tells_of_a_unit(*values.values()):
                return False  # a remark in a corner, which is about all the columns
            return bool(values) and not has_amounts and all(map(_belongs_to_a_header, values.values()))
        cells = tuple(values.values())
        if any(not re.search(r"[^\d\s.,()-]", cell) and not period_alone(cell) for cell in cells):
            return False  # a row of data, in which an amount looks like a year
        is_heading = not label or named in ("line", *_PERIODS) or bool(_TITLE.search(fold(label)))
        is_worded = any(not period.is_bare_year for period in periods)
        if self._seen_headers and cells not in self._seen_headers:
            is_line = named is not None and named not in ("line", *_PERIODS) and " " in label.strip()
            if not ((is_heading and not is_line) or (is_worded and len(periods) > 1)):
                return False
        self._seen_headers.add(cells)
        return True

    def _open(self, row: int) -> Block:
        """The current block. A heading after lines starts a new one, which inherits from the last."""
        if self._follows_lines:
            last = self.blocks[-1]
            facts = {place: dict(each) for place, each in last.column_facts.items()}
            self.blocks.append(
                Block(row, dict(last.facts), last.title_period, last.headers, facts, True, True)
            )
            self._follows_lines = False
        return self.blocks[-1]

    def _add_header(self, row: int, values: dict[int, str]) -> None:
        block = self._open(row)
        if block.is_header_inherited:
            block.headers, block.is_header_inherited = [], False
            for facts in block.column_facts.values():
                for name in _OF_A_STATEMENT:
                    facts.pop(name, None)
        block.headers = [*block.headers[-2:], values]

    def _add_fact(self, row: int, name: str, values: dict[int, str]) -> None:
        last = self.blocks[-1]
        is_by_column = any(not facts.keys().isdisjoint(IDENTITY) for facts in last.column_facts.values())
        if name in IDENTITY:
            is_by_column |= len(values) > 1 and not any(
                self._vocabulary.field(cell) for cell in values.values()
            )
        elif name in _OF_A_STATEMENT:
            is_by_column |= len(values) > 1 or bool(last.headers)
        else:
            is_by_column |= len(values) > 1
        if not is_by_column:
            first = next(iter(values.values()))
            if name == "unit" and not tells_of_a_unit(first) and not first.isdecimal():
                name = "name"  # "Jednostka" means both "unit" and "entity"
            self._set(row, {name: first} | ids_in([" ".join(values.values())]))
            return
        # A new kind of fact below the lines belongs to their block. A repeated kind starts the next block.
        is_known = any(name in facts for facts in last.column_facts.values())
        block = self._open(row) if is_known else last
        text, is_first_id = (
            "",
            not any(facts.keys() & {*IDENTITY} - {name} for facts in block.column_facts.values()),
        )
        for place in self._places:
            # A company's cell may be merged across the columns of its years.
            text = values.get(place, text if name in IDENTITY and is_first_id else "")
            block.column_facts.setdefault(place, {})[name] = text

    def _read_prose(self, row: int, cells: list[str]) -> None:
        text = " ".join(filter(None, cells))
        facts = ids_in([text])
        if name := next(filter(None, map(name_in, cells)), None):
            facts["name"] = name
        if tells_of_a_unit(text) and not re.search("akcj[eię]\\b|per share", text):
            facts["note"] = text
        if scope := scope_in_prose(text):
            facts["scope"] = scope
        if facts:
            self._set(row, facts)
        period, rest = find_period(text)
        if period and period.end and not _NOT_THE_PERIOD.search(rest):
            self._date_title(row, period, rest)

    def _date_title(self, row: int, period: Period, words: str) -> None:
        """Sets the block's period from a title. A lone date, perhaps of signing, never replaces one."""
        known = self.blocks[-1].title_period
        if _ABOUT_THE_PERIOD.search(words) or (is_filler(words) and (period.start or not known)):
            is_same = (
                known
                and known.start
                and not period.start
                and day_in(known.end or "") == day_in(period.end or "")
            )
            self._open(row).title_period = known if is_same else period

    def _set(self, row: int, facts: Facts) -> None:
        block = self._open(row)
        named = {name: _bare(facts[name]) for name in IDENTITY if name in facts}
        # The same name or id again is just a new page. A different one starts another company.
        if block.is_company_inherited and any(
            _bare(block.facts.get(name, "")) != text for name, text in named.items()
        ):
            block.facts = {
                name: text for name, text in block.facts.items() if name not in (*_OF_A_COMPANY, "scope")
            }
            block.is_company_inherited = False
        block.facts |= facts

    def _header_texts(self, block: Block) -> dict[int, str]:
        """Each column's header, joined with those above it that say something about it."""
        texts: dict[int, str] = {}
        for depth, row in enumerate(block.headers, 1):
            left = ""
            for place in self._places:
                # Above the last row, a cell may be merged across the columns to its right.
                left = cell = row.get(place, left if depth < len(block.headers) else "")
                if cell:
                    texts[place] = _joined(texts.get(place, ""), cell)
                elif place in texts and not any(place in above for above in block.headers):
                    del texts[place]
        return texts


def _joined(upper: str, lower: str) -> str:
    is_unfinished = upper.lower().startswith("od") or upper.endswith(("-", "–"))
    are_both_dated = all((period := find_period(text)[0]) and period.end for text in (upper, lower))
    return lower if (are_both_dated and not is_unfinished) or upper == lower else f"{upper} {lower}".strip()


def _qualifies(word: str) -> bool:
    """Whether the word only adds a currency or a scope to a period, as in `2024 EUR`."""
    return word in ("eur", "euro", "usd", "gbp", "chf", "czk", "€", "th") or (
        len(word) > 3 and value_of(word, "scope") in ("own", "group")
    )


def _belongs_to_a_header(cell: str) -> bool:
    words = fold(cell)
    if not re.search(r"[^\W\d]|%", cell) or len(cell) > 60:
        return False
    rest = " ".join(word for word in words.split() if not _qualifies(word))
    return (
        is_filler(rest)
        or tells_of_a_unit(cell)
        or value_of(cell, "scope") is not None
        or bool(_UNDER_A_PERIOD.search(words))
    )


@lru_cache(maxsize=4096)
def _facts_in_header(text: str) -> Facts:
    facts = {"note": text} if tells_of_a_unit(text) else {}
    facts |= {"currency": "EUR"} if re.search(r"\b(?:eur|euro|usd|gbp|chf|czk)\b|€", fold(text)) else {}
    return facts | ({"scope": scope} if (scope := scope_in_prose(text)) else {})


def _by_title(period: Period, title: Period | None, years: list[int]) -> Period:
    """Completes a column's period from the title: under `Bilans na 31.03.2025`, `2025` ends on 31 March.

    "This year" and "last year" get their dates in the same way.
    """
    end = day_in(title.end or "") if title else None
    if not title or not end:
        return period
    if period.end is None:
        return replace(title, is_last_year=period.is_last_year)
    if not period.is_bare_year:
        return _with_start_of(title, period)
    if max(years) != end.year:
        return period
    if int(period.end) == end.year:
        return title
    if (end.month, end.day) == (12, 31):
        return period
    return (
        replace(title, is_last_year=True)
        if int(period.end) == end.year - 1
        else Period(f"{period.end}-{end.month:02}")
    )


def _with_start_of(title: Period, period: Period) -> Period:
    """Gives a column the title's start if both end on the same day.

    Under an interim title, a column that ends on that day of another year covers the same months of that
    year.
    """
    start, end, own_end = (day_in(day or "") for day in (title.start, title.end, period.end))
    if (
        period.start
        or not (start and end and own_end)
        or (own_end.month, own_end.day) != (end.month, end.day)
    ):
        return period
    if own_end == end:
        return replace(period, start=title.start)
    is_interim = (end - start).days < 330 and end.month != 12
    return (
        replace(period, start=f"{start.year - end.year + own_end.year}-{start.month:02}")
        if is_interim
        else period
    )


def _bare(text: str) -> str:
    return fold(text).replace(" ", "").lstrip("0")
