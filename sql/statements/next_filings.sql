-- One row per company that has filed: for how many days its next statement has been overdue.
select company_id, greatest(getvariable('as_of') - deadline, 0)::integer as days_overdue from next_deadlines
