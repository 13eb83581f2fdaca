import pytest
from markupsafe import Markup

from pipeline.engine import connect
from pipeline.home import Home
from pipeline.report.company import write_company_report
from pipeline.report.invented import invented_among
from pipeline.report.markup import css_string
from pipeline.report.reader import Reader
from pipeline.report.registry import write_registry_report
from pipeline.report.wording import count, percent, probability
from tests.report.homes import BANKRUPT, FALLEN, HOSTILE_NAMES, NO_STATEMENT, ODD_ID, publish
from tests.report.layout import printed
from tests.report.pages import cells, opened, rows, section
from tests.support import krscore


@pytest.fixture(scope="module")
def demo_report(invented):
    return write_registry_report(invented)


def test_the_demos_report_is_small_and_says_that_it_is_invented(browser, invented, demo_report):
    assert demo_report.parent == invented.published
    assert demo_report.stat().st_size < 200_000
    assert str(invented.root) not in demo_report.read_text(encoding="utf-8")
    page = opened(browser, demo_report)
    assert "All of this data is invented" in page.inner_text("main")
    assert "indicative until recalibrated" in page.inner_text("main")
    for title in ("Grades", "Sectors", "Regions", "Agreement of the models"):
        assert section(page, title).get_by_role("img").bounding_box()["height"] > 100


def test_the_grades_chart_counts_the_rated_companies(browser, invented, demo_report):
    counts = rows(
        invented,
        """select (select count(*) from ratings where grade = scale.grade and status = 'rated') as companies
        from master_scale as scale order by grade_rank""",
    )
    labels = section(opened(browser, demo_report), "Grades").locator("text").all_text_contents()
    assert [int(label) for label in labels if label.isdigit()] == [row["companies"] for row in counts]


def test_the_agreement_of_the_models_is_what_scores_says(browser, invented, demo_report):
    expected = rows(
        invented,
        """select scores.model_id, avg((scores.verdict = 'distressed')::int) as distressed,
            avg((scores.verdict = ratings.verdict)::int) filter (ratings.verdict <> 'ambiguous') as agreeing
        from scores join models using (model_id) join ratings using (company_id, period_end)
        where is_in_panel and status = 'rated' and scores.verdict <> 'grey' group by all""",
    )
    shown = cells(section(opened(browser, demo_report), "Agreement of the models"))
    assert {model: shares for model, _, *shares in shown} == {
        row["model_id"]: [percent(row["distressed"], 0), percent(row["agreeing"], 0)] for row in expected
    }


def test_a_report_is_the_same_each_time(invented, demo_report, tmp_path):
    again = write_registry_report(invented, tmp_path / "again.html")
    assert again.read_bytes() == demo_report.read_bytes()


def test_movers_portfolios_and_hostile_names_in_the_registrys_report(browser, typed, tmp_path):
    result = krscore("report", "--home", typed.root, "--out", tmp_path / "new/report.html")
    assert (result.stdout, result.stderr) == (f"{tmp_path / 'new/report.html'}\n", "")
    page = opened(browser, tmp_path / "new/report.html")
    assert "invented" not in page.inner_text("main")
    before, now = rows(typed, f"from probabilities where company_id = '{FALLEN}' order by period_end")
    assert cells(section(page, "Biggest movers: worse"))[0][:3] == [
        f"Budowa\n{FALLEN} · register not checked",
        probability(before["pd_1y"]),
        probability(now["pd_1y"]),
    ]
    assert cells(section(page, "Rating changes in the last 30 days")) == [["new filing", "1", "1", "0", "0"]]
    assert cells(section(page, "Portfolios"))[0][:4] == ["<b>loans</b>", "2", "1,250,000", "250,000"]
    riskiest = section(page, "The riskiest companies").inner_text()
    assert all(name in riskiest for name in HOSTILE_NAMES.values() if name.isprintable())
    assert not set(riskiest) & set("\x1b\u202e")


def test_a_companys_report_opens_each_models_terms(browser, typed, tmp_path):
    (rating,) = rows(typed, "from ratings where company_id = '0000000102'")
    page = opened(browser, write_company_report(typed, "102", tmp_path / "company.html"))
    assert page.inner_text("h1") == HOSTILE_NAMES["0000000102"]
    assert page.locator(".tile strong").all_inner_texts()[:2] == [
        rating["grade"],
        probability(rating["pd_1y"]),
    ]
    assert rating["reason_1"] in section(page, "Reasons").inner_text()
    assert page.get_by_role("img").count() == 2
    own = page.locator("details", has_text="<i>Mine</i> $x^$")
    assert not own.locator("table").is_visible()
    own.locator("summary").click()
    *points, score = (float(row[-1]) for row in cells(own))
    assert sum(points) == pytest.approx(score, abs=1e-3)


@pytest.mark.parametrize(
    ("company", "status"), [(BANKRUPT, "In proceedings."), (NO_STATEMENT, "Too little data.")]
)
def test_a_company_without_a_probability_leads_with_its_status(browser, typed, tmp_path, company, status):
    page = opened(browser, write_company_report(typed, company, tmp_path / "company.html"), width=380)
    assert page.inner_text("main").startswith(status)
    assert page.locator(".tile strong").all_inner_texts()[:3] == ["–"] * 3


def test_a_companys_report_works_out_its_limit_and_spreads_its_lines(browser, lending, tmp_path):
    (rating,) = rows(
        lending, "from ratings where limit_basis = 'sales' order by suggested_limit desc limit 1"
    )
    own = f"company_id = '{rating['company_id']}' and period_end = '{rating['period_end']}'"
    page = opened(browser, write_company_report(lending, rating["company_id"], tmp_path / "company.html"))
    said = f"{count(rating['suggested_limit'])} zł: the lesser of"
    assert said in page.inner_text("main")
    (filed,) = rows(lending, f"select sales from statements where {own}")
    line, *_, latest = cells(section(page, "Spread"))[0]
    assert (line, latest.split()[0]) == ("Sales", count(filed["sales"]))


def test_an_id_cannot_lead_the_report_out_of_its_folder(typed, tmp_path):
    home = publish(typed.database, Home.create(tmp_path))
    assert write_company_report(home, ODD_ID).resolve().parent == home.published / "reports"


def test_a_registry_without_statements_has_a_report(browser, registry):
    registry.table("events.csv", {"company_id": "1", "event": "liquidation", "event_date": "2025-01-01"})
    registry.run()
    assert "No company is rated." in opened(browser, write_registry_report(registry.home)).inner_text("main")


def test_a_title_cannot_end_the_style_sheet(browser, tmp_path):
    title = '"; } </style><script>alert(1)</script> \\'
    page = Markup("<meta charset=utf-8><style>@page {{ @top-left {{ content: {} }} }}</style><main>.</main>")
    (tmp_path / "page.html").write_text(page.format(css_string(title)), "utf-8")
    assert title in printed(opened(browser, tmp_path / "page.html"))[0].text


@pytest.mark.parametrize(
    ("others", "invented"),
    [
        ("('0090000002', 'Urojona Budowa 2 S.A.')", "all"),
        ("('0090000002', null)", "all"),
        ("('0090000002', 'Budowa S.A.')", "some"),
        ("('0000000002', 'Fikcyjna Rzeczywistość sp. z o.o.')", "some"),
    ],
)
def test_an_invented_company_is_told_by_its_number_and_its_name_together(others, invented):
    with connect() as connection:
        connection.execute(f"""
            create table companies as
            from (values ('0090000001', 'Fikcyjna Budowa 1 S.A.'), {others}) as given (krs, name)
        """)
        assert invented_among(Reader(connection)) == invented


def test_the_policy_stops_what_escaping_might_miss(browser, demo_report, tmp_path):
    smuggled = "<script>alert(1)</script><img src='pixel.png'></main>"
    (tmp_path / "page.html").write_text(demo_report.read_text("utf-8").replace("</main>", smuggled), "utf-8")
    problems = browser.open(tmp_path / "page.html").problems
    assert len(problems) == 2
    assert all("Content Security Policy" in problem for problem in problems)


def test_a_folder_is_no_place_for_the_report(typed, tmp_path):
    result = krscore("report", "--home", typed.root, "--out", tmp_path)
    assert result.returncode == 2
    assert "is a folder" in result.stderr
