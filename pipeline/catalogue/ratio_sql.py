"""Compiles the ratio library to SQL."""

from pipeline.catalogue import flags
from pipeline.catalogue.formulas import STATISTICS, Window
from pipeline.catalogue.ratios import ATTRIBUTES, QUANTITIES, RATIOS, lines_behind

# A median of fewer companies says little, and would give their figures away.
_FEWEST_PEERS = 10

_PLAIN = [name for name, ratio in RATIOS.items() if ratio.group not in ("history", "relative")]
_RELATIVE_TO = {name: ratio.formula.names[0] for name, ratio in RATIOS.items() if ratio.group == "relative"}
_KEYS = ["company_id", "period_end", *ATTRIBUTES]


def _columns(expressions: dict[str, str]) -> str:
    return ",\n".join(f"{sql} as {name}" for name, sql in expressions.items())


def _exact(name: str) -> str:
    quantity = QUANTITIES[name]
    if quantity.value:
        return quantity.value.sql(_resolved)
    return f"coalesce({name}, {quantity.identity.sql()})" if quantity.identity else name


def _resolved(name: str) -> str:
    stand_ins = [formula.sql(_resolved) for formula in QUANTITIES[name].stand_ins]
    return f"coalesce({_exact(name)}, {', '.join(stand_ins)})" if stand_ins else _exact(name)


def _over(years: int) -> str:
    # A month's slack keeps a period out whose end is only days short of that many years back.
    frame = f"range between {round(365.25 * years) - 31} preceding and current row"
    return f"over (partition by company_id order by period_end - date '1970-01-01' {frame})"


def _statistic(window: Window) -> str:
    """Earlier years fill a window, but never stand in for this one."""
    statistic = f"{STATISTICS[window.statistic]}({window.of}) {_over(window.years)}"
    return f"if({window.of} is null, null, {statistic})"


def _is_short(name: str) -> str:
    """A history is whole when each of its years gave the figure exactly."""
    (window,) = RATIOS[name].formula.windows
    is_exact = f"{window.of} is not null and not ({flags.any_absent(lines_behind(window.of), 'line_flags')})"
    return f"count(if({is_exact}, 1, null)) {_over(window.years)} < {window.years}"


def sector_medians_sql(annualised: str) -> str:
    """One row per sector and year, from a relation of annualised lines."""
    medians = {}
    for base in _RELATIVE_TO.values():
        ratio = RATIOS[base].formula.sql(_resolved)
        medians[f"sector_{base}"] = f"if(count({ratio}) >= {_FEWEST_PEERS}, median({ratio}), null)"
    return f"select sector, year, {_columns(medians)} from {annualised} where sector is not null group by all"


def ratios_sql(inputs: str, sector_medians: str) -> str:
    """The `ratios` table, from a relation of annualised lines, prior-year figures and attributes."""
    is_absent = {line: f"{_exact(line)} is null" for line in flags.FLAGGED_LINES}
    is_empty = " and ".join(f"coalesce({line}, 0) = 0" for line in ("total_assets", "sales", "net_profit"))
    is_short = {name: _is_short(name) for name in flags.HISTORY_RATIOS}
    windows = {window for name in flags.HISTORY_RATIOS for window in RATIOS[name].formula.windows}
    final = {name: name if name in _PLAIN else ratio.formula.sql() for name, ratio in RATIOS.items()}
    for name, base in _RELATIVE_TO.items():
        # Over a negative median, better would read as worse.
        final[name] = f"if(sector_{base} > 0, {base} / sector_{base}, null)"
    return f"""
        with quantities as (
            select
                {", ".join(_KEYS)},
                {_columns({name: _resolved(name) for name in QUANTITIES})},
                {flags.pack(is_absent, flags.ABSENT_BITS)} as line_flags,
                total_assets is not null and {is_empty} as is_empty
            from {inputs}
        ),
        plain as (
            select
                *,
                {_columns({name: RATIOS[name].formula.sql() for name in _PLAIN})},
                {flags.pack(flags.ZERO_TESTS, flags.ZERO_BITS)} as zero_flags
            from quantities
        ),
        history as (
            select
                company_id,
                period_end,
                {_columns({w.column: _statistic(w) for w in sorted(windows, key=lambda w: w.column)})},
                {flags.pack(is_short, flags.ABSENT_BITS)} as short_flags
            from plain
        )
        select
            {", ".join(_KEYS)},
            {_columns(final)},
            is_empty,
            line_flags | short_flags as absent_flags,
            zero_flags
        from plain
        join history using (company_id, period_end)
        left join {sector_medians} using (sector, year)
        order by company_id, period_end
    """
