-- One row per change of a counterparty's grade or status after the day `since`, the gravest first.
select rating_changes.*, name, exposure, standing_known_on, is_outside_register
from rating_changes
join (from portfolio where portfolio = getvariable('portfolio')) using (company_id)
where as_of > getvariable('since')::date
order by
    status_after in ('in_proceedings', 'closed') desc, coalesce(notches_worse, 0) desc, exposure desc, company_id, run_id
