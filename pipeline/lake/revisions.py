"""The revision of each reader.

Raise one whenever its reader gives other rows or issues for some file. The next night then reads that
reader's files again. tests/ingest/test_revisions.py fails until it is raised.
"""

REVISIONS = {
    "filing": 4,
    "register": 4,
    "table": 6,
    # Covers only what was refused before it reached one of the others, such as a PDF or a broken ZIP.
    "container": 5,
}
