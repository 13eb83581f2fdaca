"""What the templates cannot write themselves: labels of cells, strings for CSS, and the hash of a script."""

import base64
import hashlib
import re
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from markupsafe import Markup, escape

TEMPLATES = Path(__file__).parent / "templates"

# Users' text is escaped by then, so each of these is a template's own tag.
_ROW_OR_CELL = re.compile(r"<(tr|td)\b([^>]*)>")
_SPAN = re.compile(r'colspan="(\d+)"')


class Script(NamedTuple):
    source: Markup
    policy: Markup  # lets the browser run this script, and no other


def script(name: str) -> Script:
    source = (TEMPLATES / name).read_text(encoding="utf-8")
    digest = base64.b64encode(hashlib.sha256(source.encode()).digest()).decode()
    return Script(Markup(source), Markup(f"script-src 'sha256-{digest}';"))


def labelled(rows: Markup, headings: Sequence[str]) -> Markup:
    """Gives each cell its column's heading, which a phone shows above it. One that spans columns has none."""
    column = 0

    def label(tag: re.Match[str]) -> str:
        nonlocal column
        if tag[1] == "tr":
            column = 0
        elif span := _SPAN.search(tag[2]):
            column += int(span[1])
        else:
            column += 1
            return f'<td{tag[2]} data-label="{escape(headings[column - 1].removeprefix(">"))}">'
        return tag[0]

    return Markup(_ROW_OR_CELL.sub(label, str(rows)))


def css_string(text: str) -> Markup:
    """Quoted, so that users' text can end neither the string nor the style sheet."""
    return Markup('"' + re.sub(r"[^\w ]", lambda sign: f"\\{ord(sign[0]):x} ", text) + '"')
