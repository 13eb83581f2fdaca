"""Upgrades the home's format. The steps are in pipeline.formats, which may not import the build."""

import pyarrow as pa

from pipeline.engine import connect
from pipeline.formats.upgrade import upgrade
from pipeline.home import Home
from pipeline.lake.parts import list_parts
from pipeline.warehouse.build import Build, Inputs
from pipeline.warehouse.session import Session


def migrate(home: Home) -> None:
    """Needs the home's lock, unshared."""

    def built(table: str) -> pa.Table:
        with connect() as connection:
            return Build(Session(connection), Inputs(list_parts(home.lake))).arrow(table)

    upgrade(home, built)
