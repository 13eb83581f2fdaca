-- One row per flag of the last publication, under the company that owes the debt now.
with recorded as (
    select null::varchar as krs, null::varchar as nip, company_id as other_id, getvariable('as_of') as on_day, portfolio, code, flag_subject
    from recorded_flags
    where run_id = getvariable('last_published_run_id')
)

select distinct portfolio, coalesce(last_id, company_id) as debtor_id, code, flag_subject
from with_company(recorded)
left join lineage using (company_id)
