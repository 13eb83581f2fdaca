"""Copies of the published database for other tools: Parquet, CSV, XLSX and PostgreSQL."""
