-- One row per document whose last decision was to withdraw it.
select document_id, max(decided_at) as decided_at, arg_max(reason, decided_at) as reason
from lake_withdrawals
group by document_id
having arg_max(is_withdrawn, decided_at)
