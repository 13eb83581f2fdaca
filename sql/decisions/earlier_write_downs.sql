-- One row per portfolio and counterparty on the balance day before, with the write-down that was published for it then.
with recorded as (
    select portfolio, null::varchar as krs, null::varchar as nip, company_id as other_id, day as on_day, write_down
    from recorded_write_downs as record
    join previous_days using (portfolio)
    where record.balance_on = day and run_id <> getvariable('run_id')
    qualify run_id = max(run_id) over (partition by portfolio)
)

select portfolio, company_id, write_down from with_company(recorded)
