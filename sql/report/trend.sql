-- One row per statement of a company: its main figures, and what they alone say of the risk.
-- Each table has its own filter, so that only the company's rows are read.
select
    getvariable('company_id') as company_id,
    period_start, period_end, form, sales, net_profit, total_assets, equity, total_liabilities,
    model_id, pd_1y, pd_3y, grade, verdict, models_voting, models_distressed,
    known_on, filed_on, filing_delay_days
from (from statements where company_id = getvariable('company_id'))
left join (from probabilities where company_id = getvariable('company_id')) using (period_end)
left join (from votes where company_id = getvariable('company_id')) using (period_end)
left join master_scale on pd_1y <= pd_to and (pd_1y > pd_from or grade_rank = 1)
order by period_end
