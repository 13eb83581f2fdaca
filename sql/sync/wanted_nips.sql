-- One row per NIP in a published database whose KRS number is wanted, the largest exposure first: that of a company
-- with no other number, and that of a company which may go on under a new one. A successor keeps the NIP.
with owed as (select company_id, sum(exposure) as exposure from portfolio group by company_id),

fates as (
    select
        company_id,
        max(event_date) filter (event = 'transformation' and coalesce(event_date > registered_on + 31, true)) as transformed_on,
        bool_or(event in ('liquidation', 'bankruptcy')) as was_wound_up
    from events
    join companies using (company_id)
    group by company_id
),

wanted as (
    select company_id as nip, exposure, null::date as ended_on
    from companies
    full join owed using (company_id)
    where regexp_full_match(company_id, '[1-9][0-9]{9}')
    union all
    -- The old company's extract seldom says that it was transformed, and only shows it struck off.
    select nip, exposure, greatest(closed_on, transformed_on)
    from companies
    left join owed using (company_id)
    left join fates using (company_id)
    where nip <> company_id and successor_id is null and (
        transformed_on is not null or (closed_on is not null and (exposure is not null or was_wound_up is not true))
    )
)

select nip, count(exposure) > 0 as is_counterparty, max(ended_on) as ended_on
from wanted
group by nip
order by sum(exposure) desc nulls last, nip
