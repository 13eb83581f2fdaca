"""Renders a template of templates/ as one HTML file that needs nothing else.

A template extends base.html and fills its blocks `title`, `subtitle` and `body`. parts.html has the macros.
"""

from functools import cache
from pathlib import Path
from typing import Any
from urllib.parse import quote

import jinja2

from pipeline import durable
from pipeline.language import _, ngettext, spoken, translation_notice
from pipeline.report import markup, wording
from pipeline.report.invented import Invented
from pipeline.text import terminal_safe

_LONGEST_FILE_NAME = 200


@cache
def _environment() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(markup.TEMPLATES),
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
        day=wording.day,
        term=wording.term,
        register_state=wording.register_state,
        capitalised=wording.capitalised,
        labelled=markup.labelled,
        css_string=markup.css_string,
        right=">{}".format,  # a heading of `table` that is aligned right
    )
    # Plain functions, not Jinja's i18n extension, which would take a translation for markup.
    environment.globals.update(_=_, ngettext=ngettext, spoken=spoken, translation_notice=translation_notice)
    environment.globals.update(script=markup.script)
    environment.policies["json.dumps_kwargs"] = {"ensure_ascii": False, "separators": (",", ":")}
    return environment


def render_page(template: str, /, *, invented: Invented, **context: Any) -> str:
    # Bidirectional control characters reorder text in a browser, as they do in a terminal.
    return terminal_safe(_environment().get_template(template).render(invented=invented, **context))


def file_name(subject: str) -> str:
    """An id or a name is users' text, and may hold a slash."""
    return f"{quote(subject, safe='')[:_LONGEST_FILE_NAME]}.html"


def write_page(path: Path, template: str, /, **context: Any) -> Path:
    durable.refuse_folder(path, "report", "report.html")
    durable.write_text(path, render_page(template, **context))
    return path
