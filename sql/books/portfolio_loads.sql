-- One row per version of a book's file and portfolio: what it held, what of that counts, and what it says it comes to.
with versions as materialized (
    select * from file_versions join nights on run_id = arrived_in
    where list_contains(kinds, 'portfolio') or reading_id in (select reading_id from book_tallies)
),

tallies as materialized (from book_tallies join versions using (reading_id)),

-- A version also concerns the portfolios that the last one with rows had.
concerned as (
    select distinct version_number, portfolio from tallies
    union
    select later.version_number, portfolio
    from versions as later
    join tallies as earlier on earlier.file_number = later.file_number and earlier.version_number < later.version_number
    where earlier.is_loaded
    qualify earlier.version_number = max(earlier.version_number) over (partition by later.version_number)
),

places as (
    select
        version_number, portfolio,
        max(refusal) as refusal,
        bool_or(is_current) as is_current,
        coalesce(max(balance_on) filter (is_current), max(balance_on)) as balance_on,
        arg_max_null(stated_on, (is_current, balance_on)) as counted_on
    from book_parts
    group by version_number, portfolio
),

rated as (
    select
        tally.* exclude (balance_on),
        tally.balance_on as stated_on,
        places.balance_on is not null and tally.balance_on is not distinct from counted_on as is_of_the_day,
        rate
    from tallies as tally
    left join places using (version_number, portfolio)
    left join day_rates on day_rates.balance_on = places.balance_on and day_rates.currency = tally.currency
),

sums as (
    select
        version_number, portfolio,
        max(stated_on) as last_stated_on,
        sum(rows_read + rows_rejected) as rows_in_all,
        sum(coalesce(amount_read, 0) + coalesce(amount_rejected, 0)) as amount_in_all,
        sum(rows_read) filter (is_of_the_day and rate is not null) as rows_counted,
        sum(amount_read) filter (is_of_the_day and rate is not null) as amount_counted,
        sum(amount_read * rate) filter (is_of_the_day) as exposure,
        sum(rows_read) filter (not is_of_the_day) as rows_of_other_days,
        sum(rows_rejected) as rejected,
        sum(amount_rejected) as rejected_amount
    from rated
    group by version_number, portfolio
),

foreign_amounts as (
    select version_number, portfolio, in_currencies(amount, currency) as unconverted
    from (
        select version_number, portfolio, currency, sum(amount_read) as amount
        from rated
        where is_of_the_day and rate is null and rows_read > 0
        group by all
    )
    group by version_number, portfolio
),

-- A total is its sheet's, whatever portfolios that holds. Amounts in several currencies have none that can differ.
totals as (
    select version_number, sum(rows_of_totals) as rows_of_totals, sum(stated) as stated_total, sum(stated - held) as gap
    from (
        select
            version_number,
            sum(rows_of_totals) as rows_of_totals,
            sum(amount_read + amount_rejected) as held,
            if(count(distinct currency) = 1 or abs(sum(stated_total) - held) < 0.015, sum(stated_total), null) as stated
        from tallies
        group by version_number, sheet
    )
    group by version_number
)

select
    portfolio,
    source,
    arrived_in as run_id,
    published_on as loaded_on,
    case
        when not is_loaded then 'not_loaded'
        when is_current then 'current'
        when places.balance_on is not null then 'history'
        when refusal is not null then refusal
        when rows_in_all is null then 'empty'
        else 'corrected'
    end as state,
    replaced_in is null as is_latest_version,
    coalesce(places.balance_on, last_stated_on) as balance_on,
    coalesce(rows_in_all, 0)::bigint as rows_read,
    coalesce(rows_counted, 0)::bigint as rows_counted,
    (coalesce(rows_in_all, 0) - coalesce(rows_counted, 0) - coalesce(rejected, 0))::bigint as rows_left_out,
    coalesce(rejected, 0)::bigint as rows_rejected,
    round(coalesce(amount_in_all, 0), 2) as amount_read,
    round(coalesce(amount_counted, 0), 2) as amount_counted,
    round(coalesce(amount_in_all, 0) - coalesce(amount_counted, 0) - coalesce(rejected_amount, 0), 2) + 0 as amount_left_out,
    round(coalesce(rejected_amount, 0), 2) as amount_rejected,
    round(coalesce(exposure, 0), 2) as exposure,
    coalesce(rows_of_other_days, 0)::bigint as rows_of_other_days,
    unconverted,
    coalesce(rows_of_totals, 0)::bigint as rows_of_totals,
    stated_total,
    round(gap, 2) + 0 as total_difference
from concerned
join versions using (version_number)
left join places using (version_number, portfolio)
left join sums using (version_number, portfolio)
left join foreign_amounts using (version_number, portfolio)
left join totals using (version_number)
order by portfolio, arrived_in, source
