"""Rewrites the generated parts of the manual: whatever stands between a pair of `generated` comments."""

import re
import tempfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from datetime import date
from functools import cache
from itertools import groupby
from pathlib import Path
from typing import Any, get_args

import typer
from pydantic.fields import FieldInfo

from pipeline.catalogue.card import card_as_markdown
from pipeline.catalogue.describing import describe_model
from pipeline.catalogue.lines import LINES
from pipeline.catalogue.method import SHIPPED_CHAMPIONS
from pipeline.catalogue.model import Model, Term
from pipeline.catalogue.models import shipped_models
from pipeline.catalogue.ratios import QUANTITIES, RATIOS
from pipeline.cli import app
from pipeline.home import Home
from pipeline.home.settings import Settings
from pipeline.ingest.issue_codes import reader_codes
from pipeline.ingest.reading import Code
from pipeline.night import steps
from pipeline.night.run import Run
from pipeline.warehouse.comments import Dictionary, published_relations
from pipeline.warehouse.database import open_database
from pipeline.warehouse.graph import declared_build

DOCS = Path(__file__).parent
_BLOCK = re.compile(r"(<!-- generated: (\w+) -->\n).*?(<!-- end -->)", re.DOTALL)


def _table(headings: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [headings, ["---"] * len(headings), *rows]
    return "".join(
        "| " + " | ".join(str(cell).replace("|", "\\|") for cell in line) + " |\n" for line in lines
    )


def codes() -> str:
    known = [
        *reader_codes(),
        *(Code(name, "warning", meaning) for name, meaning in Dictionary().warnings.items()),
    ]
    ordered = sorted(known, key=lambda code: (["error", "warning", "info"].index(code.severity), code.name))
    return _table(["Code", "Severity", "Meaning"], ((f"`{c.name}`", c.severity, c.meaning) for c in ordered))


def lines() -> str:
    return _table(
        ["Line", "Polish", "Meaning"], ((f"`{n}`", x.polish, x.description) for n, x in LINES.items())
    )


def settings_fields() -> Iterator[tuple[str, str, FieldInfo]]:
    for section, holder in Settings.model_fields.items():
        record: Any = (get_args(holder.annotation) or (holder.annotation,))[0]
        yield from ((holder.alias or section, name, field) for name, field in record.model_fields.items())


def _default(name: str, field: FieldInfo) -> str:
    match default := field.get_default(call_default_factory=True):
        case _ if name == "workers":
            return "all cores"
        case bool():
            return str(default).lower()
        case dict():
            return ", ".join(f"{key} = {value}" for key, value in default.items())
    return "" if default is None else str(default)


def settings() -> str:
    rows = [
        (f"`{section}.{name}`", _default(name, field), field.description)
        for section, name, field in settings_fields()
    ]
    return _table(["Setting", "Default", "Meaning"], rows)


def _commands_under(group: Any, path: str) -> Iterator[tuple[str, Any]]:
    for name, command in sorted(group.commands.items()):
        if hasattr(command, "commands"):
            yield from _commands_under(command, f"{path} {name}")
        elif not command.hidden:
            yield f"{path} {name}", command


def commands() -> str:
    """What `--help` says of each."""
    sections = []
    for name, command in _commands_under(typer.main.get_command(app), "krscore"):
        context = typer.Context(command)
        records = filter(None, (parameter.get_help_record(context) for parameter in command.params))
        rows = _table(
            ["Argument", "Meaning"], ((f"`{flag}`", " ".join(text.split())) for flag, text in records)
        )
        sections.append(f"## {name}\n\n{command.help}\n\n{rows if command.params else ''}")
    return "\n".join(sections)


def model_fields() -> str:
    def described(heading: str, record: type[Model | Term]) -> str:
        fields = ((f"`{name}`", field.description) for name, field in record.model_fields.items())
        return _table([heading, "Meaning"], (row for row in fields if row[1]))

    return f"{described('Of the model', Model)}\n{described('Of a term', Term)}"


def models() -> str:
    published = [model for model in shipped_models().values() if model.family != "krscore"]
    ordered = sorted(published, key=lambda model: ["polish", "foreign", "nbp"].index(model.family))
    return "\n".join(map(describe_model, ordered))


def misprints() -> str:
    rows = (
        (f"`{model.id}`", misprint) for model in shipped_models().values() for misprint in model.misprints
    )
    return _table(["Model", "Misprint"], rows)


def stand_ins() -> str:
    rows = (
        (f"`{name}`", "; else ".join(f"`{formula.text}`" for formula in quantity.stand_ins))
        for name, quantity in QUANTITIES.items()
        if quantity.stand_ins
    )
    return _table(["Absent", "Stands in"], rows)


def ratios() -> str:
    rows = [(f"`{name}`", r.english, r.polish, f"`{r.formula.text}`") for name, r in RATIOS.items()]
    sums = [(f"`{name}`", f"`{q.value.text}`") for name, q in QUANTITIES.items() if q.value]
    return _table(["Ratio", "English", "Polish", "Formula"], rows) + "\n" + _table(["Where", "Is"], sums)


@cache
def published_columns() -> dict[str, list[tuple[str, str]]]:
    """Each table's columns and types, from a real build."""
    with tempfile.TemporaryDirectory() as folder:
        home, run = Home.create(folder), Run.begin(date(2025, 1, 1))
        home.settings_file.write_text("publish.statement_items = true")
        steps.discover(home, run, [])
        steps.build(home, run)
        with open_database(run.candidate(home)) as database:
            return {
                table: [row[:2] for row in database.execute(f"describe {table}").fetchall()]
                for table in published_relations(database)
            }


def tables() -> str:
    dictionary, sections = Dictionary(), []
    for table, columns in published_columns().items():
        rows = (
            (f"`{name}`", kind.lower(), dictionary.column(table, name))
            for name, kind in columns
            if name not in RATIOS and "__" not in name
        )
        key = ", ".join(f"`{name}`" for name in dictionary.keys[table])
        about = f"{dictionary.table(table)} Key: {key}."
        sections.append(f"## {table}\n\n{about}\n\n{_table(['Column', 'Type', 'Meaning'], rows)}")
    return "\n".join(sections)


def lineage() -> str:
    """A drawing of the published tables, without the arrows that others imply."""
    graph = declared_build()
    behind = {name: set(graph.order([name])) & set(graph.published) - {name} for name in graph.published}
    drawing = ["flowchart LR"]
    for subject, names in groupby(graph.published, lambda name: graph.tables[name].subject):
        drawing += [f"  subgraph {subject}_ [{subject}]", f"    {'; '.join(names)}", "  end"]
    for name, sources in behind.items():
        if nearest := sorted(sources.difference(*(behind[source] for source in sources))):
            drawing.append(f"  {' & '.join(nearest)} --> {name}")
    return "```mermaid\n" + "\n".join(drawing) + "\n```\n"


def cards() -> str:
    return "\n".join(card_as_markdown(shipped_models()[model_id]) for model_id in SHIPPED_CHAMPIONS[1])


def shipped_results() -> str:
    rows = []
    for model in shipped_models().values():
        record = model.fitted or {}
        for tested in filter(None, [record.get("validation"), *record.get("further_validation", ())]):
            times = tested["times_mean_pd_below_minus_100_percent_equity"]
            table = tested["method"].split()[-1]
            rows.append(
                (
                    f"`{model.id}`",
                    table,
                    f"{tested['coverage']:.0%}",
                    f"{tested['mean_fold_auc']:.4f}",
                    f"{times:.1f}",
                )
            )
    return _table(
        [
            "Model",
            "Table",
            "Rows scored",
            "Mean AUC of the folds",
            "Times the mean risk, at equity below −100%",
        ],
        rows,
    )


BLOCKS: dict[str, Callable[[], str]] = {
    block.__name__: block
    for block in (
        *(codes, lines, settings, commands, tables, lineage),
        *(model_fields, models, misprints, stand_ins, ratios, cards, shipped_results),
    )
}


def refreshed(page: str) -> str:
    return _BLOCK.sub(lambda match: f"{match[1]}{BLOCKS[match[2]]()}{match[3]}", page)


if __name__ == "__main__":
    for path in DOCS.rglob("*.md"):
        text = path.read_text(encoding="utf-8")
        if (fresh := refreshed(text)) != text:
            path.write_text(fresh, encoding="utf-8")
