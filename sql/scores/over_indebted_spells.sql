-- One row per statement whose liabilities, as the Bankruptcy Law counts them, exceed its assets: since when.
-- `is_since_known` says that the statement before that showed otherwise.
with statements_in_order as (
    select
        company_id, period_end,
        owes_over_assets(total_liabilities, provisions, related_party_liabilities, total_assets) as owes,
        if(follows_on(period_start, previous(period_end)), previous(owes), null) as owed_before
    from believed_histories
),

spells as (
    select *, count_if(owed_before is not true) over (partition by company_id order by period_end) as spell
    from statements_in_order
    where owes
)

select
    company_id,
    period_end,
    -- A week's slack allows for years of 52 weeks.
    date_sub('month', min(period_end) over in_spell, period_end + 7)::integer as months_over_indebted,
    count(owed_before) over in_spell = count(*) over in_spell as is_since_known
from spells
window in_spell as (partition by company_id, spell)
