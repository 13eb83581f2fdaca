"""When a statement was filed and became known, and which statements are missing."""

import pytest

from tests.given import COMPANY, TODAY, YEAR_END, after

TOMORROW = after(TODAY, 1)
FILE = {"reading_id": "file", "document_id": "file", "ingested_on": TODAY, "arrived_in": "1"}
FILING = {"reading_id": "file", "document_id": "file", "krs": COMPANY, "row_key": 1}
LISTED = {"krs": COMPANY, "is_year_only": False}


def known(sql, column, *rows, ingested_on=TODAY):
    sql.given("documents", FILE | {"ingested_on": ingested_on}).given("publication_dates").given(
        "register_dates"
    )
    sql.given("table_figures", *(FILING | row | {"row_number": place} for place, row in enumerate(rows, 1)))
    return sql.column(f"select {column} from known_filings order by row_number")


def test_a_statement_counts_from_the_day_it_is_published_if_its_period_has_ended(sql):
    days = [(TODAY, TODAY), (TOMORROW, TODAY), (TODAY, TOMORROW)]
    rows = [{"published_on": published_on, "period_end": end} for published_on, end in days]
    assert known(sql, "row_number", *rows) == [1]


def test_without_a_publication_it_is_known_from_its_preparation_or_deadline_but_by_the_day_it_was_read(sql):
    rows = [{"prepared_on": day} for day in (None, "2025-07-14", "2025-07-16", "2025-08-02")]
    days = known(sql, "known_on::varchar", *rows, ingested_on="2025-08-01")
    assert days == ["2025-07-15", "2025-07-15", "2025-07-16", "2025-08-01"]


def test_a_day_of_preparation_over_366_days_after_the_file_was_read_is_dropped(sql):
    rows = [{"prepared_on": after(TODAY, days)} for days in (366, 367)]
    assert known(sql, "prepared_on", *rows) == [after(TODAY, 366), None]


def test_only_a_table_row_keeps_the_run_in_which_it_arrived(sql):
    sql.given("filed_figures", FILING | {"legal_form_code": "17"})
    assert known(sql, "[arrived_in, legal_form]", {}) == [[None, "sp. z o.o."], ["1", None]]


@pytest.mark.parametrize(("deleted_on", "count"), [(TODAY, 0), (TOMORROW, 1)])
def test_a_filing_is_gone_on_the_day_it_is_deleted_from_the_repository(sql, deleted_on, count):
    sql.given("documents", FILE).given("filed_figures", FILING).given("register_dates")
    sql.given("publication_dates", {"reading_id": "file", "deleted_on": deleted_on})
    assert sql.value("count(*) from known_filings") == count


def published(sql, *records):
    """The filing is in/a.xml, prepared on 31 March. A record matches it in nothing that it does not say."""
    sql.given("filed_figures", FILING | {"prepared_on": "2025-03-31"})
    folders = [{"reading_id": folder, "source": f"{folder}/metadata.json"} for folder in ("in", "elsewhere")]
    sql.given("documents", FILE | {"source": "copy/b.xml", "places": ["copy/b.xml", "in/a.xml"]}, *folders)
    sql.given("lake_publications", *({"reading_id": "elsewhere", "krs": COMPANY} | each for each in records))
    return sql.rows("select published_on, deleted_on from publication_dates")


DAY, NAME, FOLDER = {"prepared_on": "2025-03-31"}, {"file_name": "A.xml"}, {"reading_id": "in"}


@pytest.mark.parametrize(
    ("better", "worse"), [(DAY, NAME | FOLDER), (NAME | FOLDER, NAME), (DAY | NAME, DAY | FOLDER)]
)
def test_metadata_is_matched_by_day_of_preparation_then_file_name_then_folder(sql, better, worse):
    dates = published(sql, better | {"published_on": TODAY}, worse | {"published_on": "2025-04-01"})
    assert dates == [{"published_on": TODAY, "deleted_on": None}]


@pytest.mark.parametrize(
    ("match", "published_on", "count"), [(NAME, "2025-03-31", 1), (NAME, "2025-03-30", 0), (FOLDER, TODAY, 0)]
)
def test_metadata_must_share_more_than_a_folder_and_not_precede_the_preparation(
    sql, match, published_on, count
):
    assert len(published(sql, match | {"published_on": published_on})) == count


@pytest.mark.parametrize("deleted_on", [None, TOMORROW])
def test_a_filing_that_was_published_twice_dates_from_the_first_time_and_is_deleted_with_the_last(
    sql, deleted_on
):
    first = DAY | {"published_on": after(TODAY, -1), "deleted_on": TODAY}
    dates = published(sql, first, DAY | {"published_on": TODAY, "deleted_on": deleted_on})
    assert dates == [{"published_on": after(TODAY, -1), "deleted_on": deleted_on}]


@pytest.mark.parametrize("prepared_on", [None, "2025-03-31"])
def test_the_register_dates_a_filing_by_its_first_entry_since_it_was_prepared_and_its_period_ended(
    sql, prepared_on
):
    earliest = prepared_on or YEAR_END
    sql.given("listed_filings", *(LISTED | {"filed_on": after(earliest, days)} for days in (-1, 0, 1)))
    sql.given("filed_figures", FILING | {"prepared_on": prepared_on})
    assert sql.value("filed_on from register_dates") == after(earliest, 0)


def test_a_listing_counts_from_the_day_it_is_known_until_the_day_it_is_removed(sql):
    listings = {
        "known today": {"known_on": TODAY},
        "known tomorrow": {"known_on": TOMORROW},
        "removed today": {"known_on": YEAR_END, "removed_on": TODAY},
        "removed tomorrow": {"known_on": YEAR_END, "removed_on": TOMORROW},
    }
    sql.given("listed_filings", *(days | {"krs": name} for name, days in listings.items()))
    assert sql.column("select company_id from known_listings order by all") == [
        "known today",
        "removed tomorrow",
    ]


@pytest.mark.parametrize(("days", "filed_on"), [(-1, TODAY), (0, YEAR_END)])
def test_a_period_was_first_filed_when_listed_or_published_but_not_before_it_ended(sql, days, filed_on):
    sql.given("chosen_filings", {}).given("ranked_filings", {"published_on": TODAY})
    sql.given("known_listings", {"is_year_only": False, "filed_on": after(YEAR_END, days)})
    assert sql.value("filed_on from filing_days") == filed_on


def test_a_listing_by_year_alone_is_missing_only_if_nothing_else_is_listed_for_that_year(sql):
    listings = [("2023-12-31", True), ("2024-06-30", False), ("2024-12-31", True)]
    sql.given("known_listings", *({"period_end": end, "is_year_only": by_year} for end, by_year in listings))
    sql.given("histories")
    assert sql.column("select period_end::varchar from missing_filings") == ["2023-12-31", "2024-06-30"]


@pytest.mark.parametrize(
    ("as_of", "closed_on", "days"),
    [("2026-07-15", None, 0), ("2026-07-16", None, 1), ("2026-07-16", TODAY, 0)],
)
def test_an_open_companys_next_statement_is_overdue_after_next_years_deadline(sql, as_of, closed_on, days):
    sql.given("companies", {"closed_on": closed_on})
    sql.given("latest_statements", {"period_end": "2023-12-31"}).given("missing_filings", {})
    assert sql.value("days_overdue from next_filings", as_of=as_of) == days


def test_a_statement_is_news_if_it_became_known_or_arrived_after_the_last_publication(sql):
    files = {
        "old": ("2", YEAR_END),
        "known since": ("2", after(YEAR_END, 1)),
        "arrived since": ("3", YEAR_END),
    }
    sql.given("documents", *({"content_id": name, "arrived_in": run} for name, (run, _) in files.items()))
    filings = [{"company_id": name, "content_id": name, "known_on": day} for name, (_, day) in files.items()]
    sql.given("ranked_filings", *(filing | {"has_rivals": False} for filing in filings)).given("part_sources")
    last = {"last_published_run_id": "2", "last_published_as_of": YEAR_END}
    news = sql.column("select company_id from changed_figures where has_news order by all", **last)
    assert news == ["arrived since", "known since"]


@pytest.mark.parametrize(("content_id", "options"), [("same", "{}"), ("saved again", '{"unit": 1000}')])
def test_a_file_is_read_anew_if_the_last_published_run_read_it_another_way(sql, content_id, options):
    sighting = {"source": "feed.csv", "outcome": "read", "has_known_options": True}
    before = {"run_id": "2", "content_id": "same", "reading_id": "old", "options": "{}"}
    now = {"run_id": "3", "content_id": content_id, "reading_id": "new", "options": options}
    sql.given("repeated_sightings", sighting | before, sighting | now)
    sql.given("documents", {"content_id": content_id, "reading_id": "new", "arrived_in": "3", "places": []})
    sql.given("ranked_filings", {"content_id": content_id, "known_on": YEAR_END, "has_rivals": False})
    last = {"last_published_run_id": "2", "last_published_as_of": YEAR_END}
    assert sql.given("part_sources").value("is_read_anew from changed_figures", **last) is True
