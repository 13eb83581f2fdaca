"""Detects a table's format from its content."""

from pipeline.home.settings import Limits, TableOptions
from pipeline.ingest.containers import sniffing
from pipeline.ingest.reading import RefusalError
from pipeline.ingest.tables import codes
from pipeline.ingest.tables.cells.grid import check_size
from pipeline.ingest.tables.formats.delimited import read_delimited
from pipeline.ingest.tables.formats.ignored import without_ignored
from pipeline.ingest.tables.formats.markup import read_html, read_xml_workbook
from pipeline.ingest.tables.formats.parquet import PARQUET_MAGIC, Partition, read_parquet
from pipeline.ingest.tables.formats.sheet import Sheet
from pipeline.ingest.tables.formats.workbook import OLE_MAGIC, ZIP_MAGIC, read_workbook
from pipeline.ingest.tables.vocabulary.meanings import Vocabulary

_TEXT_SUFFIXES = {"csv", "tsv"}
_BINARY_SUFFIXES = {"xlsx", "xlsm", "xlsb", "xls", "ods", "parquet"}


def read_sheets(
    data: bytes,
    name: str,
    options: TableOptions,
    limits: Limits,
    vocabulary: Vocabulary,
    partition: Partition = (),
) -> list[Sheet]:
    check_size(len(data), limits)
    return without_ignored(_in_any_format(data, name, options, limits, vocabulary, partition), options.ignore)


def _in_any_format(
    data: bytes,
    name: str,
    options: TableOptions,
    limits: Limits,
    vocabulary: Vocabulary,
    partition: Partition,
) -> list[Sheet]:
    if data.startswith(PARQUET_MAGIC):
        return [read_parquet(data, limits, vocabulary, partition)]
    if data.startswith((ZIP_MAGIC, OLE_MAGIC)):
        return read_workbook(data, options.sheet, limits, vocabulary)
    if sniffing.is_xml_workbook(data):
        return read_xml_workbook(data, options.sheet, limits, vocabulary)
    if sniffing.is_web_table(name, data):
        return [read_html(data, options.encoding, limits, vocabulary)]
    try:
        return [read_delimited(data, options.encoding, limits, vocabulary, is_named_as_table(name))]
    except RefusalError as refusal:
        if refusal.issue.code == codes.NOT_A_TABLE and _suffixes(name) & _BINARY_SUFFIXES:
            detail = "The file is not in the format that its name says. Export it again."
            raise RefusalError(codes.UNREADABLE_TABLE, detail) from None
        raise


def is_named_as_table(name: str) -> bool:
    return bool(_suffixes(name) & (_TEXT_SUFFIXES | _BINARY_SUFFIXES))


def without_suffixes(name: str) -> str:
    """`loans` for `loans.csv.gz`. The dots of `loans 31.12.2025.csv` stay."""
    stem, dot, suffix = name.rpartition(".")
    is_suffix = suffix.lower() in {*_TEXT_SUFFIXES, *_BINARY_SUFFIXES, "txt", "gz"}
    return without_suffixes(stem) if dot and stem and is_suffix else name


def _suffixes(name: str) -> set[str]:
    return set(name.removeprefix(without_suffixes(name)).lower().split("."))
