-- One row per doubt about a statement or a company. Unless it says otherwise, it is scored all the same.
with years as (
    select
        company_id, period_start, period_end, source, row_number, total_assets, prior_total_assets, is_inherited,
        previous(period_end) as previous_end,
        previous(total_assets) as previous_assets,
        previous(is_inherited) as follows_predecessor
    from filed_histories
),

unit_jumps as (
    select *, total_assets / previous_assets as jump
    from years
    where not is_inherited and total_assets > 0 and previous_assets > 0
        and (jump between 300 and 3000 or 1 / jump between 300 and 3000)
        -- The jump is real growth, not a wrong unit, if the filing's prior-year column matches the previous
        -- statement.
        and not coalesce(prior_total_assets / previous_assets between 0.5 and 2, false)
),

disputes as (
    select company_id, period_end, doubt, part, source, row_number
    from part_sources
    join (select row_key, source, row_number from ranked_filings where has_rivals) using (row_key)
    where doubt is not null or turn = 1
    qualify count(doubt) over (partition by company_id, period_end, part) > 0
),

conflicts as (
    select company_id, period_end, min(source) filter (doubt is null) as source,
        string_agg(distinct disputes.source, ' and ' order by disputes.source) as sources
    from disputes
    where doubt is distinct from 'figures_not_used'
    group by company_id, period_end
    having count(doubt) > 0
),

impossible as (
    select
        company_id, period_end, source, row_number,
        concat_ws(
            ', ',
            if(share_capital < 0, 'share capital is negative', null),
            if(least(inventory, receivables, cash, provisions) < 0, 'inventory, receivables, cash or provisions are negative', null),
            if(greatest(current_assets, inventory, receivables, cash) > 1.01 * nullif(abs(total_assets), 0) + 2, 'a part of the assets is more than their total', null),
            if(greatest(short_term_liabilities, provisions) > 1.01 * nullif(abs(total_liabilities), 0) + 2, 'a part of the liabilities is more than their total', null)
        ) as faults
    from statements
    where faults <> ''
),

in_thousands as (select document_id from filed_figures semi join documents using (reading_id) where unit = 1000),

undated_facts as (
    select source, krs, nip, other_id, getvariable('as_of') as on_day, pkd, exporter_class, ownership
    from lake_company_facts
    join documents using (reading_id)
    where known_on is null and times_overwritten = 0
),

doubts as (
    select company_id, period_end, source, row_number, 'balance_does_not_add_up' as code,
        format('the balance sheet is off by {:,.2f} zł.', balance_gap) as detail
    from statements where balance_gap > 0
    union all
    select company_id, period_end, source, row_number, 'results_do_not_add_up',
        format('the profit and loss account is off by {:,.2f} zł.', results_gap)
    from statements where results_gap > 0
    union all
    select company_id, period_end, source, row_number, 'negative_amount',
        'assets, liabilities, sales or depreciation are negative.'
    from statements
    where least(total_assets, current_assets, total_liabilities, short_term_liabilities, sales, depreciation) < 0
    union all
    select company_id, period_end, source, row_number, 'suspected_wrong_unit',
        format('assets are {:,.0f} zł, against {:,.0f} zł at {}. One may be in the wrong unit.',
            total_assets, previous_assets, previous_end)
    from unit_jumps
    union all
    select company_id, period_end, source, row_number, 'impossible_amount',
        faults || '. No warning sign rests on that.'
    from impossible
    union all
    select company_id, period_end, source, row_number, 'suspected_wrong_unit',
        format('the form is in thousands, which makes assets {:,.0f} zł, but its amounts look like złoty.', total_assets)
    from statements
    semi join in_thousands using (document_id)
    -- Signs of złoty: the filed amount had decimals, or the assets are far too large for this form.
    where total_assets % 1000 <> 0 or total_assets > case form when 'micro' then 1e8 when 'small' then 5e9 end
    union all
    select company_id, period_end, source, row_number, 'suspected_wrong_unit',
        format('sales are {:,.0f} zł and assets {:,.0f} zł, from different sources. One may be in the wrong unit.', sales, total_assets)
    from statements
    semi join (from statement_sources where part = 'results') using (company_id, period_end)
    where total_assets > 0 and (sales > 200 * total_assets or (sales > 0 and greatest(sales, abs(net_profit)) < total_assets / 300))
    union all
    select distinct company_id, period_end, source, nullif(row_number, 0), 'figures_not_used',
        'its few figures contradict a fuller statement, which was kept. To correct that, give its totals too.'
    from disputes
    where doubt = 'figures_not_used'
    union all
    select company_id, max(period_end), source, null, 'group_figures',
        'the company has no statement of its own, so it is rated on its group''s.'
    from chosen_filings
    where is_consolidated
    group by company_id, source
    union all
    select company_id, period_end, source, row_number, 'quarter_left_out',
        'nothing tells whether it is one quarter or the year so far, so it is left out. Give period_start.'
    from chosen_filings
    semi join (from assumed_starts where assumed_start is null) using (row_key)
    union all
    select company_id, period_end, source, row_number, 'stray_lines',
        'it has only a few lines, so it is not what the company is rated on. Give the balance sheet''s totals, the sales and a profit.'
    from stray_lines
    union all
    select company_id, period_end, source, row_number, 'unusual_period',
        format('it lasts {} days, so its annualised flows may mislead.', period_end - period_start + 1)
    from statements where period_end - period_start + 1 not between 28 and 731
    union all
    select company_id, period_end, source, null, 'conflicting_statements',
        format('there are different figures in {}, and no date ranks them. Withdraw or correct one.', sources)
    from conflicts
    union all
    select company_id, period_end, source, row_number, 'overlapping_periods',
        format('it starts on {}, before the period to {} has ended.', period_start, previous_end)
    from years where period_start < previous_end - 7 and not follows_predecessor
    union all
    select company_id, period_end, statements.source, statements.row_number, 'period_start_assumed',
        format('it is taken to start on {}, by the rows around it. Give period_start if not.',
            statements.period_start)
    from statements
    join (from chosen_filings semi join assumed_starts using (row_key)) using (company_id, period_end)
    where statements.period_start > year_before(period_end) + 15
    union all
    select aliases.filed_as, period_end, source, nullif(row_number, 0), 'ambiguous_company',
        'it has no KRS number, and its other id belongs to several. It is kept apart from them all.'
    from known_filings
    join aliases using (filed_as)
    where company_id is null
    union all
    select best_id(krs, nip, other_id), period_end, source, row_number, 'period_not_ended',
        'it had not ended when the file was read. The statement waits until it has.'
    from (
        select reading_id, krs, nip, other_id, period_end, null as row_number from filed_figures
        union all
        select reading_id, krs, nip, other_id, period_end, row_number from table_figures
    )
    join documents using (reading_id)
    where period_end > getvariable('as_of') and period_end > ingested_on
)

select source, row_number, company_id, 'warning' as severity, code,
    format('Period to {}: {}', period_end, detail) as detail, period_end
from doubts
union all
select min(source), null, company_id, 'warning', 'conflicting_facts',
    format('Different PKD codes or classes in {}, and no date ranks them.',
        string_agg(distinct source, ' and ' order by source)),
    null
from with_company(undated_facts)
group by company_id
having min(pkd) <> max(pkd) or min(exporter_class) <> max(exporter_class) or min(ownership) <> max(ownership)
