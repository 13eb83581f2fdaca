-- Companies with impossible probabilities.
select 'company ' || company_id from ratings where not are_possible(pd_1y, pd_2y, pd_3y) order by all
