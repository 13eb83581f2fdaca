"""The limit on a table's size."""

from pipeline.ingest.reading import RefusalError
from pipeline.ingest.tables import codes
from pipeline.settings import Limits

MB = 1_000_000


def check_size(size: int, limits: Limits) -> None:
    if size > limits.table_mb * MB:
        detail = f"Unpacked, the table is over {limits.table_mb:g} MB. Split it, or raise limits.table_mb."
        raise RefusalError(codes.TABLE_TOO_LARGE, detail)
