"""Reads the rows above and between the lines of a printed statement: titles, headers and facts.

A fact is a detail such as `KRS: 0000012345`. These rows cut the sheet into blocks. Each block has a company,
a unit, and a period for each column.
"""

import re
from collections.abc import Callable, Collection
from dataclasses import dataclass, field

from pipeline.ingest.tables.cells.dates import day_in
from pipeline.ingest.tables.cells.grid import Grid
from pipeline.ingest.tables.cells.places import Finding, Note, Subject
from pipeline.ingest.tables.cells.spelling import fold
from pipeline.ingest.tables.layouts.records import Owner
from pipeline.ingest.tables.vocabulary.column_heads import belongs_to_a_header, group_and_company, period_of
from pipeline.ingest.tables.vocabulary.companies import (
    Title,
    ids_in,
    is_a_title,
    mentions_an_id,
    name_in,
    title_of,
)
from pipeline.ingest.tables.vocabulary.fields import ID_FIELDS
from pipeline.ingest.tables.vocabulary.meanings import Vocabulary
from pipeline.ingest.tables.vocabulary.periods import Period, find_period, is_filler, period_alone
from pipeline.ingest.tables.vocabulary.scopes import scope_in_prose
from pipeline.ingest.tables.vocabulary.units import tells_of_a_unit

Facts = dict[str, str]  # text by field; the key `note` holds the text that names the unit

IDENTITY = ("krs", "nip", "company_id", "company", "name")
_OF_A_COMPANY = (*IDENTITY, "legal_form", "voivodeship", "pkd", "pkd_2007", "pkd_2025")
_OF_A_STATEMENT = ("period_start", "quarter", "prepared_on", "published_on", "known_on")
_PERIODS = ("year", "period", "period_end", "date")
FACTS = (*_OF_A_COMPANY, *_OF_A_STATEMENT, *_PERIODS, "unit", "currency", "scope", "consolidated")
_SUBJECTS: dict[str, Subject] = {
    **dict.fromkeys(ID_FIELDS, "company"),
    **dict.fromkeys((*_PERIODS, "period_start", "quarter"), "period"),
    "unit": "unit",
}

_TITLE = re.compile(
    r"\b(?:bilans|aktywa|pasywa|rachunek|rzis|sprawozdanie|balance|statement|assets|liabilities)\b"
)
_PART_OF_A_STATEMENT = re.compile(
    r"^(?:\w{1,3} )?(?:aktywa|pasywa|assets|(?:equity and )?liabilities)(?: (?:w|in) .*)?$"
)
_ROWS_OF_A_TITLE = 4
_MOST_FINDINGS = 500
_ABOUT_THE_PERIOD = re.compile(rf"{_TITLE.pattern}|\b(?:na dzien|stan na|za|okres|rok|as at|as of|year)\b")
_NOT_THE_PERIOD = re.compile(r"\b(?:data|sporzadzono|zatwierdz|zalozeni|ustaw|podpis|wydruk|dnia$)")


@dataclass
class Block:
    first_row: int
    facts: Facts = field(default_factory=dict)
    title_period: Period | None = None
    headers: list[dict[int, str]] = field(default_factory=list)  # up to three header rows, by column
    column_facts: dict[int, Facts] = field(default_factory=dict)
    is_header_inherited: bool = False
    is_company_inherited: bool = False
    title: Title = field(default_factory=Title)
    has_own_id: bool = False
    owner: Owner = field(default_factory=Owner)  # known once all the rows are read


class BlockReader:
    """Builds `blocks` from the rows passed to `read`, top to bottom. `places` are the columns for amounts."""

    def __init__(self, grid: Grid, places: list[int], vocabulary: Vocabulary) -> None:
        self._grid, self._places, self._vocabulary = grid, places, vocabulary
        self._letters = [column.letter for column in grid.columns]
        self.blocks = [Block(0)]
        self.findings: list[Finding] = []
        self._follows_lines = False
        self._seen_headers: set[tuple[str, ...]] = set()
        self._prose_above: dict[int, Title] = {}

    def note_lines(self) -> None:
        self._follows_lines, self._prose_above = True, {}

    def read(self, row: int, cells: list[str], label: str, has_amounts: bool) -> bool:
        """Records the row if it is a title, a header or a fact, and returns whether it was."""
        values = {place: cells[place] for place in self._places if cells[place]}
        named = self._vocabulary.field(label)
        if not has_amounts and named not in FACTS and (scopes := group_and_company(values)):
            self._add_header(row, scopes)
        elif self._is_header(values, label, named, has_amounts):
            self._read_prose(row, ["" if place in values else cell for place, cell in enumerate(cells)])
            self._add_header(row, values)
        elif named in FACTS and values:
            self._add_fact(row, str(named), values)
        elif named in ID_FIELDS and sum(map(bool, cells)) == 1:
            self._set(row, {str(named): ""})  # the number was left out, so it is not the one above
        elif has_amounts and not any(fold(cell) in ("krs", "nip") for cell in cells):
            return False
        else:
            self._read_prose(row, cells)
        return True

    def settle_owners(self, has_id_column: bool) -> None:
        """A block keeps the owner of the one above, unless it gives an id, or its title has other names."""
        owner = Owner(is_stated=has_id_column)
        for block in self.blocks:
            if block.has_own_id or has_id_column:
                owner = Owner(block.title, is_stated=True)
            elif block.title.adds_to(owner.title):
                owner = Owner(block.title, is_stated=False)
            block.owner = owner

    def _is_header(self, values: dict[int, str], label: str, named: str | None, has_amounts: bool) -> bool:
        is_named_so = named == "name" and bool(values) and all(map(period_alone, values.values()))
        if named in FACTS and named not in _PERIODS and not is_named_so:
            return False
        periods = [period for text in values.values() if (period := period_of(text, self._vocabulary))]
        if not periods:
            if len(values) == 1 and tells_of_a_unit(*values.values()):
                return False  # a remark in a corner, which is about all the columns
            return bool(values) and not has_amounts and all(map(belongs_to_a_header, values.values()))
        cells = tuple(values.values())
        if any(not re.search(r"[^\d\s.,()-]", cell) and not period_alone(cell) for cell in cells):
            return False  # a row of data, in which an amount looks like a year
        is_worded = any(not period.is_bare_year for period in periods)
        is_title = (
            is_a_title(label)
            or _PART_OF_A_STATEMENT.match(fold(label))
            or (is_worded and _TITLE.search(fold(label)))
        )
        is_heading = named in ("line", *_PERIODS) or (
            (not label or is_title) and (is_worded or _are_successive(periods))
        )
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
        for above, title in self._prose_above.items():
            block.title |= title if above >= row - _ROWS_OF_A_TITLE else Title()
        for place, text in values.items():
            self._found("period", row, {place: text}, lambda cell: period_of(cell, self._vocabulary))
            self._found("unit", row, {place: text}, tells_of_a_unit)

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
        if subject := _SUBJECTS.get(name):
            self._found(subject, row, values, bool)
        if not is_by_column:
            first = next(iter(values.values()))
            if name == "unit" and not tells_of_a_unit(first) and not first.isdecimal():
                name = "name"  # "Jednostka" means both "unit" and "entity"
            self._set(row, {name: first} | ids_in([" ".join(values.values())]))
            return
        # A new kind of fact below the lines belongs to their block. A repeated kind starts the next block.
        is_known = any(name in facts for facts in last.column_facts.values())
        block = self._open(row) if is_known else last
        block.has_own_id |= name in ID_FIELDS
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
        if facts.keys() & {*ID_FIELDS}:
            self._found("company", row, dict(enumerate(cells)), mentions_an_id)
        if tells_of_a_unit(text):
            facts["note"] = text
            self._found("unit", row, dict(enumerate(cells)), tells_of_a_unit)
        if title := title_of(text):
            # Other prose is a title only if a header follows. It may be a line that was left blank.
            self._prose_above[row] = title
            if is_a_title(text) or facts.keys() & {*IDENTITY}:
                self._open(row).title |= title
        if scope := scope_in_prose(text):
            facts["scope"] = scope
        if facts:
            self._set(row, facts)
        period, rest = find_period(text)
        if period and period.end and not _NOT_THE_PERIOD.search(rest):
            self._date_title(row, period, rest)
            if self.blocks[-1].title_period is period:
                self._found("period", row, dict(enumerate(cells)), lambda cell: find_period(cell)[0])

    def _found(self, what: Subject, row: int, cells: dict[int, str], test: Callable[[str], object]) -> None:
        if len(self.findings) < _MOST_FINDINGS:
            letters = [self._letters[place] for place in cells]
            note = Note.of_row(self._grid.row_numbers[row], letters, cells.values())
            self.findings += [note.gives(what, test)] if test(note.text) else []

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
        block.has_own_id |= any(map(facts.get, ID_FIELDS))


def _are_successive(years: Collection[Period]) -> bool:
    """Years in a header follow one another. Amounts that look like years hardly ever do."""
    distinct = {int(period.end or 0) for period in years}
    return max(distinct) - min(distinct) < len(distinct)


def _bare(text: str) -> str:
    return fold(text).replace(" ", "").lstrip("0")
