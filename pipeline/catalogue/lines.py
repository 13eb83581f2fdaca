"""The statement lines: one name and one description for each amount."""

from dataclasses import dataclass

from pipeline.catalogue.datafiles import read_bundled


@dataclass(frozen=True)
class Line:
    polish: str
    description: str
    flow: bool = False
    prior: bool = False


LINES: dict[str, Line] = {name: Line(**fields) for name, fields in read_bundled("lines.yaml").items()}

# All that a micro entity's form shows.
MICRO_LINES = (
    "total_assets",
    "fixed_assets",
    "current_assets",
    "inventory",
    "receivables",
    "equity_and_liabilities",
    "equity",
    "share_capital",
    "total_liabilities",
    "provisions",
    "sales",
    "total_revenue",
    "operating_costs",
    "depreciation",
    "staff_costs",
    "profit_on_sales",
    "pretax_profit",
    "income_tax",
    "net_profit",
)
