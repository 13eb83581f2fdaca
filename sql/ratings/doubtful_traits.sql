-- One row per company that a model rates: what about it or its statement makes a model less sure.
with unseen as (
    select distinct company_id, true as has_unseen_ratios from term_effects join rated_ratios using (company) where is_unseen
)

select
    company_id, has_unseen_ratios, is_doubted, may_have_wrong_unit,
    coalesce(annual_sales, 0) < 10000 and total_assets < 100000 as is_shell,
    -- Without a day of registration, a short first period shows a new company.
    coalesce(
        founded_on > period_end - interval 2 year,
        period_end - period_start < 330 and company_id not in (
            select company_id from filed_histories group by all having count(*) > 1
        )
    ) as is_start_up,
    not is_shell and (
        regexp_matches(pkd, '^(642|701)') or total_revenue > 5 * greatest(annual_sales, 0) + 10000
        or (annual_sales < total_assets / 50 and fixed_assets - coalesce(tangible_assets, fixed_assets) > total_assets / 2)
    ) as is_holding
from (select company_id from model_grades where model_id is not null)
join latest_statements using (company_id)
join (select company_id, pkd from companies) using (company_id)
join attributes using (company_id)
left join unseen using (company_id)
left join (select company_id, is_doubted, may_have_wrong_unit from latest_signs) using (company_id)
