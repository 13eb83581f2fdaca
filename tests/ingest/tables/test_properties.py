"""One table reads the same in every dialect, and bad bytes only ever give issues."""

import csv
import io
import math
import os
import random
import re
from datetime import date
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pipeline.ingest.reading import RefusalError
from tests.ingest.tables.files import parquet, read, unzipped, xlsx, zipped

FIELDS = ["krs", "name", "period_end", "total_assets", "net_profit"]
POLISH = ["Nr KRS", "Nazwa", "Dzień bilansowy", "Aktywa razem", "Zysk (strata) netto"]
amounts = st.decimals(-(10**11), 10**11, places=2)
statements = st.lists(
    st.tuples(
        st.integers(1, 999_999),
        st.from_regex(r'Ż[a-ząćęłńóśźż ;,"]{0,8}a', fullmatch=True),
        st.dates(date(2001, 1, 1), date(2030, 12, 31)),
        amounts,
        st.none() | amounts,
    ),
    min_size=1,
    max_size=5,
)
dialects = st.fixed_dictionaries(
    {
        "headers": st.sampled_from([FIELDS, POLISH, [header.upper() for header in POLISH]]),
        "order": st.permutations(range(5)),
        "encoding": st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "windows-1250", "iso-8859-2"]),
        "delimiter": st.sampled_from(";,\t|"),
        "newline": st.sampled_from(["\n", "\r\n", "\r"]),
        "quoting": st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
        "marks": st.sampled_from([("", "."), ("", ","), (" ", ","), ("\u00a0", ","), (".", ","), (",", ".")]),
        "negative": st.sampled_from(["-{}", "({})", "{}-"]),
        "date": st.sampled_from(["%Y-%m-%d", "%d.%m.%Y", "%d.%m.%Y r.", "%Y%m%d", "%Y-%m-%d 00:00:00"]),
        "krs": st.sampled_from(["{}", "{:010}", "{}.0", "KRS {:010}"]),
        "in_thousands": st.booleans(),
        "footer": st.sampled_from([[], ["Źródło: KRS"], ["Razem", "", "", "", "1"]]),
    }
)


def written(rows, dialect):
    def amount(value):
        if value is None:
            return ""
        digits = f"{abs(value) / 1000:,.5f}" if dialect["in_thousands"] else f"{abs(value):,.2f}"
        digits = digits.translate(dict(zip(map(ord, ",."), dialect["marks"], strict=True)))
        return dialect["negative"].format(digits) if value < 0 else digits

    body = [
        [dialect["krs"].format(krs), name, day.strftime(dialect["date"]), *map(amount, lines)]
        for krs, name, day, *lines in rows
    ]
    table = [[row[place] for place in dialect["order"]] for row in (dialect["headers"], *body)]
    title = [["Wyniki spółek, w tys. zł"], []] if dialect["in_thousands"] else []
    file = io.StringIO()
    style = {"delimiter": dialect["delimiter"], "quoting": dialect["quoting"]}
    csv.writer(file, lineterminator=dialect["newline"], **style).writerows(
        [*title, *table, dialect["footer"]]
    )
    return file.getvalue().encode(dialect["encoding"])


def assert_reads_back(data, rows):
    expected = [
        [
            f"{krs:010}",
            " ".join(name.split()),
            day,
            *(line if line is None else float(line) for line in lines),
        ]
        for krs, name, day, *lines in rows
    ]
    found = read(data).rows["table_statements"].select(FIELDS).to_pylist()
    assert [list((row | {"name": " ".join(row["name"].split())}).values()) for row in found] == expected


@given(statements, dialects)
def test_a_table_reads_the_same_in_every_dialect(rows, dialect):
    assert_reads_back(written(rows, dialect), rows)


@settings(max_examples=8)
@given(statements)
def test_a_table_reads_the_same_from_a_workbook_and_from_parquet(rows):
    assert_reads_back(xlsx(Dane=[POLISH, *rows]), rows)
    assert_reads_back(parquet(**dict(zip(FIELDS, zip(*rows, strict=True), strict=True))), rows)


ROWS = [[krs, "Żuraw", date(2023, 12, 31), Decimal("1234.5"), -krs] for krs in range(1, 6)]
TEXTS = [
    'W tys. zł\nKRS;Nazwa;Okres;Aktywa;Odsetki;PKD;unit\n1;"Ż;a";2023;1 234,5;(5);68.20.Z;tys\nRazem;;;1',
    "company_id,event_date,event,ended_on\nus-1,01/13/2024,upadłość,\n2,5 maja 2024,merger,2025-01-01\n",
    "NIP\tEksporter\tPKD 2025\tData rejestracji\n990-000-00-69\ttak\t1.11\t45000\n",
    "Alfa S.A., KRS 0000000001\nza okres 01.04.2024-31.03.2025 (w tys. zł)\n"
    "Lp.;AKTYWA;2025;2024;PASYWA;2025;2024\n"
    "A.;Zapasy*;1;2;Kapitał własny;(3);4\n;Aktywa razem;5;6;Zysk netto (A-B);7;8\n"
    "NIP 9900000069\n;I kw. 2025\nOdsetki;1",
    "krs,rok,kwartał,pozycja,wartość,Typ raportu\n1,2025,2,Aktywa,5,S\n"
    ",,,Zapasy,#REF!,J\n2,2024,4,sales,1,plan\n",
    "KRS;Okres;Aktywa;Aktywa rok poprzedni\n1;2025-12-30T23:00:00Z;5;6\n2;9M 2025;1;2\n",
    ";2025;;Q3 2024;\nKRS;Aktywa;Sprzedaż;Aktywa;Sprzedaż\n7;50;60;10;20\nw tys. zł\n8;1;2;3;4",
    "company|exposure|waluta\n1|5.5|PLN\n2|1,000|PLN\n",
]
SPLINTERS = [
    b'"',
    b";",
    b",",
    b"\n",
    b"\r",
    b"\0",
    b"\xff",
    b"\xef\xbb\xbf",
    b"9" * 30,
    b"e999",
    b"-",
    "²".encode(),
]


def damaged(data, chance):
    data = bytearray(data)
    for _ in range(chance.randint(1, 4)):
        start = chance.randrange(len(data) + 1)
        patch = chance.choice([b"", chance.randbytes(1), chance.choice(SPLINTERS), data[start // 2 :][:12]])
        data[start : start + chance.choice([len(patch), len(patch), 0, 5])] = patch
    return bytes(data)


def damaged_text(chance):
    return damaged(chance.choice(TEXTS).encode(chance.choice(["utf-8", "utf-8", "cp1250", "utf-16"])), chance)


def shuffled_cells(chance):
    """Words that mean something, in places where they do not."""
    words = [cell for text in TEXTS for cell in re.split(r"[;,\t|\n]", text)]
    text = chance.choice(TEXTS[3:-1]).replace(",", ";")
    rows = [line.split(";") for line in text.splitlines()]
    for _ in range(chance.randint(1, 5)):
        row = chance.choice(rows)
        row[chance.randrange(len(row))] = chance.choice(words)
        if chance.random() < 0.3:
            rows.insert(chance.randrange(len(rows)), list(row))
    return "\n".join(map(";".join, rows)).encode()


def damaged_parquet(chance):
    return damaged(parquet(**dict(zip(FIELDS, zip(*ROWS, strict=True), strict=True))), chance)


def damaged_workbook(chance):
    members = unzipped(xlsx(Dane=[POLISH, *ROWS]))
    del members["docProps/core.xml"]  # it holds the time of writing
    part = chance.choice(["xl/worksheets/sheet1.xml", "xl/workbook.xml", "xl/styles.xml", None])
    if part is None:
        return damaged(zipped(members), chance)
    return zipped(members | {part: damaged(members[part], chance)})


def outcome(data):
    try:
        reading = read(data)
    except RefusalError:
        return "refused"
    for rows in reading.rows.values():
        rows.validate(full=True)
        numbers = [cell for row in rows.to_pylist() for cell in row.values() if isinstance(cell, float)]
        assert all(map(math.isfinite, numbers))
    return "read"


@pytest.mark.slow
@pytest.mark.parametrize(
    ("damage", "runs"),
    [(damaged_text, 250), (shuffled_cells, 250), (damaged_parquet, 150), (damaged_workbook, 20)],
)
def test_bad_bytes_give_only_rows_issues_or_a_refusal(damage, runs):
    runs *= int(os.environ.get("KRSCORE_FUZZ_ROUNDS", 250)) // 250 or 1
    assert {outcome(damage(random.Random(seed))) for seed in range(runs)} == {"read", "refused"}
