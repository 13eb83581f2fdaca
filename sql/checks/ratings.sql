-- One row: ratings that contradict themselves.
select
    'ratings' as subject,
    count(*) filter (not (0 <= pd_1y and pd_1y <= pd_3y and pd_3y <= 1)) as impossible_probabilities,
    count(*) filter (
        (status in ('rated', 'stale', 'financial_sector')) <> (pd_1y is not null and grade is not null)
    ) as grades_against_status
from ratings
