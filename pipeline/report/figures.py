"""The charts of the registry's and the companies' reports."""

from __future__ import annotations

import textwrap
from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np
from markupsafe import Markup

from pipeline.language import _
from pipeline.report.arithmetic import Working
from pipeline.report.charts import AMBER, DISTRESSED, FULL_WIDTH, GREY, HEALTHY, INK, MUTED, draw
from pipeline.report.reader import Row
from pipeline.report.wording import count, day, percent, probability, significant, term

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.container import BarContainer

_SAFE_TO_RISKY = (HEALTHY, "#7fb0d3", "#d9cf9f", "#e08a3c", DISTRESSED)
_LOWEST_DRAWN = 1e-5  # a logarithmic axis has no zero
_MOST_TERMS = 10


def grade_colours(scale: Sequence[Row]) -> dict[str, str]:
    stops = np.array([list(bytes.fromhex(colour[1:])) for colour in _SAFE_TO_RISKY])
    places = np.linspace(0, len(stops) - 1, len(scale))
    blends = np.column_stack([np.interp(places, range(len(stops)), channel) for channel in stops.T])
    return {
        row["grade"]: f"#{blend.astype(np.uint8).tobytes().hex()}"
        for row, blend in zip(scale, blends, strict=True)
    }


def _label_bars_only(axes: Axes, bars: BarContainer, labels: Sequence[str], *, is_upright: bool) -> None:
    """Writes each bar's value on it, and hides the value axis."""
    axes.bar_label(bars, labels, padding=3, color=INK, fontsize=8)
    (axes.yaxis if is_upright else axes.xaxis).set_visible(False)
    axes.spines["left" if is_upright else "bottom"].set_visible(False)
    axes.tick_params(length=0, pad=5)


def grades(rows: Sequence[Row]) -> Markup:
    def paint(axes: Axes) -> None:
        companies = [row["companies"] for row in rows]
        bars = axes.bar(range(len(rows)), companies, 0.82, color=list(grade_colours(rows).values()))
        edges = [
            f"≤{significant(100 * row['pd_to'], 3)}%" if row["pd_to"] < 1 else _("higher") for row in rows
        ]
        names = [f"{row['grade']}\n{edge}" for row, edge in zip(rows, edges, strict=True)]
        axes.set_xticks(range(len(rows)), names, fontsize=8, rotation=90 if len(rows) > 10 else 0)
        axes.margins(x=0.01, y=0.1)
        _label_bars_only(axes, bars, list(map(count, companies)), is_upright=True)

    return draw(_("Rated companies by grade"), paint, height=2.9)


def segments(rows: Sequence[Row], kind: str, description: str, overall: float, height_in_rows: int) -> Markup:
    def paint(axes: Axes) -> None:
        risks = [row["mean_pd_1y"] for row in rows]
        colours = [AMBER if risk > overall else HEALTHY for risk in risks]
        bars = axes.barh(range(len(rows)), risks, 0.68, color=colours)
        names = [f"{term(row['segment'], kind)} ({count(row['companies_rated'])})" for row in rows]
        axes.set_yticks(range(len(rows)), names)
        axes.set_ylim(height_in_rows - 0.5, -0.5)
        axes.spines["left"].set_bounds(-0.5, len(rows) - 0.5)
        axes.margins(x=0.16)
        _label_bars_only(axes, bars, list(map(probability, risks)), is_upright=False)

    return draw(description, paint, height=0.1 + 0.22 * height_in_rows)


def vote_shares(rows: Sequence[Row]) -> Markup:
    def paint(axes: Axes) -> None:
        companies = [row["companies"] for row in rows]
        colours = [HEALTHY] * 4 + [GREY] * 2 + [DISTRESSED] * 4
        bars = axes.bar([(row["tenth"] + 0.5) / 10 for row in rows], companies, 0.088, color=colours)
        axes.xaxis.set_major_formatter("{x:.0%}")
        axes.set(xlim=(0, 1), xlabel=_("Share of the voting models that say distressed"))
        axes.margins(y=0.1)
        _label_bars_only(axes, bars, list(map(count, companies)), is_upright=True)

    return draw(_("Rated companies by the share of models that say distressed"), paint, FULL_WIDTH, 1.8)


def exposure_by_grade(rows: Sequence[Row], colours: dict[str, str]) -> Markup:
    """The grades, and after them the statuses that have none."""

    def paint(axes: Axes) -> None:
        names = [row["grade"] or textwrap.fill(term(row["status"], "status"), 13) for row in rows]
        fills = [
            colours.get(row["grade"], INK if row["status"] == "in_proceedings" else GREY) for row in rows
        ]
        room = np.array([1 if row["grade"] else 2 for row in rows])  # a status has a longer name
        places = room.cumsum() - room / 2
        bars = axes.bar(places, [row["exposure"] for row in rows], 0.82, color=fills)
        axes.set_xticks(places, names, fontsize=8)
        axes.margins(x=0.01, y=0.12)
        _label_bars_only(axes, bars, [percent(row["share"]) for row in rows], is_upright=True)

    return draw(_("Exposure by grade"), paint, FULL_WIDTH, 1.8)


def exposure_over_time(rows: Sequence[Row], colours: dict[str, str]) -> Markup:
    """A column for each balance day, with its grades stacked. Those of an earlier scale count as none."""
    days = sorted({row["balance_on"] for row in rows})
    stacks = {grade: np.zeros(len(days)) for grade in (*colours, None)}
    for row in rows:
        stacks[row["grade"] if row["grade"] in colours else None][days.index(row["balance_on"])] += row[
            "exposure"
        ]

    def paint(axes: Axes) -> None:
        below = np.zeros(len(days))
        for grade, amounts in stacks.items():
            if amounts.any():
                label, colour = grade or _("no grade"), colours.get(grade or "", GREY)
                axes.bar(range(len(days)), amounts, 0.7, bottom=below, color=colour, label=label)
                below = below + amounts
        axes.set_xticks(
            range(len(days)), list(map(day, days)), fontsize=8, rotation=90 if len(days) > 7 else 0
        )
        axes.yaxis.set_major_formatter(lambda amount, _place: count(amount))
        axes.grid(axis="y")
        axes.tick_params(length=0, pad=5)
        axes.legend(loc="upper left", bbox_to_anchor=(1, 1), reverse=True, fontsize=8)

    return draw(_("Exposure by grade over time"), paint, FULL_WIDTH, 2.4)


def trend(rows: Sequence[Row], scale: Sequence[Row]) -> Markup:
    """The probability by statement, over the bands of the grades."""

    def paint(axes: Axes) -> None:
        risks = [max(row["pd_1y"], _LOWEST_DRAWN) for row in rows]
        low, high = min(*risks, scale[0]["pd_to"]) / 2, min(1, 2.5 * max(*risks, scale[-1]["pd_from"]))
        for grade, colour in zip(scale, grade_colours(scale).values(), strict=True):
            start, end = max(grade["pd_from"], low), min(grade["pd_to"], high)
            axes.axhspan(start, end, color=colour, alpha=0.22, linewidth=0)
        middles = [(max(row["pd_from"], low) * min(row["pd_to"], high)) ** 0.5 for row in scale]
        axes.plot(risks, "o-", color=INK, markersize=5)
        for place, (risk, row) in enumerate(zip(risks, rows, strict=True)):
            figure = probability(row["pd_1y"])
            axes.annotate(figure, (place, risk), (0, 7), textcoords="offset points", ha="center")
        axes.set(yscale="log", ylim=(low, high), xlim=(-0.5, len(rows) - 0.5))
        axes.set_yticks(middles, [row["grade"] for row in scale])
        axes.set_xticks(
            range(len(rows)), [row["period_end"].strftime(_("%Y-%m")) for row in rows], fontsize=8
        )
        axes.minorticks_off()
        axes.tick_params(length=0, pad=5)
        axes.spines[:].set_visible(False)

    return draw(_("Probability of failure within a year, by statement"), paint)


def effects(model: Working) -> Markup | None:
    """Each term's points against a typical company's, signed so that positive is riskier."""
    towards_risk = 1 if model.high_is_distressed else -1
    moves = [
        (part.label, towards_risk * (part.points - part.typical_points))
        for part in model.terms
        if part.typical_points is not None
    ]
    if len(moves) < len(model.terms) or not moves:
        return None
    strongest = sorted(moves, key=lambda move: -abs(move[1]))[:_MOST_TERMS]
    labels, sizes = zip(*sorted(strongest, key=lambda move: move[1]), strict=True)

    def paint(axes: Axes) -> None:
        axes.barh(
            range(len(sizes)), sizes, 0.6, color=[DISTRESSED if size > 0 else HEALTHY for size in sizes]
        )
        axes.set_yticks(range(len(sizes)), [textwrap.fill(label, 40) for label in labels], fontsize=8)
        axes.axvline(0, color=MUTED, linewidth=0.8)
        reach = 1.05 * max(map(abs, sizes)) or 1
        axes.set_xlim(-reach, reach)
        axes.set_xticks([-reach / 2, reach / 2], [_("lowers the risk"), _("raises the risk")])
        axes.tick_params(length=0, pad=5)
        axes.spines[:].set_visible(False)

    return draw(_("How far each term moves the risk from a typical company's"), paint)
