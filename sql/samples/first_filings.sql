-- One row per company and period: the filing that was known first, before any correction.
with firsts as (
    select * exclude (standing, is_undecided, filed_as)
    from ranked_filings
    qualify row_number() over (
        partition by company_id, period_end order by known_on, standing
    ) = 1
)

-- A statement filed after that of a later period is left out. Otherwise the later one's history ratios and
-- opening figures would use amounts that were not known yet.
select firsts.*
from firsts
left join lineage using (company_id)
qualify known_on = min(known_on) over (partition by coalesce(first_id, company_id) order by period_end desc)
