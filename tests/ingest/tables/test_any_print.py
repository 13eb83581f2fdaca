"""A filing in any print is read as the filing is, or rejected. KRSCORE_FUZZ_ROUNDS tries more prints."""

import os
from datetime import timedelta

import pytest

from pipeline.catalogue.lines import LINES
from pipeline.ingest.reading import RefusalError
from tests.ingest.tables.files import read
from tests.ingest.tables.forms import NAMES, specimen
from tests.ingest.tables.printing import print_at_random

PRINTS = int(os.environ.get("KRSCORE_FUZZ_ROUNDS", 100))
NEEDED = {"total_assets", "current_assets", "equity", "total_liabilities", "sales", "net_profit"}


def own_figures(name, data):
    """Every amount of the company's own statements, with its company, period and line."""
    try:
        rows = read(data, name).rows["table_statements"].to_pylist()
    except RefusalError:
        return []
    return [
        (row["krs"], row["period_end"], line, row[line])
        for row in rows
        for line in LINES
        if row.get(line) is not None and not row.get("is_consolidated")
    ]


@pytest.mark.slow
def test_a_printed_filing_is_read_as_it_was_filed_or_not_at_all():
    unread = []
    for seed in range(PRINTS):
        expected = (form := specimen(NAMES[seed % len(NAMES)])).expected
        name, data, choices = print_at_random(form, seed)
        prefixes = {expected["period_end"]: "", expected["period_start"] - timedelta(1): "prior_"}
        figures = own_figures(name, data)
        for company, day, line, amount in figures:
            where = (seed, choices, day, line)
            assert (company, day in prefixes) == (expected["company_id"], True), where
            # Last year's figures are known only in part.
            if (key := prefixes[day] + line) in expected:
                assert amount == pytest.approx(expected[key], abs=0.011), where
        if not {line for _, day, line, _ in figures if day == expected["period_end"]} >= NEEDED:
            unread.append((seed, choices))
    assert len(unread) <= PRINTS / 20, unread
