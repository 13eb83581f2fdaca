-- One row per content whose last decision was to withdraw it.
select content_id, max(decided_at) as decided_at, arg_max(reason, decided_at) as reason
from withdrawals
group by content_id
having arg_max(is_withdrawn, decided_at)
