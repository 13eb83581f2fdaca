"""A chart of the design as the parameters that Superset stores for it."""

import json
from typing import Any

from pipeline.dashboard.datasets import number_format
from pipeline.dashboard.design import Chart, design

Parameters = dict[str, Any]

_MOST_ROWS = 1000
_ROWS_A_PAGE = 20  # drawing every row at once would take seconds


def parameters(chart: Chart) -> Parameters:
    made = {
        "figure": _figure,
        "columns": _columns,
        "stacks": _stacks,
        "line": _line,
        "table": _table,
        "heading": _heading,
    }
    condition = {"expressionType": "SQL", "clause": "WHERE", "sqlExpression": chart.where}
    return {"adhoc_filters": [condition] if chart.where else [], **made[chart.kind](chart)}


def _format_of(chart: Chart) -> str | None:
    return number_format(design().metrics[chart.metrics[0]].kind)


def _figure(chart: Chart) -> Parameters:
    is_day = design().metrics[chart.metrics[0]].kind == "day"
    return {
        "viz_type": "big_number_total",
        "metric": chart.metrics[0],
        "header_font_size": 0.6,
        "subheader_font_size": 0.125,
        "time_format" if is_day else "y_axis_format": _format_of(chart),
        "force_timestamp_formatting": is_day,
    }


def _series(chart: Chart, viz_type: str) -> Parameters:
    return {
        "viz_type": viz_type,
        "x_axis": chart.columns[0],
        "xAxisForceCategorical": True,
        # Room under the axis: Superset draws a chart too tall when its tab is opened again.
        "x_axis_title": " ",
        "x_axis_title_margin": 15,
        "metrics": list(chart.metrics),
        "groupby": [],
        "row_limit": _MOST_ROWS,
        "x_axis_sort": chart.columns[0],
        "x_axis_sort_asc": True,
        "y_axis_format": _format_of(chart),
        "show_value": len(chart.metrics) == 1,
        "show_legend": len(chart.metrics) > 1,
        "rich_tooltip": True,
        "showTooltipTotal": False,
        "showTooltipPercentage": False,
    }


def _columns(chart: Chart) -> Parameters:
    bars = _series(chart, "echarts_timeseries_bar") | {"orientation": "vertical"}
    return bars | (
        {"timeseries_limit_metric": chart.order[0], "x_axis_sort": chart.order[0]} if chart.order else {}
    )


def _stacks(chart: Chart) -> Parameters:
    """Columns, divided by the chart's second column."""
    divided = {"groupby": [chart.columns[1]], "stack": "Stack", "sort_series_type": "name"}
    return (
        _columns(chart) | divided | {"sort_series_ascending": True, "show_value": False, "show_legend": True}
    )


def _line(chart: Chart) -> Parameters:
    return _series(chart, "echarts_timeseries_line") | {"markerEnabled": True, "markerSize": 7}


def _table(chart: Chart) -> Parameters:
    plan = design()
    rows: Parameters = (
        {
            "query_mode": "aggregate",
            "groupby": list(chart.columns),
            "metrics": list(chart.metrics),
            "order_desc": not chart.order,
            **({"timeseries_limit_metric": chart.order[0]} if chart.order else {}),
        }
        if chart.metrics
        else {
            "query_mode": "raw",
            "all_columns": list(chart.columns),
            "order_by_cols": [json.dumps([name.removeprefix("-"), name[0] != "-"]) for name in chart.order],
        }
    )
    kinds = {name: plan.columns[name].kind for name in chart.columns}
    formats = {
        name: {"d3TimeFormat" if kind == "day" else "d3NumberFormat": pattern, "d3SmallNumberFormat": pattern}
        for name, kind in (kinds | {name: plan.metrics[name].kind for name in chart.metrics}).items()
        if (pattern := number_format(kind))
    }
    return {
        "viz_type": "table",
        **rows,
        "row_limit": _MOST_ROWS,
        "column_config": formats,
        "include_search": chart.is_long,
        "page_length": _ROWS_A_PAGE if chart.is_long else 0,
        "show_totals": chart.has_total,
        "show_cell_bars": bool(chart.metrics and chart.columns),
        "color_pn": False,
        # Only for its links. The macro `as_typed` keeps users' text from being taken for HTML.
        "allow_render_html": "link" in chart.columns,
    }


def _heading(chart: Chart) -> Parameters:
    """A table of one cell, since no other chart shows a text from the database. The CSS hides the rest."""
    return _table(chart) | {"allow_render_html": True}
