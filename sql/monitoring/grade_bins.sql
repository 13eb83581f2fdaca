-- One row per grade: the companies that held it on the reference day, and that hold it now.
select
    count(*) filter (first_day <= getvariable('reference_day') and getvariable('reference_day') < replaced_on)
        as expected,
    count(*) filter (replaced_on = 'infinity') as actual
from rating_spells
group by grade
