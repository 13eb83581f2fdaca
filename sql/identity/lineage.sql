-- One row per company that was transformed into another or came from one, in the order of its line.
with recursive holders as (
    select distinct nip, krs_spans.*, coalesce(krs_spans.registered_on, krs_spans.first_day) as began_on
    from id_claims
    join krs_spans using (krs)
    anti join id_conflicts using (krs, nip)
    where nip is not null and describes_company
),

neighbours as (
    select *, lag(holders) over (partition by nip order by struck_off_on nulls last, began_on nulls last, krs) as earlier
    from holders
),

links as (
    select predecessor_krs as predecessor_id, krs as company_id, event_date as since, false as is_inferred
    from event_reports
    where predecessor_krs is not null
    union all
    -- A transformed company keeps its NIP. So one NIP under two numbers is a succession if the first ended
    -- before the second began, unless the register shows the first going on long after.
    select earlier.krs, krs, coalesce(began_on, earlier.struck_off_on), true
    from neighbours
    where (earlier.struck_off_on is not null and struck_off_on is null) or (
        earlier.began_on < began_on
        and coalesce(earlier.last_day < began_on + 7, true)
        and (earlier.struck_off_on is not null or coalesce(earlier.in_register_on < began_on + 180, true))
    )
),

-- Each company has one predecessor and one successor at most. The register's word comes first.
single_links as (
    from (
        from links
        qualify row_number() over (partition by company_id order by is_inferred, since, predecessor_id) = 1
    )
    qualify row_number() over (partition by predecessor_id order by is_inferred, since, company_id) = 1
),

lines as (
    select predecessor_id as company_id, predecessor_id as first_id, 0 as place, null::date as since, false as is_inferred
    from single_links
    where predecessor_id not in (select company_id from single_links)
    union all
    select link.company_id, first_id, place + 1, greatest(link.since, lines.since), link.is_inferred
    from lines
    join single_links as link on link.predecessor_id = lines.company_id
)

select
    *,
    lag(company_id) over line as predecessor_id,
    lead(company_id) over line as successor_id,
    lead(since) over line as until,
    arg_max(company_id, place) over (partition by first_id) as last_id
from lines
window line as (partition by first_id order by place)
