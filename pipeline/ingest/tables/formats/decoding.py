"""Converts a text file's bytes to UTF-8."""

import codecs

import numpy as np
import pyarrow as pa

from pipeline.ingest.reading import Issue, RefusalError
from pipeline.ingest.tables import codes

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_POLISH_CODE_PAGES = ("windows-1250", "iso-8859-2", "cp852", "mac-latin2")
_POLISH_LETTERS = "ąćęłńóśźżĄĆĘŁŃÓŚŹŻ"
_USUAL_SIGNS = "\u00a0„”“’–—…€§"


def to_utf8(data: bytes, stated: str | None) -> tuple[bytes, list[Issue]]:
    """A file that is clearly Unicode ignores --encoding, which may be meant for other files of its folder."""
    if wide := _wide_encoding(data):
        return _recode(data, wide), []
    data = data.removeprefix(codecs.BOM_UTF8)
    if _is_utf8(data):
        return data, []
    if stated:
        return _recode(data, stated), []
    text = data.decode(errors="ignore")
    invalid_bytes = len(data) - len(text.encode())
    if len(text) - len(text.encode("ascii", errors="ignore")) > invalid_bytes:
        detail = f"The file is UTF-8 but for {invalid_bytes} bytes, which were replaced."
        return data.decode(errors="replace").encode(), [Issue(codes.DOUBTFUL_ENCODING, detail)]
    return _from_polish_code_page(data)


def _is_utf8(data: bytes) -> bool:
    try:
        pa.array([data], pa.large_binary()).cast(pa.large_string())
    except pa.ArrowInvalid:
        return False
    return True


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[0:400:2], data[1:400:2]
    for zeros, letters, encoding in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if zeros.count(0) > len(zeros) / 2 and letters.count(0) < len(letters) / 10:
            return encoding
    return None


def _recode(data: bytes, encoding: str) -> bytes:
    try:
        return data.decode(encoding).encode()
    except LookupError:
        detail = f"There is no encoding '{encoding}'. Try --encoding windows-1250."
    except UnicodeError:
        detail = f"The file is not valid {encoding}. Save it as UTF-8, or name its code page with --encoding."
    raise RefusalError(codes.UNREADABLE_TABLE, detail)


def _from_polish_code_page(data: bytes) -> tuple[bytes, list[Issue]]:
    """Decodes with the code page that gives most Polish letters. A wrong guess cannot change a number."""
    octets = np.frombuffer(data, np.uint8)
    high, counts = np.unique(octets[octets > 127], return_counts=True)

    def fitting(code_page: str) -> int:
        letters = high.tobytes().decode(code_page, errors="replace")
        return counts[[letter in _POLISH_LETTERS + _USUAL_SIGNS for letter in letters]].sum()

    best = max(_POLISH_CODE_PAGES, key=fitting)
    if fitting(best) < 0.8 * counts.sum():
        best = _POLISH_CODE_PAGES[0]
    detail = f"The file is not UTF-8 and was read as {best}. If names look wrong, state --encoding."
    issues = [] if fitting(best) == counts.sum() else [Issue(codes.DOUBTFUL_ENCODING, detail)]
    return data.decode(best, errors="replace").encode(), issues
