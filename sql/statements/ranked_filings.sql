-- One row per known filing, ranked within its company and period. The first in `standing` counts.
with identified as not materialized (
    select
        company_id, period_start, period_end, known_on, published_on, prepared_on,
        filed_as, source, content_id, row_number, row_key, arrived_in, times_overwritten
    from with_company(known_filings)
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
        end as dated_on
    from identified
    where hash(company_id, period_end) in (from repeats)
    window period as (partition by company_id, period_end)
)

select * exclude (arrived_in, times_overwritten), 1 as standing, false as has_rivals, false as is_undecided
from identified
where hash(company_id, period_end) not in (from repeats)
union all
select
    * exclude (arrived_in, times_overwritten, dated_on),
    -- Where dates do not decide: XML beats a table, a later table an earlier, and a file saved over another
    -- the one that it replaced. What is left is settled by content, so that it is the same every night.
    row_number() over (
        period order by
            dated_on desc nulls last, prepared_on desc nulls last, row_number > 0, arrived_in desc,
            times_overwritten, content_id, row_number desc, row_key
    ),
    true,
    -- The user is warned if two of these differ: neither dates nor saving over tell which is meant.
    rank() over (
        period order by dated_on desc nulls last, prepared_on desc nulls last, row_number > 0, times_overwritten
    ) = 1
from rivals
window period as (partition by company_id, period_end)
