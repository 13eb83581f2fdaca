"""The day a row became known, under `known_on`, `published_on` or both, in each kind of table."""

from dataclasses import dataclass
from datetime import date

import pytest

from tests.ingest.tables.files import column, read, refusal

JULY, AUGUST = date(2024, 7, 1), date(2024, 8, 1)


@dataclass(frozen=True)
class Kind:
    headers: str
    cells: str
    lake_table: str
    lake_column: str

    def table(self, headers, *rows):
        lines = (f"{krs};{self.cells};{row}" for krs, row in enumerate(rows, 1))
        return "\n".join([f"KRS;{self.headers};{headers}", *lines])

    def days(self, reading):
        return column(reading, self.lake_column, self.lake_table)


KINDS = {
    "statements": Kind("Rok;Aktywa", "2023;5", "table_statements", "published_on"),
    "companies": Kind("Nazwa", "Alfa", "company_facts", "known_on"),
    "events": Kind("event;event_date", "bankruptcy;2024-06-01", "events", "known_on"),
}


@pytest.fixture(params=KINDS)
def kind(request):
    return KINDS[request.param]


@pytest.mark.parametrize("header", ["known_on", "published_on", "Published on", "Data publikacji"])
def test_either_column_alone_gives_the_day(kind, header):
    reading = read(kind.table(header, JULY))
    assert (kind.days(reading), reading.issues) == ([JULY], [])


@pytest.mark.parametrize("headers", ["known_on;published_on", "published_on;known_on"])
@pytest.mark.parametrize(
    "rows",
    [(f"{JULY};{JULY}", f"{AUGUST};{AUGUST}"), (f"{JULY};{JULY}", f"{AUGUST};"), (f"{JULY};", f"{AUGUST};")],
)
def test_both_columns_are_read_if_one_only_repeats_the_other(kind, headers, rows):
    reading = read(kind.table(headers, *rows))
    assert (kind.days(reading), reading.issues) == ([JULY, AUGUST], [])


@pytest.mark.parametrize("headers", ["known_on;published_on", "known_on;Data publikacji"])
def test_columns_that_contradict_each_other_are_refused(kind, headers):
    assert refusal(kind.table(headers, f"{JULY};{AUGUST}")).code.name == "ambiguous_columns"


@pytest.mark.parametrize(("usual", "field"), [("published_on", "known_on"), ("known_on", "published_on")])
def test_a_column_that_the_user_maps_wins_over_a_usual_header(kind, usual, field):
    reading = read(kind.table(f"{usual};X1", f"{JULY};{AUGUST}"), columns={"X1": field})
    assert kind.days(reading) == [AUGUST]
