-- One row per segment and pair of model grades: companies by their statement of the latest year and of the one
-- before. A year is 12 months of statements becoming known. NULL: the company has none in that year.
with graded as (
    select
        company_id, period_end, grade_rank,
        date_sub('year', known_on, max(known_on) over ()) as years_ago
    from probabilities
    join statements using (company_id, period_end)
    join master_scale on pd_1y <= pd_to and (pd_1y > pd_from or grade_rank = 1)
),

pairs as (
    select
        company_id,
        arg_max(grade_rank, period_end) filter (years_ago = 1) as rank_before,
        arg_max(grade_rank, period_end) filter (years_ago = 0) as rank_after
    from graded
    where years_ago <= 1
    group by company_id
)

select size_class, sector, rank_before, rank_after, count(*) as companies
from pairs
join companies using (company_id)
join (select company_id from ratings where status <> 'dormant') using (company_id)
where sector is distinct from 'finance'
group by all
