-- One row per company and period whose first filing has a known day, by the register or by its publication.
select company_id, period_end, min(filed_on) as filed_on
from (
    select company_id, period_end, published_on as filed_on from ranked_filings where published_on is not null
    union all
    select chosen.company_id, chosen.period_end, filed_on
    from chosen_filings as chosen
    join known_listings as listed
        on listed.company_id = chosen.company_id and year(listed.period_end) = year(chosen.period_end)
    where is_listed_period(listed.period_end, is_year_only, chosen.period_end) and filed_on >= chosen.period_end
)
group by all
