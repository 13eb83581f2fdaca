-- One row per year and form: how far its statements can be scored.
select
    {{ words('form', 'form') }} as form,
    statements, statements_with_probability, statements_with_vote, statements_not_adding_up
from {{ table('data_coverage') }}
