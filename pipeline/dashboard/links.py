"""A link in a cell of a list, which opens the company's tab on that company."""

from urllib.parse import quote

from pipeline.dashboard import layout
from pipeline.engine import literal
from pipeline.language import _

_ID = "{id}"
# An id stands in a quoted Rison string, in an address, in an HTML attribute. `%` must come first.
_ESCAPES = {sign: quote(sign, safe="") for sign in '%&#+"<> '} | {"!": "!!", "'": "!'"}


def link_to(company_id: str) -> str:
    """SQL. The address is relative, so a saved copy of the dashboard leads to its own tab."""
    for sign, escape in _ESCAPES.items():
        company_id = f"replace({company_id}, {literal(sign)}, {literal(escape)})"
    chosen, filter_id = f"!('{_ID}')", layout.filter_id("company")
    narrowed = f"extraFormData:(filters:!((col:company,op:IN,val:{chosen})))"
    state = f"({filter_id}:(id:{filter_id},{narrowed},filterState:(value:{chosen})))"
    address, words = f"./?native_filters={state}#{layout.tab_id('company')}", _("open")
    link = f'<a target="_blank" href="{address}">{words}</a>'
    return f"replace({literal(link)}, {literal(_ID)}, {company_id})"
