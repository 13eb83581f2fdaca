"""Says how a table was read, for `krscore inspect`. It quotes the sheet, so it is never stored."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from pipeline.home.settings import Limits, TableOptions
from pipeline.ingest.reading import Issue, Reading, RefusalError
from pipeline.ingest.tables.cells.arrays import Indexes, first_of_each, group_numbers
from pipeline.ingest.tables.cells.numbers import are_numbers
from pipeline.ingest.tables.cells.places import Finding, Subject
from pipeline.ingest.tables.formats import read_sheets
from pipeline.ingest.tables.formats.parquet import Partition
from pipeline.ingest.tables.formats.sheet import Sheet
from pipeline.ingest.tables.kinds.statements import StatementSheet
from pipeline.ingest.tables.layouts.panels import find_frame
from pipeline.ingest.tables.proof import Proof
from pipeline.ingest.tables.sheets import Outcome, added_up, read_all
from pipeline.ingest.tables.vocabulary.fields import ID_FIELDS, PERIOD_FIELDS
from pipeline.ingest.tables.vocabulary.meanings import Vocabulary
from pipeline.ingest.tables.vocabulary.units import units_named

Facts = dict[str, Any]

MOST_STATEMENTS = 100
_MOST_LABELS = 500
_SUBJECTS: dict[str | None, Subject] = {
    **dict.fromkeys(ID_FIELDS, "company"),
    **dict.fromkeys((*PERIOD_FIELDS, "period_start", "balance_on"), "period"),
    "unit": "unit",
}


def inspect_table(
    data: bytes, name: str, options: TableOptions, limits: Limits, partition: Partition = ()
) -> Facts:
    """The `outcome`, the `sheets`, and the `issues` that refuse the whole file."""
    outcomes: list[Outcome] = []
    try:
        vocabulary = Vocabulary(options.columns)
        sheets = read_sheets(data, name, options, limits, vocabulary, partition)
        outcomes = read_all(sheets, name, vocabulary, options, limits)
        added_up(outcomes)
        result: Facts = {"outcome": "read", "issues": []}
    except RefusalError as refusal:
        result = refused(refusal.issue) | ({"issues": []} if outcomes else {})
    return result | {"sheets": [_sheet(outcome, vocabulary, options) for outcome in outcomes]}


def refused(issue: Issue) -> Facts:
    outcome = "rejected" if issue.code.severity == "error" else "skipped"
    return {"outcome": outcome, "issues": _issues([issue]), "sheets": []}


def _sheet(outcome: Outcome, vocabulary: Vocabulary, options: TableOptions) -> Facts:
    findings, statements, proof = _findings(outcome, vocabulary), outcome.statements, outcome.proof
    if options.unit:
        findings = [Finding("unit", options.unit, "--unit"), *findings]
    labels = [finding for finding in findings if finding.what == "label"]
    kind = outcome.readings[0].kind if outcome.readings else "statement_table" if statements else None
    return {
        "name": outcome.sheet.name,
        "kind": kind,
        "layout": outcome.tables[0].records.layout if outcome.tables else None,
        "rows_read": sum(map(_rows_read, outcome.readings[:1])),
        "company": _cells(findings, "company"),
        "periods": _cells(findings, "period"),
        "unit": _cells(findings, "unit"),
        "labels": [
            {"cell": each.place, "text": each.text, "line": each.field} for each in labels if each.field
        ],
        "unread": [{"cell": each.place, "text": each.text} for each in labels if not each.field],
        "statements": _statements(statements, proof) if statements and proof else [],
        "undecided": list(dict.fromkeys(statements.figures.undecided)) if statements else [],
        "issues": _issues(outcome.issues),
    }


def _rows_read(reading: Reading) -> int:
    """A book's rows are added up before they are stored."""
    return reading.rows_read if reading.kind == "portfolio" else len(next(iter(reading.rows.values())))


def _findings(outcome: Outcome, vocabulary: Vocabulary) -> list[Finding]:
    findings = [finding for table in outcome.tables for finding in table.findings]
    if outcome.readings or outcome.proof:
        headers = outcome.tables[0].headers()
    else:
        # It was refused before its columns were read, so only the words can say what they mean.
        headers = [] if findings and outcome.sheet.runs_down else _known_words(outcome.sheet, vocabulary)
    subjects = [
        Finding(subject, header.text, header.place)
        for header in headers
        if (
            subject := _SUBJECTS.get(header.field)
            or ("unit" if header.field and units_named(header.text) else None)
        )
    ]
    labelled = {finding.place for finding in findings if finding.what == "label"}
    return list(
        dict.fromkeys([*findings, *subjects, *(each for each in headers if each.place not in labelled)])
    )


def _known_words(sheet: Sheet, vocabulary: Vocabulary) -> list[Finding]:
    grid = sheet.grid
    texts = [(column.header, column.cell) for column in grid.columns if column.header]
    if sheet.runs_down:
        rows = np.flatnonzero(np.any([are_numbers(column) for column in grid.columns], axis=0))[:_MOST_LABELS]
        texts = [
            (text, f"{panel.letter}{number}")
            for panel in find_frame(grid, vocabulary).panels
            for text, number in zip(panel.labels.take(rows).to_pylist(), grid.row_numbers[rows], strict=True)
            if text
        ]
    return [Finding("label", text, cell, vocabulary.field(text)) for text, cell in texts]


def _cells(findings: list[Finding], what: Subject) -> list[Facts]:
    return [{"cell": each.place, "text": each.text} for each in findings if each.what == what]


def _statements(sheet: StatementSheet, proof: Proof) -> list[Facts]:
    """The first few, led by those that do not add up. The identities include the other sheets."""
    figures = sheet.figures
    rows = np.flatnonzero(figures.is_kept & figures.faults.sound)
    rows = rows[first_of_each(group_numbers([proof.statement_of[rows]], len(rows)))]
    fails = np.any([check.fails for check in proof.checks(rows)], axis=0)
    shown: Indexes = rows[np.argsort(~fails, kind="stable")][:MOST_STATEMENTS]
    checks = proof.checks(shown)

    def day(name: str, row: int) -> str | None:
        value = figures.periods[name][row].as_py() if name in figures.periods else None
        return value and str(value)

    return [
        {
            "row": int(figures.records.grid.row_numbers[row]),
            "company_id": figures.companies[row].as_py(),
            "period_start": day("period_start", row),
            "period_end": day("period_end", row),
            "is_consolidated": "is_consolidated" in figures.periods
            and figures.periods["is_consolidated"][row].as_py(),
            "unit": int(figures.units[row]),
            "identities": [
                {
                    "identity": check.identity.name,
                    "difference": float(check.difference[index]),
                    # Neither, if lines that were not read may explain the difference.
                    "holds": None if check.is_open[index] else not check.fails[index],
                }
                for check in checks
                if not np.isnan(check.difference[index])
            ],
        }
        for index, row in enumerate(shown.tolist())
    ]


def _issues(issues: Iterable[Issue]) -> list[Facts]:
    return [
        {
            "severity": issue.code.severity,
            "code": issue.code.name,
            "row": issue.row_number,
            "detail": issue.detail,
        }
        for issue in issues
    ]
