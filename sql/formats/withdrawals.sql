-- One row per decision to withdraw a content, or to put it back.
-- Format 1 named a table by its document id, which differs from the content id if it was read with options.
select coalesce(content_id, document_id) as content_id, decided_at, is_withdrawn, reason
from lake_withdrawals
left join (select distinct document_id, content_id from table_sightings) using (document_id)
