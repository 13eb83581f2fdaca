-- Companies whose grade contradicts their status.
select 'company ' || company_id from ratings where has_grade_against_status(status, pd_1y, grade) order by all
