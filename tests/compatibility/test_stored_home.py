"""A home that format 1 wrote, of invented companies, must open whole in every later release."""

import gzip
import shutil
from datetime import date
from pathlib import Path

import pytest

from pipeline import api
from tests.support import krscore

STORED = Path(__file__).with_name("home_format_1")
KEPT = {
    "statements": "company_id, period_end, known_on, form, source, total_assets, equity, sales, net_profit",
    "companies": "company_id, name, nip, pkd, exporter_class",
    "events": "company_id, event_date, event",
    "portfolio": "portfolio, company_id, exposure",
    "input_issues": "source, row_number, code",
    "scores where model_id in ('own', 'fitted_scorecard')": "company_id, period_end, round(score, 9)",
    "rating_changes where as_of < '2026-10-01'": "company_id, as_of, grade_before, grade_after, cause",
    "runs where as_of < '2026-10-01'": "run_id, status, files_found",
}


@pytest.fixture
def home(tmp_path):
    root = shutil.copytree(STORED, tmp_path / "home")
    packed = root / "published/krscore.duckdb.gz"  # mostly empty blocks, so it is kept packed
    packed.with_suffix("").write_bytes(gzip.decompress(packed.read_bytes()))
    packed.unlink()
    return root


def test_its_database_is_read_as_it_stands(home):
    for command in (
        ["explain", "0090000002"],
        ["report"],
        ["query", "from scores"],
        ["status", "--max-age", 99999],
    ):
        result = krscore(*command, "--home", home)
        assert result.returncode == 0, result.stderr


def test_its_database_serves_the_later_reports_too(home):
    (portfolio,) = api.query("select min(portfolio) from portfolio", home).iloc[0]
    for command in (
        ["explain", "0090000002"],
        ["report"],
        ["report", "0090000002"],
        ["report", "--portfolio", portfolio],
    ):
        result = krscore(*command, "--lang", "pl", "--home", home)
        assert result.returncode == 0, result.stderr


def test_a_night_rebuilds_all_that_it_held(home):
    def kept():
        return {
            table: api.query(f"select {columns} from {table} order by all", home).to_csv()
            for table, columns in KEPT.items()
        }

    before = kept()
    assert all(rows.count("\n") > 1 for rows in before.values())
    api.run([], home, as_of=date(2026, 10, 1))
    assert kept() == before
    assert api.query("from statements where company_id = 'withdrawn'", home).empty
    assert set(api.query("from models where model_id = 'fitted_scorecard'", home).pd_level) == {
        "recalibrated"
    }
