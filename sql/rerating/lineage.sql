-- One row per company that was transformed into another or came from one. A predecessor ends when it closes.
with recursive links as (
    select predecessor_id, company_id from published.companies where predecessor_id is not null
    union
    select company_id, successor_id from published.companies where successor_id is not null
),

lines as (
    select predecessor_id as company_id, predecessor_id as first_id, 0 as place
    from links
    where predecessor_id not in (select company_id from links)
    union all
    select links.company_id, first_id, place + 1 from lines join links on links.predecessor_id = lines.company_id
)

select lines.*, closed_on as until from lines left join published.companies using (company_id)
