"""What many tests share: a plausible statement, a home to run it in, and the command line."""

import csv
import subprocess
import sys
from datetime import date

from pipeline.home import Home
from pipeline.night.one_process import run_night
from pipeline.night.run import Run
from pipeline.warehouse.database import open_published
from pipeline.warehouse.judge import judge_here
from tests.processes import run_forked

HEALTHY = {
    "company_id": "0000000001",
    "period_end": "2024-12-31",
    "total_assets": 1_000_000,
    "fixed_assets": 400_000,
    "current_assets": 600_000,
    "inventory": 150_000,
    "receivables": 250_000,
    "cash": 200_000,
    "equity": 600_000,
    "share_capital": 100_000,
    "retained_earnings": 500_000,
    "total_liabilities": 400_000,
    "provisions": 20_000,
    "long_term_liabilities": 80_000,
    "short_term_liabilities": 300_000,
    "sales": 2_000_000,
    "operating_costs": 1_840_000,
    "depreciation": 50_000,
    "profit_on_sales": 160_000,
    "operating_profit": 170_000,
    "financial_costs": 20_000,
    "interest": 15_000,
    "pretax_profit": 150_000,
    "net_profit": 120_000,
}

FAILING = HEALTHY | {
    "cash": 2_000,
    "receivables": 448_000,
    "equity": -300_000,
    "retained_earnings": -400_000,
    "total_liabilities": 1_300_000,
    "short_term_liabilities": 1_200_000,
    "operating_costs": 2_350_000,
    "profit_on_sales": -350_000,
    "operating_profit": -360_000,
    "pretax_profit": -380_000,
    "net_profit": -380_000,
}


def write_csv(path, *rows):
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, list(dict.fromkeys(key for row in rows for key in row)))
        writer.writeheader()
        writer.writerows(rows)
    return path


def krscore(*arguments, cwd=None, **options):
    """The real command, in a process of its own. With options for `subprocess`, in a new interpreter."""
    words = [str(argument) for argument in arguments]
    if not options:
        return run_forked("krscore", words, cwd)
    command = [sys.executable, "-m", "pipeline", *words]
    return subprocess.run(command, capture_output=True, text=True, check=False, cwd=cwd, **options)


_FINDINGS = {}


def judge_once(suite, measured):
    """Most nights measure the same, and Great Expectations takes a tenth of a night to judge it again."""
    key = (suite.read_bytes(), str(measured.dtypes), measured.to_csv())
    if key not in _FINDINGS:
        _FINDINGS[key] = judge_here(suite, measured)
    return _FINDINGS[key]


class Registry:
    """An inbox and a home."""

    def __init__(self, folder):
        self.inbox = folder / "inbox"
        self.inbox.mkdir(parents=True)
        self.home = Home.create(folder / "home")
        self.configure("")

    def put(self, name, content):
        path = self.inbox / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def write(self, name, text):
        """A file of the user's in the home."""
        path = self.home.root / name
        path.parent.mkdir(exist_ok=True)
        path.write_text(text, encoding="utf-8")
        return path

    def table(self, name, *rows):
        return write_csv(self.inbox / name, *rows)

    def configure(self, toml):
        """Unless the settings say otherwise, only two tables are exported, which saves a fifth of a night."""
        export = "" if "export" in toml else "export.parquet_tables = ['companies', 'ratings']\n"
        self.home.settings_file.write_text(export + toml, encoding="utf-8")

    def run(self, as_of="2025-12-01", inputs=None, **flags):
        run = Run.begin(date.fromisoformat(as_of), **flags)
        return run_night(self.home, run, [self.inbox] if inputs is None else inputs, judge=judge_once)

    def rows(self, sql):
        with open_published(self.home) as connection:
            return connection.sql(sql).to_arrow_table().to_pylist()

    def column(self, sql):
        return [next(iter(row.values())) for row in self.rows(sql)]

    def one(self, sql):
        (row,) = self.rows(sql)
        return row
