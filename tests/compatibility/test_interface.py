"""What programs rely on. interface.txt only ever grows: run this file to add what is new."""

import inspect
from dataclasses import fields, is_dataclass
from pathlib import Path

import typer
from pydantic import BaseModel

from docs.generate import published_columns, reader_codes, settings_fields
from pipeline import api
from pipeline.catalogue.models import shipped_models
from pipeline.cli import app
from pipeline.warehouse.comments import Dictionary

PINNED = Path(__file__).with_name("interface.txt")


def command_line(command, path):
    yield f"command {path}"
    for parameter in command.params:
        yield from (f"command {path} {option}" for option in parameter.opts if option.startswith("--"))
    for name, child in getattr(command, "commands", {}).items():
        if not child.hidden:
            yield from command_line(child, f"{path} {name}")


def python_name(name, value):
    yield f"python {name}"
    if inspect.isfunction(value):
        for place, parameter in enumerate(inspect.signature(value).parameters.values()):
            position = "" if parameter.kind is parameter.KEYWORD_ONLY else f" at {place}"
            yield f"python {name}({parameter.name}{position})"
    elif is_dataclass(value):
        yield from (f"python {name}.{field.name}" for field in fields(value))
    elif issubclass(value, BaseModel):
        yield from (f"python {name}.{field}" for field in value.model_fields)


def interface():
    yield from command_line(typer.main.get_command(app), "krscore")
    for name in api.__all__:
        yield from python_name(name, inspect.unwrap(getattr(api, name)))
    for table, columns in published_columns().items():
        yield from (f"column {table}.{name} {kind}" for name, kind in columns)
    yield from (f"model {model_id}" for model_id in shipped_models())
    yield from (f"setting {section}.{name}" for section, name, _ in settings_fields())
    yield from (f"code {name}" for name in [*(code.name for code in reader_codes()), *Dictionary().warnings])


def test_nothing_pinned_has_gone_and_nothing_public_is_unpinned():
    pinned, current = set(PINNED.read_text().splitlines()), set(interface())
    assert sorted(pinned - current) == []
    assert sorted(current - pinned) == [], "pin them: python -m tests.compatibility.test_interface"


if __name__ == "__main__":
    PINNED.write_text("\n".join(sorted({*PINNED.read_text().splitlines(), *interface()})) + "\n")
