-- One row per combination of ids that some record gives, with the evidence for it.
select
    krs, nip, other_id,
    max(trust) as trust,
    bool_or(describes_company) as describes_company,
    count(period_end) as periods,
    least(min(period_start), year_before(min(period_end) filter (period_start is null))) as first_day,
    min(period_end) as first_end,
    max(period_end) as last_day,
    max(registered_on) as registered_on,
    max(in_register_on) as in_register_on
from id_records
group by krs, nip, other_id
