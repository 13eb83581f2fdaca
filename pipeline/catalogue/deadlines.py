"""Compiles deadlines.yaml and the public holidays to nominal_deadline() and filing_deadline()."""

from functools import cache

from pipeline.catalogue.datafiles import read_bundled

_YEARS = range(2000, 2100)  # outside these, no deadline moves


@cache
def filing_deadline_macro() -> str:
    law = read_bundled("deadlines.yaml")
    extra = " ".join(
        f"when period_end between date '{extension['first']}' and date '{extension['last']}' "
        f"then {extension['months']}"
        for extension in law["extensions"]
    )
    months = f"{law['usual']['months']} + case {extra} else 0 end"
    nominal = f"(period_end + to_months({months}))::date + {law['usual']['days']}"
    return f"""
        {_working_day_macro()}
        create temp macro nominal_deadline(period_end) as {nominal};
        create temp macro filing_deadline(period_end) as first_working_day_from(nominal_deadline(period_end));
    """


def _working_day_macro() -> str:
    """Each day has a digit in one long text: the days until work. Unlike a join, that keeps rows in order."""
    import holidays
    import numpy as np

    first, end = (np.datetime64(f"{year}-01-01") for year in (_YEARS.start, _YEARS.stop))
    days, days_off = np.arange(first, end), list(holidays.country_holidays("PL", years=_YEARS))
    waits = np.busday_offset(days, 0, roll="forward", holidays=days_off) - days
    digits = "".join(map(str, waits.astype(int).tolist()))
    digit = f"substring('{digits}', greatest(day - date '{first}' + 1, 0), 1)"
    return f"create temp macro first_working_day_from(day) as day + coalesce(try_cast({digit} as int), 0);"
