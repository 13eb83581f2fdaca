"""The night's own SQL, narrowed to what `rating_states` needs: a few models, on the latest statements."""

from dataclasses import replace

from pipeline.catalogue.method import Method
from pipeline.catalogue.ratio_sql import RELATIVE_TO
from pipeline.catalogue.ratios import RATIOS
from pipeline.resources import read_sql
from pipeline.warehouse import compiled
from pipeline.warehouse.build import Build
from pipeline.warehouse.graph import Graph, declared_build

# Over-indebtedness is presumed after two years.
_YEARS_THAT_RULES_READ = 2


def grading_graph() -> Graph:
    """It writes to no database."""
    tables = declared_build().for_batches().tables
    narrowed = {
        name: replace(tables[name], made_by=f"grading.{name}")
        for name in ("statement_periods", "ratios", "latest_statements")
    }
    narrowed["ratios"] = replace(narrowed["ratios"], reads=[*tables["ratios"].reads, "latest_statements"])
    return Graph({**tables, **narrowed})


def with_champions_only(method: Method) -> Method:
    return replace(method, models={model.id: model for each in method.champions.values() for model in each})


def columns_read(method: Method) -> list[str]:
    return [name for model in method.models.values() for name in model.columns_read]


def years_read(method: Method) -> int:
    """How far a rating looks back from its statement."""
    ratios = [RATIOS[name] for name in columns_read(method) if name in RATIOS]
    return max([_YEARS_THAT_RULES_READ, *(each.years for ratio in ratios for each in ratio.formula.windows)])


def reads_medians(method: Method) -> bool:
    return not RELATIVE_TO.keys().isdisjoint(columns_read(method))


def statement_periods(build: Build) -> str:
    """Only those that a rating can look back on, unless the sectors' medians need them all."""
    periods = read_sql("statements/statement_periods")
    if reads_medians(build.method):
        return periods
    build.session.set(years_read=years_read(build.method))
    return f"with periods as materialized ({periods}) from ({read_sql('rerating/periods_in_reach')})"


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
