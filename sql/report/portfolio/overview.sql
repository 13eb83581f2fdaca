-- One row: the portfolio in a few figures, and the run that rated it.
select
    portfolio_risk.*,
    run_id,
    as_of,
    details.*
from portfolio_risk
cross join (select run_id, as_of from runs where is_current)
cross join (
    select
        count(default_pd_1y) > 0 as has_level_of_default,
        max(balance_on) as balance_on,
        -sum(least(exposure, 0)) as credit_balances,
        -- The inverse of Herfindahl's index. A credit balance puts nothing at risk.
        sum(greatest(exposure, 0)) ^ 2 / nullif(sum(greatest(exposure, 0) ^ 2), 0) as equal_exposures,
        sum(greatest(exposure, 0)) filter (portfolio.pd_1y is not null) / nullif(sum(greatest(exposure, 0)), 0)
            as share_with_probability,
        coalesce(sum(exposure) filter (portfolio.status in ('in_proceedings', 'closed')), 0) as exposure_failed_or_closed,
        count(*) filter (ratings.standing_known_on is null and ratings.is_outside_register is not true) as companies_unchecked,
        count(*) filter (ratings.is_outside_register) as companies_outside,
        min(ratings.standing_known_on) as least_known_on,
        list(distinct pd_level order by pd_level) filter (pd_level is not null) as pd_levels
    from portfolio
    left join ratings using (company_id)
    where portfolio = getvariable('portfolio')
) as details
where portfolio = getvariable('portfolio')
