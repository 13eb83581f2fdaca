"""The quality gate. sql/checks/<name>.sql measures the candidate, and expectations/<name>.json judges it.

Great Expectations has no DuckDB source and is slow on millions of rows, so it is given the measurements.
When a check fails, the file of sql/checks/examples that it names finds companies or files behind it.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any, Literal

import duckdb
import pyarrow as pa

from pipeline import resources
from pipeline.engine import identifier, literal
from pipeline.errors import KrscoreError
from pipeline.home.settings import Gate
from pipeline.warehouse.judge import Finding, Judge, judge_here
from pipeline.warehouse.session import Session

EXAMPLES = 3

Severity = Literal["blocking", "warning"]


@dataclass(frozen=True)
class Check:
    suite: str
    check_name: str
    severity: Severity
    outcome: Literal["passed", "failed", "crashed"]
    detail: str

    @property
    def blocks(self) -> bool:
        return self.outcome == "crashed" or (self.outcome == "failed" and self.severity == "blocking")

    @staticmethod
    def crash_detail(cause: str) -> str:
        return f"The check crashed: {cause.strip().splitlines()[0][:500]}"


@dataclass(frozen=True)
class Baseline:
    """What a candidate must not fall short of: the published run with its database, and the manifest."""

    run_id: str = ""
    database: Path | None = None
    lost_parts: Sequence[str] = ()


def run_gate(
    session: Session,
    budgets: Gate,
    baseline: Baseline,
    suites: Path = resources.EXPECTATIONS,
    judge: Judge = judge_here,
    stale_rows: Sequence[str] = (),
) -> list[Check]:
    session.set(**budgets.model_dump(), compared_run_id=baseline.run_id)
    session.load("lost_parts", pa.table({"part": pa.array(baseline.lost_parts, pa.string())}))
    session.load("stale_rows", pa.table({"fault": pa.array(stale_rows, pa.string())}))
    session.define("non_finite_rows", _non_finite_rows_sql(session), "temp view")
    examples = partial(_examples, session, baseline)

    def judged(path: Path) -> list[Check]:
        measured = session.connection.execute(resources.read_sql(f"checks/{path.stem}")).df()
        fault = partial(_fault, measured, examples)
        return [as_check(path.stem, finding["name"], finding, fault) for finding in judge(path, measured)]

    paths = sorted(suites.glob("*.json"))
    checks = [check for path in paths for check in or_crash(path.stem, path.stem, partial(judged, path))]
    return checks or [
        Check("gate", "gate", "blocking", "crashed", Check.crash_detail(f"no suite in {suites}"))
    ]


def as_check(
    suite: str, name: str, finding: Finding, fault: Callable[[Finding], str], at_most: Severity = "blocking"
) -> Check:
    """`fault` words a finding that is not met."""
    check = partial(Check, suite, name, at_most if finding["is_critical"] else "warning")
    if finding["crash"]:
        return check("crashed", Check.crash_detail(finding["crash"]))
    if finding["is_met"]:
        return check("passed", finding["description"] or "")
    return check("failed", fault(finding))


def or_crash(suite: str, name: str, results: Callable[[], list[Check]]) -> list[Check]:
    """A check that cannot run has not passed."""
    try:
        return results()
    except (duckdb.IOException, duckdb.OutOfMemoryException):
        raise
    except Exception as error:
        cause = str(error) if isinstance(error, KrscoreError) else f"{type(error).__name__}: {error}"
        return [Check(suite, name, "blocking", "crashed", Check.crash_detail(cause))]


def _examples(session: Session, baseline: Baseline, name: str) -> str:
    """A sentence that names a few of the faults. The check has failed whether or not any can be named."""
    select = resources.read_sql(f"checks/examples/{name}")
    try:
        if "previous." in select and baseline.database:
            session.connection.execute(
                f"attach if not exists {literal(baseline.database)} as previous (read_only)"
            )
        named = [example for (example,) in session.rows(f"{select} limit {EXAMPLES}")]
    except duckdb.Error:
        return ""
    return f"For example: {'; '.join(named)}." if named else ""


def _non_finite_rows_sql(session: Session) -> str:
    """One row per row of any table that holds a NaN or an infinity."""
    tables = session.rows(
        "select table_name, list(column_name) filter (data_type = 'DOUBLE') as numbers, "
        "bool_or(column_name = 'company_id' and data_type = 'VARCHAR') "
        "from duckdb_columns() semi join duckdb_tables() using (table_oid) "
        "where database_name = current_database() group by table_name having numbers is not null"
    )
    selects = ["select null::varchar as subject, null::varchar as company_id where false"]
    for table, numbers, has_companies in tables:
        if suspects := _may_not_be_finite(session, table, numbers):
            tests = " or ".join(f"not isfinite({identifier(name)})" for name in suspects)
            company = "company_id" if has_companies else "null"
            selects.append(f"select {literal(table)}, {company} from {identifier(table)} where {tests}")
    return " union all ".join(selects)


def _may_not_be_finite(session: Session, table: str, columns: list[str]) -> list[str]:
    """DuckDB knows each column's extremes, and counts NaN as the greatest. So most need not be read."""
    asked = ", ".join(f"stats({identifier(name)})" for name in columns)
    return [
        name
        for row in session.rows(f"select {asked} from {identifier(table)} limit 1")
        for name, known in zip(columns, row, strict=True)
        if known["has_no_null"] and not all(math.isfinite(known.get(end, math.nan)) for end in ("min", "max"))
    ]


def _fault(measured: Any, examples: Callable[[str], str], finding: Finding) -> str:
    meta, found = finding["meta"], _describe(measured, finding["arguments"], finding["unexpected_rows"])
    named = examples(meta["examples"]) if "examples" in meta else ""
    parts = (f"Expected: {finding['description']} Found: {found}.", named, meta.get("advice"))
    return " ".join(filter(None, parts))


def _describe(measured: Any, arguments: dict[str, Any], rows: list[int]) -> str:
    columns = [arguments[key] for key in ("column", "column_B", "column_A") if key in arguments]
    return "; ".join(
        ", ".join(f"{column} = {row[column]}" for column in columns)
        + (f" in {row['subject']}" if len(measured) > 1 else "")
        for row in measured.loc[rows].to_dict("records")
    )
