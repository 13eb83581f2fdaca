"""The ZIP of YAML files that Superset imports. The same settings give the same bytes."""

import hashlib
import json
import uuid
import zipfile
from collections.abc import Iterable, Iterator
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
    shown_url = address.without_password(url or address.DEFAULT_URL)
    files = {
        f"{name}.yaml": yaml.safe_dump({**content, "version": _VERSION}, allow_unicode=True, sort_keys=False)
        for name, content in _files(queries, shown_url, settings.rating.grades)
    }
    with durable.staged(path) as draft, zipfile.ZipFile(draft, "w") as bundle:
        for name, text in (files | {"superset_config.py": _superset_settings()}).items():
            bundle.writestr(zipfile.ZipInfo(f"krscore/{name}"), text, zipfile.ZIP_DEFLATED)

    warnings = [] if url else [f"No --url was given, so Superset will look for {address.DEFAULT_URL}."]
    if left_out := sorted(queries.tables - set(settings.export.postgres_tables or queries.tables)):
        warnings.append(f"export.postgres_tables leaves out {', '.join(left_out)}, which some charts read.")
    return warnings


def _superset_settings() -> str:
    """Settings of the whole Superset, which no import can change. The import passes over this file."""
    return (
        "from superset.config import TALISMAN_CONFIG\n\n"
        f"D3_FORMAT = { {'decimal': localised('.'), 'thousands': localised(',')}!a}\n\n"
        "# Superset's telemetry pixel has no switch, so this forbids images from other sites.\n"
        'TALISMAN_CONFIG["content_security_policy"]["img-src"] = ["\'self\'", "blob:", "data:"]\n'
    )


def _revision(content: object) -> str:
    return hashlib.sha256(json.dumps(content).encode()).hexdigest()[:8]


def _files(
    queries: datasets.Queries, url: str, grades: Iterable[str]
) -> Iterator[tuple[str, dict[str, Any]]]:
    # Each language and schema has a dashboard of its own, so that several can stand in one Superset.
    edition = f"{queries.schema}_{spoken()}"
    # An import never replaces a dataset or a chart. So one that has changed comes as a new one.
    revisions: dict[str, str] = {}

    def uuid_of(kind: str, name: str = "") -> str:
        thing = f"{kind}/{name}"
        return str(uuid.uuid5(_NAMESPACE, f"{edition}/{thing}{revisions.get(thing, '')}"))

    plan = design()
    yield "metadata", {"type": "Dashboard"}
    database = {"database_name": _CONNECTION, "uuid": _DATABASE, "sqlalchemy_uri": url, "extra": {}}
    yield "databases/krscore", database | {"expose_in_sqllab": True, "allow_csv_upload": False}
    for name in plan.datasets():
        dataset = {"schema": queries.schema, "sql": queries.sql(name), **datasets.fields_of(name)}
        revision = revisions[f"dataset/{name}"] = _revision(dataset)
        names = {"table_name": f"{edition}_{name}_{revision}", "uuid": uuid_of("dataset", name)}
        yield f"datasets/krscore/{name}", names | {"database_uuid": _DATABASE} | dataset
    for tab, planned in plan.charts():
        name, parameters = layout.chart_name(tab, planned), charts.parameters(planned)
        chart = {
            "slice_name": _(plan.title_of(planned)),
            "dataset_uuid": uuid_of("dataset", planned.dataset),
            "viz_type": parameters["viz_type"],
            "params": parameters,
        }
        revisions[f"chart/{name}"] = _revision(chart)
        yield f"charts/{name}", chart | {"uuid": uuid_of("chart", name)}
    yield (
        "dashboards/krscore",
        {
            "dashboard_title": _(plan.title),
            "uuid": uuid_of("dashboard"),
            "slug": "".join(letter if letter.isascii() and letter.isalnum() else "-" for letter in edition),
            "published": True,
            "css": layout.CSS,
            "position": layout.position(uuid_of),
            "metadata": layout.metadata(uuid_of, grades),
        },
    )
