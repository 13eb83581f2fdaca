-- One row per statement: what followed it, counted from the day it became known.
with observed as (from histories where not is_inherited),

failures as (
    select company_id, event, event_date, known_on as reported_on, ended_on
    from events
    where is_failure(event) or event in getvariable('counted_events')
    union all
    -- A company that was transformed fails when its successor does.
    select earlier.company_id, event, event_date, known_on, ended_on
    from events
    join lineage as later using (company_id)
    join lineage as earlier on earlier.first_id = later.first_id and earlier.place < later.place
    where is_failure(event) or event in getvariable('counted_events')
),

-- A name tells that a company failed, but not when: some time after it last filed under a plain name.
undated_failures as (
    from name_suffixes anti join failures using (company_id) where is_failure(event)
),

failed_before as (
    select company_id, period_end, bool_or(is_failure(event)) as is_in_proceedings
    from observed
    join adverse_events using (company_id)
    where (is_failure(event) or event in getvariable('counted_events'))
        and event_date <= observed.known_on and coalesce(ended_on > observed.known_on, true)
    group by company_id, period_end
),

-- With the share of the horizon that the company then spent in it.
in_the_book as (
    select
        company_id, period_end,
        (known_on + to_years(getvariable('horizon_years')))::date as ends_on,
        sum(least(until, ends_on) - greatest(since, known_on)) / (ends_on - known_on) as share_in_the_book
    from observed
    join book_members using (company_id)
    where until > known_on and since < ends_on
    group by company_id, period_end, known_on
    having min(since) <= known_on
),

insolvencies as (
    select
        observed.company_id,
        period_end,
        min(event_date) filter (
            event_date > observed.known_on and list_contains(getvariable('counted_events'), event)
        ) as failed_on,
        min(reported_on) filter (
            event_date > observed.known_on and list_contains(getvariable('counted_events'), event)
        ) as reported_on
    from observed
    join failures using (company_id)
    -- Defaults are seen only in the book, so there a failure counts only while the company is in it.
    where 'default' not in getvariable('counted_events')
        or exists (from book_members as span where span.company_id = observed.company_id and event_date between since and until)
    group by all
)

select
    company_id,
    period_end,
    known_on,
    total_assets,
    (known_on + to_years(getvariable('horizon_years')))::date as settled_on,
    coalesce(failed_on <= settled_on, false) as failed,
    failed_on,
    if(failed, greatest(settled_on, reported_on), settled_on) as outcome_known_on,
    ceil((failed_on - known_on) / 365.25) as years_to_failure,
    case
        when getvariable('portfolio') is not null and share_in_the_book is null then 'not in the book then'
        when is_in_proceedings then 'already in proceedings'
        when not is_in_proceedings then 'already in default'
        -- This drops known failures too. Keeping them without the healthy would overstate the rate.
        when settled_on > getvariable('outcomes_until') then 'with the outcome still open'
        -- Keeping every survivor that left would understate the rate, and keeping none overstate it.
        -- So each is drawn with the chance of its share of the horizon.
        when 'default' in getvariable('counted_events') and not failed
            and md5_number_lower(company_id || period_end) / 2 ** 64 >= share_in_the_book then 'that left the book'
        when closed_on <= known_on and successor_id is null then 'already closed'
        when undated_failures.event is not null and coalesce(last_plain_on < settled_on, true)
            then 'in proceedings from an unknown day'
        -- The rest have no rating either.
        when is_empty or is_dormant(sales, operating_costs, net_profit, total_liabilities, total_assets) then 'dormant'
        when period_end - period_start < 7 then 'of an opening day'
        when period_end + to_months(getvariable('stale_months')) <= known_on then 'stale when filed'
    end as left_out_as
from observed
join (select company_id, period_end, is_empty from ratios) using (company_id, period_end)
left join failed_before using (company_id, period_end)
left join in_the_book using (company_id, period_end)
left join insolvencies using (company_id, period_end)
left join undated_failures using (company_id)
left join (select company_id, closed_on, successor_id from companies) using (company_id)
