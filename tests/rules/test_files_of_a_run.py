import pytest

from tests.rules.cases import pick

STAMP = {"size": 10, "modified_ns": 20, "changed_ns": 30}


def seen(run, path, **rest):
    read = {"outcome": "read", "reader": "filing", "revision": 2, "stripe": 0, "position": 0}
    names = dict.fromkeys(["path", "source", "content_id", "document_id"], path)
    return read | names | {"run_id": str(run)} | rest


def visit(run, path, **rest):
    return STAMP | {"run_id": str(run), "path": path, "stripe": 0, "stripes": 1, "reader": "200 MB"} | rest


@pytest.fixture
def pending(sql):
    """Those of these files, each unchanged since run 1 read it, that must be read again."""

    def among(*sightings, limits="200 MB"):
        paths = pick(sightings, "path")
        sql.given("revisions", *({"reader": name, "current_revision": 2} for name in ("filing", "table")))
        sql.given("lake_documents", *sightings).given("lake_files", *(visit(1, path) for path in paths))
        sql.given("found_files", *(STAMP | {"path": path, "position": at} for at, path in enumerate(paths)))
        return [paths[at] for at in sql.column("from pending_files", limits=limits)]

    sql.given("wanted_readings")
    return among


def test_a_file_is_read_again_only_if_its_readers_revision_is_newer(pending):
    kinds = [(reader, revision) for reader in ("filing", "table") for revision in (1, 2, 3)]
    sightings = [
        seen(1, f"{reader} {revision}", reader=reader, revision=revision) for reader, revision in kinds
    ]
    assert pending(*sightings) == ["filing 1", "table 1"]


def test_a_table_is_read_again_if_its_options_changed(sql, pending):
    sql.given("wanted_readings", {"content_id": "a.csv", "wanted_document_id": "in thousands"})
    assert pending(seen(1, "a.csv", reader="table"), seen(1, "b.csv", reader="table")) == ["a.csv"]


@pytest.mark.parametrize(("limits", "paths"), [("200 MB", []), ("201 MB", ["big.xml"])])
def test_only_rejected_files_are_read_again_when_a_limit_changes(sql, pending, limits, paths):
    sql.given("lake_issues", {"document_id": "big.xml"}, {"document_id": "odd.xml"})
    assert pending(seen(1, "big.xml", outcome="rejected"), seen(1, "odd.xml"), limits=limits) == paths


def test_an_archive_is_known_from_the_last_run_in_which_every_stripe_finished(sql):
    def stripes(run, path, *changed):
        return [visit(run, path, stripe=at, stripes=2, changed_ns=ns) for at, ns in enumerate(changed)]

    earlier = [*stripes(1, "a.zip", 30, 30), *stripes(2, "a.zip", 30, 30)]
    sql.given("lake_files", *earlier, *stripes(3, "a.zip", 30), *stripes(3, "changing.zip", 30, 31))
    sql.given("found_files", {"path": "a.zip"}, {"path": "changing.zip"})
    assert pick(sql.rows("from known_files order by path"), "run_id", "size") == [("2", 10), ("3", None)]


def test_a_document_is_loaded_only_by_its_first_copy_in_the_first_run_that_reads_it(sql):
    earlier = [seen(1, "touched"), seen(1, "unchanged"), seen(1, "unfinished")]
    tonight = [seen(2, "touched"), seen(2, "new"), seen(2, "new copy", document_id="new")]
    paths = set(pick(earlier + tonight, "path"))
    sql.given("lake_documents", *earlier, *tonight)
    sql.given("lake_files", *(visit(row["run_id"], row["path"]) for row in earlier + tonight))
    sql.given("found_files", *({"path": path, "is_pending": path != "unchanged"} for path in paths))
    assert dict(pick(sql.rows("from found_documents", run_id="2"), "source", "fate")) == {
        "new": "loaded",
        "new copy": "duplicate",
        "touched": "duplicate",
        "unchanged": "duplicate",
        "unfinished": "unread",
    }


@pytest.fixture
def counts(sql):
    """Tonight's counts, where run 1 was the last to publish."""

    def of(earlier, found, *columns):
        rows = [
            {"source": name, "content_id": name, "read_in_run_id": "3"} | row for name, row in found.items()
        ]
        for table in [
            "ranked_filings",
            "assumed_starts",
            "superseded_groups",
            "statements",
            "companies",
            "documents",
        ]:
            sql.given(table)
        sql.given("lake_documents", *earlier).given("found_documents", *rows)
        (answer,) = pick(sql.rows("from this_run", run_id="3", last_published_run_id="1"), *columns)
        return answer

    return of


def test_a_rejection_is_new_unless_it_was_known_at_the_last_publication(counts):
    rejected = {"fate": "rejected"}
    earlier = [seen(1, "old", outcome="rejected"), seen(2, "blocked", outcome="rejected"), seen(1, "spoilt")]
    found = dict.fromkeys(["old", "blocked", "spoilt"], rejected)
    found |= {"unopened": rejected | {"read_in_run_id": "1"}, "notes": {"fate": "skipped"}}
    assert counts(earlier, found, "files_new", "files_newly_rejected", "files_read_again") == (2, 2, 2)


def test_a_new_file_is_fetched_if_a_sync_stored_it_and_it_could_be_read(counts):
    fates = {
        "replies/new": "loaded",
        "replies/old": "duplicate",
        "replies/cut": "rejected",
        "replies2/own": "loaded",
    }
    found = {f"/home/sync/{name}": {"fate": fate} for name, fate in fates.items()}
    assert counts([seen(1, "/home/sync/replies/old")], found, "files_new", "files_fetched") == (3, 1)


@pytest.mark.parametrize(("rejected", "new"), [(2, (0, 0)), (3, (0, 0)), (4, (100, 1))])
def test_rows_of_a_known_table_are_new_only_if_more_are_rejected_than_before(counts, rejected, new):
    found = {"a.csv": {"fate": "loaded", "rows_read": 100 - rejected, "rows_rejected": rejected}}
    assert counts([seen(1, "a.csv", rows_rejected=3)], found, "rows_new", "rows_newly_rejected") == new


def test_the_rows_of_two_copies_count_once(counts):
    table = {"content_id": "A", "fate": "loaded", "rows_read": 9, "rows_rejected": 1}
    found = {"a.csv": table, "copy.csv": table, "b.csv": table | {"content_id": "B"}}
    assert counts([], found, "rows_new", "rows_newly_rejected") == (20, 2)


def test_no_rejected_row_is_new_in_a_table_whose_rows_format_1_did_not_count(counts):
    earlier = [seen(1, "a.csv", reader=None, kind="statement_table")]
    found = {"a.csv": {"fate": "loaded", "rows_read": 9, "rows_rejected": 1}}
    assert counts(earlier, found, "rows_new", "rows_newly_rejected") == (0, 0)


def test_a_run_that_read_nothing_has_no_new_rows(counts):
    assert counts([], {}, "rows_new", "rows_newly_rejected") == (0, 0)


def test_a_run_that_is_repeated_replaces_its_own_record(sql):
    recorded = [{"run_id": "1"}, {"run_id": "2"}]
    sql.given("recorded_runs", *recorded).given("recorded_checks", *recorded).given(
        "this_run", {"run_id": "2"}
    )
    assert pick(sql.rows("from runs", run_id="2"), "run_id", "is_current") == [("1", False), ("2", True)]
    assert sql.column("select run_id from checks", run_id="2") == ["1"]


@pytest.mark.parametrize(("reader", "first_run_id"), [("filing", "1"), (None, "2")])
def test_a_refusals_issue_is_that_of_its_first_run_but_format_1_stored_it_each_time(
    sql, reader, first_run_id
):
    refused = {"outcome": "rejected", "reading_id": "refusal", "reader": reader, "kind": "refused"}
    issue = {"document_id": "a.xml", "reading_id": "refusal"}
    sql.given("lake_documents", *(seen(run, "a.xml", **refused) for run in (1, 2)))
    sql.given("lake_issues", issue | {"run_id": "1"}, issue | {"run_id": "2"})
    sql.given("lake_files", visit(2, "a.xml")).given("documents").given("found_documents")
    assert sql.column("select first_run_id from reading_issues") == [first_run_id]
