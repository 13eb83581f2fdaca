"""The exports that follow every publication."""

import fcntl
import os
from collections.abc import Iterator
from contextlib import contextmanager

from pipeline.export import parquet_sets
from pipeline.export.alerts import send_alerts
from pipeline.export.parquet_copies import copy_set
from pipeline.export.source import open_source
from pipeline.home import Home
from pipeline.stores import open_store

POSTGRES_URL_VARIABLE = "KRSCORE_POSTGRES_URL"


def export_published(home: Home) -> None:
    """Sends the alerts, and brings Parquet and PostgreSQL into line with what is published now."""
    settings = home.settings().export
    with taking_turns(home), open_source(home) as source:
        send_alerts(source)
        if settings.parquet:
            parquet_sets.publish_set(home, source, source.tables(settings.parquet_tables))
        else:
            parquet_sets.remove_sets(home)
        if url := os.environ.get(POSTGRES_URL_VARIABLE):
            from pipeline.export.postgres import replace_tables

            replace_tables(source, source.tables(settings.postgres_tables), url, settings.postgres_schema)
        if settings.parquet_url:
            parquet_set, store = parquet_sets.current_set(home).resolve(), open_store(settings.parquet_url)
            copy_set(parquet_set, source.run_id, source.as_of, store, settings.keep_parquet_copies)


@contextmanager
def taking_turns(home: Home) -> Iterator[None]:
    """Waits for any other export. Open the database inside it, so old data cannot overwrite newer."""
    home.published.mkdir(exist_ok=True)
    with open(home.published / ".export.lock", "a") as file:
        fcntl.flock(file, fcntl.LOCK_EX)
        yield
