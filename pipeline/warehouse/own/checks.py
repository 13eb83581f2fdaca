"""The user's checks: each `checks/NAME.sql` of the home joins the gate, and its rows are faults.

If the home has `expectations/NAME.json`, that suite judges the rows instead.
"""

import json
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

from pipeline.home import Home
from pipeline.home.typed_files import read_typed_text
from pipeline.warehouse.gate import EXAMPLES, Check, Severity, as_check, or_crash
from pipeline.warehouse.judge import Finding, Judge
from pipeline.warehouse.own.selects import OwnSqlError, Select, files_in
from pipeline.warehouse.own.tables import OwnTables
from pipeline.warehouse.session import Session

SUITE = "own"
# Great Expectations takes over a gigabyte for so many.
MOST_ROWS_JUDGED = 1_000_000

_SEVERITY = re.compile(r"severity\s*[:=]\s*(.*)", re.IGNORECASE)
_LONGEST_EXAMPLE = 200


@dataclass(frozen=True)
class OwnCheck:
    select: Select
    severity: Severity
    suite: Path | None

    @property
    def description(self) -> str:
        return next((line for line in self.select.heading.values() if not _SEVERITY.match(line)), "")


def own_checks(home: Home) -> list[OwnCheck]:
    selects = [Select.read(path) for path in files_in(home.own_checks, ".sql").values()]
    OwnTables.of(home).with_reads(selects)
    suites = files_in(home.own_suites, ".json") if home.own_checks.is_dir() else {}
    for name, path in suites.items():
        if name not in {select.name for select in selects}:
            raise OwnSqlError(path, None, f"There is no {home.own_checks / name}.sql to give it its rows.")
        _refuse_broken_suite(path)
    return [OwnCheck(select, _severity_of(select), suites.get(select.name)) for select in selects]


def run_own_checks(session: Session, checks: Iterable[OwnCheck], judge: Judge) -> list[Check]:
    return [
        result
        for check in checks
        for result in or_crash(SUITE, check.select.name, partial(_results, session, check, judge))
    ]


def _severity_of(select: Select) -> Severity:
    for number, line in select.heading.items():
        if stated := _SEVERITY.match(line):
            match stated[1].lower().strip("'\". "):
                case "warning":
                    return "warning"
                case "blocking":
                    return "blocking"
            raise OwnSqlError(select.path, number, "The severity must be warning or blocking.")
    return "blocking"


def _refuse_broken_suite(path: Path) -> None:
    try:
        suite = json.loads(read_typed_text(path))
    except json.JSONDecodeError as error:
        raise OwnSqlError(path, error.lineno, f"It is not JSON: {error.msg}.") from error
    if not isinstance(suite, dict) or not suite.get("expectations"):
        raise OwnSqlError(path, None, 'A suite of Great Expectations needs a list of "expectations".')


def _results(session: Session, check: OwnCheck, judge: Judge) -> list[Check]:
    select = check.select
    with select.explaining_faults():
        count = session.define("checked_rows", select.text) or 0
    if check.suite is None:
        result = partial(Check, SUITE, select.name, check.severity)
        if not count:
            return [result("passed", check.description)]
        found = f"Rows that {select.path.name} found: {count:,}.{_examples(session, range(EXAMPLES))}"
        return [result("failed", f"{check.description} {found}".strip())]
    if count > MOST_ROWS_JUDGED:
        cause = f"It gives {count:,} rows, and a suite takes {MOST_ROWS_JUDGED:,}. Filter or add them up."
        raise OwnSqlError(select.path, None, cause)
    findings = judge(check.suite, session.connection.execute("from checked_rows").df())
    return [
        as_check(SUITE, f"{select.name}: {name}", finding, partial(_fault, session), check.severity)
        for name, finding in zip(_names(findings), findings, strict=True)
    ]


def _names(findings: Iterable[Finding]) -> Iterator[str]:
    """A run's checks are told apart by name, and a suite may repeat a kind of expectation."""
    seen = Counter[str]()
    for finding in findings:
        column = None if "check" in finding["meta"] else finding["arguments"].get("column")
        name = f"{finding['name']}({column})" if column else finding["name"]
        seen[name] += 1
        yield name if seen[name] == 1 else f"{name} {seen[name]}"


def _fault(session: Session, finding: Finding) -> str:
    stated = {key: value for key, value in finding["arguments"].items() if key != "batch_id"}
    expected = finding["description"] or f"{_listed(stated)}."
    rows = _examples(session, finding["unexpected_rows"][:EXAMPLES])
    return f"Expected: {expected} Found: {_listed(finding['observed'])}.{rows}"


def _examples(session: Session, places: Iterable[int]) -> str:
    select = "select columns(*)::varchar from checked_rows limit 1 offset"
    rows = [row for place in places for row in session.arrow(f"{select} {place}").to_pylist()]
    return f" For example: {'; '.join(map(_listed, rows))}." if rows else ""


def _listed(values: dict[str, Any]) -> str:
    listed = ", ".join(f"{name} = {'NULL' if value is None else value}" for name, value in values.items())
    return listed if len(listed) <= _LONGEST_EXAMPLE else f"{listed[:_LONGEST_EXAMPLE]}…"
