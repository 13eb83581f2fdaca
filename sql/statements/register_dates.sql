-- One row per filing or table row that an extract dates: the first filing of its period since it was prepared.
-- A period that is listed twice had a correction.
with offered as (
    select row_key, krs, nip, period_end, prepared_on from filed_figures
    union all
    select row_key, krs, nip, period_end, prepared_on from table_figures
),

-- The register's own NIP finds a filing that lacks its KRS number, or mistypes it.
holders as (select distinct nip, krs from listed_filings)

select row_key, min(filed_on) as filed_on
from offered
left join holders using (nip)
join listed_filings as listed
    on listed.krs = coalesce(holders.krs, offered.krs) and year(listed.period_end) = year(offered.period_end)
where is_listed_period(listed.period_end, is_year_only, offered.period_end)
    and coalesce(listed.nip = offered.nip, true)
    and filed_on >= greatest(prepared_on, offered.period_end)
group by row_key
