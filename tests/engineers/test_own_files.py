"""What a user's files of SQL may be. None of this needs a night."""

import pytest

from pipeline.errors import KrscoreError
from pipeline.warehouse.graph import declared_build
from pipeline.warehouse.own.checks import own_checks
from pipeline.warehouse.own.tables import PREFIX, OwnTables
from tests.support import krscore


def ordered(registry, **selects):
    for name, text in selects.items():
        registry.write(f"sql/{name}.sql", text)
    return OwnTables.of(registry.home).in_order()


def test_krscore_leaves_the_prefix_to_users():
    assert [name for name in declared_build().tables if name.startswith(PREFIX)] == []


def test_tables_come_after_those_that_they_read_and_other_files_are_left_alone(registry):
    for other in ("notes.sql", "my_a.sql~", ".my_a.sql", "my_old.txt"):
        registry.write(f"sql/{other}", "not SQL")
    selects = ordered(registry, my_a="from MY_C, my_b", my_b="from main.my_c", My_C="from scores")
    assert [select.name for select in selects] == ["my_c", "my_b", "my_a"]


@pytest.mark.parametrize(
    "text",
    [
        "with Documents as (from ratings) from documents;\n-- the end",
        "with recursive n (i) as (select 1 union all select i + 1 from n where i < 3) from n",
        "select ';' as \"a;b\" from ratings, range(3), unnest([1])",
        "pivot ratings on grade in ('R1', 'R2') using count(*) group by status",
        "from (summarize ratings)",
    ],
)
def test_any_one_select_over_published_tables_will_do(registry, text):
    assert [set(select.reads) <= {"ratings"} for select in ordered(registry, my_a=text)] == [True]


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("-- Zażółć gęślą jaźń\nselect\nfrom where", 3, "syntax error"),
        ("select (1\n\n", 1, "syntax error"),
        ("-- nothing yet\n", 1, "no SELECT"),
        ("-- żółć\nfrom ratings;\n\n-- and then\nfrom companies", 5, "second statement"),
        ("from ratings;\ndrop table ratings", 2, "second statement"),
        ("-- a\ncreate table my_a as from ratings", 2, "not a plain SELECT"),
        ("with gone as (delete from ratings returning *) from gone", 1, "not a plain SELECT"),
        ("with new as (insert into ratings from ratings returning *) from new", 1, "not a plain SELECT"),
        ("with new as (update ratings set pd_1y = 0 returning *) from new", 1, "not a plain SELECT"),
        ("with out as (copy ratings to 'out.csv') select 1", 1, "not a plain SELECT"),
        ("show tables", 1, "not a plain SELECT"),
        ("\npivot ratings on grade using count(*)", 2, "PIVOT must list"),
        (
            "-- żółć żółć żółć\nfrom ratings\njoin rating_states\nusing (company_id)",
            3,
            "rating_states is not",
        ),
        ("from ratings\nwhere exists (from kept.marks)", 2, "kept.marks is not"),
        ("with documents as (select 1)\nfrom main.documents", 2, "documents is not"),
        ("from 'prices.csv'", 1, "prices.csv is not"),
        ("from rating", 1, "Did you mean ratings?"),
        ("from statement_items", 1, "Set publish.statement_items = true."),
        ("from ratings,\nread_csv('prices.csv')", 2, "read_csv() cannot"),
        ("from query_table('documents')", 1, "query_table() cannot"),
        ("select\nis_failure(event) from events", 2, "is_failure() cannot"),
        ("select getvariable('as_of')", 1, "getvariable() cannot"),
        ("\nfrom my_a", 2, "circle: my_a reads my_a."),
    ],
)
def test_a_wrong_file_is_named_with_its_line(registry, text, line, cause):
    with pytest.raises(KrscoreError) as raised:
        ordered(registry, my_a=text)
    assert str(raised.value).startswith(f"{registry.home.own_tables / 'my_a.sql'}, line {line}: ")
    assert cause in str(raised.value)


def test_a_circle_is_named_without_the_tables_that_lead_to_it(registry):
    with pytest.raises(KrscoreError, match=r"my_c.sql, line 2: .*circle: my_b reads my_c reads my_b\."):
        ordered(registry, my_a="from my_b", my_b="from my_c", my_c="from ratings,\nmy_b")


@pytest.mark.parametrize(("name", "cause"), [("my_a - Copy", "Rename the file"), ("MY_A", "same name")])
def test_a_files_name_must_do_for_a_table(registry, name, cause):
    with pytest.raises(KrscoreError, match=cause):
        ordered(registry, my_a="select 1", **{name: "select 1"})


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_is_read_as_windows_saves_it(registry, encoding):
    registry.write("sql/my_a.sql", "").write_bytes("-- Należności.\r\nfrom ratings\r\n".encode(encoding))
    assert [select.heading for select in ordered(registry)] == [{1: "Należności."}]


@pytest.mark.parametrize(
    ("text", "severity"),
    [
        ("from ratings", "blocking"),
        ("-- Too big.\n\n--Severity:  WARNING \nfrom ratings", "warning"),
        ("/* Too big.\n * severity: warning */\nfrom ratings", "warning"),
        ("/* Too big. */\n-- severity: warning\nfrom ratings", "warning"),
        ("from ratings\n-- severity: warning", "blocking"),
    ],
)
def test_only_a_checks_first_lines_make_it_a_warning(registry, text, severity):
    registry.write("checks/big.sql", text)
    assert [check.severity for check in own_checks(registry.home)] == [severity]


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("checks/big.sql", "-- a\n-- severity: low\nselect 1", "big.sql, line 2: The severity must be"),
        ("checks/big.sql", "from documents", "big.sql, line 1: documents is not a published table"),
        ("expectations/big.json", "{\n,", "big.json, line 2: It is not JSON"),
        ("expectations/big.json", '{"expectations": []}', "big.json: A suite of Great Expectations needs"),
        ("expectations/bog.json", "{}", "bog.json: There is no .*bog.sql"),
    ],
)
def test_a_check_that_could_not_run_or_fail_is_refused(registry, name, text, message):
    registry.write("checks/big.sql", "select 1")
    registry.write(name, text)
    with pytest.raises(KrscoreError, match=message):
        own_checks(registry.home)


@pytest.mark.slow
def test_a_wrong_file_stops_the_night_before_it_reads_anything(registry):
    registry.put("a.csv", "krs,exposure\n1,5\n")
    registry.write("sql/my_a.sql", "from documents")
    stopped = krscore("run", registry.inbox, "--home", registry.home.root)
    assert (stopped.returncode, list(registry.home.lake.glob("*"))) == (1, [])
    assert "my_a.sql, line 1: documents is not" in stopped.stderr
