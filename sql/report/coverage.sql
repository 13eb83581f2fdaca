-- One row per form: how far its statements can be scored.
select
    form,
    sum(statements) as statements,
    sum(statements_with_probability) / sum(statements) as with_probability,
    sum(statements_with_vote) / sum(statements) as with_vote,
    sum(statements_not_adding_up) / sum(statements) as not_adding_up
from data_coverage
group by form
order by statements desc, form
