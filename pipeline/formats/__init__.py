"""Presents a home that an older release wrote in today's shape. The rest of the code knows one format.

Stored rows are never rewritten, so they are adapted as they are read:

    lake.py, sql/formats/   the rows of the lake, and the ledger
    database.py             a published database, until the next night replaces it
    manifest.py             the list of files, until the next night gives them hashes
    upgrade.py              the steps that raise a home's format, each in a module such as format_1.py

The history and model files need nothing here: they have only gained optional columns and fields. An own model
whose id krscore later shipped keeps it in any format: see `YIELDING_IDS` in pipeline.catalogue.models.
docs/contributing.md lists what a new format takes.
"""
