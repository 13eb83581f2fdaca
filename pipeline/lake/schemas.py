"""The tables of the lake. Users' lakes outlive releases: add columns, never rename or remove one."""

import pyarrow as pa

from pipeline.catalogue.lines import LINES

_TEXT, _DATE, _AMOUNT, _INTEGER, _FLAG = pa.string(), pa.date32(), pa.float64(), pa.int64(), pa.bool_()

# A company is named by any of these; the build settles which records are one company.
# A KRS number is guessed if it is a bare number under `company_id`, which may be the user's own.
_COMPANY = {"krs": _TEXT, "nip": _TEXT, "other_id": _TEXT, "is_krs_guessed": _FLAG}
# Which reading a row comes from.
_READING = {"document_id": _TEXT, "reading_id": _TEXT}
_VISIT = {"run_id": _TEXT, "path": _TEXT, "stripe": _INTEGER}

# The ledger. docs/ledger.md explains it.

# One row per file on disk, or stripe of a large archive, that a run read to its end or found removed.
FILES = {
    **_VISIT,
    "stripes": _INTEGER,
    "size": _INTEGER,
    "modified_ns": _INTEGER,
    "changed_ns": _INTEGER,
    "etag": _TEXT,  # of an object in a bucket, in place of the two times
    "reader": _TEXT,  # a fingerprint of the limits under which it was read
    "is_removed": _FLAG,
    # No longer written. See sql/formats/.
    "options": _TEXT,  # a fingerprint of all the rules and flags of the run
    "has_tables": _FLAG,
    "has_refusals": _FLAG,
}

# One row per sighting: a file, or a member of an archive, as one run read it.
DOCUMENTS = {
    **_VISIT,
    "position": _INTEGER,
    "source": _TEXT,
    "content_id": _TEXT,  # SHA-256 of the bytes
    **_READING,
    "kind": _TEXT,
    "outcome": _TEXT,  # read, skipped or rejected
    "ingested_on": _DATE,
    "reader": _TEXT,  # a key of pipeline.lake.revisions.REVISIONS
    "revision": _INTEGER,
    "options": _TEXT,  # as JSON, for a table that was read with any
    "is_stored": _FLAG,  # the reading's rows and issues are in this part
    "rows_read": _INTEGER,  # of a table or a list of records
    "rows_rejected": _INTEGER,
}

# One row per run that first missed a table's file. It tells a move from a copy.
ABSENCES = {"run_id": _TEXT, "path": _TEXT}

# One row per run whose flags changed how a table is read. See pipeline.lake.options.
FLAGS = {"run_id": _TEXT, "content_id": _TEXT, "flags": _TEXT, "overruled": _TEXT}

# One row per problem met while reading a document.
ISSUES = {
    "run_id": _TEXT,
    **_READING,
    "company_id": _TEXT,
    "row_number": _INTEGER,
    "severity": _TEXT,
    "code": _TEXT,
    "detail": _TEXT,
}

# One row per decision to take a content out of the build, or to put it back. Any of its ids names it.
WITHDRAWALS = {"document_id": _TEXT, "decided_at": pa.timestamp("us"), "is_withdrawn": _FLAG, "reason": _TEXT}

# What documents say.

# One row per XML filing. `paths` and the three lists of amounts run in step, in the filed unit.
FILINGS = {
    **_READING,
    **_COMPANY,
    "name": _TEXT,
    "legal_form_code": _TEXT,
    "pkd": _TEXT,
    "pkd_version": _INTEGER,
    "voivodeship": _TEXT,
    "period_start": _DATE,
    "period_end": _DATE,
    "prepared_on": _DATE,
    "form": _TEXT,
    "schema_code": _TEXT,
    "unit": _INTEGER,
    "has_going_concern_threat": _FLAG,
    "is_going_concern_abandoned": _FLAG,  # true or NULL
    "average_headcount": _AMOUNT,
    "is_subject_to_audit": _FLAG,
    "layouts": pa.list_(_TEXT),
    "paths": pa.list_(_TEXT),
    "current_amounts": pa.list_(_AMOUNT),
    "prior_amounts": pa.list_(_AMOUNT),
    "restated_amounts": pa.list_(_AMOUNT),
}

# One row per row of a statement table, in złoty, costs positive.
TABLE_STATEMENTS = {
    **_READING,
    "row_number": _INTEGER,
    **_COMPANY,
    "name": _TEXT,
    "legal_form": _TEXT,
    "pkd": _TEXT,
    "pkd_version": _INTEGER,
    "voivodeship": _TEXT,
    "period_start": _DATE,
    "period_end": _DATE,
    "prepared_on": _DATE,
    "published_on": _DATE,
    **dict.fromkeys(LINES, _AMOUNT),
    **{f"prior_{name}": _AMOUNT for name, line in LINES.items() if line.prior},
    "is_consolidated": _FLAG,
    "is_interim": _FLAG,  # it says that it is part of a year, but not from when
    "is_comparative": _FLAG,  # it stood beside the next year's, as last year's figures
}

# One row per set of facts about a company, from the register or a company table. NULL says nothing.
COMPANY_FACTS = {
    **_READING,
    "row_number": _INTEGER,
    **_COMPANY,
    "known_on": _DATE,  # NULL: true of any date
    "name": _TEXT,
    "legal_form": _TEXT,
    "pkd": _TEXT,
    "pkd_version": _INTEGER,
    "voivodeship": _TEXT,
    "registered_on": _DATE,
    "extract_on": _DATE,  # the last entry of the extract that gives them
    "retrieved_on": _DATE,  # the day on which the register gave that extract
    "is_full_extract": _FLAG,
    "exporter_class": _TEXT,  # non_exporter, exporter or specialised_exporter
    "ownership": _TEXT,  # domestic or foreign
    "is_nip_answer": _FLAG,  # from the list of VAT payers: only `nip`, and `krs` if the list gives one
    "exempt_until": _DATE,  # the end of the last period for which the register lists no duty to file
}

# One row per legal event.
EVENTS = {
    **_READING,
    **_COMPANY,
    "event": _TEXT,  # see pipeline.catalogue.events
    "event_date": _DATE,
    "known_on": _DATE,  # NULL: on the day of the event
    "ended_on": _DATE,
    "end_known_on": _DATE,  # NULL: on the day of the end
    "predecessor_krs": _TEXT,  # of a company that came from a transformation
    # Of a notice that does not open its case. `follow_up`: it shows the case, if nothing earlier does.
    # `ending`: it only ends one, and has no `event_date`.
    "stage": _TEXT,
    "lapses_on": _DATE,  # it ends on this day, unless a later report shows that it was pursued
}

# One row per annual statement that an extract lists as filed.
LISTED_FILINGS = {
    **_READING,
    "krs": _TEXT,
    "nip": _TEXT,
    "period_end": _DATE,
    "is_year_only": _FLAG,  # the clerk gave only a year, and `period_end` is its last day
    "filed_on": _DATE,
    "known_on": _DATE,
    "removed_on": _DATE,
}

# One row per filing that the repository's metadata describes.
PUBLICATIONS = {
    **_READING,
    "krs": _TEXT,
    "period_end": _DATE,
    "prepared_on": _DATE,
    "published_on": _DATE,
    "deleted_on": _DATE,
    "is_correction": _FLAG,
    "file_name": _TEXT,
}

# One row per whole day of the register's bulletin: the companies that had an entry.
BULLETINS = {**_READING, "day": _DATE, "numbers": pa.list_(_TEXT)}

# One row per sheet of a book, balance day, customer and currency: the sum of its rows there.
EXPOSURES = {
    **_READING,
    "sheet": _INTEGER,
    "row_number": _INTEGER,  # of the first
    **_COMPANY,
    "portfolio": _TEXT,
    "exposure": _AMOUNT,
    "currency": _TEXT,
    "balance_on": _DATE,  # NULL if the file states none
    "name": _TEXT,
    "customer_id": _TEXT,
    "group_name": _TEXT,
    "segment": _TEXT,
    # The customer's, so the same in each of its rows.
    "credit_limit": _AMOUNT,
    "credit_limit_currency": _TEXT,
    "collateral": _AMOUNT,
    "collateral_currency": _TEXT,
    # These run in step, and are NULL if the book says nothing of lateness. An amount is so many days late, or
    # more if it has a due date, which is kept only while the balance day is not known.
    "late_amounts": pa.list_(_AMOUNT),
    "late_days": pa.list_(pa.int32()),
    "due_dates": pa.list_(_DATE),
}

# One row per sheet of a book, portfolio, balance day and currency. A book that was refused has them too.
BOOK_TALLIES = {
    **_READING,
    "sheet": _INTEGER,
    "portfolio": _TEXT,
    "balance_on": _DATE,
    "currency": _TEXT,
    "rows_read": _INTEGER,
    "amount_read": _AMOUNT,
    "rows_rejected": _INTEGER,
    "amount_rejected": _AMOUNT,  # as far as it could be read
    # Of the whole sheet, in its first row.
    "rows_of_totals": _INTEGER,
    "stated_total": _AMOUNT,
}

# One row per row of a table of rates: złoty for one unit.
RATES = {**_READING, "row_number": _INTEGER, "currency": _TEXT, "rate_on": _DATE, "rate": pa.float64()}

# One row per row of a table of overrides.
OVERRIDES = {
    **_READING,
    "row_number": _INTEGER,
    **_COMPANY,
    "grade": _TEXT,
    "reason": _TEXT,
    "valid_from": _DATE,
    "valid_until": _DATE,  # its last day
}

SCHEMAS: dict[str, pa.Schema] = {
    "files": pa.schema(FILES),
    "documents": pa.schema(DOCUMENTS),
    "absences": pa.schema(ABSENCES),
    "flags": pa.schema(FLAGS),
    "issues": pa.schema(ISSUES),
    "withdrawals": pa.schema(WITHDRAWALS),
    "filings": pa.schema(FILINGS),
    "table_statements": pa.schema(TABLE_STATEMENTS),
    "company_facts": pa.schema(COMPANY_FACTS),
    "events": pa.schema(EVENTS),
    "publications": pa.schema(PUBLICATIONS),
    "listed_filings": pa.schema(LISTED_FILINGS),
    "bulletins": pa.schema(BULLETINS),
    "overrides": pa.schema(OVERRIDES),
    "exposures": pa.schema(EXPOSURES),
    "book_tallies": pa.schema(BOOK_TALLIES),
    "rates": pa.schema(RATES),
}
