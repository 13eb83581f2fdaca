-- One row per problem in the inputs.
select {{ words('severity', 'severity') }} as severity, code, {{ one_of('code', issues) }} as meaning
from {{ table('input_issues') }}
