import re
import shutil
from dataclasses import replace
from datetime import date

import pytest

from pipeline.synthetic.accounts import Accounts
from pipeline.synthetic.filing import Header, Style
from pipeline.synthetic.rendering import render_filing
from tests.prepared import prepared
from tests.product.test_manual import ROOT, blocks
from tests.support import FAILING, Registry
from tests.warehouse.test_parts import TRADER

PAGE = ROOT / "docs/engineers.md"

ODD_TYPES = """-- It's {{ var("odd") }}.
    select sum(1) as total, 2.50 as price, 1.5::float as light, null as nothing, [1, 2] as listed,
        interval 1 day as span, '=1+1'::enum('=1+1') as "=a;b", timestamptz '2025-01-01 12:00' as moment,
        7 as company_id, 18446744073709551615::ubigint as hashed
"""


def engineers_home(folder):
    """The files of the manual's page, and a night on two companies."""
    registry = Registry(folder)
    files = re.findall(r"`([\w/]+\.\w+)`:\n\n```\w+\n(.*?)```", PAGE.read_text(encoding="utf-8"), re.DOTALL)
    assert len(files) == 5
    for name, text in files:
        registry.write(name, text)
    registry.write("sql/my_odd_types.sql", ODD_TYPES)
    for number in (1, 2):
        registry.write(f"sql/my_table_whose_name_is_too_long_{number}.sql", "from my_sectors")
    header = Header(
        krs="0000000001",
        nip="",
        period_start=date(2024, 1, 1),
        period_end=date(2024, 12, 31),
        prepared_on=date(2025, 3, 1),
    )
    accounts = replace(Accounts.in_zloty(**TRADER), previous=Accounts.in_zloty(cash=5000, share_capital=5000))
    registry.put("1.xml", render_filing(accounts, Style(has_cash_flow=True), header))
    registry.table("2.csv", FAILING | {"company_id": 2})
    registry.table("loans.csv", {"krs": 2, "exposure": 300}, {"krs": 3, "exposure": 100})
    registry.run("2025-12-01")
    return registry


@pytest.fixture(scope="session")
def extended(tmp_path_factory):
    return prepared(tmp_path_factory, engineers_home)


@pytest.fixture
def changeable(extended, tmp_path):
    registry = Registry(tmp_path)
    shutil.copytree(extended.home.root, registry.home.root, symlinks=True, dirs_exist_ok=True)
    registry.inbox = extended.inbox
    return registry


@pytest.fixture
def examples():
    return lambda language: blocks(language, [PAGE])
