"""Where Superset puts each chart, and which charts each filter reaches."""

import re
from collections.abc import Callable, Iterable, Sequence
from itertools import count
from typing import Any

from pipeline.dashboard.design import ABOVE_TABS, Chart, Filter, Tab, design
from pipeline.language import _, translation_notice
from pipeline.report.charts import AMBER, DISTRESSED, HEALTHY
from pipeline.report.figures import grade_colours

Node = dict[str, Any]
Naming = Callable[..., str]  # gives the UUID of a thing, from its kind and its name

CSS = """
/* Smaller titles, without the badge that counts the filters, leave a narrow figure its room. */
.header-title { font-size: 12px; }
.filter-counts { display: none !important; }
.header-controls > * { margin-left: 0 !important; }
.dashboard-component-tabs, .dashboard-component-tabs .ant-tabs-content-holder { background: none !important; }
.dashboard-component-tabs .ant-tabs-nav { background: white; margin-bottom: 16px !important; }
/* Of the heading's table, only its one cell shows. */
.grid-content > :first-child :is(thead, .header-title, .header-controls) { display: none; }
.grid-content > :first-child * { overflow: visible !important; }
.grid-content > :first-child td { padding: 0; border: 0 !important; font-size: 14px; }
.grid-content > :first-child .chart-slice { margin-top: -6px; }
/* A company in the filter's list needs more than one line. */
.ant-select-item-option-content { white-space: normal !important; font-size: 12px; line-height: 1.3; }
.cell-bar { background-color: rgba(43, 106, 155, 0.16) !important; }
/* Superset hides a table while it measures it. If that falls while its tab is closed, it stays hidden. */
.chart-slice div[style*="visibility: hidden"]:has(> table) { visibility: visible !important; }
"""

_FIGURE_HEIGHT = 15
_UNSEEN = "GRID-unseen"
_NO_GRADE = "#c4c9cf"
_COLOURS = {
    "total_profit": AMBER,
    "total_equity": "#7fb0d3",
    **dict.fromkeys(("mean_risk", "own_risk"), DISTRESSED),
}


def chart_name(tab: str, chart: Chart) -> str:
    return re.sub(r"\W+", "_", f"{tab} {design().title_of(chart)}".lower())


def tab_id(tab: str) -> str:
    return f"TAB-{tab}"


def filter_id(column: str) -> str:
    return f"NATIVE_FILTER-{column}"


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

    def add_charts(parent: Node, tab: str, charts: Sequence[Chart]) -> None:
        row = add_row(parent)
        for chart in charts:
            add(
                row,
                "CHART",
                f"CHART-{chart_name(tab, chart)}",
                chartId=next(chart_ids),  # any will do: the import finds the chart by its UUID
                uuid=uuid_of("chart", chart_name(tab, chart)),
                sliceName=_(design().title_of(chart)),
                width=chart.width,
                height=_FIGURE_HEIGHT if chart.kind == "figure" else chart.height,
            )

    grid = add(add(None, "ROOT", "ROOT_ID"), "GRID", "GRID_ID")
    add_charts(grid, ABOVE_TABS, [design().heading])
    tabs = add(grid, "TABS", "TABS-all")
    for name, planned in design().tabs.items():
        tab = add(tabs, "TAB", tab_id(name), text=_(planned.title))
        for charts in planned.rows:
            add_charts(tab, name, charts)
        add(add_row(tab), "MARKDOWN", f"MARKDOWN-{name}", code=_footnote(planned), width=12, height=15)
    # An import leaves an older bundle's charts attached, and Superset adds those to the node that the
    # grid's `id` names. So that names a node which is never drawn.
    nodes[_UNSEEN] = grid | {"id": _UNSEEN, "children": []}
    grid["id"] = _UNSEEN
    return {"DASHBOARD_VERSION_KEY": "v2", **nodes}


def _footnote(tab: Tab) -> str:
    sentences = [
        _(tab.note) if tab.note else "",
        _("Risk is the probability of failure within a year. Amounts are in złoty."),
        _(
            "Unless the models were recalibrated on this registry, "
            "rely on the ranking more than on the figure."
        ),
        _("A long list shows its first 1,000 rows."),
        translation_notice(),
    ]
    return " ".join(sentences).strip()


def metadata(uuid_of: Naming, grades: Iterable[str]) -> dict[str, Any]:
    plan = design()
    colours = {name: _COLOURS.get(name, HEALTHY) for name in plan.metrics}
    # Superset looks a series up by its label in some charts, and by its name in others.
    colours |= {
        _(plan.metrics[name].label): colour for name, colour in colours.items() if plan.metrics[name].label
    }
    colours |= grade_colours([{"grade": grade} for grade in grades]) | {_("no grade"): _NO_GRADE}
    return {
        "label_colors": colours,
        "cross_filters_enabled": False,
        "filter_bar_orientation": "VERTICAL",
        "native_filter_configuration": [_filter(*named, uuid_of) for named in plan.filters.items()],
    }


def _filter(column: str, planned: Filter, uuid_of: Naming) -> Node:
    return {
        "id": filter_id(column),
        "type": "NATIVE_FILTER",
        "name": _(design().columns[column].label),
        "filterType": "filter_select",
        "targets": [{"datasetUuid": uuid_of("dataset", planned.dataset), "column": {"name": column}}],
        "scope": {"rootPath": [tab_id(tab) for tab in planned.tabs], "excluded": []},
        "controlValues": {
            "multiSelect": not planned.holds_one,
            "defaultToFirstItem": bool(planned.first_by),
            "enableEmptyFilter": planned.holds_one,
            # The list holds 1,000 values, and a registry far more companies.
            "searchAllOptions": planned.holds_one,
            "inverseSelection": False,
            "sortAscending": not planned.first_by,
        },
        "defaultDataMask": _first_choice(column, planned),
        "cascadeParentIds": [],
        **({"sortMetric": planned.first_by, "requiredFirst": True} if planned.first_by else {}),
    }


def _first_choice(column: str, planned: Filter) -> Node:
    if not planned.at_first:
        return {"extraFormData": {}, "filterState": {}, "ownState": {}}
    value = _(planned.at_first)
    narrowed = {"filters": [{"col": column, "op": "IN", "val": [value]}]}
    return {"extraFormData": narrowed, "filterState": {"value": [value]}, "ownState": {}}
