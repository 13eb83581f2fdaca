-- One row per KRS number and NIP that were given together but do not belong together.
-- `settled_id` is the one of the two that such a record is taken to mean.
with pairs as (
    select krs, nip, max(trust) as trust, sum(periods) as periods, count(*) over (partition by nip) > 1 as is_nip_shared
    from id_claims
    semi join krs_spans using (krs)
    where nip is not null
    group by krs, nip
),

names as (
    select krs, nip, core_of(arg_max(name, authority)) as name
    from id_records
    semi join pairs using (krs, nip)
    group by krs, nip
),

-- `is_own`: the NIP with the best evidence for this KRS number. Every NIP from the register counts, since it may have
-- corrected one.
ranked as (
    select
        *,
        rank() over by_evidence = 1 as is_best,
        trust = 3 or (is_best and count(*) over by_evidence = 1) as is_own
    from pairs
    left join names using (krs, nip)
    join krs_spans using (krs)
    window by_evidence as (
        partition by krs order by trust desc, is_nip_shared, has_valid_check_digit(nip) desc, periods desc
    )
),

-- The KRS number is known with another NIP. If the name matches, or the NIP looks like a typo, trust the KRS number.
-- Otherwise trust the NIP: the record is another company's.
foreign_nips as (
    select
        pair.krs,
        pair.nip,
        if(
            bool_or(pair.name = best.name) or bool_or(
                not pair.is_nip_shared and not has_valid_check_digit(pair.nip)
                and (pair.name is null or damerau_levenshtein(pair.nip, best.nip) <= 2)
            ),
            pair.krs,
            pair.nip
        ) as settled_id,
        format('KRS {} is known with NIP {}', pair.krs, min(best.nip)) as evidence
    from ranked as pair
    join ranked as best on best.krs = pair.krs and best.nip <> pair.nip and best.is_best
    where not pair.is_own
    group by pair.krs, pair.nip
),

-- The NIP belonged to another KRS number at the same time. So this is a wrong KRS number, not a successor.
foreign_numbers as (
    select
        pair.krs,
        pair.nip,
        pair.nip as settled_id,
        format('NIP {} belongs to KRS {}', pair.nip, max(holder.krs)) as evidence
    from ranked as pair
    join ranked as holder on holder.nip = pair.nip and holder.krs <> pair.krs and holder.is_own
    where pair.is_own and pair.trust < 3 and (
        (pair.trust = 0 and holder.trust > 0)
        or (holder.first_day < pair.first_day and pair.last_day < holder.last_day and holder.trust >= pair.trust)
        or (
            holder.struck_off_on is null and pair.in_register_on is null
            and holder.registered_on < pair.first_end and pair.first_end <= holder.in_register_on
        )
    )
    group by pair.krs, pair.nip
)

from foreign_nips union all from foreign_numbers
