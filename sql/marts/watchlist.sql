-- One row per company to look at: a poor grade, a sharp fall, a recent event, a warning, or bad news in its statement.
with worded as (
    select
        company_id,
        min(place) as place,
        concat_ws(': ', coalesce(any_value(words), cause), string_agg(event, ', ' order by event)) as words
    from watchlist_causes
    left join cause_wordings using (cause)
    group by company_id, cause
)

select
    company_id, name, sector, size_class, voivodeship, status, grade, pd_1y, verdict, why_listed, reason_1,
    standing_known_on, ratings.is_outside_register
from (select company_id, string_agg(words, '; ' order by place) as why_listed from worded group by company_id)
join ratings using (company_id)
join companies using (company_id)
order by pd_1y desc nulls last, company_id
