-- One row per filing that was known when its statement was first complete, before any later correction.
with parts_known as (
    select company_id, period_end, coalesce(min(known_on) filter (is_whole), min(known_on)) as part_known_on
    from offered_parts
    where part <> 'market'
    group by company_id, period_end, part
),

firsts as (
    select ranked_filings.*, coalesce(complete_on, known_on) as first_known_on
    from ranked_filings
    left join (select company_id, period_end, max(part_known_on) as complete_on from parts_known group by all)
        using (company_id, period_end)
    where known_on <= first_known_on
)

-- A statement filed after that of a later period is left out. Otherwise the later one's history ratios and
-- opening figures would use amounts that were not known yet.
select firsts.* exclude (first_known_on)
from firsts
left join lineage using (company_id)
qualify first_known_on = min(first_known_on) over (partition by coalesce(first_id, company_id) order by period_end desc)
