"""One statement element to one row of the lake's `filings`."""

from pipeline.ingest.containers.xml import Element
from pipeline.ingest.filings import codes
from pipeline.ingest.filings.amounts import read_layouts
from pipeline.ingest.filings.header import find_introduction, read_company, read_dates
from pipeline.ingest.filings.recognition import FORMS, recognise_form
from pipeline.ingest.reading import Issue, Reading, RefusalError

_REQUIRED = {"Bilans": "balance sheet", "RZiS": "profit and loss account"}


def read_filing(statement: Element) -> Reading:
    form = recognise_form(statement)
    introduction = find_introduction(statement)
    company = read_company(introduction, form)
    company_id = company["krs"] or company["nip"]
    dates, issues = read_dates(statement, introduction, company_id)

    layouts = read_layouts(statement, form.entity)
    missing = [what for kind, what in _REQUIRED.items() if not any(name.startswith(kind) for name in layouts)]
    if len(missing) == len(_REQUIRED):
        raise RefusalError(
            codes.NO_STATEMENTS, "No balance sheet and no profit and loss account.", company_id
        )
    issues += [Issue(codes.INCOMPLETE, f"The filing has no {what}.", company_id) for what in missing]

    lines = [line for layout in layouts.values() for line in layout]
    row = {
        **company,
        **dates,
        "form": FORMS[form.entity],
        "schema_code": form.schema_code,
        "unit": form.unit,
        "layouts": list(layouts),
        "paths": [path for path, _ in lines],
        "current_amounts": [amounts[0] for _, amounts in lines],
        "prior_amounts": [amounts[1] for _, amounts in lines],
        "restated_amounts": [amounts[2] for _, amounts in lines],
    }
    return Reading("filing", {"filings": [row]}, issues)
