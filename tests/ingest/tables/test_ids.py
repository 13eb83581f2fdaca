import pyarrow as pa
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pipeline.ingest.identifiers import normalise_krs, normalise_nip
from pipeline.ingest.tables.kinds.ids import normalise_krs_column, normalise_nip_column
from tests.ingest.tables.files import column, read, rejections, warnings

PIECES = [
    "KRS",
    "nip",
    "PL",
    ":",
    " ",
    "\u00a0",
    "\v",
    "-",
    ".",
    "0",
    "7",
    "٣",
    "11111",
    "00000",
    "99000",
    "x",
]


def ids(reading):
    return list(zip(*(column(reading, field) for field in ("krs", "nip", "other_id")), strict=True))


@given(st.lists(st.none() | st.lists(st.sampled_from(PIECES), max_size=6).map("".join), min_size=20))
def test_a_column_is_normalised_as_each_cell_would_be(cells):
    text = pa.array(cells, pa.string())
    assert normalise_krs_column(text).to_pylist() == list(map(normalise_krs, cells))
    assert normalise_nip_column(text).to_pylist() == list(map(normalise_nip, cells))


@pytest.mark.parametrize(
    ("cell", "expected"),
    [
        *[
            (cell, ("0000123456", None, None))
            for cell in ("123456", "0000123456", "123456.0", '="0000123456"')
        ],
        *[(cell, (None, "9900000069", None)) for cell in ("9900000069", "990-000-00-69", "PL9900000069")],
        *[(cell, (None, None, cell)) for cell in ("us-1", "12-3", "Acme")],
    ],
)
def test_a_company_id_is_told_by_its_shape(cell, expected):
    assert ids(read(f"company_id;year;sales\n{cell};2023;1")) == [expected]


@pytest.mark.parametrize("cell", ["", "0", "1111111111", "9,9E+09"])
def test_a_placeholder_or_a_rounded_number_is_no_company(cell):
    assert rejections(read(f"company_id;year;sales\n1;2023;1\n{cell};2023;1")) == [(3, "no_company_id")]


def test_lost_zeros_return_and_a_placeholder_nip_joins_nobody():
    reading = read("KRS,NIP,year,sales\n123456,0,2022,1\n0000123456,0,2023,1\n7,0,2023,1")
    assert ids(reading) == [("0000123456", None, None)] * 2 + [("0000000007", None, None)]
    assert not reading.issues


def test_an_invalid_number_beside_a_valid_one_only_warns():
    reading = read("KRS,NIP,year,sales\n1,12345,2023,1")
    assert (ids(reading), warnings(reading)) == ([("0000000001", None, None)], ["cells_ignored"])


def test_the_users_own_numbering_is_not_taken_for_krs():
    reading = read("company_id,KRS,year,sales\n1,123456,2023,1\n2,,2023,1")
    assert ids(reading) == [("0000123456", None, "1"), (None, None, "2")]
