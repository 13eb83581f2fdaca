-- One row per file and doubt about which company it means.
with sourced as not materialized (from id_records where source is not null),

undated as not materialized (from sourced where period_end is null)

from doubtful_ids(sourced, undated)
union
-- KRS numbers are issued in order, so a successor should have the higher one.
select min(source), company_id, 'warning', 'doubtful_succession',
    format(
        'KRS {} is taken for the successor of KRS {}, since they share a NIP. Its number is the older, so it may be mistyped.',
        company_id, predecessor_id
    )
from (from lineage where is_inferred and company_id < predecessor_id)
join id_records on krs = company_id
group by company_id, predecessor_id
