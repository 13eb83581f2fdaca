-- One row per company with a statement: a hash that changes whenever its warning signs can.
select company_id, hash(mark, days_overdue > 0) as mark from score_marks left join next_filings using (company_id)
