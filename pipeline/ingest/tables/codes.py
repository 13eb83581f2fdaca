"""What can be wrong with a table."""

from pipeline.ingest.reading import Code

NOT_A_TABLE = Code("not_a_table", "info", "The file or sheet holds no table that krscore knows.")
MISSING_COLUMN = Code("missing_column", "error", "The table lacks a column that its kind needs.")
