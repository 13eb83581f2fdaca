"""Matplotlib figures as inline SVG. The same data gives the same bytes, and text is never read as markup."""

import io
import logging
import re
import warnings
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from lxml import etree
from markupsafe import Markup

from pipeline.text import terminal_safe

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

INK, MUTED, RULE = "#1c2733", "#5d6b7a", "#e3e8ee"
# Blue and red stay apart for colour-blind readers.
HEALTHY, DISTRESSED, GREY, AMBER = "#2b6a9b", "#b8372e", "#a9b4bf", "#e3a63c"

# Inches that fill a printed sheet, and one of a screen's two columns, with text at its natural size.
FULL_WIDTH, HALF_WIDTH = 7.3, 5.1

_STYLE: dict[str, Any] = {
    "svg.fonttype": "none",
    "text.parse_math": False,
    "font.family": "sans-serif",
    "font.sans-serif": ["DejaVu Sans"],
    "font.size": 9,
    "text.color": INK,
    "axes.labelcolor": MUTED,
    "axes.edgecolor": GREY,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.axisbelow": True,
    "axes.prop_cycle": f"cycler(color={[HEALTHY, DISTRESSED, AMBER, GREY, INK]})",
    "grid.color": RULE,
    "xtick.color": GREY,
    "ytick.color": GREY,
    "xtick.labelcolor": MUTED,
    "ytick.labelcolor": MUTED,
    "legend.frameon": False,
}


def draw(
    description: str, paint: Callable[["Axes"], object], width: float = HALF_WIDTH, height: float = 3.2
) -> Markup:
    """The SVG of what `paint` draws on fresh axes. The description is for screen readers."""
    # Set before the import, which logs a message about the font cache.
    logging.getLogger("matplotlib").setLevel(logging.ERROR)
    from matplotlib import style
    from matplotlib.figure import Figure

    with style.context(["default", {**_STYLE, "svg.hashsalt": description}]), warnings.catch_warnings():
        # The browser draws the text, so a glyph that matplotlib's font lacks does no harm.
        warnings.simplefilter("ignore", UserWarning)
        figure = Figure(figsize=(width, height), layout="constrained")
        paint(figure.add_subplot())
        _make_text_plain(figure)
        document = io.BytesIO()
        figure.savefig(document, format="svg", transparent=True)
    return _inline(document.getvalue(), description, width)


def _make_text_plain(figure: "Figure") -> None:
    from matplotlib.ticker import LogFormatter, NullFormatter

    for axis in (axis for axes in figure.axes for axis in (axes.xaxis, axes.yaxis)):
        # The stock labels of a logarithmic axis are mathtext.
        if isinstance(axis.get_major_formatter(), LogFormatter):
            axis.set_major_formatter("{x:g}")
        if isinstance(axis.get_minor_formatter(), LogFormatter):
            axis.set_minor_formatter(NullFormatter())


def _inline(document: bytes, description: str, width: float) -> Markup:
    text = re.sub("[\ufffe\uffff]", "\ufffd", terminal_safe(document.decode()))  # XML forbids these
    svg = etree.fromstring(text.encode(), etree.XMLParser(remove_blank_text=True, remove_comments=True))
    etree.strip_elements(svg, "{*}metadata", "{*}style")
    for group in svg.iter("{*}g"):
        group.attrib.pop("id", None)  # they would repeat in every chart of a page
    for name in ("width", "height"):
        del svg.attrib[name]
    svg.attrib.update({"class": "chart", "role": "img", "aria-label": terminal_safe(description)})
    svg.set("style", f"--drawn: {width}in")  # style.css scales it from that
    etree.cleanup_namespaces(svg)
    return Markup(etree.tostring(svg, encoding="unicode"))
