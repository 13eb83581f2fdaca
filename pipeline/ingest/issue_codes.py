"""Every code with which a reader reports a problem. Each reader's are in its own codes.py."""

from pipeline.ingest.containers import codes as containers
from pipeline.ingest.filings import codes as filings
from pipeline.ingest.reading import Code
from pipeline.ingest.register import codes as register
from pipeline.ingest.tables import codes as tables


def reader_codes() -> list[Code]:
    modules = (containers, filings, register, tables)
    return [value for module in modules for value in vars(module).values() if isinstance(value, Code)]
