"""Compiles the ratio library to SQL."""

from pipeline.catalogue import flags
from pipeline.catalogue.formulas import Window
from pipeline.catalogue.ratios import ATTRIBUTES, QUANTITIES, RATIOS, lines_behind
from pipeline.catalogue.sides import SIGN_FLAGS

# A median of fewer companies says little, and would give their figures away.
_FEWEST_PEERS = 10

_PLAIN = [name for name, ratio in RATIOS.items() if ratio.group not in ("history", "relative", "company")]
RELATIVE_TO = {name: ratio.formula.names[0] for name, ratio in RATIOS.items() if ratio.group == "relative"}

# Over a negative median, better would read as worse.
_RELATIVE_SQL = {
    name: f"if(sector_{base} > 0, {base} / sector_{base}, null)" for name, base in RELATIVE_TO.items()
}


def _columns(expressions: dict[str, str]) -> str:
    return ",\n".join(f"{sql} as {name}" for name, sql in expressions.items())


def _exact(name: str) -> str:
    quantity = QUANTITIES[name]
    if quantity.value:
        return quantity.value.sql(_resolved if quantity.takes_stand_ins else _exact)
    return f"coalesce({name}, {quantity.identity.sql()})" if quantity.identity else name


def _resolved(name: str) -> str:
    stand_ins = [formula.sql(_resolved) for formula in QUANTITIES[name].stand_ins]
    return f"coalesce({_exact(name)}, {', '.join(stand_ins)})" if stand_ins else _exact(name)


def _within(back: int, years: int) -> str:
    """Whether the statement so many rows back is the company's own, and in its last years."""
    # Less a month, so that a period that ended just under `years` years ago is left out too.
    return f"days_back_{back} <= {round(365.25 * years) - 31}"


def _statistic(window: Window) -> str:
    """Skips missing earlier years, but is NULL if this year is. Lists are slow: only medians use one."""
    now = window.of
    earlier = [
        f"if({_within(back, window.years)}, lag({now}, {back}) over (), null)"
        for back in range(1, window.years)
    ]
    if window.statistic == "mean":
        total = " + ".join([now, *(f"coalesce({value}, 0)" for value in earlier)])
        count = " + ".join(["1", *(f"({value} is not null)::integer" for value in earlier)])
        return f"({total}) / ({count})"
    values = ", ".join([now, *earlier])
    statistic = {"max": f"greatest({values})", "median": f"list_median([{values}])"}[window.statistic]
    return f"if({now} is null, null, {statistic})"


def _is_short(window: Window) -> str:
    """Whether any year of the window is missing, or has the figure only through a stand-in."""
    is_lacking = f"{window.of} is null or {flags.any_absent(lines_behind(window.of), 'line_flags')}"
    earlier = (f"lag({is_lacking}, {back}) over ()" for back in range(1, window.years))
    is_out_of_reach = f"({_within(window.years - 1, window.years)}) is not true"
    return " or ".join([is_out_of_reach, is_lacking, *earlier])


def _medians(ratios: dict[str, str]) -> str:
    return _columns(
        {
            f"sector_{name}": f"if(count({sql}) >= {_FEWEST_PEERS}, median({sql}), null)"
            for name, sql in ratios.items()
        }
    )


def sector_medians_sql(annualised: str, attributes: str) -> str:
    """One row per sector and year."""
    medians = _medians({base: RATIOS[base].formula.sql(_resolved) for base in RELATIVE_TO.values()})
    return f"""
        select sector, year, {medians}
        from {annualised} natural join {attributes}
        where sector is not null and not is_inherited
        group by all
    """


def medians_of_ratios_sql(ratios: str) -> str:
    """The same rows, from ratios that are computed already."""
    medians = _medians({base: base for base in RELATIVE_TO.values()})
    return f"select sector, year, {medians} from {ratios} where sector is not null group by all"


def no_medians_sql() -> str:
    bases = _columns(dict.fromkeys(RELATIVE_TO.values(), "null::double"))
    return medians_of_ratios_sql(f"(select null::varchar as sector, null::integer as year, {bases})")


def update_relative_ratios_sql(ratios: str, sector_medians: str) -> str:
    """Touches only the sectors and years that have a row in `sector_medians`."""
    return f"""
        update {ratios}
        set {", ".join(f"{name} = {sql}" for name, sql in _RELATIVE_SQL.items())}
        from {sector_medians} as medians
        where medians.sector = {ratios}.sector and medians.year = {ratios}.year
    """


def ratios_sql(inputs: str, attributes: str, sector_medians: str) -> str:
    """The `ratios` table. `inputs` comes in order of company and period, so history is a look back
    along the rows, with no sort. `attributes` has a row for each company, or for each statement."""
    is_absent = {line: f"{_exact(line)} is null" for line in flags.FLAGGED_LINES}
    is_empty = " and ".join(f"coalesce({line}, 0) = 0" for line in ("total_assets", "sales", "net_profit"))
    windows = {name: RATIOS[name].formula.windows[0] for name in flags.HISTORY_RATIOS}
    is_short = {name: _is_short(window) for name, window in windows.items()}
    days_back = {
        f"days_back_{back}": f"if(lag(company_id, {back}) over () = company_id, "
        f"period_end - lag(period_end, {back}) over (), null)"
        for back in range(1, max(window.years for window in windows.values()))
    }
    final = {name: name if name in _PLAIN else ratio.formula.sql() for name, ratio in RATIOS.items()}
    final |= _RELATIVE_SQL
    return f"""
        with quantities as (
            select
                company_id, period_end, year, size_class, is_inherited, days_compared,
                {_columns({name: _resolved(name) for name in QUANTITIES})},
                {flags.pack(is_absent, flags.ABSENT_BITS)} as line_flags,
                total_assets is not null and {is_empty}
                    and not has_large_debts(total_liabilities, total_assets) as is_empty
            from {inputs}
        ),
        plain as (
            select
                *,
                {_columns({name: RATIOS[name].formula.sql() for name in _PLAIN})},
                {flags.pack(flags.ZERO_TESTS, flags.ZERO_BITS)} as zero_flags,
                {_columns(SIGN_FLAGS)},
                {_columns(days_back)}
            from quantities
        ),
        history as (
            select
                *,
                {_columns({window.column: _statistic(window) for window in windows.values()})},
                line_flags | {flags.pack(is_short, flags.ABSENT_BITS)} as absent_flags
            from plain
        )
        select
            company_id, period_end, {", ".join(ATTRIBUTES)},
            {_columns(final)},
            is_empty, absent_flags, zero_flags, plus_flags, minus_flags
        from (from history where not is_inherited)
        natural left join {attributes}
        left join {sector_medians} using (sector, year)
    """
