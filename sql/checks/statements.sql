-- One row: balance sheets that are off by more than a hundredth of their assets. Filers' errors get a budget.
select
    'statements' as subject,
    count(*) as statements,
    count(*) filter (is_unbalanced(total_assets, equity, total_liabilities)) as unbalanced,
    budget(count(*), getvariable('unbalanced_share')) as allowed
from statements
