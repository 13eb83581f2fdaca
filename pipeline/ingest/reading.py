"""What every reader gives back: rows for the lake with their issues, or a refusal."""

from dataclasses import dataclass, field
from typing import Any, Literal, TypeAlias

import pyarrow as pa

Rows: TypeAlias = list[dict[str, Any]] | pa.Table


@dataclass(frozen=True)
class Code:
    """A stable name for a kind of problem. An error rejects a file or row; `info` skips a file."""

    name: str
    severity: Literal["error", "warning", "info"]
    meaning: str


@dataclass(frozen=True, slots=True)
class Issue:
    """One problem. The detail never quotes free text, which can name a person."""

    code: Code
    detail: str
    company_id: str | None = None
    row_number: int | None = None


class RefusalError(Exception):
    """Nothing of the document is loaded. Its code's severity tells skipped from rejected."""

    def __init__(
        self,
        code: Code,
        detail: str,
        company_id: str | None = None,
        *,
        rows: int = 0,
        kept: dict[str, Rows] | None = None,
    ) -> None:
        """`rows` counts the rejected rows. `kept` goes to the lake all the same: a refused book's tally."""
        super().__init__(detail)
        self.rows, self.kept = rows, kept or {}
        self.issue = Issue(code, detail, company_id)


@dataclass
class Reading:
    """A document's rows by lake table. A column left out is NULL; the ids are added later."""

    kind: str
    rows: dict[str, Rows]
    issues: list[Issue] = field(default_factory=list)
    # Counted only for tables and lists of records. The gate limits the share of rejected rows.
    rows_read: int = 0
    rows_rejected: int = 0
