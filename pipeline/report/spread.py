"""A company's main lines, period by period, beside the medians of its sector and size in each year."""

from collections.abc import Sequence
from typing import NamedTuple

from pipeline.engine import literal
from pipeline.report.explanation import one_statement
from pipeline.report.peers import FEWEST_PEERS
from pipeline.report.reader import Reader, Row

MAIN_LINES = (
    *("sales", "operating_costs", "depreciation", "operating_profit", "financial_costs", "net_profit"),
    *("fixed_assets", "inventory", "receivables", "cash", "total_assets"),
    *("equity", "long_term_liabilities", "short_term_liabilities", "total_liabilities"),
)


class Amount(NamedTuple):
    own: float | None
    median: float | None


def spread(reader: Reader, periods: Sequence[Row]) -> dict[str, list[Amount]]:
    """By line, for these rows of `ratios`. A line that the company never gives is left out."""
    own = [
        reader.one(f"select {', '.join(MAIN_LINES)} from statements where {one_statement(row)}")
        for row in periods
    ]
    sector = periods[-1]["sector"]
    shown = " or ".join(
        f"size_class is not distinct from {_text_or_null(row['size_class'])} and year = {row['year']}"
        for row in periods
    )
    medians = ", ".join(
        f"if(count({line}) >= {FEWEST_PEERS}, median({line}), null) as {line}" for line in MAIN_LINES
    )
    rows = reader.rows(f"""
        select size_class, year, {medians}
        from statements
        join (
            select company_id, period_end, size_class, year
            from ratios
            where sector is not distinct from {_text_or_null(sector)} and ({shown}) and not is_empty
        ) using (company_id, period_end)
        group by size_class, year
    """)
    groups = {(row["size_class"], row["year"]): row for row in rows}
    peers = [groups.get((row["size_class"], row["year"]), {}) for row in periods]
    return {
        line: [Amount(filed[line], group.get(line)) for filed, group in zip(own, peers, strict=True)]
        for line in MAIN_LINES
        if any(filed[line] is not None for filed in own)
    }


def _text_or_null(text: str | None) -> str:
    return literal(text) if text else "null"
