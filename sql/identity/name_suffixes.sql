-- One row per company whose latest name says that it is in proceedings, where no event says more.
with suffixed as (
    from known_facts where regexp_matches(name, '(?i)w\s+(upad|restruk|likwid)')
),

names as (
    select
        company_id, origin, true_on, known_on, arrived_in, authority,
        proceedings_in(regexp_replace(name, '\s+', ' ', 'g')) as event
    from with_company(known_facts)
    where name is not null and company_id in (select company_id from with_company(suffixed))
),

sourced as (
    select
        *,
        bool_or(origin = 'register') over (partition by company_id) as is_in_register,
        min(known_on) over (partition by company_id, event) as first_known_on,
        min(arrived_in) over (partition by company_id, event) as first_arrived_in
    from names
),

-- An undated name may be old or new. If it has a suffix such as "w upadłości", it wins unless the register gives a
-- name. Without a suffix it never wins over a dated name.
latest as (
    from sourced
    qualify row_number() over (
        partition by company_id
        order by
            true_on is null and event is not null and not is_in_register desc,
            true_on desc nulls last, known_on desc, authority desc
    ) = 1
)

select
    company_id,
    event,
    (select max(true_on) from names where names.company_id = latest.company_id and names.event is null and origin = 'filing')
        as last_plain_on,
    first_known_on,
    first_arrived_in
from latest
-- Skip a suffix that a dated event explains, since names lag behind the end of a case. But a filing that still has it
-- over a year after the end means a new case.
anti join events as dated
    on dated.company_id = latest.company_id and dated.event = latest.event
    and not coalesce(origin = 'filing' and true_on > dated.ended_on + 365, false)
where event is not null
