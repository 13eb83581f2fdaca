"""Records whose columns have been given their meanings."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import replace

import numpy as np
import pyarrow as pa

from pipeline.home.settings import TableOptions
from pipeline.ingest.reading import RefusalError
from pipeline.ingest.tables import codes
from pipeline.ingest.tables.cells.arrays import is_filled, map_distinct, matches
from pipeline.ingest.tables.cells.column import Column
from pipeline.ingest.tables.cells.faults import Faults, name_headers
from pipeline.ingest.tables.cells.places import Finding
from pipeline.ingest.tables.cells.spelling import key
from pipeline.ingest.tables.layouts.records import Records
from pipeline.ingest.tables.layouts.surroundings import Surroundings
from pipeline.ingest.tables.vocabulary.meanings import IGNORE, Certainty, Meaning, Vocabulary
from pipeline.ingest.tables.vocabulary.sections import read_labels
from pipeline.ingest.tables.vocabulary.units import unit_in_cell, units_named

_TOLD_BY_HEADING = ("interest", "net_profit", "depreciation", "income_tax", "loans", "securities")
LIKE_A_NIP = r"^(?:PL ?)?[1-9](?:[- ]?[0-9]){9}$"
_KNOWN_ON_FIELDS = ("known_on", "published_on")


class Table:
    """Looks columns up by field, and tracks which were read so that the others can be reported."""

    def __init__(
        self,
        records: Records,
        vocabulary: Vocabulary,
        options: TableOptions,
        surroundings: Surroundings | None = None,
    ) -> None:
        self.records, self.options, self.surroundings = records, options, surroundings or Surroundings()
        self._claims: dict[str, dict[int, Meaning]] = defaultdict(dict)
        for place, meaning in enumerate(_meanings(records.columns, vocabulary)):
            if meaning:
                self._claims[meaning.field][place] = meaning
        self._read = set(self._claims.pop(IGNORE, ()))
        self._versions: dict[str, list[Column]] = {}
        self.faults = Faults(records.grid)
        self.findings: list[Finding] = list(records.findings)

    def __len__(self) -> int:
        return len(self.records)

    @property
    def fields(self) -> set[str]:
        return set(self._claims)

    def has(self, *fields: str) -> bool:
        return not self._claims.keys().isdisjoint(fields)

    def column(self, field: str) -> Column:
        """The field's column, or an empty one. If several headers match, the most certain wins."""
        first, *rivals = self.versions(field) or [Column.of(field, pa.nulls(len(self), pa.string()))]
        if rivals:
            raise contradiction([first, *rivals], field)
        return first

    def versions(self, field: str) -> list[Column]:
        """The columns that claim the field and contradict each other. Those that do not are one column."""
        if field not in self._versions and self.has(field):
            best = self._certainty(field)
            places = [place for place, meaning in self._claims[field].items() if meaning.certainty == best]
            self._read.update(places)
            self._versions[field] = _merged([self.records.columns[place] for place in places])
        return self._versions.get(field, [])

    def settle(self, field: str, version: Column) -> None:
        """Of the field's versions, this is the one to read."""
        losers = {column.cell for column in self._versions[field]} - {version.cell}
        self._read -= {place for place in self._claims[field] if self.records.columns[place].cell in losers}
        self._versions[field] = [version]

    def rivals(self, field: str) -> list[Column]:
        """The most certain columns that claim the field. None is read until `choose` is given one."""
        places = self._claims.get(field, {})
        best = [place for place, meaning in places.items() if meaning.certainty == self._certainty(field)]
        return [self.records.columns[place] for place in best]

    def choose(self, field: str, columns: list[Column]) -> None:
        """Only these columns give the field."""
        cells = {column.cell for column in columns}
        claims = self._claims[field]
        self._claims[field] = {at: claims[at] for at in claims if self.records.columns[at].cell in cells}
        if not self._claims[field]:
            del self._claims[field]

    def is_doubtful(self, field: str) -> bool:
        return self.has(field) and self._certainty(field) == Certainty.DOUBTFUL

    def rename(self, field: str, new: str) -> None:
        self._claims[new] |= self._claims.pop(field)

    def columns(self, fields: Iterable[str]) -> dict[str, Column]:
        return {field: self.column(field) for field in fields if self.has(field)}

    def known_on(self) -> dict[str, Column]:
        """The day each row became known, from `known_on` or `published_on`, in the shape of `columns`.

        An export of `statements` has both. The fuller one is used, and the other must agree where filled.
        """
        fields = [field for field in _KNOWN_ON_FIELDS if self.has(field)]
        if not fields:
            return {}
        best = max(map(self._certainty, fields))
        columns = [self.column(field) for field in fields if self._certainty(field) == best]
        fullest = max(columns, key=lambda column: column.filled.sum())
        if not all(each.text.drop_null().equals(fullest.text.filter(each.filled)) for each in columns):
            raise contradiction(columns, "known_on")
        return {"known_on": fullest}

    def first_of(self, *fields: str) -> Column:
        return self.column(next((field for field in fields if self.has(field)), fields[0]))

    def headed(self, header: str) -> Column | None:
        for place, column in enumerate(self.records.columns):
            if key(column.header) == key(header):
                self._read.add(place)
                return column
        return None

    def doubt(self, field: str) -> str:
        """What is uncertain about the header that gives the field, if anything."""
        return max(self._claims[field].values(), key=lambda meaning: meaning.certainty).doubt

    def unread(self) -> list[Column]:
        rest = (column for place, column in enumerate(self.records.columns) if place not in self._read)
        return [column for column in rest if column.header or column.filled.any()]

    def headers(self) -> list[Finding]:
        """Each header of the sheet, with its field if it was read."""
        fields = {place: field for field, claims in self._claims.items() for place in claims}
        return [
            Finding(
                "label",
                column.header,
                column.cell,
                fields.get(place, IGNORE) if place in self._read else None,
            )
            for place, column in enumerate(self.records.columns)
            if column.cell and (column.header or column.filled.any())
        ]

    def _certainty(self, field: str) -> Certainty:
        return max(meaning.certainty for meaning in self._claims[field].values())


def _merged(columns: list[Column]) -> list[Column]:
    merged: list[Column] = []
    for column in columns:
        place = next((place for place, other in enumerate(merged) if _are_one(other, column)), None)
        if place is None:
            merged.append(column)
        elif (column.filled & ~merged[place].filled).any():
            merged[place] = merged[place].filled_from(column)
    return merged


def _are_one(first: Column, second: Column) -> bool:
    """A portal may name a line differently for each kind of company, and fill one column for each row."""
    if units_named(first.header) != units_named(second.header):
        return first.text.equals(second.text)
    both = first.filled & second.filled
    return first.text.filter(both).equals(second.text.filter(both))


def contradiction(columns: list[Column], field: str) -> RefusalError:
    detail = (
        f"The columns {name_headers(columns)} all mean {field}, and they differ. "
        "Set one aside with --column HEADER=ignore, or with --ignore and its letter."
    )
    return RefusalError(codes.AMBIGUOUS_COLUMNS, detail)


def _meanings(columns: list[Column], vocabulary: Vocabulary) -> list[Meaning | None]:
    """Each column's meaning. A repeated header, such as `Odsetki`, is resolved by the headers to its left."""
    meanings = [meaning_of(column, vocabulary) for column in columns]
    counts = Counter(meaning for meaning in meanings if meaning)
    repeated = {
        meaning for meaning, count in counts.items() if count > 1 and meaning.field in _TOLD_BY_HEADING
    }
    if not repeated:
        return meanings
    headers = pa.array([column.header for column in columns])
    labels = read_labels(headers, vocabulary, is_start=np.arange(len(columns)) == 0)
    for place, (index, is_in_annex) in enumerate(zip(labels.of_row, labels.is_in_annex, strict=True)):
        if meanings[place] in repeated:
            is_read = index >= 0 and not is_in_annex
            meanings[place] = labels.meanings[index] if is_read else Meaning(IGNORE, Certainty.CLEAR)
    return meanings


def meaning_of(column: Column, vocabulary: Vocabulary) -> Meaning | None:
    """What the header means. "Company" and "jednostka" have two meanings each, so their cells decide."""
    meaning = vocabulary.meaning(column.header)
    if meaning and meaning.field == "company":
        are_ids = 2 * matches(column.text, r"^\S*[0-9]\S*$").sum() > column.filled.sum()
        return Meaning("company_id" if are_ids else "name", Certainty.DOUBTFUL)
    if meaning and meaning.field == "customer":
        # Unlike a company's id, a customer's number is never taken for a KRS number.
        for field, pattern in (
            ("company_id", LIKE_A_NIP),
            ("customer_id", r"^\S*[0-9]\S*$"),
        ):
            if is_mostly(column, pattern):
                return Meaning(field, Certainty.DOUBTFUL)
        return Meaning("name", Certainty.DOUBTFUL)
    if meaning and meaning.certainty != Certainty.STATED and key(column.header) == "jednostka":
        # The word is both "unit" and "entity".
        are_units = is_filled(map_distinct(column.text[:1000], unit_in_cell, pa.int64())).any()
        return meaning if are_units else replace(meaning, field="name", certainty=Certainty.DOUBTFUL)
    return meaning


def is_mostly(column: Column, pattern: str) -> bool:
    return bool(2 * matches(column.text, pattern).sum() > column.filled.sum())
