"""Superset's datasets: PostgreSQL queries over the export, which turn its codes into words."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import jinja2

from pipeline import resources
from pipeline.catalogue.events import FAILURES, WARNINGS
from pipeline.catalogue.reasons import ReasonSql
from pipeline.dashboard.design import Kind, design
from pipeline.dashboard.links import link_to
from pipeline.engine import identifier, literal
from pipeline.ingest.issue_codes import reader_codes
from pipeline.language import _, localised, ngettext, pgettext, spoken
from pipeline.language.vocabulary import terms
from pipeline.report.invented import IS_INVENTED
from pipeline.warehouse.comments import Dictionary

_TYPES: dict[Kind, str] = {"text": "TEXT", "day": "DATE", "flag": "BOOLEAN"}


@dataclass
class Queries:
    """Renders sql/dashboard for one schema and language, and notes which tables that reads."""

    schema: str
    tables: set[str] = field(default_factory=set)

    def sql(self, dataset: str) -> str:
        shared = self._environment.get_template("macros.sql").module
        return self._environment.get_template(f"{dataset}.sql").render(shared=shared)

    @cached_property
    def _environment(self) -> jinja2.Environment:
        environment = jinja2.Environment(
            loader=jinja2.FileSystemLoader(resources.SQL / "dashboard"), undefined=jinja2.StrictUndefined
        )
        environment.globals.update(_words_in_sql(), table=self._table)
        return environment

    def _table(self, name: str) -> str:
        self.tables.add(name)
        return f"{identifier(self.schema)}.{name}"


def tables_needed() -> list[str]:
    """The published tables that the dashboard reads."""
    queries = Queries("any")
    for dataset in design().datasets():
        queries.sql(dataset)
    return sorted(queries.tables)


def _number(value: str, digits: str) -> str:
    """A number in a format such as ",.1f", with the language's signs whatever the server's locale."""
    grouping, places = digits.removesuffix("f").split(".")
    pattern = f"FM{grouping.join(['999'] * 4 + ['990'])}.{'0' * int(places)}".removesuffix(".")
    return f"translate(to_char({value}, '{pattern}'), ',.', {literal(localised(',.'))})"


def _one_of(code: str, words: Mapping[str, str]) -> str:
    """A code in words, or as it is if it has none. Superset parses one literal far quicker than a CASE."""
    return f"coalesce(cast({literal(json.dumps(words, ensure_ascii=False))} as jsonb) ->> ({code}), {code})"


def _filled(sentence: str, /, **places: str) -> str:
    """SQL that puts values into a sentence's named places, in the order given. All of them are SQL."""
    for name, value in places.items():
        sentence = f"replace({sentence}, '{{{name}}}', coalesce({value}, ''))"
    return sentence


def _in_words(context: str, english: dict[str, str]) -> dict[str, str]:
    """The catalogue knows checks and issues by their codes."""
    return english if spoken() == "en" else {code: pgettext(context, code) for code in english}


def check_descriptions() -> dict[str, str]:
    suites = (json.loads(path.read_bytes()) for path in sorted(resources.EXPECTATIONS.glob("*.json")))
    return {each["meta"]["check"]: each["description"] for suite in suites for each in suite["expectations"]}


def issue_meanings() -> dict[str, str]:
    return {code.name: code.meaning for code in reader_codes()} | Dictionary().warnings


def _words_in_sql() -> dict[str, Any]:
    return {
        "_": _,
        "ngettext": ngettext,
        "text": literal,
        "filled": _filled,
        "number": _number,
        "link_to": link_to,
        "first_company": _(str(design().filters["company"].at_first)),
        "is_invented": IS_INVENTED,
        "adverse_events": ", ".join(map(literal, (*FAILURES, *WARNINGS))),
        "one_of": _one_of,
        "words": lambda kind, code: _one_of(code, terms(kind)),
        "day_pattern": _("yyyy-mm-dd"),
        "reason": ReasonSql(_number, in_words=_one_of),
        "checks": _in_words("check", check_descriptions()),
        "issues": _in_words("issue", issue_meanings()),
    }


def number_format(kind: Kind) -> str | None:
    """In d3's notation. The signs of a number are Superset's own setting, D3_FORMAT."""
    formats = {"count": ",.0f", "change": "+,.0f", "probability": ".2%", "share": ".1%", "day": _("%Y-%m-%d")}
    return formats.get(kind)


def fields_of(dataset: str) -> dict[str, list[dict[str, Any]]]:
    """The columns and metrics that its charts and filters read."""
    plan = design()
    charts = [(tab, chart) for tab, chart in plan.charts() if chart.dataset == dataset]
    used = {name for _tab, chart in charts for name in chart.names}
    for name, choice in plan.filters.items():
        if choice.dataset == dataset:
            used |= {name, choice.first_by or name}
        if any(tab in choice.tabs for tab, _chart in charts):
            used.add(name)
    columns = [
        {
            "column_name": name,
            "verbose_name": _(column.label),
            "type": _TYPES.get(column.kind, "DOUBLE PRECISION"),
            "is_dttm": column.kind == "day",
            "groupby": True,
            "filterable": True,
        }
        for name, column in plan.columns.items()
        if name in used
    ]
    metrics = [
        {
            "metric_name": name,
            "verbose_name": _(metric.label) if metric.label else None,
            "expression": metric.sql,
            "d3format": None if metric.kind == "day" else number_format(metric.kind),
        }
        for name, metric in plan.metrics.items()
        if name in used
    ]
    return {"columns": columns, "metrics": metrics}
