"""Writes statements, each a dict with `krs`, `year` and lines, in every layout."""

from pipeline.catalogue.lines import LINES
from tests.ingest.tables.files import parquet, xlsx


def _lines(rows):
    return [line for line in LINES if any(line in row for row in rows)]


def _by_company(rows):
    years = sorted({row["year"] for row in rows}, reverse=True)
    companies = {row["krs"]: {} for row in rows}
    for row in rows:
        companies[row["krs"]][row["year"]] = row
    return companies, years


def _amounts(of_years, years, line):
    return [of_years.get(year, {}).get(line) for year in years]


def a_row_each(rows):
    lines = _lines(rows)
    return [["KRS", "Rok", *(LINES[line].polish for line in lines)]] + [
        [row["krs"], row["year"], *map(row.get, lines)] for row in rows
    ]


def a_row_a_line(rows):
    return [["krs", "rok", "pozycja", "wartość"]] + [
        [row["krs"], row["year"], LINES[line].polish, row[line]]
        for line in _lines(rows)
        for row in rows
        if line in row
    ]


def years_in_headers(rows):
    (companies, years), lines = _by_company(rows), _lines(rows)
    return [["KRS", *(f"{LINES[line].polish} {year}" for line in lines for year in years)]] + [
        [krs, *(amount for line in lines for amount in _amounts(own, years, line))]
        for krs, own in companies.items()
    ]


def company_in_a_column(rows):
    (companies, years), lines = _by_company(rows), _lines(rows)
    return [["KRS", "Pozycja", *map(str, years)]] + [
        [krs, LINES[line].polish, *_amounts(own, years, line)]
        for krs, own in companies.items()
        for line in lines
    ]


def printed(rows):
    (companies, years), lines = _by_company(rows), _lines(rows)
    grid = []
    for krs, own in companies.items():
        grid += [[f"KRS {krs:010}"], ["Wyszczególnienie", *(f"31.12.{year}" for year in years)]]
        grid += [
            [f"{n}. {LINES[line].polish}", *_amounts(own, years, line)] for n, line in enumerate(lines, 1)
        ]
    return grid


def transposed(rows):
    return [list(cells) for cells in zip(*a_row_each(rows), strict=True)]


LAYOUTS = [a_row_each, a_row_a_line, years_in_headers, company_in_a_column, printed, transposed]


def as_csv(grid):
    def spelt(cell):
        return (
            ""
            if cell is None
            else f"{cell:.5f}".removesuffix("000").replace(".", ",")
            if isinstance(cell, float)
            else str(cell)
        )

    return "\n".join(";".join(map(spelt, row)) for row in grid).encode()


def as_xlsx(grid):
    return xlsx(Dane=grid)


def as_parquet(grid):
    return parquet(**{header: list(cells) for header, *cells in zip(*grid, strict=True)})
