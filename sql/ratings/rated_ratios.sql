-- One row per company with a probability: the ratios behind it.
select
    row_number() over () as company, rated.company_id, model_id, absent_flags, zero_flags, plus_flags, minus_flags,
    columns(getvariable('rated_variables'))
from ratios
join (select company_id, statement_company_id, period_end, model_id from model_grades where model_id is not null) as rated
    on ratios.company_id = statement_company_id and ratios.period_end = rated.period_end
