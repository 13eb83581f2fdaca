"""Takes a file's sheets through the stages, and adds up what they give."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from itertools import permutations

import pyarrow as pa

from pipeline.home.settings import Limits, TableOptions
from pipeline.ingest.reading import Issue, Reading, RefusalError, Rows
from pipeline.ingest.tables import codes
from pipeline.ingest.tables.books import Book, tally_of_refused
from pipeline.ingest.tables.books.columns import prefer_first_listed
from pipeline.ingest.tables.books.sheets import is_of_an_unknown_month, is_of_payables, is_summary_of
from pipeline.ingest.tables.formats import is_named_as_table, without_suffixes
from pipeline.ingest.tables.formats.sheet import Sheet
from pipeline.ingest.tables.kinds import read_by_kind
from pipeline.ingest.tables.kinds.rates import read_rates
from pipeline.ingest.tables.kinds.statements import StatementSheet
from pipeline.ingest.tables.layouts import in_usual_layout
from pipeline.ingest.tables.layouts.recognition import holds_statements, is_tabular, looks_like_ours
from pipeline.ingest.tables.layouts.remarks import without_remarks
from pipeline.ingest.tables.layouts.surroundings import Surroundings, surroundings_of
from pipeline.ingest.tables.layouts.table import Table
from pipeline.ingest.tables.proof import Proof, prove
from pipeline.ingest.tables.vocabulary.book_headers import kind_of_book
from pipeline.ingest.tables.vocabulary.meanings import Vocabulary

_NO_TABLE = Issue(codes.NOT_A_TABLE, "It holds no table of statements, companies, events or exposures.")
_NO_STATEMENT = "It has the labels and amounts of statements, but none could be read."
_OF_BOOKS = (codes.OWN_EXPORT, codes.SHEET_NOT_ADDED)
_SEE_INSPECT = " `krscore inspect` shows how the file is read."


@dataclass
class Outcome:
    """What became of one sheet."""

    sheet: Sheet
    surroundings: Surroundings
    is_ours: bool
    tables: list[Table] = field(default_factory=list)
    statements: StatementSheet | None = None
    proof: Proof | None = None
    readings: list[Reading] = field(default_factory=list)
    refusal: RefusalError | None = None

    @contextmanager
    def attempt(self) -> Iterator[None]:
        """A refusal ends this sheet, and no other."""
        try:
            yield
        except RefusalError as refusal:
            self.refuse(refusal)

    def refuse(self, refusal: RefusalError) -> None:
        self.refusal, self.readings = refusal, []

    @property
    def issues(self) -> list[Issue]:
        if self.refusal:
            return [_with_likely_cause(self.refusal.issue, self.sheet)]
        if self.readings:
            return [issue for reading in self.readings for issue in reading.issues]
        return [_NO_TABLE] if self.sheet.grid.columns else self.sheet.grid.issues


def outcomes_for(sheets: list[Sheet], name: str, vocabulary: Vocabulary) -> list[Outcome]:
    """An outcome, still empty, for each sheet that the options do not skip."""
    tables = [sheet for sheet in sheets if looks_like_ours(sheet, vocabulary, is_named_as_table(name))]
    surroundings = surroundings_of(sheets, tables)
    sheets = [sheet for sheet in sheets if not sheet.is_skipped]
    ours = [sheet.place for sheet in tables if not sheet.is_skipped]
    if not ours and is_named_as_table(name):
        # The name says it is a table, so read it anyway: the error will say which headers to map.
        ours = [sheet.place for sheet in sheets if is_tabular(sheet)]
    return [Outcome(sheet, surroundings[sheet.place], sheet.place in ours) for sheet in sheets]


def read_all(
    sheets: list[Sheet], name: str, vocabulary: Vocabulary, options: TableOptions, limits: Limits
) -> list[Outcome]:
    outcomes = outcomes_for(sheets, name, vocabulary)
    portfolio = without_suffixes(name).encode(errors="replace").decode()
    for outcome in (outcome for outcome in outcomes if outcome.is_ours):
        kind = kind_of_book((column.header for column in outcome.sheet.grid.columns), vocabulary)
        if kind == "portfolio":
            _read_book(outcome, vocabulary.of_books, options, portfolio)
        elif kind == "rates":
            _read_rates(outcome, vocabulary.of_books, options)
        else:
            _read_other(outcome, vocabulary, options, limits)
    _leave_out_own_export(outcomes)
    _settle_books(outcomes, portfolio, vocabulary.of_books)

    waiting = [
        (outcome, outcome.statements) for outcome in outcomes if outcome.statements and not outcome.refusal
    ]
    if waiting:
        proofs = prove([sheet.figures for _, sheet in waiting], options, waiting[0][0].surroundings.cover)
        for (outcome, sheet), proof in zip(waiting, proofs, strict=True):
            with outcome.attempt():
                outcome.proof = proof
                outcome.readings.insert(0, sheet.reading())
    _report_lost_statements(outcomes)
    return outcomes


def _read_book(outcome: Outcome, vocabulary: Vocabulary, options: TableOptions, portfolio: str) -> None:
    with outcome.attempt():
        book = Book(outcome.sheet, vocabulary, options, outcome.surroundings)
        outcome.tables.append(book.table)
        outcome.readings.append(book.reading(portfolio))
    _tally_refusal(outcome, vocabulary, portfolio)


def _tally_refusal(outcome: Outcome, vocabulary: Vocabulary, portfolio: str) -> None:
    if outcome.refusal and outcome.refusal.issue.code.severity == "error":
        tally = tally_of_refused(outcome.sheet, vocabulary, portfolio)
        outcome.refusal.rows = sum(tally["rows_rejected"].to_pylist())
        outcome.refusal.kept = {"book_tallies": tally}


def _read_rates(outcome: Outcome, vocabulary: Vocabulary, options: TableOptions) -> None:
    with outcome.attempt():
        outcome.tables.append(table := Table(without_remarks(outcome.sheet, vocabulary), vocabulary, options))
        prefer_first_listed(table, "currency")
        outcome.readings.append(read_rates(table))


def _read_other(outcome: Outcome, vocabulary: Vocabulary, options: TableOptions, limits: Limits) -> None:
    with outcome.attempt():
        for records in in_usual_layout(outcome.sheet, vocabulary, options, limits, outcome.surroundings):
            outcome.tables.append(table := Table(records, vocabulary, options, outcome.surroundings))
            read = read_by_kind(table, outcome.sheet.name)
            if isinstance(read, StatementSheet):
                outcome.statements = read
            else:
                outcome.readings.append(read)


def _leave_out_own_export(outcomes: list[Outcome]) -> None:
    """Of krscore's whole workbook only statements are read. Its events would outlive their withdrawal."""
    if (
        sum(1 for outcome in outcomes if outcome.refusal and outcome.refusal.issue.code == codes.OWN_EXPORT)
        > 1
    ):
        for outcome in (
            outcome for outcome in outcomes if not (outcome.sheet.name or "").startswith("statements")
        ):
            outcome.refuse(RefusalError(codes.OWN_EXPORT, "It is krscore's own export."))


def _settle_books(outcomes: list[Outcome], portfolio: str, vocabulary: Vocabulary) -> None:
    books = [outcome for outcome in outcomes if outcome.readings and outcome.readings[0].kind == "portfolio"]
    for outcome in books if len(books) > 1 else ():
        if is_of_payables(outcome.sheet.name):
            outcome.refuse(
                RefusalError(codes.SHEET_NOT_ADDED, "It holds what you owe, not what you are owed.")
            )
        elif is_of_an_unknown_month(outcome.sheet.name, outcome.readings[0]):
            detail = "Its name is a month, but of no year. Add the year, or choose one sheet with --sheet."
            outcome.refuse(RefusalError(codes.BAD_DATE, detail))
            _tally_refusal(outcome, vocabulary, portfolio)
    for outcome, other in permutations(reversed(books), 2):
        if outcome.readings and other.readings and is_summary_of(outcome.readings[0], other.readings[0]):
            detail = f"It only repeats what the sheet {other.sheet.name!r} says."
            outcome.refuse(RefusalError(codes.SHEET_NOT_ADDED, detail))


def _report_lost_statements(outcomes: list[Outcome]) -> None:
    """A file that plainly holds statements, and gives none, must not pass in silence."""
    if any(reading.kind == "statement_table" for outcome in outcomes for reading in outcome.readings):
        return
    for outcome in outcomes:
        errors = [issue for issue in outcome.issues if issue.code.severity == "error"]
        is_left_out = outcome.refusal and outcome.refusal.issue.code in (
            codes.ANALYSIS_IGNORED,
            codes.PLAN_IGNORED,
        )
        is_other_kind = any(reading.kind != "company_table" for reading in outcome.readings)
        is_other_kind |= bool(outcome.refusal and outcome.refusal.issue.code in _OF_BOOKS)
        if errors or is_other_kind or not (is_left_out or holds_statements(outcome.sheet)):
            continue
        if outcome.readings:
            advice = (
                "Map its headers, as in --column HEADER=total_assets, or set them aside with HEADER=ignore."
            )
            outcome.readings[0].issues.append(Issue(codes.UNKNOWN_LAYOUT, f"{_NO_STATEMENT} {advice}"))
        else:
            cause = (
                outcome.refusal.issue.detail
                if outcome.refusal
                else "Give it a header, a company and a period."
            )
            outcome.refusal = RefusalError(codes.UNKNOWN_LAYOUT, f"{_NO_STATEMENT} {cause}")


def added_up(outcomes: list[Outcome]) -> Reading:
    """The file's reading. If no sheet gave one, the file is refused for the gravest cause."""
    issues = [
        replace(issue, detail=(f"Sheet {outcome.sheet.name!r}: " if len(outcomes) > 1 else "") + issue.detail)
        for outcome in outcomes
        for issue in outcome.issues
    ]
    readings = [reading for outcome in outcomes for reading in outcome.readings]
    rows_rejected = sum(reading.rows_rejected for reading in readings)
    rows_rejected += sum(outcome.refusal.rows for outcome in outcomes if outcome.refusal)
    kept = [Reading("refused", outcome.refusal.kept) for outcome in outcomes if outcome.refusal]
    if not readings:
        cause = max(
            issues,
            key=lambda issue: (issue.code.severity == "error", issue.code == codes.HIDDEN_SHEET),
            default=_NO_TABLE,
        )
        raise RefusalError(cause.code, _pointing(cause).detail, rows=rows_rejected, kept=_all_rows(kept))
    if first := next((issue for issue in issues if issue.code.severity == "error"), None):
        issues[issues.index(first)] = _pointing(first)
    rows_read = sum(reading.rows_read for reading in readings)
    return Reading(readings[0].kind, _all_rows([*readings, *kept]), issues, rows_read, rows_rejected)


def _pointing(issue: Issue) -> Issue:
    return replace(issue, detail=issue.detail + _SEE_INSPECT) if issue.code.severity == "error" else issue


def _with_likely_cause(refusal: Issue, sheet: Sheet) -> Issue:
    causes = [issue.detail for issue in sheet.grid.issues if issue.code == codes.FORMULA_NOT_CALCULATED]
    return replace(refusal, detail=" ".join([refusal.detail, *causes]))


def _all_rows(readings: list[Reading]) -> dict[str, Rows]:
    parts = defaultdict(list)
    for reading in readings:
        for lake_table, rows in reading.rows.items():
            parts[lake_table].append(rows)
    return {name: pa.concat_tables(tables, promote_options="default") for name, tables in parts.items()}
