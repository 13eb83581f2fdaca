"""Every message that the product can show. Run this file to bring pl.po up to them."""

import io

from babel.messages.catalog import Catalog
from babel.messages.extract import extract_from_file
from babel.messages.pofile import read_po, write_po

from docs.generate import published_columns
from pipeline import resources
from pipeline.catalogue.flags import ZERO_TESTS
from pipeline.catalogue.lines import LINES
from pipeline.catalogue.models import shipped_models
from pipeline.catalogue.ratios import ATTRIBUTES, QUANTITIES
from pipeline.dashboard.datasets import check_descriptions, issue_meanings
from pipeline.dashboard.design import design
from pipeline.export.headings import from_catalogue
from pipeline.export.workbook import DICTIONARY_COLUMNS
from pipeline.language.vocabulary import VOCABULARY
from pipeline.warehouse.comments import Dictionary

CATALOGUE = resources.PACKAGE / "language/pl.po"

_KEYWORDS = {"_": None, "N_": None, "ngettext": (1, 2)}
_JINJA = "jinja2.ext:babel_extract"
# The notes of `scores.basis_detail` that name no stand-in.
_OTHER_NOTES = ("no assets, sales or result", "a value that the model has no points for")


def _in_source():
    sources = {
        "python": resources.PACKAGE.rglob("*.py"),
        _JINJA: [*resources.PACKAGE.rglob("*.html"), *resources.SQL.glob("dashboard/*.sql")],
    }
    for method, paths in sources.items():
        for path in sorted(paths):
            for _line, message, _comments, _context in extract_from_file(
                method, path, _KEYWORDS, options={"silent": "false"}
            ):
                yield message


def _in_dashboard():
    plan = design()
    yield plan.title
    yield from (each.label for each in (*plan.columns.values(), *plan.metrics.values()) if each.label)
    yield from (text for tab in plan.tabs.values() for text in (tab.title, tab.note) if text)
    yield from (each.at_first for each in plan.filters.values() if each.at_first)
    yield from (plan.title_of(chart) for _tab, chart in plan.charts())


def _in_data():
    """By context. Where a message is a code, its English meaning goes with it, for the translator."""
    dictionary, tables, models = Dictionary(), published_columns(), shipped_models().values()
    signs = [name for name, kind in tables["warning_signs"] if kind == "BOOLEAN"]
    columns = [name for table in tables for name, _kind in tables[table] if not from_catalogue(table, name)]
    return {
        **{kind: words.values() for kind, words in VOCABULARY.items()},
        "attribute": ATTRIBUTES.values(),
        "amount": [name for name in ZERO_TESTS if name.removeprefix("prior_") not in LINES],
        "stand-in": [*(quantity.note for quantity in QUANTITIES.values() if quantity.note), *_OTHER_NOTES],
        "model": [model.name for model in models],
        "zone": [*VOCABULARY["verdict"], *(zone.name for model in models for zone in model.zones)],
        "sign": [dictionary.column("warning_signs", name) for name in signs],
        "issue": issue_meanings(),
        "check": check_descriptions(),
        "table": [*tables, "dictionary"],
        "column": [*columns, *DICTIONARY_COLUMNS, "assumed"],
    }


def wanted():
    template = Catalog()
    for message in (*_in_source(), *_in_dashboard()):
        template.add(message)
    for context, messages in _in_data().items():
        for message in messages:
            meaning = [messages[message]] if isinstance(messages, dict) else []
            template.add(message, context=context, auto_comments=meaning)
    return template


def translated():
    with CATALOGUE.open("rb") as file:
        return read_po(file, abort_invalid=True)


def forms(text):
    """Of a message or its translation: one, or one for each plural."""
    return [text] if isinstance(text, str) else list(text)


def untranslated(catalogue):
    return [
        message.id
        for message in catalogue
        if message.id and (message.fuzzy or not all(forms(message.string or "")))
    ]


def save(catalogue):
    for message in catalogue:
        message.flags -= {"python-format", "python-brace-format"}  # guessed, and wrongly for dates
    text = io.BytesIO()
    write_po(text, catalogue, width=110, no_location=True, ignore_obsolete=True, omit_header=True)
    # Babel would fill the header with placeholders for a translator's name and address.
    header = CATALOGUE.read_bytes().partition(b"\n\n")[0]
    CATALOGUE.write_bytes(header + b"\n\n" + text.getvalue().strip() + b"\n")


if __name__ == "__main__":
    polish = translated()
    polish.update(wanted(), no_fuzzy_matching=True, update_creation_date=False, keep_user_comments=True)
    save(polish)
    print(f"{CATALOGUE}: {len(untranslated(polish))} messages to translate")
