-- One row per company and period: the majority of the panel's verdicts.
select
    company_id,
    period_end,
    models_distressed + models_healthy as models_voting,
    models_distressed,
    models_approximated,
    case
        when models_voting < getvariable('quorum') then null
        when models_distressed > models_healthy then 'distressed'
        when models_distressed < models_healthy then 'healthy'
        else 'ambiguous'
    end as verdict,
    if(verdict is null, null, greatest(models_distressed, models_healthy) / models_voting) as agreement
from tallies
