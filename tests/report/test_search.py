"""The search in the registry's and a portfolio's reports."""

import pytest

from pipeline.language import speaking
from pipeline.report.portfolio import write_portfolio_report
from pipeline.report.reader import reading
from pipeline.report.registry import write_registry_report
from pipeline.report.search import MOST_SEARCHED, search_of
from pipeline.report.wording import count, probability
from tests.report.homes import BANKRUPT, HOSTILE_NAMES, SOUND, TWO_PERIODS
from tests.report.layout import cramped_cells
from tests.report.pages import cells, opened, rows


@pytest.fixture(scope="module")
def report(typed, tmp_path_factory):
    return write_registry_report(typed, tmp_path_factory.mktemp("search") / "report.html")


@pytest.fixture(scope="module")
def page(browser, report):
    return opened(browser, report)


def found(page, text):
    page.get_by_role("searchbox").fill(text)
    return cells(page.get_by_role("search"))


def ids(page, text):
    return [row[0].split("\n")[-1].split(" · ")[0] for row in found(page, text)]


@pytest.mark.parametrize(
    "text",
    [
        *("Żółta Łódź", "zolta lodz", "ŻÓŁTA", "Z\u0307o\u0301łta", " lodz  zolta ", "Łódź spzoo"),
        *("5260250274", "526-025-02-74", "PL 526 025 02 74", "NIP: 526–02–50–274"),
        *("KRS 0000000001", "krs: 1", "0000 000 001"),
    ],
)
def test_a_company_is_found_as_people_type_it(page, text):
    assert ids(page, text) == [SOUND]


def test_a_number_comes_before_a_name_that_holds_its_digits(page):
    assert ids(page, "1")[:2] == [SOUND, "0000000101"]
    assert ids(page, "2000") == [BANKRUPT]


def test_a_row_gives_the_rating_the_exposure_and_why_it_is_flagged(page, typed):
    (rating,) = rows(typed, f"from ratings where company_id = '{SOUND}'")
    ((company, grade, *rest),) = found(page, "zolta")
    assert company == f"Żółta Łódź sp. z o.o.\n{SOUND} · NIP 5260250274 · register not checked"
    assert [grade.strip(), *rest] == [
        rating["grade"],
        probability(rating["pd_1y"]),
        "<b>loans</b>: 1,000,000",
        "–",
    ]
    assert found(page, "budowa 2000")[0][1:] == [
        *("in proceedings", "–", "<b>loans</b>: 250,000"),
        "in proceedings; event within a year: bankruptcy",
    ]


@pytest.mark.parametrize("text", [TWO_PERIODS, "5260250275", "526025027", "?!"])
def test_finding_nothing_is_not_good_news(page, text):
    assert found(page, text) == []
    assert "says nothing about the company's risk" in page.get_by_role("status").inner_text()
    assert "krscore report COMPANY" in page.get_by_role("search").inner_text()


def test_names_stay_text(page):
    for company_id, name in HOSTILE_NAMES.items():
        assert found(page, company_id)[0][0].split("\n")[0] == name.replace("\u202e", "\ufffd")
        assert page.locator("img, main b, r, td script").count() == 0


def test_without_scripts_the_report_is_whole_and_says_what_is_missing(browser, page, report):
    plain = browser.open(report, has_scripts=False).page
    assert not plain.get_by_role("searchbox").is_visible()
    assert "The search needs scripts" in plain.get_by_role("search").inner_text()
    others = "section:not(#search)"
    assert plain.locator(others).all_inner_texts() == page.locator(others).all_inner_texts()


def test_a_portfolio_is_searched_in_polish_on_a_phone(browser, lending, tmp_path):
    book = rows(lending, "from portfolio order by exposure desc")
    with speaking("pl"):
        page = opened(browser, write_portfolio_report(lending, "loans", tmp_path / "p.html", most_pages=0))
        for loan in (book[0], next(loan for loan in book if loan["status"] == "unknown" and loan["name"])):
            assert found(page, loan["name"])[0][3] == count(loan["exposure"])
    assert (
        f"Kontrahenci w wyszukiwarce: {len(book)} z {len(book)}." in page.get_by_role("search").inner_text()
    )
    with_an_a = sum("a" in (loan["name"] or "").lower().replace("ą", "a") for loan in book)
    assert len(found(page, "a")) == 20
    assert page.get_by_role("status").inner_text() == f"Znaleziono: {with_an_a}. Pokazano: 20."
    assert cramped_cells(page, 320) == []


def test_the_cap_is_stated(page, typed):
    (watched,) = rows(typed, "select count(*) from watchlist")[0].values()
    said = page.get_by_role("search").inner_text()
    assert f"Counterparties searched: 2 of 2. On the watchlist: {watched} of {watched}." in said
    assert f"At most {MOST_SEARCHED:,} companies" in said


def test_at_the_cap_the_largest_exposure_the_highest_risk_and_a_bankrupt_stay(typed):
    with reading(typed) as reader:
        search = search_of(reader, most=3)
        watched = reader.rows("from watchlist order by pd_1y desc nulls last, company_id")
    assert {entry[0] for entry in search.entries} == {SOUND, watched[0]["company_id"], BANKRUPT}
    assert (search.watched, search.all_watched) == (2, len(watched))
