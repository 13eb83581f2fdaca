-- One row per table that must cover another: how many rows it is short of, or over.
select subject, abs(expected - found) as rows_off
from (
    values
        ('ratios', (select count(*) from statements), (select count(*) from ratios)),
        ('model_scores', (select count(*) from statements), (select count(*) from model_scores)),
        ('votes', (select count(*) from statements), (select count(*) from votes)),
        ('probabilities', (select count(*) from statements), (select count(*) from probabilities)),
        ('warning_signs', (select count(*) from statements), (select count(*) from warning_signs)),
        ('ratings', (select count(*) from companies), (select count(*) from ratings)),
        ('companies', 0, (select count(*) from statements anti join companies using (company_id)))
) as counts (subject, expected, found)
