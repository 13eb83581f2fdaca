"""Measures a report as it is laid out: on a narrow screen, and in the PDF that Chromium prints."""

import io
import math
import unicodedata
from dataclasses import dataclass

from pypdf import PdfReader

# A cell's text may neither leave its cell or the window, nor come within 8 pixels of the next cell's.
_CRAMPED_CELLS = """() => {
    const lines = (cell) => {
        const texts = document.createTreeWalker(cell, NodeFilter.SHOW_TEXT), found = [];
        while (texts.nextNode()) {
            const range = document.createRange();
            range.selectNode(texts.currentNode);
            if (texts.currentNode.data.trim()) found.push(...range.getClientRects());
        }
        return found;
    };
    const touch = (a, b) =>
        a.top < b.bottom - 2 && b.top < a.bottom - 2 && a.left < b.right + 8 && b.left < a.right + 8;
    const isCramped = (cell) => {
        const edge = Math.min(...[cell, cell.closest(".scroll, section")].map(
            (box) => box.getBoundingClientRect().right), innerWidth);
        const next = cell.nextElementSibling ? lines(cell.nextElementSibling) : [];
        return lines(cell).some((line) => line.right > edge + 1 || next.some((other) => touch(line, other)));
    };
    document.querySelectorAll("details").forEach((details) => details.open = true);
    const cells = [...document.querySelectorAll("th, td, summary > span, .summary > span")];
    return cells.filter(isCramped).map((cell) => cell.textContent.trim());
}"""


def cramped_cells(page, width):
    page.set_viewport_size({"width": width, "height": 800})
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
    return page.evaluate(_CRAMPED_CELLS)


@dataclass(frozen=True)
class Sheet:
    text: str
    smallest_points: float


def printed(page):
    return list(map(_sheet, PdfReader(io.BytesIO(page.pdf(prefer_css_page_size=True))).pages))


def _sheet(page):
    sizes = []

    def note_size(text, canvas, line, _font, size):
        if text.strip():
            sizes.append(size * math.hypot(*canvas[:2]) * math.hypot(*line[:2]))

    text = page.extract_text(visitor_text=note_size)
    return Sheet(" ".join(unicodedata.normalize("NFKC", text).split()), round(min(sizes), 1))
