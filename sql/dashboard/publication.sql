-- One row: what stands above every tab. It tells invented companies as the reports do.
select
    concat(
        '<strong>' || case
            when not exists (select 1 from {{ table('companies') }} where {{ is_invented }}) then null
            when exists (select 1 from {{ table('companies') }} where name is not null and ({{ is_invented }}) is not true)
                then {{ text(_("Some of these companies are invented.")) }}
            else {{ text(_("All of this data is invented.")) }}
        end || '</strong> ',
        {{ text(_("Ratings as of")) }}, ' ', {{ shared.written('as_of') }}, '.'
    ) as heading
from {{ table('runs') }}
where is_current
