-- One row per company whose override a warning suspends.
select company_id, override_suspended_by as suspended_by from known_ratings where override_suspended_by is not null
