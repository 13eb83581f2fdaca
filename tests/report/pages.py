"""Reading a report in the browser, and the rows to hold it against."""

from pipeline.report.reader import reading


def rows(home, sql):
    with reading(home) as reader:
        return reader.rows(sql)


def opened(browser, path, **size):
    """The page, which has asked for nothing, raised nothing and fits its window."""
    visit = browser.open(path, **size)
    # As if each counterparty's page had been scrolled to. Until then it has no rendered text.
    visit.page.locator("article").evaluate_all(
        "all => all.forEach(one => one.style.contentVisibility = 'visible')"
    )
    assert visit.requests == visit.problems == []
    assert visit.page.locator("script:not(#search ~ script), img, main b").count() == 0
    assert visit.page.evaluate("document.documentElement.scrollWidth <= innerWidth")
    assert not {"None", "nan", "nan%"} & set(visit.page.inner_text("main").replace("None ", "").split())
    return visit.page


def section(page, title):
    return page.locator("section", has=page.get_by_role("heading", name=title, exact=True))


def cells(part):
    return [row.locator("td").all_inner_texts() for row in part.locator("tbody tr").all()]
