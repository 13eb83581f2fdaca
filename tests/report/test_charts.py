import pytest
from lxml import etree

from pipeline.report import wording
from pipeline.report.charts import draw

LABELS = ["$x^$", "</text><script>alert(1)</script>", "漢字 & \\frac"]


def paint(axes):
    axes.barh([*LABELS, "\x1b[2J\uffff"], [1, 10, 100, 1000])
    axes.set_xscale("log")


def test_labels_stay_text_and_nothing_is_said(capfd, recwarn):
    svg = etree.fromstring(str(draw('"><script>', paint)))
    texts = [text.text for text in svg.iter("{*}text")]
    assert set(texts) >= {*LABELS, "\ufffd[2J\ufffd", "100"}
    assert svg.get("aria-label") == '"><script>'
    assert not list(svg.iter("{*}script"))
    assert (capfd.readouterr().err, recwarn.list) == ("", [])


def test_the_same_data_gives_the_same_bytes():
    assert draw("Bars", paint) == draw("Bars", paint)


@pytest.mark.parametrize(
    ("value", "written"),
    [
        (None, "–"),
        (0, "<0.01%"),
        (0.00004, "<0.01%"),
        (0.0031, "0.31%"),
        (0.256, "25.6%"),
        (0.9999, ">99.9%"),
    ],
)
def test_a_probability_is_never_written_as_a_certainty(value, written):
    assert wording.probability(value) == written
