-- One row per content whose last decision was to withdraw it. Format 1 named a table by one of its documents.
select coalesce(content_id, document_id) as content_id, max(decided_at) as decided_at, arg_max(reason, decided_at) as reason
from lake_withdrawals
left join (select distinct document_id, content_id from table_sightings) using (document_id)
group by all
having arg_max(is_withdrawn, decided_at)
