-- One row per basis of the suggested write-downs, and a last one for them all.
select
    write_down_basis,
    count(*) as companies,
    sum(exposure) as exposure,
    sum(covered) as covered,
    sum(write_down) as total,
    sum(previous_write_down) as previous_write_down,
    sum(write_down_change) as write_down_change,
    max(previous_balance_on) as previous_balance_on,
    bool_or(is_previous_estimated) as is_previous_estimated
from write_downs
where portfolio = getvariable('portfolio') and write_down is not null
group by rollup (write_down_basis)
having companies > 0
order by write_down_basis is null, total desc, write_down_basis
