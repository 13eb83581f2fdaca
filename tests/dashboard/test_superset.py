"""The bundle in a real Superset, set up by docker-compose.yml's own commands, and seen in a real browser."""

import json
import shlex
import subprocess
from urllib.parse import parse_qs, urlsplit

import psycopg
import pytest
from playwright.sync_api import expect

from pipeline.dashboard.design import design
from pipeline.export.on_demand import export_postgres
from pipeline.language import _, speaking
from pipeline.report.wording import count, percent
from tests.report.homes import HOSTILE, HOSTILE_NAMES
from tests.report.pages import rows
from tests.services.browser import running_browser
from tests.services.compose import services_with
from tests.services.superset import installed_superset, serving
from tests.support import krscore

pytestmark = pytest.mark.servers

PATIENCE = 60_000  # milliseconds
DRAWN = "canvas, .header-line, tbody td"


@pytest.fixture(scope="module")
def site(postgres, lending, tmp_path_factory):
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
    export_postgres(lending, None, url, "krscore")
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
    address, password = site
    with running_browser() as browser:
        visit = browser.open_site(address)
        page = visit.page
        page.set_default_timeout(PATIENCE)
        page.fill("#username", "admin")
        page.fill("#password", password)
        page.click("[type=submit]")
        page.wait_for_url("**/welcome/")
        yield visit


@pytest.fixture(scope="module")
def replies(site, visit):
    """Opens the dashboard. Gives the server's latest reply to each chart, by the chart's id."""
    latest = {}

    def keep(response):
        address = urlsplit(response.url)
        if address.path == "/api/v1/chart/data" and (asked := parse_qs(address.query).get("form_data")):
            latest[json.loads(asked[0])["slice_id"]] = response

    visit.page.on("response", keep)
    visit.page.goto(f"{site[0]}/superset/dashboard/krscore-pl/")
    return latest


def open_tab(page, name, is_filtered=False):
    """Its charts by title, once each has drawn something. A filter may leave some with nothing to draw."""
    planned = [chart for tab, chart in design().charts() if tab == name]
    with speaking("pl"):
        page.get_by_role("tab", name=_(design().tabs[name].title)).click()
        titles = [_(design().title_of(chart)) for chart in planned]
    charts = page.locator(".chart-slice:visible")
    expect(charts.locator(".header-title")).to_have_text(titles, timeout=PATIENCE)
    for chart in () if is_filtered else charts.all():
        expect(chart.locator(DRAWN).last).to_be_visible(timeout=PATIENCE)
    return dict(zip(titles, charts.all(), strict=True))


def expect_figure(chart, text):
    expect(chart.locator(".header-line")).to_have_text(text, timeout=PATIENCE)


@pytest.mark.parametrize("tab", design().tabs)
def test_every_chart_shows_data(visit, replies, tab):
    for title, chart in open_tab(visit.page, tab).items():
        assert not any(sign in chart.inner_text() for sign in ("No data", "No results", " error")), title
        chart_id = int(chart.locator("[id^=chart-id-]").get_attribute("id").removeprefix("chart-id-"))
        (result, *_totals) = replies[chart_id].json()["result"]
        assert result["data"], title
        assert all(any(row[name] is not None for row in result["data"]) for name in result["colnames"]), title
    assert visit.page.locator(".chart-slice img").count() == 0
    assert [problem for problem in visit.problems if problem.startswith("dialog")] == []


def choose(page, **values):
    """Types into each filter, and picks what the list then offers."""
    for column, value in values.items():
        page.locator(f"input#NATIVE_FILTER-{column}").click(force=True)
        page.keyboard.type(value)
        page.locator(".ant-select-item-option:visible", has_text=value).last.click()
        page.keyboard.press("Escape")
    page.get_by_role("button", name="Apply filters").click()


def test_the_company_is_at_first_the_riskiest_and_any_other_is_found_by_its_number(visit, replies, lending):
    (riskiest,) = rows(lending, "from ratings order by pd_1y desc limit 1")
    charts = open_tab(visit.page, "company")
    with speaking("pl"):
        expect_figure(charts["Ryzyko w ciągu roku"], percent(riskiest["pd_1y"], 2))
    choose(visit.page, company=f"{HOSTILE})")
    expect(charts["Rating"]).to_contain_text(HOSTILE, timeout=PATIENCE)
    assert HOSTILE_NAMES["0000000102"] in charts["Rating"].inner_text().replace("\N{WORD JOINER}", "")
    assert visit.page.locator("img[src=x]").count() == 0


def test_the_filters_narrow_the_overview_and_the_portfolio(visit, replies, lending):
    page, chosen = visit.page, "sector = 'trade' and voivodeship = 'mazowieckie' and size_class = 'micro'"
    charts = open_tab(page, "overview")
    choose(page, sector="handel", region="mazowieckie", size="mikro")

    rated = rows(
        lending, f"from ratings join companies using (company_id) where status = 'rated' and {chosen}"
    )
    loans = rows(lending, f"from portfolio semi join (from companies where {chosen}) using (company_id)")
    assert len(rated) > len(loans) > 0
    with speaking("pl"):
        expect_figure(charts["Ocenione podmioty"], count(len(rated)))
        expect_figure(
            open_tab(page, "portfolio", is_filtered=True)["Zaangażowanie"],
            count(sum(row["exposure"] for row in loans)),
        )
