"""What holds of all six reports: on a phone, on paper, and about invented companies."""

import pytest

from pipeline.cli import app
from tests.report.layout import cramped_cells, printed
from tests.report.pages import opened, rows

COMMANDS = {
    "registry": "report --lang {language} --out {out}",
    "portfolio": "report --portfolio loans --pages 2 --lang {language} --out {out}",
    "company": "report {company_id} --lang {language} --out {out}",
    "validation": "validate --out {out}",
    "fit": "fit lda --folds 2 --variable net_margin --out {out}.yaml --report {out}",
    "evaluation": "evaluate --model poznan --report {out}",
}
TRANSLATED = ("registry", "portfolio", "company")
WIDEST = "select company_id from statements group by all order by count(*) desc, max(sales) desc limit 1"


@pytest.fixture(
    scope="module",
    params=[*((kind, "en") for kind in COMMANDS), *((kind, "pl") for kind in TRANSLATED)],
    ids="-".join,
)
def page(request, browser, lending, tmp_path_factory):
    """Of invented companies outside the demo's own home, as they are in Airflow's and Compose's."""
    kind, language = request.param
    out = tmp_path_factory.mktemp(kind) / "report.html"
    values = {"language": language, "out": out, **rows(lending, WIDEST)[0]}
    arguments = [word.format(**values) for word in COMMANDS[kind].split()]
    app([*arguments, "--home", str(lending.root)], standalone_mode=False)
    return opened(browser, out)


def test_on_paper_the_type_is_legible_and_a_loose_sheet_says_what_it_is(page):
    notice = page.locator(".notice strong").first.inner_text()
    assert "invented" in notice or "fikcyjn" in notice
    sheets = printed(page)
    assert min(sheet.smallest_points for sheet in sheets) >= 8
    for number, sheet in enumerate(sheets, 1):
        assert f"{number} / {len(sheets)}" in sheet.text
        assert page.inner_text("h1")[:20] in sheet.text
        assert notice in sheet.text
    assert page.inner_text("footer")[-40:] in sheets[-1].text


@pytest.mark.parametrize("width", [320, 800])
def test_on_a_small_screen_no_cell_is_cut_short_or_runs_into_the_next(page, width):
    assert cramped_cells(page, width) == []


def test_on_a_phone_each_figure_stands_under_its_own_heading(page):
    page.set_viewport_size({"width": 375, "height": 800})
    pairs = page.evaluate("""[...document.querySelectorAll("thead + tbody > tr")].flatMap((row) => {
        const headings = [...row.closest("table").tHead.rows[0].cells].map((cell) => cell.textContent);
        return [...row.cells]
            .map((cell) => [cell, headings.splice(0, cell.colSpan)[0]])
            .filter(([cell]) => cell.cellIndex && cell.colSpan === 1)
            .map(([cell, heading]) => [getComputedStyle(cell, "::before").content, `"${heading}"`]);
    })""")
    shown, expected = zip(*pairs, strict=True)
    assert shown == expected
