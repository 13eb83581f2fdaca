-- Parts that the manifest lists and the lake lacks.
select 'lake/' || part from lost_parts order by part
