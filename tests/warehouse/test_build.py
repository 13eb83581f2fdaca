"""The declaration in sql/build.yaml is true, and the build follows it."""

from dataclasses import replace
from functools import cache

import duckdb
import pytest

from pipeline import resources
from pipeline.engine import connect, literal
from pipeline.home.settings import Resources
from pipeline.synthetic.folder import write_registry
from pipeline.warehouse.build import Build
from pipeline.warehouse.comments import published_relations
from pipeline.warehouse.database import publication_of
from pipeline.warehouse.graph import Graph, Table, declared_build
from pipeline.warehouse.history import open_history
from pipeline.warehouse.parsing import tables_read
from pipeline.warehouse.session import Session, open_session
from tests.given import SAMPLE
from tests.scenario import Scenario

TABLES = declared_build().tables


def graph_of(**tables):
    return Graph({name: Table(name, "marts", kind, reads) for name, (kind, *reads) in tables.items()})


@pytest.fixture(scope="module")
def whole(tmp_path_factory):
    """A build of every declared table, none of them freed."""
    scenario = Scenario(tmp_path_factory.mktemp("whole"))
    write_registry(scenario.inbox, companies=5, years=2)
    build = scenario.build()
    build.session.set(**SAMPLE, limits="", reread=False)
    build.make(*TABLES, keep_staged=True)
    yield build
    scenario.close()


@pytest.fixture(scope="module")
def bind(whole):
    """Plans a table's SELECT in a database that has only the given tables."""
    with connect() as connection:
        session = Session(connection)
        session.set(**whole.session.variables)
        empty = cache(lambda name: whole.session.arrow(f"from {name} limit 0"))

        def plan(table, reads):
            connection.begin()
            try:
                for name in reads:
                    session.load(name, empty(name))
                connection.sql(whole.definition(table))
            finally:
                connection.rollback()

        yield plan


def test_each_table_reads_what_it_declares_and_nothing_else(whole, bind):
    faults = []
    for table in TABLES.values():
        if not isinstance(whole.definition(table), str):
            continue  # rows made in Python
        try:
            bind(table, table.reads)
        except duckdb.CatalogException as error:
            faults.append(f"{table.name} reads something undeclared: {error}")
    assert faults == []


def test_a_read_that_is_left_out_of_the_declaration_is_caught(bind):
    for name, undeclared in (("watchlist_causes", "rating_changes"), ("identified_filings", "aliases")):
        with pytest.raises(duckdb.CatalogException, match=undeclared):
            bind(TABLES[name], set(TABLES[name].reads) - {undeclared})


def test_no_generated_table_declares_a_read_that_it_does_not_make(whole):
    generated = {name: whole.definition(table) for name, table in TABLES.items() if table.made_by}
    selects = {name: select for name, select in generated.items() if isinstance(select, str)}
    found = dict(zip(selects, tables_read(*selects.values()), strict=True))
    assert found == {name: set(TABLES[name].reads) for name in selects}


@pytest.mark.parametrize(
    ("select", "reads"),
    [
        ("select (select 1 from a), 'from b' as c from d semi join e using (f) -- from g", "a d e"),
        ("with a as (from b) from a", "b"),
        ("with a as (from a) from a", "a"),
        ("with a as (from b), b as (from c) from a, b", "b c"),
        ("from (with a as (select 1) from a), a", "a"),
        ("with recursive a as (from b union all from a) from a", "b"),
        ("from with_company(a)", "a aliases id_conflicts"),
        ("with a as (from b) from sectors_of(a), range(3)", "b sectors"),
    ],
)
def test_what_a_select_reads_is_found_by_parsing_it(select, reads):
    assert tables_read(select) == [set(reads.split())]


def test_a_select_that_does_not_parse_is_named():
    with pytest.raises(ValueError, match="begins: -- One row per slip"):
        tables_read("-- One row per slip\nselect from where")


def test_every_file_of_a_subject_is_declared_and_states_its_grain():
    subjects = {table.subject for table in TABLES.values()}
    files = [path for subject in subjects for path in (resources.SQL / subject).glob("*.sql")]
    assert {f"{path.parent.name}/{path.stem}" for path in files} == {
        t.file for t in TABLES.values() if t.file
    }
    assert [path.name for path in files if not path.read_text().startswith("-- One row")] == []


def test_a_published_view_reads_only_what_is_published():
    views = [table for table in TABLES.values() if table.kind == "published_view"]
    assert views
    assert all(TABLES[read].is_published for view in views for read in view.reads)


def test_the_order_follows_from_the_reads_and_leaves_out_what_is_not_needed():
    graph = graph_of(c=("published", "b", "a"), b=("staged", "a"), a=("staged",), idle=("published", "a"))
    assert graph.order(["c"]) == ["a", "b", "c"]
    assert graph.order(["c"], made={"b"}) == ["a", "c"]


def test_only_steps_unrelated_to_a_table_may_run_alongside_it():
    graph = graph_of(
        a=("staged",),
        unrelated=("published", "a"),
        view=("staged_view", "a"),
        slow=("published", "view"),
        reader=("staged_view", "slow"),
        last=("published", "reader"),
    )
    around = graph.around("slow", graph.order(graph.published))
    assert around == (["a", "view"], ["unrelated"], ["reader", "last"])
    assert graph.stored_reads("slow") == {"a"}


def test_a_staged_table_is_freed_after_its_last_reader_even_through_a_view():
    graph = graph_of(a=("staged",), view=("staged_view", "a"), b=("published", "a"), c=("published", "view"))
    order = ["a", "view", "b", "c"]
    assert graph.freed_after(order, kept=["b", "c"]) == {"a": [], "view": [], "b": [], "c": ["view", "a"]}
    assert not any(graph.freed_after(order, kept=["view"]).values())


@pytest.mark.parametrize(
    ("tables", "message"),
    [
        ({"a": ("staged", "b"), "b": ("staged", "a")}, "a reads b reads a"),
        ({"a": ("staged", "misspelt")}, "has no table misspelt"),
    ],
)
def test_a_wrong_declaration_is_named(tables, message):
    with pytest.raises(ValueError, match=message):
        graph_of(**tables).order(["a"])


def test_a_night_frees_the_tables_of_filings_before_it_scores():
    graph = declared_build()
    order = graph.order(wanted := graph.published)
    freed = graph.freed_after(order, wanted)
    early = {name for step in order[: order.index("ratios")] for name in freed[step]}
    assert early >= {"documents", "known_filings", "ranked_filings", "chosen_filings"}


def test_only_what_was_asked_for_is_left_of_the_staged_tables(scenario):
    session = scenario.given({}).build().make("votes", "latest_statements")
    staged = "select table_name from information_schema.tables where table_catalog = 'temp'"
    assert session.rows(staged) == [("latest_statements",)]
    assert "ratings" not in published_relations(session.connection)


def test_a_variable_that_was_not_given_is_an_error_and_not_an_empty_table(scenario):
    build = scenario.given({}).build()
    with pytest.raises(ValueError, match="reads as_of"):
        Build(Session(connect()), replace(build.inputs, as_of=None)).make("statements")


def test_no_time_is_spent_on_compressing_doubles_that_use_every_bit(tmp_path):
    with open_session(tmp_path, Resources()) as session:
        session.connection.execute(f"attach {literal(tmp_path / 'candidate.duckdb')}; use candidate")
        session.define("ratios", "select sqrt(range) as ratio from range(10_000)", "table")
        session.connection.execute("checkpoint")
        methods = "select compression from pragma_storage_info('ratios') where segment_type = 'DOUBLE'"
        assert session.rows(methods) == [("Uncompressed",)]


def test_a_run_records_the_time_and_rows_of_every_table(typed):
    with open_history(typed.history) as history:
        select = "select table_name, row_count from build_times where run_id = ? and seconds > 0"
        recorded = dict(history.execute(select, [publication_of(typed.database).run_id]).fetchall())
    graph = declared_build()
    assert recorded.keys() == {*graph.order(graph.published), "checkpoint"}
    rows = [recorded[name] for name in ("ratios", "chosen_filings", "ratings", "scores")]
    assert rows == [16, 16, 14, None]
