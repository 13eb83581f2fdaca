-- One row per successor and statement of its line, in order: its predecessors' earlier ones, then its own.
with of_lines as (select statements.*, first_id, place from statements join lineage using (company_id))

select
    of_lines.* exclude (first_id, place) replace (successor.company_id as company_id),
    of_lines.company_id as statement_company_id,
    of_lines.place < successor.place as is_inherited
from lineage as successor
join of_lines on of_lines.first_id = successor.first_id and of_lines.place <= successor.place
where successor.place > 0
-- Where the two filed for the same time, the later company's statements count.
qualify not is_inherited or coalesce(
    period_end < min(period_end) over (
        partition by successor.company_id order by of_lines.place range between 1 following and unbounded following
    ),
    true
)
order by successor.company_id, period_end
