"""The tables of the lake. Users' lakes outlive releases: add columns, never rename or remove one."""

import pyarrow as pa

from pipeline.catalogue.lines import LINES

_TEXT, _DATE, _AMOUNT, _INTEGER, _FLAG = pa.string(), pa.date32(), pa.float64(), pa.int64(), pa.bool_()

# A company is named by any of these; the build settles which records are one company.
_COMPANY = {"krs": _TEXT, "nip": _TEXT, "other_id": _TEXT}
_DOCUMENT = {"document_id": _TEXT}
_READING = {"run_id": _TEXT, "path": _TEXT, "stripe": _INTEGER}

# The ledger.

# One row per file on disk, or stripe of a large archive, that a run read to its end.
FILES = {
    **_READING,
    "stripes": _INTEGER,
    "size": _INTEGER,
    "modified_ns": _INTEGER,
    "changed_ns": _INTEGER,
    "reader": _TEXT,  # the version and limits that read it: a refusal holds only for them
    "options": _TEXT,  # what the user stated about its tables
    "has_tables": _FLAG,
    "has_refusals": _FLAG,
}

# One row per document found in a file: the file itself, or a member of an archive.
DOCUMENTS = {
    **_READING,
    "position": _INTEGER,
    "source": _TEXT,
    "content_id": _TEXT,  # SHA-256 of the bytes
    **_DOCUMENT,  # the same, unless the user stated how to read them
    "kind": _TEXT,
    "outcome": _TEXT,  # read, skipped or rejected
    "ingested_on": _DATE,
}

# One row per problem met while reading a document.
ISSUES = {
    "run_id": _TEXT,
    **_DOCUMENT,
    "company_id": _TEXT,
    "row_number": _INTEGER,
    "severity": _TEXT,
    "code": _TEXT,
    "detail": _TEXT,
}

# One row per decision to take a document out of the build, or to put it back.
WITHDRAWALS = {**_DOCUMENT, "decided_at": pa.timestamp("us"), "is_withdrawn": _FLAG, "reason": _TEXT}

# What documents say.

# One row per XML filing. `paths` and the three lists of amounts run in step, in the filed unit.
FILINGS = {
    **_DOCUMENT,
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
    "layouts": pa.list_(_TEXT),
    "paths": pa.list_(_TEXT),
    "current_amounts": pa.list_(_AMOUNT),
    "prior_amounts": pa.list_(_AMOUNT),
    "restated_amounts": pa.list_(_AMOUNT),
}

# One row per row of a statement table, in złoty, costs positive.
TABLE_STATEMENTS = {
    **_DOCUMENT,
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
}

# One row per set of facts about a company, from the register or a company table. NULL says nothing.
COMPANY_FACTS = {
    **_DOCUMENT,
    "row_number": _INTEGER,
    **_COMPANY,
    "known_on": _DATE,  # NULL: true of any date
    "name": _TEXT,
    "legal_form": _TEXT,
    "pkd": _TEXT,
    "pkd_version": _INTEGER,
    "voivodeship": _TEXT,
    "registered_on": _DATE,
    "exporter_class": _TEXT,  # non_exporter, exporter or specialised_exporter
    "ownership": _TEXT,  # domestic or foreign
}

# One row per legal event.
EVENTS = {
    **_DOCUMENT,
    **_COMPANY,
    "event": _TEXT,  # bankruptcy, restructuring, dismissed, liquidation or merger
    "event_date": _DATE,
    "known_on": _DATE,  # NULL: on the day of the event
    "ended_on": _DATE,
}

# One row per filing that the repository's metadata describes.
PUBLICATIONS = {
    **_DOCUMENT,
    "krs": _TEXT,
    "period_end": _DATE,
    "prepared_on": _DATE,
    "published_on": _DATE,
    "deleted_on": _DATE,
    "is_correction": _FLAG,
    "file_name": _TEXT,
}

# One row per row of a portfolio table.
EXPOSURES = {**_DOCUMENT, "row_number": _INTEGER, **_COMPANY, "portfolio": _TEXT, "exposure": _AMOUNT}

SCHEMAS: dict[str, pa.Schema] = {
    "files": pa.schema(FILES),
    "documents": pa.schema(DOCUMENTS),
    "issues": pa.schema(ISSUES),
    "withdrawals": pa.schema(WITHDRAWALS),
    "filings": pa.schema(FILINGS),
    "table_statements": pa.schema(TABLE_STATEMENTS),
    "company_facts": pa.schema(COMPANY_FACTS),
    "events": pa.schema(EVENTS),
    "publications": pa.schema(PUBLICATIONS),
    "exposures": pa.schema(EXPOSURES),
}
