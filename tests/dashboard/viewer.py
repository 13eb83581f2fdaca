"""The dashboard in a browser, as an analyst uses it. The benchmark uses this too."""

import json
from urllib.parse import parse_qs, urlsplit

from pipeline.dashboard import layout
from pipeline.dashboard.design import design
from pipeline.language import _

PATIENCE = 120_000  # milliseconds
# As narrow as a laptop, and so tall that Superset draws every chart of a tab.
SCREEN = {"width": 1280, "height": 2600}

_CHARTS = ".ant-tabs-tabpane-active .ant-tabs-tabpane-active .chart-slice"
_HAS_DRAWN = """([selector, expected]) => {
    const charts = [...document.querySelectorAll(selector)];
    const signs = "canvas, .header-line, tbody td, .ant-empty, .antd5-empty, [role=alert]";
    return charts.length === expected
        && charts.every(chart => chart.querySelector(signs) && !chart.querySelector(".loading"));
}"""
# Without a graphics card, painting the spinners would take more of the processor than all the rest.
_NO_ANIMATION = """
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(".loading { display: none !important } * { transition: none !important }");
    document.adoptedStyleSheets = [sheet];
"""


def signed_in(browser, address, password):
    visit = browser.open_site(address, **SCREEN)
    page = visit.page
    page.context.set_default_timeout(PATIENCE)
    page.context.add_init_script(_NO_ANIMATION)
    page.fill("#username", "admin")
    page.fill("#password", password)
    page.click("[type=submit]")
    page.wait_for_url("**/welcome/")
    return visit


def import_bundle(page, address, path, password):
    """As the button `Import dashboards` does. `password` is PostgreSQL's."""
    token = page.request.get(f"{address}/api/v1/security/csrf_token/").json()["result"]
    form = {
        "formData": {"name": path.name, "mimeType": "application/zip", "buffer": path.read_bytes()},
        "passwords": json.dumps({"databases/krscore.yaml": password}),
        "overwrite": "true",
    }
    reply = page.request.post(
        f"{address}/api/v1/dashboard/import/", headers={"X-CSRFToken": token}, multipart=form
    )
    assert reply.ok, reply.text()


class Viewer:
    """Each step returns when every chart of the tab has drawn something, or said that it has nothing."""

    def __init__(self, page, tab="overview"):
        self.page, self.tab = page, tab
        self.replies = {}  # the server's latest to each chart, by the chart's id
        page.on("response", self._keep)

    def _keep(self, response):
        if chart_id := _chart_asking(response):
            self.replies[chart_id] = response

    def load(self, address):
        self.tab = "overview"
        self.page.goto(address)
        return self.drawn()

    def open_tab(self, tab):
        self.tab = tab
        button = self.page.locator(f"[role=tab][id$=-{layout.tab_id(tab)}]")
        button.locator(".editable-title").click()
        button.and_(self.page.locator("[aria-selected=true]")).wait_for()
        return self.drawn()

    def drawn(self):
        planned = [chart for tab, chart in design().charts() if tab == self.tab]
        self.page.wait_for_function(_HAS_DRAWN, arg=[_CHARTS, len(planned)], polling=50)
        return self

    @property
    def charts(self):
        return self.page.locator(_CHARTS)

    def chart(self, english_title):
        return self.charts.and_(self.page.locator(f'[data-test-chart-name="{_(english_title)}"]'))

    def lines(self, english_title):
        """A table's rows. While Superset measures a table, it holds a second copy."""
        return self.chart(english_title).locator("tbody").first.locator("tr")

    def search(self, column, typed, offered):
        """Types into a filter, and gives the offer that has this text."""
        self.page.locator(f"input#{layout.filter_id(column)}").click(force=True)
        self.page.keyboard.insert_text(typed)
        offer = self.page.locator(".ant-select-item-option:visible", has_text=offered).last
        offer.wait_for()
        return offer

    def pick(self, column, typed, offered=None):
        self.search(column, typed, offered or typed).click()
        self.page.keyboard.press("Escape")
        return self

    def apply(self):
        with self.page.expect_response(_chart_asking):
            self.page.get_by_role("button", name="Apply filters").click()
        return self.drawn()

    def follow(self, link):
        """The company's tab, in the window that the link opens."""
        with self.page.context.expect_page() as opened:
            link.click()
        return Viewer(opened.value, "company").drawn()


def _chart_asking(response):
    address = urlsplit(response.url)
    asked = parse_qs(address.query).get("form_data") if address.path == "/api/v1/chart/data" else None
    return asked and json.loads(asked[0]).get("slice_id")
