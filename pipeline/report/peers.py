"""A company's main ratios, period by period, against the quartiles of its sector and size in each year."""

from dataclasses import dataclass
from typing import Literal

from pipeline.catalogue import flags
from pipeline.catalogue.ratios import QUANTITIES, RATIOS, lines_behind
from pipeline.engine import literal
from pipeline.report.explanation import Explanation, one_statement
from pipeline.report.reader import Reader, Row

MAIN_RATIOS = (
    "current_ratio",
    "cash_flow_to_debt",
    "liabilities_to_assets",
    "return_on_assets",
    "net_margin",
    "sales_growth",
    "receivable_days",
    "short_term_debt_days",
)
FEWEST_PEERS = 10
_QUARTILES = [0.25, 0.5, 0.75]
_MOST_PERIODS = 5


@dataclass(frozen=True)
class Quartiles:
    lower: float
    median: float
    upper: float

    def place(self, value: float) -> float:
        """From 0 to 1 along a strip whose box of quartiles spans 0.3 to 0.7."""
        spread = self.upper - self.lower
        if spread == 0:
            return 0.5 if value == self.lower else float(value > self.lower)
        return min(max(0.3 + 0.4 * (value - self.lower) / spread, 0), 1)


@dataclass(frozen=True)
class Figure:
    """One ratio of one statement."""

    ratio: str
    value: float | None
    is_approximated: bool
    peers: Quartiles | None

    @property
    def quarter(self) -> Literal["weak", "strong"] | None:
        """If it lies beyond the quartiles."""
        if self.value is None or not self.peers or self.peers.lower <= self.value <= self.peers.upper:
            return None
        return (
            "strong" if (self.value > self.peers.upper) == (RATIOS[self.ratio].safer == "higher") else "weak"
        )


@dataclass(frozen=True)
class Comparison:
    periods: list[Row]  # of `ratios`, oldest first
    figures: dict[str, list[Figure]]  # by ratio, one for each period
    peers: int  # of the last period


class Peers:
    """Reads a sector's quartiles once, however many of its companies are compared."""

    def __init__(self, reader: Reader) -> None:
        self._reader = reader
        self._sectors: dict[str | None, dict[tuple[str | None, int], Row]] = {}

    def compare(self, explanation: Explanation) -> Comparison | None:
        if not (last := explanation.period):
            return None
        shown = explanation.trend[: explanation.trend.index(last) + 1][-_MOST_PERIODS:]
        periods = [self._own_ratios(period) for period in shown]
        groups = [self._group(period) for period in periods]
        figures = {
            ratio: [_figure(ratio, own, group) for own, group in zip(periods, groups, strict=True)]
            for ratio in MAIN_RATIOS
        }
        return Comparison(periods, figures, groups[-1].get("companies", 0))

    def _own_ratios(self, period: Row) -> Row:
        columns = (f"{ratio}, {_has_stand_in(ratio)} as {ratio}_is_approximated" for ratio in MAIN_RATIOS)
        return self._reader.one(f"""
            select company_id, period_end, year, sector, size_class, {", ".join(columns)}
            from ratios
            where {one_statement(period)}
        """)

    def _group(self, own: Row) -> Row:
        sector = own["sector"]
        if sector not in self._sectors:
            columns = (
                f"if(count({ratio}) >= {FEWEST_PEERS}, quantile_cont({ratio}, {_QUARTILES}), null) as {ratio}"
                for ratio in MAIN_RATIOS
            )
            rows = self._reader.rows(f"""
                select size_class, year, count(distinct company_id) as companies, {", ".join(columns)}
                from ratios
                where sector {f"= {literal(sector)}" if sector else "is null"} and not is_empty
                group by size_class, year
            """)
            self._sectors[sector] = {(row["size_class"], row["year"]): row for row in rows}
        return self._sectors[sector].get((own["size_class"], own["year"]), {})


def _has_stand_in(ratio: str) -> str:
    return flags.any_absent(line for line in lines_behind(ratio) if QUANTITIES[line].stand_ins)


def _figure(ratio: str, own: Row, group: Row) -> Figure:
    quartiles = Quartiles(*group[ratio]) if group.get(ratio) else None
    return Figure(ratio, own[ratio], own[f"{ratio}_is_approximated"], quartiles)
