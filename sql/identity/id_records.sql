-- One row per record that names a company, with how far its ids can be trusted to belong together:
-- 3 the register, 2 a filing, 1 a table or the list of VAT payers, 0 a guessed KRS number, an event or a portfolio.
select
    krs, nip, other_id, source, on_day, name, authority, period_start, period_end, registered_on,
    case when origin = 'register' then 3 when origin = 'filing' then 2 when is_krs_guessed then 0 else 1 end as trust,
    if(origin = 'register', true_on, null) as in_register_on,
    true as describes_company
from known_facts
union all by name
select krs, nip, source, 1 as trust, true as describes_company from nip_answers
union all by name
select krs, nip, other_id, source, on_day, 0 as trust, false as describes_company from event_reports
union all by name
select krs, nip, other_id, getvariable('as_of') as on_day, 0 as trust, false as describes_company from exposure_ids
