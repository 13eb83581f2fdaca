"""dashboard.yaml, checked: what the dashboard shows, with nothing of Superset's own formats."""

from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Literal

import yaml

from pipeline.home.typed_files import Strict

Kind = Literal["text", "count", "change", "probability", "share", "day", "flag"]

ABOVE_TABS = "top"


class Column(Strict):
    label: str
    kind: Kind = "text"


class Metric(Strict):
    label: str = ""
    sql: str
    kind: Kind = "count"


class Chart(Strict):
    kind: Literal["figure", "columns", "stacks", "line", "table", "heading"]
    dataset: str
    title: str | None = None  # a figure takes its metric's label
    columns: tuple[str, ...] = ()
    metrics: tuple[str, ...] = ()
    where: str | None = None
    order: tuple[str, ...] = ()
    width: int = 3
    height: int = 40  # in Superset's steps of 8 pixels
    is_long: bool = False
    has_total: bool = False

    @property
    def names(self) -> set[str]:
        """Of the columns and metrics that it reads."""
        return {*self.columns, *self.metrics, *(name.removeprefix("-") for name in self.order)}


class Filter(Strict):
    dataset: str
    tabs: tuple[str, ...]
    first_by: str | None = None
    at_first: str | None = None

    @property
    def holds_one(self) -> bool:
        return bool(self.first_by or self.at_first)


class Tab(Strict):
    title: str
    note: str | None = None  # goes under its charts
    rows: list[list[Chart]]


class Design(Strict):
    title: str
    columns: dict[str, Column]
    metrics: dict[str, Metric]
    filters: dict[str, Filter]
    heading: Chart
    tabs: dict[str, Tab]

    def charts(self) -> Iterator[tuple[str, Chart]]:
        """Each with the name of its tab. The heading stands above them all."""
        yield ABOVE_TABS, self.heading
        yield from ((name, chart) for name, tab in self.tabs.items() for row in tab.rows for chart in row)

    def datasets(self) -> list[str]:
        of_charts = {chart.dataset for _tab, chart in self.charts()}
        return sorted(of_charts | {each.dataset for each in self.filters.values()})

    def title_of(self, chart: Chart) -> str:
        return chart.title or self.metrics[chart.metrics[0]].label


@cache
def design() -> Design:
    return Design.model_validate(yaml.safe_load(Path(__file__).with_name("dashboard.yaml").read_bytes()))
