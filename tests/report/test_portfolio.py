import json
import math
import re
from collections import Counter
from datetime import date

import pytest

from pipeline.home import Home
from pipeline.report.portfolio import write_portfolio_report
from pipeline.report.wording import count, percent
from tests.extracts import NIP, full, transformed_from
from tests.report.homes import BANKRUPT, HOSTILE, HOSTILE_NAMES, STRANGER, publish
from tests.report.layout import printed
from tests.report.pages import cells, opened, rows, section
from tests.support import FAILING, HEALTHY, krscore


@pytest.fixture(scope="module")
def loans(lending):
    return rows(
        lending,
        "from portfolio left join (select company_id, is_filing_overdue from ratings) using (company_id)",
    )


@pytest.fixture(scope="module")
def page(browser, lending, tmp_path_factory):
    return opened(
        browser, write_portfolio_report(lending, " LOANS", tmp_path_factory.mktemp("page") / "p.html")
    )


def ids(table):
    return [row[0].split("\n")[-1].split(" · ")[0] for row in table]


def test_every_zloty_is_under_one_grade_or_status(page, loans):
    expected = Counter()
    for loan in loans:
        expected[loan["grade"] or loan["status"].replace("_", " ")] += loan["exposure"]
    *shown, total = cells(section(page, "Exposure by grade"))
    assert {"in proceedings", "unknown"} < expected.keys()
    assert {row[0].strip(): row[3] for row in shown} == {name: count(sum_) for name, sum_ in expected.items()}
    assert total[1:3] == [str(len(loans)), count(expected.total())]


def test_concentration(page, loans):
    exposures = sorted((loan["exposure"] for loan in loans), reverse=True)
    herfindahl = sum((exposure / sum(exposures)) ** 2 for exposure in exposures)
    largest = section(page, "Concentration")
    assert f"one of {1 / herfindahl:.1f} equal exposures" in largest.inner_text()
    assert cells(largest)[-1][-1] == percent(sum(exposures[:10]) / sum(exposures))
    assert sum(int(row[1]) for row in cells(section(page, "Sectors").locator("table").first)) == len(loans)


def number(cell):
    return float(cell.replace(",", ""))


def test_the_ageing_is_the_whole_exposure_and_the_excesses_are_the_largest(page, loans):
    bands = cells(section(page, "Ageing").locator("table").first)
    assert [row[0] for row in bands][:2] == ["not due", "1–30"]
    assert sum(number(row[2]) for row in bands) == pytest.approx(
        sum(loan["exposure"] for loan in loans), abs=4
    )
    for title, limit in (
        ("Over their limit", "credit_limit"),
        ("Over the suggested limit", "suggested_limit"),
    ):
        excesses = [loan["exposure"] - loan[limit] for loan in loans if loan[limit] is not None]
        largest = [count(excess) for excess in sorted(excesses, reverse=True)[:20] if excess > 0]
        assert [row[-1] for row in cells(section(page, title))] == largest != []
    name, *_, total, _share = cells(section(page, "Largest groups"))[0]
    assert total == count(sum(loan["exposure"] for loan in loans if loan["group_name"] == name))
    assert "2026-04-30" in section(page, "Exposure by grade over time").inner_text()


def test_an_auditor_can_recompute_each_line_of_the_write_downs(page, loans):
    sums, lines = section(page, "Suggested write-downs").locator("table").all()
    *_, written_down, before, change = cells(sums)[-1]
    assert written_down == count(sum(loan["write_down"] for loan in loans))
    assert number(written_down) - number(before) == pytest.approx(number(change), abs=1)
    assert len(cells(lines)) >= 20
    for *_, exposure, covered, rate, amount, _change in cells(lines):
        share = math.prod(float(each) / 100 for each in re.findall(r"([0-9.]+)%", rate))
        assert (number(exposure) - number(covered)) * share == pytest.approx(number(amount), abs=2)


def test_both_scenarios_are_shown_as_judgement(page):
    text = section(page, "A bad year").inner_text()
    assert all(
        words in text for words in ("Recession", "Dearer money", "judgement", "economy's failure rate")
    )


def test_each_flagged_counterparty_has_its_page_and_a_cause(page, lending, loans):
    watched = {row["company_id"] for row in rows(lending, "from watchlist")}
    expected = {
        loan["company_id"]
        for loan in loans
        if loan["company_id"] in watched
        or loan["is_filing_overdue"]
        or loan["status"] in ("in_proceedings", "closed")
    }
    flagged = cells(section(page, "Flagged counterparties"))
    assert set(ids(flagged)) == expected
    assert all(row[-1] for row in flagged)
    known_on = {loan["company_id"]: loan["standing_known_on"] for loan in loans}
    assert [row[0].split(" · ")[-1] for row in flagged] == [
        f"register checked up to {known_on[each]}" if known_on[each] else "register not checked"
        for each in ids(flagged)
    ]
    subtitles = page.locator("article .subtitle").all_inner_texts()
    assert [re.search(r"\d{10}", subtitle)[0] for subtitle in subtitles] == ids(flagged)
    anchor = page.get_by_role("link", name=HOSTILE_NAMES["0000000102"]).get_attribute("href")
    assert "event within a year: petition" in page.locator(anchor).inner_text().lower()
    assert STRANGER in ids(cells(section(page, "Without a probability")))


def test_each_table_with_a_total_says_why_its_rows_may_not_add_up(page):
    notes = page.locator(".scroll:has(.total) + p").all_inner_texts()
    assert len(notes) == page.locator(".total").count() == 2
    assert all("rounded on its own" in note for note in notes)


def test_a_large_book_lists_its_largest_and_still_counts_them_all(browser, registry):
    book = [{"company_id": str(number), "exposure": number} for number in range(1, 251)]
    long_named = [{"company_id": f"x{number}", "name": "Ż" * 200, "exposure": 0} for number in range(15_000)]
    registry.table("loans.csv", *long_named, *book)
    registry.table("statements.csv", *(HEALTHY | {"company_id": row["company_id"]} for row in book))
    registry.run()
    failure = {"event": "bankruptcy", "event_date": "2025-12-02"}
    registry.table("events.csv", *({"company_id": row["company_id"]} | failure for row in book))
    registry.run("2025-12-02")

    report = write_portfolio_report(registry.home, "loans", most_pages=1)
    assert report.stat().st_size < 3_000_000
    page = opened(browser, report)
    searched = len(json.loads(page.text_content("#search-data"))["entries"])
    assert f"searched: {searched:,} of 15,250. On the watchlist: 250 of 250." in page.inner_text("#search")
    assert "Flagged\n250\nwith an exposure of 31,375" in page.locator(".tile").all_inner_texts()
    assert "changes of method: 250." in section(page, "What changed").inner_text()
    assert "Pages follow for 1 of these 250." in section(page, "Flagged counterparties").inner_text()
    lists = page.locator(".scroll:has(+ p:text-is('These are the largest 200 of 250.'))").all()
    largest = [f"{number:010}" for number in range(51, 251)]
    assert [sorted(ids([[each] for each in part.locator(".id").all_inner_texts()])) for part in lists] == [
        largest
    ] * 3


def test_what_changed_is_what_came_after_the_last_review(browser, page, lending, tmp_path):
    changes, events, _alerts = section(page, "What changed").locator("table").all()
    changed = rows(lending, "from rating_changes semi join portfolio using (company_id)")
    assert sorted(ids(cells(changes))) == sorted(row["company_id"] for row in changed)
    assert HOSTILE in ids(cells(events))

    path = write_portfolio_report(lending, "loans", tmp_path / "p.html", date(2026, 9, 30), most_pages=1)
    later = opened(browser, path, width=380)
    assert cells(section(later, "What changed")) == []
    assert later.locator("article").count() == later.get_by_role("link").count() == 1


def test_a_portfolios_name_is_text_and_stays_in_its_folder(browser, typed, tmp_path):
    home = publish(typed.database, Home.create(tmp_path))
    path = write_portfolio_report(home, "<b>loans</b>")
    assert path.parent == home.published / "reports/portfolios"
    page = opened(browser, path)
    assert page.inner_text("h1") == "Portfolio: <b>loans</b>"
    assert ids(cells(section(page, "Flagged counterparties"))) == [BANKRUPT]
    counterpartys_sheet = printed(page)[-1].text
    assert "Portfolio: <b>loans</b>" in counterpartys_sheet
    assert counterpartys_sheet.count("Budowa 2000 S.A.") == 2  # in its heading, and in the margin


def test_a_portfolio_of_no_exposure_and_no_known_company(browser, registry):
    registry.table("statements.csv", HEALTHY)
    registry.run()
    assert (
        "No portfolio is loaded" in krscore("report", "--portfolio", "x", "--home", registry.home.root).stderr
    )
    registry.table("limits.csv", {"company_id": "5", "exposure": 0})
    registry.run()
    page = opened(browser, write_portfolio_report(registry.home, "limits"))
    assert page.locator(".tile strong").all_inner_texts() == ["0", "–", "–", "0", "0"]


def test_a_new_scale_moves_nobody_and_a_successor_is_named(browser, registry):
    registry.table("statements.csv", HEALTHY | {"nip": NIP}, FAILING | {"company_id": "3"})
    registry.put("extracts.json", full(2, "01.09.2025", sections=transformed_from(1)))
    registry.table("loans.csv", {"company_id": "1", "exposure": 100}, {"company_id": "3", "exposure": 20})
    registry.run()
    registry.configure("[rating.grades]\nA = 0.01\nB = 1")
    registry.run("2025-12-02")

    page = opened(browser, write_portfolio_report(registry.home, "loans"))
    assert "Downgrades: 0. Upgrades: 0." in section(page, "What changed").inner_text()
    changes = [(row[3].strip(), row[4]) for row in cells(section(page, "What changed"))[:2]]
    assert changes == [("A", "model or settings (its successor 0000000002)"), ("B", "model or settings")]
    assert "goes on as 0000000002 (A)" in cells(section(page, "Flagged counterparties"))[0][-1]
    assert page.locator(".tile strong").all_inner_texts()[3] == "100"


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--portfolio", "lone"], "No portfolio is named 'lone'. There are: <b>loans</b>."),
        (["--portfolio", "<b>loans</b>", HOSTILE], "not both"),
        (["--portfolio", "<b>loans</b>", "--period", "2024"], "--period goes with a company"),
        (["--portfolio", "<b>loans</b>", "--since", "2027-01-01"], "after the day of the ratings"),
        (["--pages", "0"], "go with --portfolio"),
    ],
)
def test_wrong_usage(typed, arguments, message):
    result = krscore("report", *arguments, "--home", typed.root)
    assert (result.returncode, message in result.stderr) == (2, True), result.stderr
