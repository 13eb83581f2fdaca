-- One row per alert that this run raises.
-- When the method has changed, a flag may be new for that reason alone. It then needs news behind it.
with raised as materialized (
    select portfolio, company_id as debtor_id, code, flag_subject from portfolio_flags except from earlier_flags
),

method as (
    select count(*) = 0 as is_same
    from recorded_runs
    where run_id = getvariable('last_published_run_id')
        and (method, watch_pd) is distinct from (getvariable('method'), getvariable('watch_pd'))
),

read_tonight as (select run_id from nights where published_in = getvariable('run_id')),

-- Two sources may give one case different days.
legal_events as (
    select portfolio, company_id, debtor_id, 'legal_event' as code, event, event_date
    from debtors_events as own
    semi join raised using (portfolio, debtor_id, flag_subject)
    anti join earlier_flags as earlier
        on earlier.portfolio = own.portfolio and earlier.debtor_id = own.debtor_id
        and split_part(earlier.flag_subject, ' ', 1) = event
        and abs(try_cast(split_part(earlier.flag_subject, ' ', 2) as date) - event_date) <= 90
    where still_matters and (is_news or (from method))
    qualify coalesce(event_date - lag(event_date) over (partition by portfolio, company_id, event order by event_date) > 90, true)
),

-- By today's method these were so in the balance before, or the book is not new at all.
old_news as (
    select portfolio, company_id, unnest(['past_due', 'over_limit']) as code
    from debtors
    anti join (from portfolio_loads semi join read_tonight using (run_id)) using (portfolio)
    union all
    select portfolio, company_id, unnest([
        if(is_material(long_past_due, exposure), 'past_due', null), if(is_over_limit(exposure, credit_limit), 'over_limit', null)
    ])
    from balances
    semi join previous_days using (portfolio, day)
),

of_the_book as (
    select portfolio, company_id, debtor_id, code, days_past_due, credit_limit, balance_on
    from debtors
    join raised using (portfolio, debtor_id)
    anti join (from old_news where not (from method)) using (portfolio, company_id, code)
    where code = 'past_due' and is_seriously_late or code = 'over_limit' and is_over_limit
),

worse_grades as (
    select portfolio, debtors.company_id, 'worse_grade' as code, grade_before, grade_after
    from debtors
    join rating_changes as change on change.company_id = debtor_id
    where run_id = getvariable('run_id') and notches_worse > 0 and (own_notches_worse > 0 or cause = 'override')
),

causes as (
    select company_id as debtor_id, string_agg(cause, ' ' order by place) as causes
    from (select company_id, cause, min(place) as place from watchlist_causes group by company_id, cause)
    group by company_id
),

watched as (
    select portfolio, debtors.company_id, code, causes
    from debtors
    join raised using (portfolio, debtor_id)
    join causes using (debtor_id)
    left join (from rating_history where run_id = getvariable('run_id')) as rating on rating.company_id = debtor_id
    where code = 'watchlist' and (
        coalesce(not is_method_change, (from method))
        or debtor_id in (select debtor_id from legal_events union select debtor_id from of_the_book where code = 'past_due')
    )
),

of_companies as (
    select news.* exclude (debtor_id), name, nip, exposure
    from (from legal_events union all by name from of_the_book union all by name from worse_grades union all by name from watched) as news
    join portfolio using (portfolio, company_id)
),

of_files as (
    select notice.* exclude (notice_number, run_id, words), exposure
    from portfolio_notices as notice
    semi join read_tonight using (run_id)
    left join portfolio_risk using (portfolio)
    where code not in ('other_days', 'day_behind')
)

select
    getvariable('run_id') as run_id,
    row_number() over (order by exposure desc, portfolio, company_id, code, event_date, event, source) as alert_number,
    getvariable('as_of') as as_of,
    *
from (from of_companies union all by name from of_files)
where getvariable('run_status') = 'published'
