-- One row per tenth: rated companies by the share of voting models that say distressed.
select tenth, count(verdict) as companies
from range(10) as tenths (tenth)
left join (
    select least(10 * models_distressed // models_voting, 9) as tenth, verdict
    from ratings
    where status = 'rated' and verdict is not null
) using (tenth)
group by tenth
order by tenth
