import gzip
from datetime import date

import pytest

from pipeline.home.settings import Limits, TableOptions
from pipeline.ingest.reading import RefusalError
from pipeline.ingest.tables import read_labelled, read_plain
from pipeline.lake.schemas import SCHEMAS
from tests.ingest.tables.files import column, read, rejections, warnings, yearly

DEFAULTS = (TableOptions(), Limits())


@pytest.mark.parametrize(
    ("name", "rows"),
    [
        ("poland_1y_core.csv", 4415),
        ("poland_1y_all_lines.csv", 4415),
        ("poland_3y_core.csv", 7918),
        ("poland_3y_all_lines.csv", 7918),
        ("us_statements.csv.gz", 77_332),
        ("us_events.csv", 608),
    ],
)
def test_the_labelled_tables_load_whole(shared, name, rows):
    data = (shared / "labelled" / name).read_bytes()
    reading = read(gzip.decompress(data) if name.endswith(".gz") else data, name)
    assert [len(table) for table in reading.rows.values()] == [rows]
    assert "cost_signs_reversed" not in warnings(reading)


@pytest.mark.parametrize(
    ("kind", "text"),
    [
        (
            "statement_table",
            yearly("Aktywa;Nazwa;PKD;Eksporter;Od;known_on", "1;A;6820Z;tak;2023;2024-07-01"),
        ),
        ("company_table", "NIP;Forma prawna;PKD 2025;Data rejestracji\n9900000069;SA;68.20.Z;13.12.2011"),
        ("events_table", "company_id,event_date,event,known_on\n1,2024-01-05,merger,"),
        ("portfolio", "company,exposure\n1,5"),
    ],
)
def test_each_kind_is_told_from_its_headers_and_fits_the_lake(kind, text):
    reading = read(text)
    assert (reading.kind, reading.issues) == (kind, [])
    for name, rows in reading.rows.items():
        assert set(rows.schema) <= set(SCHEMAS[name])


def test_a_statement_tables_classes_are_facts_as_of_its_period():
    reading = read(yearly("Aktywa;Kierunek sprzedaży;Kapitał zagraniczny", "1;2;tak", "1;nieeksporter;0,1"))
    assert column(reading, "exporter_class", "company_facts") == ["specialised_exporter", "non_exporter"]
    assert column(reading, "ownership", "company_facts") == ["foreign", None]
    assert column(reading, "known_on", "company_facts") == [date(2023, 12, 31)] * 2
    assert warnings(reading) == ["cells_ignored"]


@pytest.mark.parametrize(
    ("cell", "pkd"),
    [
        ("68.20.Z", "6820Z"),
        ("68.20.Z - Wynajem nieruchomości", "6820Z"),
        ("1.11", "0111"),
        ("111Z", "0111Z"),
        ("111", None),
        ("6820Z, 4110Z", None),
    ],
)
def test_a_pkd_code_is_read_only_when_its_division_is_certain(cell, pkd):
    reading = read(f"KRS;PKD;pkd_version\n1;{cell};2025")
    assert column(reading, "pkd", "company_facts") == [pkd]
    assert column(reading, "pkd_version", "company_facts") == [pkd and 2025]


def test_events_are_read_in_either_language():
    events = ["Upadłość", "sanacja", "dismissed for lack of assets", "LIKWIDACJA", "Połączenie", "wniosek"]
    rows = [f"1;05.01.2024;{event};" for event in events] + ["1;;merger;", "1;05.01.2024;merger;01.01.2024"]
    reading = read("\n".join(["KRS;Data;Zdarzenie;ended_on", *rows]))
    expected = ["bankruptcy", "restructuring", "dismissed", "liquidation", "merger"]
    assert column(reading, "event", "events") == expected
    assert rejections(reading) == [(7, "unknown_event"), (8, "missing_value"), (9, "bad_date")]


def test_a_name_loses_its_control_characters_and_odd_spaces():
    assert column(read(yearly("Aktywa;Nazwa", "1;Alfa\0Beta\u00a0SA")), "name") == ["Alfa Beta SA"]


def test_a_repeated_period_warns_unless_dates_rank_the_rows():
    header = "krs,year,sales,known_on"
    assert warnings(read(f"{header}\n1,2023,9,\n1,2023,4,")) == ["repeated_period"]
    assert warnings(read(f"{header}\n1,2023,9,2024-07-01\n1,2023,4,2024-09-01")) == []


def test_a_name_that_looks_like_code_stays_text():
    names = ["=1+1", "<script>", "'; drop table x --"]
    assert column(read(yearly("Aktywa;Nazwa", *(f'1;"{name}"' for name in names))), "name") == names


def test_a_sample_needs_no_ids_or_periods_and_keeps_its_labels():
    reading = read_labelled(b"sales,FAILED\n5,1\nx,1\n6,0", "sample.csv", *DEFAULTS, keep=["failed"])
    assert column(reading, "other_id") == ["row-2", "row-4"]
    assert column(reading, "period_end") == [None, None]
    assert column(reading, "failed") == ["1", "0"]
    with pytest.raises(RefusalError, match=r"no column 'fold'.*'sales', 'FAILED'"):
        read_labelled(b"sales,FAILED\n5,1", "sample.csv", *DEFAULTS, keep=["fold"])


def test_altmans_ratios_are_a_plain_table(shared):
    frame = read_plain((shared / "labelled" / "altman_1968.csv").read_bytes(), "altman.csv", *DEFAULTS)
    assert frame.shape == (66, 3)
    assert frame.iloc[0].to_dict() == {"Y": 0, "RE": -62.8, "EBIT": -89.5}


def test_a_plain_table_is_read_in_polish_and_refused_for_a_bad_cell():
    text = "Dane roczne\nRok;Wzrost PKB;Kraj\n2020;-2,0;PL\n2021;6,9;PL\nŹródło: GUS"
    frame = read_plain(text.encode("cp1250"), "macro.csv", *DEFAULTS)
    assert frame.to_dict("list") == {"Rok": [2020, 2021], "Wzrost PKB": [-2.0, 6.9], "Kraj": ["PL", "PL"]}
    with pytest.raises(RefusalError, match="Row 4"):
        read_plain(text.replace("6,9", "6,9?").encode(), "macro.csv", *DEFAULTS)


@pytest.mark.parametrize(
    "content",
    ["KRS\n12\n34\n", "Kontrahenci\n\nNr KRS\n12\n34", "Numer klienta;KRS;Uwagi\n1;12;stały\n2;34;"],
)
def test_a_bare_list_of_numbers_makes_its_companies_known(content):
    assert column(read(content), "krs", "company_facts") == ["0000000012", "0000000034"]
