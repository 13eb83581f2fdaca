-- One row per company that is asked about: its rating as published, and after the shock.
with compared as (
    select
        company_id, known.status, known.grade, known.grade_rank, known.pd_1y, known.grade_basis,
        -- Spent cash shrinks the assets, which flatters some ratios. So an adverse shock may not improve a rating.
        case
            when known.grade is null then null
            when rerated.grade is null or (is_adverse and rerated.pd_1y < known.pd_1y)
                then {'grade': known.grade, 'rank': known.grade_rank, 'pd_1y': known.pd_1y}
            else {'grade': rerated.grade, 'rank': rerated.grade_rank, 'pd_1y': rerated.pd_1y}
        end as stressed
    from known_ratings as known
    left join rating_states as rerated using (company_id)
    left join shocked_companies using (company_id)
),

figures as (
    select
        company_id,
        round(filed.net_profit, 2) as net_profit,
        round(filed.equity, 2) as equity,
        round(stressed.net_profit, 2) as stressed_net_profit,
        round(stressed.equity, 2) as stressed_equity
    from stressed_statements as stressed
    join known_histories as filed using (company_id, period_end)
)

select
    company_id, grade, pd_1y, stressed.grade as stressed_grade, stressed.pd_1y as stressed_pd_1y,
    stressed_net_profit, stressed_equity, net_profit, equity,
    coalesce(companies.name, book.name) as name, companies.sector, coalesce(compared.status, 'unknown') as status, grade_basis, exposure,
    grade_rank, stressed.rank as stressed_grade_rank
from chosen_companies
left join compared using (company_id)
left join figures using (company_id)
left join companies using (company_id)
left join (select company_id, name, exposure from published.portfolio where portfolio = getvariable('portfolio')) as book
    using (company_id)
