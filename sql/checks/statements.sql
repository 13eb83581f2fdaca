-- One row: balance sheets that are off by more than a hundredth of their assets. Filers' errors get a budget.
select
    'statements' as subject,
    count(*) as statements,
    count(*) filter (abs(total_assets - equity - total_liabilities) > greatest(2, abs(total_assets) / 100))
        as unbalanced,
    greatest(getvariable('always_allowed'), floor(count(*) * getvariable('unbalanced_share')))::bigint as allowed
from statements
