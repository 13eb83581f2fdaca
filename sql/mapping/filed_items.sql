-- One row per filing and column of amounts, in the filed unit and with the filed signs.
with filed as (
    select
        filing,
        unnest(paths) as path,
        unnest(current_amounts) as current_amount,
        unnest(prior_amounts) as prior_amount,
        unnest(restated_amounts) as restated_amount
    from filings
),

amounts as (
    select
        filing,
        item,
        weight * current_amount as current,
        weight * prior_amount as prior,
        nullif(weight * restated_amount, 0) as restated
    from filed
    join form_lines using (path)
    union all
    -- An omitted line is zero, if the layout has it.
    select filing, item, 0, 0, if(is_restated, 0, null)
    from (
        select filing, unnest(layouts) as layout, list_any_value(list_filter(restated_amounts, lambda x: x <> 0)) is not null as is_restated
        from filings
    )
    join (select distinct layout, item from form_lines) using (layout)
)

pivot (unpivot amounts on current, prior, restated into name amount_column value amount)
on item in form_item
using sum(amount)
group by filing, amount_column
