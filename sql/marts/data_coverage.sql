-- One row per year and form: how many statements there are, and how far they can be scored.
select
    year(period_end)::integer as year,
    form,
    count(*) as statements,
    count(verdict) as statements_with_vote,
    count(pd_1y) as statements_with_probability,
    count(*) filter (balance_gap > 0 or results_gap > 0) as statements_not_adding_up,
    sum(models_approximated) / nullif(sum(models_voting), 0) as approximated_share
from statements
join votes using (company_id, period_end)
join probabilities using (company_id, period_end)
group by all
order by all
