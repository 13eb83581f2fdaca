"""Gives a sheet of one company's statements the id column that it lacks."""

from dataclasses import replace
from functools import reduce
from operator import or_

import numpy as np

from pipeline.ingest.reading import Issue
from pipeline.ingest.tables import codes
from pipeline.ingest.tables.cells.column import Column
from pipeline.ingest.tables.cells.places import Finding, Note
from pipeline.ingest.tables.formats.sheet import Sheet
from pipeline.ingest.tables.layouts.records import Owner, Records
from pipeline.ingest.tables.layouts.surroundings import Surroundings
from pipeline.ingest.tables.layouts.table import meaning_of
from pipeline.ingest.tables.vocabulary.companies import (
    Title,
    ids_in,
    ids_in_sheet_name,
    is_a_title,
    mentions_an_id,
    title_of,
)
from pipeline.ingest.tables.vocabulary.fields import ID_FIELDS
from pipeline.ingest.tables.vocabulary.meanings import Vocabulary, amount_fields

Ids = dict[str, str]


def with_company(
    records: Records, sheet: Sheet, vocabulary: Vocabulary, stated: str | None, surroundings: Surroundings
) -> Records:
    """The id comes from the sheet's title, its name, --company or another sheet."""
    fields = {meaning.field for column in records.columns if (meaning := meaning_of(column, vocabulary))}
    if not fields.isdisjoint(ID_FIELDS) or fields.isdisjoint(amount_fields()):
        return records
    names = [column for column in records.columns if vocabulary.field(column.header) in ("name", "company")]
    if any(len(column.text.drop_null().unique()) > 1 for column in names):
        return records

    ids, findings = _in_notes(records.notes if sheet.runs_down else sheet.notes)
    if not ids and (ids := ids_in_sheet_name(sheet.name)):
        findings = [Finding("company", sheet.name or "", "the sheet's name")]
    is_stated = bool(ids)
    if not ids and stated:
        ids, findings = {"company_id": stated}, [Finding("company", stated, "--company")]
    if not ids and (elsewhere := _in_notes(surroundings.company_notes))[0]:
        ids, findings = elsewhere
        detail = "The sheet names no company, so it is taken for the one that another sheet names."
        records = records.with_issues(Issue(codes.FROM_ANOTHER_SHEET, detail))
    if not ids:
        return records
    records = _with_owners(replace(records, findings=records.findings + findings), sheet, is_stated)
    return records.with_columns([*_id_columns(records, ids), *records.columns])


def _in_notes(notes: list[Note]) -> tuple[Ids, list[Finding]]:
    ids = ids_in(note.text for note in notes)
    return ids, [note.gives("company", mentions_an_id) for note in notes if ids and ids_in([note.text])]


def _with_owners(records: Records, sheet: Sheet, is_stated: bool) -> Records:
    """An id that the whole sheet gives is its first block's. The proof tests the titles of the others."""
    named = title_of(sheet.name or "")
    named = named if named.name or named.is_of_a_relative else Title()
    if not records.pieces:
        title = reduce(or_, (title_of(note.text) for note in sheet.notes if note.row), named)
        return replace(records, owner=Owner(title, is_stated))
    first = records.pieces.owner[np.argmin(records.grid.row_numbers)] if len(records) else None
    owners = [Owner(owner.title | named, is_stated and owner == first) for owner in records.pieces.owner]
    return replace(records, pieces=replace(records.pieces, owner=np.array(owners, object)))


def _id_columns(records: Records, ids: Ids) -> list[Column]:
    """A remark between the rows may name another company. The rows below it have its id, or none."""
    numbers, starts, companies = records.grid.row_numbers, [], [ids]
    for note in [] if records.pieces or not len(records) else records.notes:
        own = ids_in([note.text])
        if note.row > numbers.min() and (own or _names_another(note, records.owner.title)):
            starts.append(note.row)
            companies.append(own)
    company_of_row = np.searchsorted(starts, numbers)
    return [
        Column.of_texts(field, [each.get(field) for each in companies]).take(company_of_row)
        for field in dict.fromkeys(field for each in companies for field in each)
    ]


def _names_another(remark: Note, known: Title) -> bool:
    title = title_of(remark.text)
    return title.adds_to(known) and (bool(title.name) or title.is_of_a_relative or is_a_title(remark.text))
