"""The objects in a JSON file: one, an array of them, or one a line."""

import json
import re
from collections.abc import Iterator
from typing import Any

from pipeline.ingest.reading import Issue, RefusalError
from pipeline.ingest.register import codes

_OUR_KEYS = re.compile(r'"(?:odpis|numerKRS|rodzajDokumentu|nrKRS)"')
_VALUE_START = re.compile(r"[^\s\ufeff\x1a]")
_LINE_WITH_OBJECT = re.compile(r"^\{", re.MULTILINE)


def json_records(data: bytes) -> Iterator[tuple[int | None, Any | Issue]]:
    """Each value, or what is wrong with it, and its line or place in the array if there are several."""
    text = _decode(data)
    if not _OUR_KEYS.search(text):
        return
    values = list(_top_level_values(text))
    if len(values) == 1:
        only = values[0][1]
        yield from enumerate(only, 1) if isinstance(only, list) else [(None, only)]
    else:
        for line, value in values:
            yield from ((line, item) for item in (value if isinstance(value, list) else [value]))


def _decode(data: bytes) -> str:
    encoding = json.detect_encoding(data)
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        detail = f"Byte {error.start} is not {encoding.upper()}. Save the file as UTF-8."
        raise RefusalError(codes.MALFORMED_JSON, detail) from None


def _top_level_values(text: str) -> Iterator[tuple[int, Any | Issue]]:
    decoder = json.JSONDecoder(strict=False)
    is_one_a_line = len(_LINE_WITH_OBJECT.findall(text)) > 1 and re.match(r"\s*\{[ \t]*\"", text)
    parts = enumerate(text.split("\n"), 1) if is_one_a_line else [(1, text)]
    for line, part in parts:
        position = 0
        while start := _VALUE_START.search(part, position):
            line += part.count("\n", position, start.start())
            try:
                value, position = decoder.raw_decode(part, start.start())
            except (ValueError, RecursionError) as error:
                line += part.count("\n", start.start(), getattr(error, "pos", 0))
                yield line, Issue(codes.MALFORMED_JSON, f"The JSON breaks off on line {line}.", None, line)
                break
            yield line, value
            line += part.count("\n", start.start(), position)
