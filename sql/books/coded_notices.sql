-- One row per thing to know about how a portfolio's files, or another snapshot, stand now.
with loads as materialized (
    select
        portfolio_loads.*,
        night,
        max(night) filter (state = 'current') over book as current_night,
        max(balance_on) filter (state = 'current') over book as current_day,
        max(run_id) filter (state = 'current') over book as current_run_id,
        -- A run that died had read some of the files, and these came by the next.
        min(run_id) filter (state = 'current') over (partition by portfolio, night) as first_run_id
    from portfolio_loads
    join nights using (run_id)
    window book as (partition by portfolio)
),

counting as (from loads where state = 'current'),

latest as (from loads where is_latest_version),

stated as (
    select portfolio, source, bool_or(stated_on is not null) as is_stated, bool_or(has_moved_back) as has_moved_back
    from book_parts
    join file_versions using (version_number)
    where is_current
    group by portfolio, source
),

-- A sheet whose headers were mistyped is no longer seen as a book, and has no error of its own.
sheet_counts as (
    select source, arrived_in as run_id, sheets, lag(sheets) over (partition by file_number order by version_number) as sheets_before
    from file_versions
    join (select reading_id, count(distinct sheet) as sheets from book_tallies group by reading_id) using (reading_id)
    where is_loaded
),

notices as (
    select portfolio, source, run_id, 'not_loaded' as code from latest where state = 'not_loaded'
    union all by name
    select source, arrived_in as run_id, 'not_loaded' as code
    from file_versions
    anti join portfolio_loads as book on book.source = file_versions.source and book.run_id = arrived_in
    where not is_loaded and replaced_in is null and len(snapshot_kinds) > 0
    union all by name
    select portfolio, source, run_id, 'rows_rejected' as code, rows_rejected as row_count, nullif(amount_rejected, 0) as amount
    from counting where rows_rejected > 0
    union all by name
    select portfolio, source, run_id, 'no_rate' as code, unconverted from counting where unconverted is not null
    union all by name
    select portfolio, source, run_id, 'total_differs' as code, abs(total_difference) as amount
    from counting where abs(total_difference) > 1
    union all by name
    select portfolio, source, run_id, 'future_day' as code, coalesce(balance_on, loaded_on) as balance_on
    from latest where state = 'future' and getvariable('run_status') = 'published'
    union all by name
    select portfolio, source, run_id, 'left_out' as code from latest where state = 'left_out' and night >= current_night
    union all by name
    select portfolio, source, current_run_id as run_id, 'corrected' as code, balance_on
    from latest where state = 'corrected' and balance_on = current_day and night < current_night
    union all by name
    select portfolio, source, run_id, 'sheet_lost' as code
    from counting join sheet_counts using (source, run_id) where sheets between 1 and sheets_before - 1
    union all by name
    select portfolio, source, run_id, 'emptied' as code from latest where state = 'empty' and coalesce(night >= current_night, true)
    union all by name
    select
        portfolio, source, run_id, 'other_days' as code, current_day as balance_on,
        if(state = 'current', rows_of_other_days, rows_read - rows_rejected) as row_count
    from latest
    where state = 'current' and rows_of_other_days > 0 or state = 'history' and night >= current_night
    union all by name
    select portfolio, source, run_id, 'day_behind' as code, balance_on
    from counting join stated using (portfolio, source) where is_stated and balance_on < current_day
    union all by name
    select portfolio, source, run_id, 'day_moved_back' as code, balance_on
    from counting join stated using (portfolio, source) where has_moved_back and night = current_night
    union all by name
    select portfolio, source, run_id, 'read_apart' as code
    from counting join stated using (portfolio, source) where run_id > first_run_id and not is_stated
    union all by name
    select portfolio, 'default_level_outdated' as code from default_levels where is_outdated
)

select
    row_number() over (order by portfolio, source, code, run_id) as notice_number,
    portfolio, source, run_id, code, row_count, amount, unconverted, balance_on
from notices
order by notice_number
