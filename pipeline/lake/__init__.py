"""The append-only Parquet lake: what it holds, and how parts are committed and read."""
