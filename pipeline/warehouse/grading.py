"""The night's own SQL, narrowed to what `rating_states` needs: a few models, on each latest statement."""

from dataclasses import replace

from pipeline.catalogue.method import Method
from pipeline.catalogue.ratio_sql import RELATIVE_TO
from pipeline.resources import read_sql
from pipeline.warehouse import compiled
from pipeline.warehouse.build import Build
from pipeline.warehouse.graph import Graph, declared_build


def grading_graph() -> Graph:
    """It writes to no database."""
    tables = declared_build().for_batches().tables
    reads = [*tables["ratios"].reads, "latest_statements"]
    narrowed = {
        "ratios": replace(tables["ratios"], made_by="grading.ratios", reads=reads),
        "latest_statements": replace(tables["latest_statements"], made_by="grading.latest_statements"),
    }
    return Graph({**tables, **narrowed})


def with_champions_only(method: Method) -> Method:
    return replace(method, models={model.id: model for each in method.champions.values() for model in each})


def columns_read(method: Method) -> list[str]:
    return [name for model in method.models.values() for name in model.columns_read]


def reads_medians(method: Method) -> bool:
    return not RELATIVE_TO.keys().isdisjoint(columns_read(method))


def ratios(build: Build) -> str:
    """`ratios`, with only the rows and columns that a rating reads. The rest would take most of the time."""
    columns = dict.fromkeys(["company_id", "period_end", "year", "is_empty", *columns_read(build.method)])
    # Materialised first, since a ratio looks back along the rows.
    return f"""
        with all_years as materialized (
            select {", ".join(columns)}, columns('_flags$') from ({compiled.ratios(build)})
        )
        from all_years
        semi join (select statement_company_id as company_id, period_end from latest_statements)
            using (company_id, period_end)
    """


def latest_statements(build: Build) -> str:
    """Without the digest of their figures, which is slow to make, and which only the history needs."""
    return f"select * replace (null as figures) from ({read_sql('statements/latest_statements')})"
