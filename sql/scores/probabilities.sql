-- One row per company and period: what that statement alone says, whatever the company's status.
-- The probabilities are cumulative, built from the risk in each year.
with risks as (
    select
        company_id, period_end, model_id, pd_1y,
        -- A champion of the user's own gives three years at once. The later two share what it adds.
        if(own_pd_3y > pd_1y, 1 - sqrt((1 - own_pd_3y) / (1 - pd_1y)), 0 * own_pd_3y) as own_risk,
        next_years_risk(coalesce(own_risk, risk_in_year_2), pd_1y) as second,
        next_years_risk(coalesce(own_risk, risk_in_year_3), second) as third
    from champion_probabilities
)

select
    company_id,
    period_end,
    model_id,
    pd_1y,
    a_year_more(a_year_more(pd_1y, second), third) as pd_3y,
    a_year_more(pd_1y, second) as pd_2y
from risks
