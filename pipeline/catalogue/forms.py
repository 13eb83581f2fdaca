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


class FormItem(NamedTuple):
    """A line that a form defines, whether or not krscore maps it."""

    code: str
    label: str
    parent_code: str | None
    position: int


def form_items() -> list[FormItem]:
    items: list[FormItem] = []
    for layout, labels in read_bundled("form_labels.yaml").items():
        for element, label in labels.items():
            above = (other for other in labels if element.startswith(f"{other}_"))
            parent = max(above, key=len, default=None)
            items.append(
                FormItem(f"{layout}/{element}", label, parent and f"{layout}/{parent}", len(items) + 1)
            )
    return items
