"""Compiles deadlines.yaml to the macro filing_deadline()."""

from functools import cache

from pipeline.catalogue.datafiles import read_bundled


@cache
def filing_deadline_macro() -> str:
    law = read_bundled("deadlines.yaml")
    extra = " ".join(
        f"when period_end between date '{extension['first']}' and date '{extension['last']}' "
        f"then {extension['months']}"
        for extension in law["extensions"]
    )
    months = f"{law['usual']['months']} + case {extra} else 0 end"
    return (
        "create temp macro filing_deadline(period_end) as "
        f"(period_end + to_months({months}))::date + {law['usual']['days']};"
    )
