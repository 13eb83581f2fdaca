"""Where each amount stands on the Ministry's forms."""

from typing import NamedTuple

from pipeline.catalogue.datafiles import read_bundled


class FormLine(NamedTuple):
    """A filed line that is added to an item, or taken from it."""

    layout: str
    path: str
    item: str
    weight: int


def form_lines() -> list[FormLine]:
    lines = []
    for layout, items in read_bundled("forms.yaml").items():
        for item, formula in items.items():
            words = ["+", *formula.split()]
            for sign, element in zip(words[::2], words[1::2], strict=True):
                lines.append(FormLine(layout, f"{layout}/{element}", item, int(f"{sign}1")))
    return lines
