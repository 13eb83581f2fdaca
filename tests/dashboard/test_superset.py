"""The bundle in a real Superset, set up by docker-compose.yml's own commands, and seen in a real browser."""

import shlex
import subprocess
from datetime import date

import psycopg
import pytest
from playwright.sync_api import expect

from pipeline.dashboard.bundle import write_bundle
from pipeline.dashboard.datasets import tables_needed
from pipeline.dashboard.design import Metric, design
from pipeline.export.on_demand import export_postgres
from pipeline.home.settings import Settings
from pipeline.language import _, speaking, spoken
from pipeline.language.alerts import alert_words
from pipeline.language.vocabulary import term
from pipeline.report import standing
from pipeline.report.explanation import outline
from pipeline.report.reader import reading
from pipeline.report.wording import count, day
from tests.dashboard import homes
from tests.dashboard.viewer import PATIENCE, Viewer, import_bundle, signed_in
from tests.report.pages import rows
from tests.services.browser import running_browser
from tests.services.compose import services_with
from tests.services.superset import installed_superset, serving
from tests.support import krscore

pytestmark = pytest.mark.servers

# What a chart cuts off or must be scrolled sideways for, and a figure whose title takes its room.
CRAMPED = """charts => charts.filter(chart => {
    const title = chart.querySelector(".header-title"), isFigure = chart.querySelector(".header-line");
    const parts = [...chart.querySelectorAll(".header-title, .header-line, div:has(> table)")];
    const isCut = parts.some(part => part.scrollWidth > part.clientWidth + 1);
    return isCut || (isFigure && title.clientHeight > 30);
}).map(chart => chart.dataset.testChartName)"""


@pytest.fixture(scope="module")
def home(lending, tmp_path_factory):
    return homes.analysts_home(lending, tmp_path_factory.mktemp("analyst"))


@pytest.fixture(scope="module")
def site(postgres, home, tmp_path_factory):
    """Superset's address and its admin's password."""
    folder = tmp_path_factory.mktemp("superset")
    services = services_with(folder, DASHBOARD_FLAGS="--lang pl")
    settings = services["superset"]["environment"]

    def here(text):
        """With this machine's paths and server in place of the containers'."""
        places = {"results-db": f"127.0.0.1:{postgres.port}", "/bundle": folder, "/app/superset_home": folder}
        for theirs, ours in places.items():
            text = text.replace(theirs, str(ours))
        return text.replace("$$", "$")

    url = postgres.create_database("krscore")
    export_postgres(home, tables_needed(), url, "krscore")
    with psycopg.connect(url, autocommit=True) as connection:
        for command in services["reader"]["command"][1:]:
            connection.execute(command.removeprefix("--command="))
    written = krscore(*shlex.split(here(services["dashboard"]["command"]))[1:])
    assert (written.returncode, written.stderr) == (0, "")

    superset = installed_superset(folder)
    environment = superset.environment | {name: here(value) for name, value in settings.items()}
    script = here(services["superset"]["command"][-1]).replace("exec /usr/bin/run-server.sh", "")
    done = subprocess.run(["sh", "-ec", script], env=environment, cwd=folder, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr[-3000:]
    environment["SUPERSET_CONFIG_PATH"] = str(folder / "krscore/superset_config.py")
    with serving(superset, environment) as address:
        yield address, settings["ADMIN_PASSWORD"]


@pytest.fixture(scope="module")
def visit(site):
    with running_browser() as browser:
        yield signed_in(browser, *site)


@pytest.fixture(scope="module", params=["pl", "en"])
def language(request):
    with speaking(request.param):
        yield request.param


@pytest.fixture(scope="module")
def install(site, visit, postgres, tmp_path_factory):
    """Imports the dashboard of a schema, in the language that is spoken, and gives its address."""

    def installed(schema):
        path = tmp_path_factory.mktemp("bundle") / "dashboard.zip"
        write_bundle(path, Settings(), postgres.url("krscore"), schema)
        import_bundle(visit.page, site[0], path, postgres.password)
        return f"{site[0]}/superset/dashboard/{schema}-{spoken()}/"

    return installed


@pytest.fixture(scope="module")
def viewer(site, visit, install, language):
    """One page for all of a language's tests. Compose has imported the Polish dashboard."""
    address = f"{site[0]}/superset/dashboard/krscore-pl/" if language == "pl" else install("krscore")
    return Viewer(visit.page).load(address)


def amount(number):
    """The signs of a number are the whole Superset's, and so Polish in both languages."""
    with speaking("pl"):
        return count(number)


def expect_figure(viewer, title, text):
    expect(viewer.chart(title).locator(".header-line")).to_have_text(text, timeout=PATIENCE)


def cells(viewer, title):
    lines = viewer.lines(title).all_inner_texts()
    return [[cell.strip() for cell in line.replace("\N{WORD JOINER}", "").split("\t")] for line in lines]


def data_of(viewer, chart):
    return viewer.replies[int(chart.get_attribute("data-test-chart-id"))].json()["result"][0]


def heading(viewer):
    return viewer.page.locator(".grid-content > :first-child td").first


@pytest.mark.parametrize("tab", design().tabs)
def test_every_chart_shows_data_and_fits_a_screen_of_1280_pixels(viewer, tab):
    titles = [_(design().title_of(chart)) for name, chart in design().charts() if name == tab]
    assert viewer.open_tab(tab).charts.locator(".header-title").all_inner_texts() == titles
    for title, chart in zip(titles, viewer.charts.all(), strict=True):
        assert not any(sign in chart.inner_text() for sign in ("No data", "No results", " error")), title
        result = data_of(viewer, chart)
        assert all(any(row[name] is not None for row in result["data"]) for name in result["colnames"]), title
    assert viewer.charts.evaluate_all(CRAMPED) == []
    assert viewer.charts.locator("img, script, i:not([class])").count() == 0
    published = f"{_('Ratings as of')} {day(date.fromisoformat(homes.DAY))}."
    assert heading(viewer).inner_text() == f"{_('Some of these companies are invented.')} {published}"


def test_an_override_is_no_downgrade_and_proceedings_count_from_the_day_they_became_known(viewer, home):
    viewer.open_tab("changes")
    changes = rows(home, f"from rating_changes where as_of > date '{homes.DAY}' - 90")
    moves = {row["company_id"]: row["grade_move"] for row in changes if row["notches_worse"]}
    assert (moves[homes.FALLEN], moves[homes.OVERRIDDEN]) == ("downgrade", None)
    expect_figure(
        viewer, "Downgrades in 90 days", amount(sum(row["grade_move"] == "downgrade" for row in changes))
    )

    listed = {line[3]: (line[1], line[-1]) for line in cells(viewer, "New proceedings")}
    assert listed[homes.LEARNT_LATE] == (day(date.fromisoformat(homes.DAY)), day(date(2026, 1, 15)))
    assert homes.NAMED_BANKRUPT in listed  # it was never rated, so no rating changed
    expect_figure(viewer, "Proceedings made known in 90 days", amount(len(listed)))


def test_a_portfolio_shows_its_worst_exposure_and_what_the_night_changed(viewer, home):
    viewer.open_tab("portfolio")
    worst = rows(
        home,
        "from portfolio where portfolio = 'loans' and (grade in ('R8', 'R9') or status = 'in_proceedings')",
    )
    expect_figure(viewer, "Two worst grades or proceedings", amount(sum(row["exposure"] for row in worst)))
    by_grade = {grade: exposure for grade, exposure, _companies in cells(viewer, "Exposure by grade")}
    assert by_grade["R8"] == amount(sum(row["exposure"] for row in worst if row["grade"] == "R8"))
    assert list(by_grade)[:9] == [f"R{rank}" for rank in range(1, 10)]

    viewer.pick("portfolio", "trade").apply()
    expect_figure(viewer, "Exposure", amount(2100))
    alerts = rows(
        home, f"from alerts where portfolio = 'trade' and as_of = '{homes.DAY}' and code <> 'worse_grade'"
    )
    assert {(line[2], line[3]) for line in cells(viewer, "What changed since the night before")} == {
        (homes.FALLEN, f"R2 → R9 ({term('new_filing', 'cause')})"),
        (homes.OVERRIDDEN, f"R2 → R8 ({term('override', 'cause')})"),
        (homes.LEARNT_LATE, f"R2 → {term('in_proceedings', 'status')} ({term('event', 'cause')})"),
        *((alert["company_id"], alert_words(alert)) for alert in alerts),
    }
    viewer.pick("portfolio", "loans").apply()


def show_company(viewer, typed, company_id):
    viewer.open_tab("company").pick("company", typed, f"{company_id} ·").apply()
    assert [line[1] for line in cells(viewer, "Company")] == [company_id]
    return {line[0] for line in cells(viewer, "What is known")}


def explained(home, company_id):
    with reading(home) as reader:
        return outline(reader, company_id)


def test_the_company_is_at_first_the_riskiest_and_a_successor_is_found_by_its_plain_name(viewer, home):
    (riskiest,) = rows(home, "from ratings order by pd_1y desc limit 1")
    assert cells(viewer.open_tab("company"), "Company")[0][1] == riskiest["company_id"]

    facts = show_company(viewer, "zolta lodz", homes.SUCCESSOR)
    assert facts > set(standing.undated_facts(explained(home, homes.SUCCESSOR))) != set()
    filers = [line[1] for line in cells(viewer, "Statements")]
    assert filers == [homes.SUCCESSOR, homes.PREDECESSOR, homes.PREDECESSOR]
    inherited = _("{event} (its predecessor {id})", event=term("petition", "event"), id=homes.PREDECESSOR)
    assert [day(date(2024, 5, 6)), inherited] in cells(viewer, "Timeline")
    assert homes.PREDECESSOR in viewer.lines("What is known").locator("a").get_attribute("href")


def test_a_company_is_found_by_its_nip_and_shows_proceedings_in_its_name_and_an_overdue_filing(viewer, home):
    facts = show_company(viewer, homes.NAMED_BANKRUPTS_NIP, homes.NAMED_BANKRUPT)
    explanation = explained(home, homes.NAMED_BANKRUPT)
    (in_name,), (overdue,) = standing.undated_facts(explanation), standing.filings(explanation)
    assert {in_name, overdue} < facts


def test_a_row_leads_to_its_company_whatever_signs_its_id_and_name_hold(viewer):
    row = viewer.open_tab("riskiest").lines("The riskiest companies").filter(has_text="%41")
    opened = viewer.follow(row.get_by_role("link", name=_("open")))
    assert cells(opened, "Company")[0][:2] == [homes.ODD_NAME, homes.ODD_ID]
    opened.page.close()


def test_the_filters_narrow_the_ranking_the_overview_and_the_portfolio(viewer, home):
    viewer.open_tab("riskiest").pick("sector", term("trade", "sector")).pick("region", "mazowieckie")
    viewer.pick("size", term("micro", "size_class")).apply()
    chosen = (
        "(from companies where sector = 'trade' and voivodeship = 'mazowieckie' and size_class = 'micro')"
    )

    def within(table, rest=""):
        return rows(home, f"from {table} semi join {chosen} using (company_id) {rest}")

    ranked = within("ratings", "where pd_1y is not null order by pd_1y desc")
    assert [line[2] for line in cells(viewer, "The riskiest companies")] == [
        row["company_id"] for row in ranked
    ]

    rated, loans = within("ratings", "where status = 'rated'"), within("portfolio")
    assert len(rated) > len(loans) > 0
    expect_figure(viewer.open_tab("overview"), "Companies rated", amount(len(rated)))
    months = data_of(viewer, viewer.drawn().chart("Rated companies by grade over time"))["data"]
    assert {row.pop("month"): sum(filter(None, row.values())) for row in months} == {
        f"2026-0{month}": len(
            within("ratings_monthly", f"where status = 'rated' and month(month_end) = {month}")
        )
        for month in (6, 7, 8, 9)
    } | {"2026-10": len(rated)}
    expect_figure(viewer.open_tab("portfolio"), "Exposure", amount(sum(row["exposure"] for row in loans)))


@pytest.mark.usefixtures("viewer")
def test_no_page_asks_another_site_for_anything_or_runs_a_users_text(visit):
    assert visit.page.locator("img[src*='scarf.sh']").count() == 1  # the telemetry pixel
    assert visit.requests == []
    assert [problem for problem in visit.problems if problem.startswith("dialog")] == []


@pytest.fixture(scope="module")
def demo(language, visit, install, invented, postgres):
    """The dashboard of a demo without a portfolio, imported over an older bundle."""
    export_postgres(invented, tables_needed(), postgres.url("krscore"), "demo")
    overview = design().tabs["overview"]
    dropped = overview.rows[0][0].model_copy(update={"title": "An older chart"})
    with pytest.MonkeyPatch.context() as older:
        older.setitem(design().metrics, "rated", Metric(label="Companies rated", sql="min(-1)"))
        older.setitem(
            design().tabs, "overview", overview.model_copy(update={"rows": [*overview.rows, [dropped]]})
        )
        install("demo")
    with visit.page.context.new_page() as page:
        yield Viewer(page).load(install("demo"))


def test_a_newer_bundle_replaces_the_charts_of_an_older_one(demo, invented):
    expect_figure(demo, "Companies rated", amount(len(rows(invented, "from ratings where status = 'rated'"))))
    assert demo.page.locator(".chart-slice").count() == demo.charts.count() + 1  # the heading


def test_a_demo_without_a_portfolio_loads_and_says_that_it_is_invented(demo):
    expect(heading(demo)).to_contain_text(_("All of this data is invented."))
    assert " error" not in "".join(demo.open_tab("portfolio").charts.all_inner_texts())
    expect(demo.page.get_by_title(_("no portfolio is loaded"))).to_be_visible()
    demo.pick("sector", term("trade", "sector")).apply()
