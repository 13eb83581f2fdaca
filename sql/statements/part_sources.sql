-- One row per offered part: whether it is used, and in which `turn` it gives the lines still lacking.
--
-- The best-ranked whole version of a part leads. Another source adds to it only if the two agree on every
-- line that both have, so two versions of one balance sheet are never mixed.
with offers as materialized (
    select
        *,
        row_number() over (partition by company_id, period_end, part order by not is_whole, standing) as place
    from offered_parts
    semi join usable_filings using (row_key)
),

compared as materialized (
    select
        offer.*,
        leader.tier as leading_tier,
        leader.standing as leading_standing,
        offer.place = 1 or (
            are_same_amounts(offer.amounts, leader.amounts)
            and coalesce(abs(offer.period_start - leader.period_start) <= 7, true)
            -- A quarter's results add to a longer period's only if they share a line, which shows that they cover the
            -- same time.
            and (offer.part <> 'results' or offer.is_part_of_another = leader.is_part_of_another
                or offer.lines & leader.lines <> 0)
        ) as agrees,
        offer.place = 1 or (
            -- A cell that was deleted from a file must not come back from its earlier version.
            agrees and offer.times_overwritten <= leader.times_overwritten
            and (offer.lines & ~leader.lines <> 0 or (leader.is_table and not offer.is_table))
        ) as may_add
    from offers as offer
    join (from offers where place = 1) as leader using (company_id, period_end, part)
),

outranked as (
    select distinct worse.row_key, part
    from (from compared where may_add and place > 1) as worse
    join (from compared where may_add and place > 1) as better using (company_id, period_end, part)
    where better.place < worse.place and not are_same_amounts(better.amounts, worse.amounts)
),

-- A filing goes before a table that agrees with it, since the table may be rounded.
turns as (
    select
        row_key, part,
        row_number() over in_turn as turn,
        lines & ~coalesce(bit_or(lines) over (in_turn rows between unbounded preceding and 1 preceding), 0) as new_lines
    from compared
    anti join outranked using (row_key, part)
    where may_add
    window in_turn as (partition by company_id, period_end, part order by is_table, place)
)

select
    company_id, period_end, part, row_key, known_on, standing, period_start, agrees,
    if(new_lines <> 0, turn, null) as turn,
    case
        when agrees or is_part_of_another then null
        when tier = leading_tier then 'conflicting_statements'
        when standing < leading_standing then 'figures_not_used'
    end as doubt
from compared
left join turns using (row_key, part)
