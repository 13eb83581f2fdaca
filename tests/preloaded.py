"""Imported by the process that commands are forked from. It does once what each of them would do first."""

import gc
from importlib import import_module

from pipeline.catalogue.datafiles import written_dictionary
from pipeline.catalogue.models import shipped_models
from pipeline.warehouse.graph import declared_build
from pipeline.warehouse.judge import _great_expectations

gc.set_threshold(100_000)

for name in ("tests.processes", "pipeline.cli", "pipeline.api", "pipeline.report.validation"):
    import_module(name)
for cached in (_great_expectations, declared_build, shipped_models, written_dictionary):
    cached()

# A collection in a fork would write to every object, and so copy all the memory that they share.
gc.freeze()
