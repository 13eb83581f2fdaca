"""Renders a template of templates/ as one HTML file that needs nothing else.

A template extends base.html and fills its blocks `title`, `subtitle` and `body`. parts.html has the macros.
"""

from functools import cache
from pathlib import Path
from typing import Any

import jinja2

from pipeline import durable
from pipeline.errors import UsageError
from pipeline.report import wording
from pipeline.text import terminal_safe


@cache
def _environment() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).parent / "templates"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        finalize=lambda value: wording.ABSENT if value is None else value,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(
        thousands=wording.count,
        decimal=wording.decimal,
        percent=wording.percent,
        probability=wording.probability,
        words=wording.words,
        variable=wording.variable,
        counted=wording.counted,
    )
    return environment


def render_page(template: str, /, *, is_invented: bool = False, **context: Any) -> str:
    # Bidirectional control characters reorder text in a browser, as they do in a terminal.
    return terminal_safe(_environment().get_template(template).render(is_invented=is_invented, **context))


def write_page(path: Path, template: str, /, **context: Any) -> Path:
    if path.is_dir():
        raise UsageError(f"{path} is a folder. Name the report's file, such as {path / 'report.html'}.")
    durable.write_text(path, render_page(template, **context))
    return path
