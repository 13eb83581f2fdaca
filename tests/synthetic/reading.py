"""A naive reader of filings, which shares no code with the writer."""

from decimal import Decimal

from lxml import etree


def name_of(element):
    return etree.QName(element).localname


def layout_of(line):
    path = [name_of(ancestor) for ancestor in line.iterancestors()][::-1]
    statement, *variant = [name for name in path if name.startswith(("Bilans", "RZiS", "Rach", "Przeplywy"))]
    return "/".join([statement if "Jednostka" in statement else f"{statement}JednostkaInna", *variant])


def read_lines(content):
    """Both columns of every line, by layout and element name."""
    layouts = {}
    for prior in etree.fromstring(content).iter("{*}KwotaB"):
        line = prior.getparent()
        layouts.setdefault(layout_of(line), {})[name_of(line)] = Decimal(line[0].text), Decimal(prior.text)
    return layouts
