"""The objects in a JSON file: one, an array of them, or one a line."""

import json
import re
from collections.abc import Iterator
from itertools import chain, islice
from typing import Any

from pipeline.ingest.reading import Issue, RefusalError
from pipeline.ingest.register import codes

_OUR_KEYS = re.compile(r'"(?:odpis|numerKRS|rodzajDokumentu|nrKRS|biuletyn|nip_answer)\\?"')
_VALUE_START = re.compile(r"[^\s\ufeff\x1a]")
_LINE_WITH_OBJECT = re.compile(r"^\{", re.MULTILINE)


def json_records(data: bytes) -> Iterator[tuple[int | None, Any | Issue]]:
    """Each value, or what is wrong with it, and its line or place in the array if there are several."""
    encoding = json.detect_encoding(data)
    if not _OUR_KEYS.search(data.decode(encoding, errors="replace")):
        return
    values = _top_level_values(_decode(data, encoding))
    first_two = list(islice(values, 2))
    if len(first_two) == 1:
        only = first_two[0][1]
        yield from enumerate(only, 1) if isinstance(only, list) else [(None, only)]
    else:
        for line, value in chain(first_two, values):
            if isinstance(value, list):
                yield from ((line, item) for item in value)
            elif isinstance(value, dict | Issue | None):
                yield line, value
            else:  # such as a status code that a script printed
                yield line, Issue(codes.MALFORMED_JSON, f"Line {line} is no JSON object.", None, line)


def _decode(data: bytes, encoding: str) -> str:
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
                yield line, Issue(codes.MALFORMED_JSON, f"The JSON is not valid on line {line}.", None, line)
                break
            yield line, value
            line += part.count("\n", start.start(), position)
