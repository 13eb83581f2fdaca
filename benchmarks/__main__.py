"""Prints a Markdown table, a row as each figure is measured."""

import argparse
from collections.abc import Callable, Iterator
from pathlib import Path

from benchmarks import (
    book,
    dashboard,
    filings,
    first_load,
    formulas,
    night,
    past,
    postgres,
    queries,
    quiet_bucket,
    quiet_night,
    reports,
    safekeeping,
    stress,
)
from benchmarks.measuring import Result


def _row(result: Result) -> str:
    baseline = multiple = ""
    if result.baseline_figure:
        baseline = f"{result.baseline_figure:.2f} {result.unit}, {result.baseline}"
        multiple = f"{result.figure / result.baseline_figure:.2f}"
    memory = f"{result.peak_mb:,.0f} MB" if result.peak_mb else ""
    return f"| {result.work} | {result.figure:.2f} {result.unit} | {memory} | {baseline} | {multiple} |"


def main() -> None:
    benchmarks: dict[str, Callable[[], Iterator[Result]]] = {
        "filings": lambda: filings.run(asked.folder, asked.filings),
        "quiet": lambda: quiet_night.run(asked.folder),
        "bucket": lambda: quiet_bucket.run(asked.folder),
        "first": lambda: first_load.run(asked.folder),
        "tenth": lambda: night.run(asked.folder, asked.companies // 10),
        "night": lambda: night.run(asked.folder, asked.companies, asked.nights),
        "book": lambda: book.run(asked.folder, asked.companies),
        "formulas": lambda: formulas.run(asked.folder, night.registry_of(asked.folder, asked.companies)),
        "queries": lambda: queries.run(night.registry_of(asked.folder, asked.companies)),
        "reports": lambda: reports.run(asked.folder, asked.companies),
        "stress": lambda: stress.run(night.registry_of(asked.folder, asked.companies), asked.companies),
        "past": lambda: past.run(asked.folder, asked.companies),
        "backup": lambda: safekeeping.run(asked.folder, asked.companies),
        "postgres": lambda: postgres.run(asked.folder, asked.companies),
        "dashboard": lambda: dashboard.run(asked.folder, asked.companies),
        "full": lambda: night.run(asked.folder, asked.companies, 1, "--full"),
        "triple": lambda: night.run(asked.folder, asked.companies * 3),
    }
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("--only", nargs="+", choices=benchmarks, default=list(benchmarks))
    parser.add_argument("--folder", type=Path, default=Path(".bench"), help="for the data, which is kept")
    parser.add_argument(
        "--filings", type=Path, default=Path("../shared/filings/real"), help="real filings to copy"
    )
    parser.add_argument("--companies", type=int, default=400_000, help="the size of the whole registry")
    parser.add_argument("--nights", type=int, default=7, help="how many are run on it")
    asked = parser.parse_args()
    asked.folder = asked.folder.absolute()
    asked.folder.mkdir(parents=True, exist_ok=True)

    print("| Work | Figure | Peak memory | Baseline | Over baseline |\n|---|---|---|---|---|")
    for name in asked.only:
        if name == "filings" and not asked.filings.is_dir():
            print(
                f"| A run on real filings: not measured, as {asked.filings} is absent (--filings) | | | | |"
            )
            continue
        for result in benchmarks[name]():
            print(_row(result), flush=True)


main()
