"""Where Superset puts each chart, and which charts each filter reaches."""

from collections.abc import Callable
from itertools import count
from typing import Any

from pipeline.dashboard.design import Chart, Filter, design
from pipeline.language import _, translation_notice
from pipeline.report.charts import AMBER, DISTRESSED, HEALTHY

Node = dict[str, Any]
Naming = Callable[..., str]  # gives the UUID of a thing, from its kind and its name

CSS = """
/* Smaller titles, without the badge that counts the filters, leave a narrow figure its room. */
.header-title { font-size: 13px; }
.filter-counts { display: none !important; }
.cell-bar { background-color: rgba(43, 106, 155, 0.16) !important; }
/* Superset hides a table while it measures it. If that falls while its tab is closed, it stays hidden. */
.chart-slice div[style*="visibility: hidden"]:has(> table) { visibility: visible !important; }
"""

_FIGURE_HEIGHT = 15
_COLOURS = {
    "total_profit": AMBER,
    "total_equity": "#7fb0d3",
    **dict.fromkeys(("mean_risk", "own_risk"), DISTRESSED),
}


def chart_name(tab: str, chart: Chart) -> str:
    return "_".join([tab, chart.dataset, chart.kind, *chart.columns[:1], *chart.metrics[:1]])


def position(uuid_of: Naming) -> dict[str, Any]:
    nodes: dict[str, Node] = {}
    chart_ids = count(1)

    def add(parent: Node | None, kind: str, name: str, **meta: object) -> Node:
        parents = [*parent["parents"], parent["id"]] if parent else []
        nodes[name] = {"id": name, "type": kind, "children": [], "parents": parents, "meta": meta}
        if parent:
            parent["children"].append(name)
        return nodes[name]

    def add_row(parent: Node) -> Node:
        name = f"ROW-{parent['id']}-{len(parent['children'])}"
        return add(parent, "ROW", name, background="BACKGROUND_TRANSPARENT")

    tabs = add(add(None, "ROOT", "ROOT_ID"), "TABS", "TABS-all")
    add(None, "GRID", "GRID_ID")["parents"] = ["ROOT_ID"]
    for name, planned in design().tabs.items():
        tab = add(tabs, "TAB", f"TAB-{name}", text=_(planned.title))
        for charts in planned.rows:
            row = add_row(tab)
            for chart in charts:
                add(
                    row,
                    "CHART",
                    f"CHART-{chart_name(name, chart)}",
                    chartId=next(chart_ids),  # any will do: the import finds the chart by its UUID
                    uuid=uuid_of("chart", chart_name(name, chart)),
                    sliceName=_(design().title_of(chart)),
                    width=chart.width,
                    height=_FIGURE_HEIGHT if chart.kind == "figure" else chart.height,
                )
        add(add_row(tab), "MARKDOWN", f"MARKDOWN-{name}", code=_footnote(), width=12, height=10)
    return {"DASHBOARD_VERSION_KEY": "v2", **nodes}


def _footnote() -> str:
    sentences = [
        _("Risk is the probability of failure within a year. Amounts are in złoty."),
        _(
            "Unless the models were recalibrated on this registry, "
            "rely on the ranking more than on the figure."
        ),
        _("A long list shows its first 1,000 rows."),
        translation_notice(),
    ]
    return " ".join(sentences).strip()


def metadata(uuid_of: Naming) -> dict[str, Any]:
    plan = design()
    colours = {name: _COLOURS.get(name, HEALTHY) for name in plan.metrics}
    # Superset looks a series up by its label in some charts, and by its name in others.
    colours |= {
        _(plan.metrics[name].label): colour for name, colour in colours.items() if plan.metrics[name].label
    }
    return {
        "label_colors": colours,
        "cross_filters_enabled": False,
        "filter_bar_orientation": "VERTICAL",
        "native_filter_configuration": [_filter(*named, uuid_of) for named in plan.filters.items()],
    }


def _filter(column: str, planned: Filter, uuid_of: Naming) -> Node:
    holds_one = planned.first_by is not None
    return {
        "id": f"NATIVE_FILTER-{column}",
        "type": "NATIVE_FILTER",
        "name": _(design().columns[column].label),
        "filterType": "filter_select",
        "targets": [{"datasetUuid": uuid_of("dataset", planned.dataset), "column": {"name": column}}],
        "scope": {"rootPath": [f"TAB-{tab}" for tab in planned.tabs], "excluded": []},
        "controlValues": {
            "multiSelect": not holds_one,
            "defaultToFirstItem": holds_one,
            "enableEmptyFilter": holds_one,
            # The list holds 1,000 values, and a registry far more companies.
            "searchAllOptions": holds_one,
            "inverseSelection": False,
            "sortAscending": not holds_one,
        },
        "defaultDataMask": {"extraFormData": {}, "filterState": {}, "ownState": {}},
        "cascadeParentIds": [],
        **({"sortMetric": planned.first_by, "requiredFirst": True} if holds_one else {}),
    }
