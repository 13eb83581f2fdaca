"""Keeps users' text as text, in spreadsheets and on terminals."""

import re

# A spreadsheet runs a cell that starts with one of these, even after spaces.
FORMULA_START = r"^([\t\r\n]|\s*[=+\-@])"

_FORMULA = re.compile(FORMULA_START)
_CONTROLS = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]")


def spreadsheet_safe(text: str) -> str:
    return f"'{text}" if _FORMULA.match(text) else text


def terminal_safe(text: str) -> str:
    """Without the characters that move the cursor, set colours or turn a line around. Newlines stay."""
    return _CONTROLS.sub("\ufffd", text)
