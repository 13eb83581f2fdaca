-- One row per known filing, ranked within its company and period. `standing` 1 is the preferred one.
with identified as not materialized (
    select
        identified_filings.* replace (
            if(
                months_later is not null and is_bare_year(period_start, period_end),
                last_day(period_end + to_months(months_later::integer)),
                period_end
            ) as period_end
        ),
        period_end as stated_end
    from identified_filings
    left join vendors_years using (company_id)
    anti join superseded_groups using (row_key)
),

-- Most periods are filed once, and skip the costly ranking. The others are found by a hash of their key, which
-- is cheaper to group by. A collision does no harm: it only sends a lone filing through the ranking.
repeats as (
    select hash(company_id, period_end) as mark from identified group by all having count(*) > 1
),

-- Filings are compared by their days of publication. If one has only a day of preparation, all are compared
-- by that, since a day of publication is always later and would win unfairly. A publication after the legal
-- deadline still counts then, as the sign of a correction.
rivals as (
    select
        *,
        case
            when bool_and(published_on is not null or prepared_on is null) over period then published_on
            else greatest(prepared_on, if(published_on > filing_deadline(period_end), published_on, null))
        end as dated_on,
        coalesce(period_end - period_start, if(is_interim, 90, 364)) as days,
        -- A short period that ends on the same day as a longer one: a table's quarter, or a liquidation's one-day
        -- opening balance. An XML filing of a few months does not count: it is a correction of the other's start.
        days < if(row_number > 0, 330, 7)
            and days + 30 < max(if(times_overwritten = 0, days, 0)) over period as is_part_of_another
    from identified
    where hash(company_id, period_end) in (from repeats)
    window period as (partition by company_id, period_end)
)

select * exclude (arrived_in), false as is_part_of_another, 1 as standing, 1 as tier, false as has_rivals
from identified
where hash(company_id, period_end) not in (from repeats) and period_end <= getvariable('as_of')
union all
select
    * exclude (arrived_in, dated_on, days),
    -- Where dates do not decide: XML beats a table, a later table an earlier, and a file saved over another
    -- the one that it replaced. What is left is settled by content, so that it is the same every night.
    row_number() over (
        period order by
            is_part_of_another, is_comparative, dated_on desc nulls last, prepared_on desc nulls last,
            row_number > 0, arrived_in desc, times_overwritten, content_id, row_number desc, row_key
    ),
    -- `tier`: filings tie if neither their dates nor overwriting says which is newer. The user is warned if they
    -- differ.
    rank() over (
        period order by
            is_part_of_another, is_comparative, dated_on desc nulls last, prepared_on desc nulls last,
            row_number > 0, times_overwritten
    ),
    true
from rivals
where period_end <= getvariable('as_of')
window period as (partition by company_id, period_end)
