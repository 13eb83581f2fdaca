"""However statements are laid out and split, the same ones are built."""

import csv
import random

import pytest

from pipeline.catalogue.lines import LINES
from pipeline.lake.parts import list_parts
from pipeline.lake.views import parquet_sql
from tests.ingest.tables.files import parquet
from tests.ingest.tables.writing import LAYOUTS, as_csv, as_parquet, as_xlsx

POSITIVE = ("costs", "cost_of_sales", "depreciation", "interest", "income_tax")


def invented(krs, year, chance):
    """Some amounts look like years. The two sides agree, or they would be two versions."""
    row = {
        line: float(chance.choice([chance.randint(2015, 2026), chance.randint(1, 10**9) / 100]))
        * (1 if line.endswith(POSITIVE) else chance.choice([1, 1, -1]))
        for line in LINES
        if chance.random() < 0.8
    }
    total = round(row.get("equity", 1.0) + row.get("total_liabilities", 1.0), 2)
    row |= {side: total for side in ("total_assets", "equity_and_liabilities") if side in row}
    row["pretax_profit"] = round(row.get("net_profit", 1.0) + row.get("income_tax", 1.0), 2)
    return {"krs": krs, "year": year, **row}


@pytest.mark.parametrize("seed", [0, pytest.param(1, marks=pytest.mark.slow)])
def test_the_same_statements_come_back_from_every_layout_however_they_are_split(scenario, seed):
    chance, expected = random.Random(seed), []
    for batch in range(12):
        rows = [
            invented(100 * batch + n, year, chance)
            for n in range(1, chance.randint(2, 4))
            for year in range(chance.randint(2021, 2024), 2025)
        ]
        expected += rows
        files = chance.randint(1, 4)
        file_of = {line: chance.randrange(files) for line in LINES}
        for file in range(files):
            part = [
                {key: value for key, value in row.items() if file_of.get(key, file) == file} for row in rows
            ]
            layout = LAYOUTS[(batch + file) % len(LAYOUTS)]
            form = chance.choice([as_csv, as_csv, as_xlsx] + [as_parquet] * (layout in LAYOUTS[:4]))
            scenario.put(
                f"{batch}_{file}_{layout.__name__}.{form.__name__[3:]}",
                form(layout([row for row in part if len(row) > 2])),
            )

    built = scenario.rows(
        f"select company_id::int as krs, year(period_end) as year, {', '.join(LINES)} from statements"
    )

    assert scenario.rows("select source, detail from input_issues where severity = 'error'") == []
    for row, written in zip(built, expected, strict=True):
        assert {key: value for key, value in row.items() if value is not None} == written


def test_partitions_with_the_same_bytes_are_different_years(scenario):
    data = parquet(krs=[7], total_assets=[5])
    for folder in ("year=2024", "year=2025", "copy/year=2025"):
        scenario.put(f"{folder}/part-0.parquet", data)
    scenario.put("_SUCCESS", b"")
    for day in (1, 2):
        scenario.put(f"date=2026-01-0{day}/whole.parquet", parquet(krs=[8], year=[2023], total_assets=[5]))

    assert scenario.column("select year(period_end) from statements") == [2024, 2025, 2023]
    assert scenario.one("select files_loaded, files_duplicate, files_rejected from runs") == {
        "files_loaded": 3, "files_duplicate": 2, "files_rejected": 0,
    }  # fmt: skip


def test_real_filings_printed_on_their_forms_read_as_the_xml_does(scenario, shared):
    with (shared / "filings" / "form_lines.tsv").open(encoding="utf-8") as file:
        form = list(csv.DictReader(file, delimiter="\t"))
    scenario.ingest(shared / "filings" / "real")
    parts = [part / "filings.parquet" for part in list_parts(scenario.home.lake)]
    filings = scenario.session().arrow(parquet_sql(parts)).to_pylist()
    expected = {
        row["document_id"]: row
        for row in scenario.rows("from statements where balance_gap + results_gap = 0")
    }
    filings = [
        filing for filing in filings if filing["document_id"] in expected and filing["form"] != "non_profit"
    ]
    for number, filing in enumerate(filings):
        amounts = dict(zip(filing["paths"], filing["current_amounts"], strict=True))
        grid = [[f"KRS {number + 1:010}"], ["w tys. zł" if filing["unit"] > 1 else ""], ["", "2025"]]
        for layout in filing["layouts"]:
            kind, _, variant = layout.partition("/")
            for line in form:
                *folders, name = line["path"].split("/")
                if line["type"] == kind and (not variant or folders[:1] == [variant]):
                    label = f"{name.rpartition('_')[2]}. {line['label'].replace(';', ',')}"
                    grid.append(
                        [
                            label.removeprefix("Aktywa. ").removeprefix("Pasywa. "),
                            amounts.get(f"{layout}/{name}", 0.0),
                        ]
                    )
        scenario.put(f"{number}.csv", as_csv(grid))

    printed = scenario.ingest().rows("from statements where form = 'table'")

    assert len(printed) == len(filings) >= 15
    differences = [
        (filing["form"], line, row[line], expected[filing["document_id"]][line])
        for filing, row in zip(filings, printed, strict=True)
        for line in LINES
        if row[line] is not None
        and row[line] != pytest.approx(expected[filing["document_id"]][line], abs=0.011)
    ]
    assert differences == []
    needed = (
        "total_assets",
        "current_assets",
        "equity",
        "total_liabilities",
        "sales",
        "net_profit",
    )
    assert [(row["source"], line) for row in printed for line in needed if row[line] is None] == []
