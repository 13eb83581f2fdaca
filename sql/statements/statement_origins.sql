-- One row per company: when the last of the filings behind its statements arrived, and became known.
-- A content that was read more than once has a row of its own, since it may have been read in a new way.
select
    company_id, if(places is null, null, content_id) as content_id, max(known_on) as known_on, max(arrived_in) as arrived_in
from (
    select company_id, known_on, content_id from ranked_filings where not has_rivals
    union all
    select company_id, known_on, content_id
    from ranked_filings
    semi join (from part_sources where turn is not null) using (row_key)
)
join (select content_id, places, arrived_in from documents) using (content_id)
group by 1, 2
