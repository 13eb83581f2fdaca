"""Rows of the lake in today's shape. What concerns the ledger alone is in sql/formats/."""


def with_reading_id(select: str) -> str:
    """Format 1 wrote no `reading_id`. It read each document only once, so the document's id serves."""
    return f"select * replace (coalesce(reading_id, document_id) as reading_id) from ({select})"
