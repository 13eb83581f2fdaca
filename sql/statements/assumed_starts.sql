-- One row per statement without a start that may not be a plain year. `assumed_start` is NULL if it cannot be told.
--
-- Normally it covers a year, or starts after the previous period if that is later. In a series of quarters or
-- half-years, a row ending on 30 September may cover three months or nine. Each way of counting is tried, and the one
-- with the steadiest monthly sales wins. If another way comes close and gives another length, the row is left out.
with suspects as materialized (
    from chosen_filings
    anti join (from stray_lines where not ends_a_year) using (row_key)
    where company_id in (
        select company_id from chosen_filings where period_start is null and (is_interim or not is_bare_year(null, period_end))
    )
),

neighbours as (
    select
        company_id, row_key, period_start, period_end, is_interim, sales,
        coalesce(sales, net_profit, operating_profit, pretax_profit) is not null as has_results,
        lag(period_end) over in_order as previous_end,
        least(period_end - previous_end, lead(period_end) over in_order - period_end, if(is_interim, 92, 366)) as step,
        -- After a filed year, a vendor's "2024" may be that same year: it is never shortened.
        is_bare_year(period_start, period_end) and not is_interim
            and coalesce(previous_end - lag(period_start) over in_order >= 330, false) as is_whole_year,
        month(period_end) = 12 or coalesce(period_end - previous_end > 350, false) as ends_a_year
    from suspects
    join chosen_figures using (row_key)
    window in_order as (partition by company_id order by period_end)
),

runs as materialized (
    select
        *,
        count(*) over run > 2 or bool_or(is_interim) over run
            or (count(*) over run = 2 and arg_min(period_start is null and not ends_a_year, period_end) over run) as is_in_series
    from (
        select *, count_if(coalesce(period_end - previous_end > 200, true)) over (partition by company_id order by period_end) as run_number
        from neighbours
    )
    window run as (partition by company_id, run_number)
),

-- `discrete`: each row covers the time since the previous one. `cumulative`: each covers the year to date.
-- `mixed`: discrete, except that the year's last row covers the whole year.
ways as (
    select distinct company_id, run_number, unnest([12, month(period_end)]) as last_month from runs where is_in_series
),

lengths as materialized (
    select
        *,
        case
            when period_start is not null then (period_end - period_start + 1) / 30.4
            when is_whole_year or (way = 'mixed' and month(period_end) = last_month) then 12
            when way = 'cumulative' then (month(period_end) - last_month + 11) % 12 + 1
            else greatest(round(step / 30.4), 1)
        end as months
    from runs
    join ways using (company_id, run_number)
    cross join (values ('discrete'), ('cumulative'), ('mixed')) as named (way)
),

unsteadiness as (
    select
        company_id, run_number, way, last_month,
        -- A small penalty for years that do not end in December, since most do.
        coalesce(sum(abs(change)), 0) + if(last_month = 12, 0, 0.3) as cost
    from (
        select
            *,
            ln(if(sales > 0, sales, null) / months) as pace,
            pace - lag(pace ignore nulls) over (partition by company_id, run_number, way, last_month order by period_end) as change
        from lengths
    )
    group by company_id, run_number, way, last_month
    qualify cost <= 1.25 * min(cost) over (partition by company_id, run_number) + 0.2
),

settled as (
    select row_key, the_only(months)::integer as months
    from lengths
    semi join unsteadiness using (company_id, run_number, way, last_month)
    group by row_key
)

select
    row_key,
    case
        when is_whole_year then year_before(period_end)
        when is_in_series and (has_results or months is not null) then ((period_end + 1) - to_months(months))::date
        else greatest(year_before(period_end), previous_end + 1)
    end as assumed_start
from runs
left join settled using (row_key)
where period_start is null
