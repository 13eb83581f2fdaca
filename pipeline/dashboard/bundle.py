"""The ZIP of YAML files that Superset imports. The same settings give the same bytes."""

import uuid
import zipfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import yaml

from pipeline import durable
from pipeline.dashboard import address, charts, datasets, layout
from pipeline.dashboard.design import design
from pipeline.home.settings import Settings
from pipeline.language import _, localised, spoken

_VERSION = "1.0.0"  # of Superset's format
_NAMESPACE = uuid.uuid5(uuid.NAMESPACE_OID, "krscore")
# An import overwrites a connection of the same name, and users may have called their own `krscore`.
_CONNECTION = "krscore-dashboard"
_DATABASE = str(uuid.uuid5(_NAMESPACE, "database"))


def write_bundle(
    path: Path, settings: Settings, url: str | None = None, schema: str | None = None
) -> list[str]:
    """Returns warnings."""
    durable.refuse_folder(path, "bundle", "dashboard.zip")
    queries = datasets.Queries(schema or settings.export.postgres_schema)
    files = {
        f"{name}.yaml": yaml.safe_dump({**content, "version": _VERSION}, allow_unicode=True, sort_keys=False)
        for name, content in _files(queries, address.without_password(url or address.DEFAULT_URL))
    }
    with durable.staged(path) as draft, zipfile.ZipFile(draft, "w") as bundle:
        for name, text in (files | {"superset_config.py": _number_signs()}).items():
            bundle.writestr(zipfile.ZipInfo(f"krscore/{name}"), text, zipfile.ZIP_DEFLATED)

    warnings = [] if url else [f"No --url was given, so Superset will look for {address.DEFAULT_URL}."]
    if left_out := sorted(queries.tables - set(settings.export.postgres_tables or queries.tables)):
        warnings.append(f"export.postgres_tables leaves out {', '.join(left_out)}, which some charts read.")
    return warnings


def _number_signs() -> str:
    """A setting of the whole Superset, which no import can change. The import passes over this file."""
    return f"D3_FORMAT = { {'decimal': localised('.'), 'thousands': localised(',')}!a}\n"


def _files(queries: datasets.Queries, url: str) -> Iterator[tuple[str, dict[str, Any]]]:
    # Each language and schema has a dashboard of its own, so that several can stand in one Superset.
    edition = f"{queries.schema}_{spoken()}"

    def uuid_of(kind: str, name: str = "") -> str:
        return str(uuid.uuid5(_NAMESPACE, f"{edition}/{kind}/{name}"))

    plan = design()
    yield "metadata", {"type": "Dashboard"}
    database = {"database_name": _CONNECTION, "uuid": _DATABASE, "sqlalchemy_uri": url, "extra": {}}
    yield "databases/krscore", database | {"expose_in_sqllab": True, "allow_csv_upload": False}
    for name in dict.fromkeys(chart.dataset for _tab, chart in plan.charts()):
        dataset = {
            "table_name": f"{edition}_{name}",
            "uuid": uuid_of("dataset", name),
            "database_uuid": _DATABASE,
        }
        source = {"schema": queries.schema, "sql": queries.sql(name)}
        yield f"datasets/krscore/{name}", dataset | source | datasets.fields_of(name)
    for tab, chart in plan.charts():
        name, parameters = layout.chart_name(tab, chart), charts.parameters(chart)
        yield (
            f"charts/{name}",
            {
                "slice_name": _(plan.title_of(chart)),
                "uuid": uuid_of("chart", name),
                "dataset_uuid": uuid_of("dataset", chart.dataset),
                "viz_type": parameters["viz_type"],
                "params": parameters,
            },
        )
    yield (
        "dashboards/krscore",
        {
            "dashboard_title": _(plan.title),
            "uuid": uuid_of("dashboard"),
            "slug": "".join(letter if letter.isascii() and letter.isalnum() else "-" for letter in edition),
            "published": True,
            "css": layout.CSS,
            "position": layout.position(uuid_of),
            "metadata": layout.metadata(uuid_of),
        },
    )
