-- One row per KRS number that shares a NIP with another, or has several: when it is known to have existed.
with pairs as (select distinct krs, nip from id_claims where krs is not null and nip is not null),

doubtful as (
    select krs from pairs qualify count(*) over (partition by krs) > 1 or count(*) over (partition by nip) > 1
),

strikings as (
    select krs, max(event_date) as struck_off_on
    from event_reports
    where event = 'struck_off' and ended_on is null
    group by krs
)

select
    krs,
    min(first_day) as first_day,
    min(first_end) as first_end,
    max(last_day) as last_day,
    max(registered_on) as registered_on,
    max(in_register_on) as in_register_on,
    max(struck_off_on) as struck_off_on
from id_claims
semi join doubtful using (krs)
left join strikings using (krs)
group by krs
