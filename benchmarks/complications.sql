-- What a real home holds beside its filings, made from the tables `invented_*` of one batch of companies.

create macro digest(text) as sha256('invented ' || text);
create macro one_in(how_many, key) as md5_number(key) % how_many::uhugeint = 0;

create table company as
select krs, any_value(nip) as nip, any_value(name) as name, any_value(voivodeship) as voivodeship, max(period_end) as last_end
from invented_filings
where krs is not null
group by krs;

-- One company in 150 is transformed, and files its last two years under a new number.
create table succession as
select krs as old_krs, format('{:010d}', krs::bigint + 5000000) as new_krs, (last_end - interval 2 year)::date + 1 as since
from company
anti join invented_events using (krs)
where one_in(150, krs);

create table all_filings as
select invented_filings.* replace (if(period_start >= since, new_krs, krs) as krs)
from invented_filings
left join succession on old_krs = krs;

-- One statement in a hundred comes as a balance sheet and results in two tables. Half of those have no filing.
create table filings as from all_filings where not one_in(200, document_id) or krs is null;

create table table_statements as
with split as (
    select krs, period_start, period_end, 1000.0 * (100 + md5_number(krs) % 9000::uhugeint) as size
    from all_filings
    where one_in(100, document_id) and krs is not null
),

parts as (
    select krs, period_start, period_end, 'balance' as part, size as total_assets, 0.4 * size as equity,
        0.6 * size as total_liabilities, 0.7 * size as current_assets, 0.5 * size as short_term_liabilities
    from split
    union all by name
    select krs, period_start, period_end, 'results' as part, 1.5 * size as sales, 0.06 * size as operating_profit,
        0.04 * size as net_profit
    from split
)

select * exclude (part), digest(part || min(krs) over ()) as document_id, 1 + row_number() over () as row_number from parts;

-- `krscore sync` follows every company that a home knows, so each has a full extract.
create table extract as
select *, digest('extract ' || krs) as document_id, getvariable('as_of') - 30 as retrieved_on
from (
    select company.*, registered_on, pkd, pkd_version from company join invented_company_facts using (krs)
    union all by name
    select company.* replace (new_krs as krs), since as registered_on from company join succession on old_krs = krs
);

-- Half of the companies have changed their name, seat or trade since they were registered.
create table company_facts as
select * exclude (last_end, version), least(registered_on + 900 * version, retrieved_on) as known_on,
    retrieved_on as extract_on, true as is_full_extract
from extract
cross join (values (0), (1)) as versions (version)
where version = 0 or one_in(2, krs)
union all by name
from invented_company_facts;

create table listed_filings as
select extract.document_id, krs, extract.nip, period_end, false as is_year_only, prepared_on + 14 as filed_on, filed_on as known_on
from all_filings
join extract using (krs)
where filed_on <= retrieved_on;

create table events as
select extract.document_id, krs, event, event_date, event_date + 30 as known_on
from invented_events
join extract using (krs)
union all by name
select document_id, krs, 'struck_off' as event, since + 10 as event_date from extract join succession on old_krs = krs
union all by name
select document_id, krs, 'transformation' as event, since as event_date, old_krs as predecessor_krs
from extract join succession on new_krs = krs
union all by name
select document_id, krs, 'enforcement' as event, retrieved_on - 400 as event_date from extract where one_in(25, 'warned' || krs);

-- A day's bulletin names about one company in 160.
create table bulletins as
select digest(day || min(krs)) as document_id, day, list(krs) as numbers
from (select krs, retrieved_on + days::integer as day from extract cross join range(30) as later (days))
where one_in(160, day || krs)
group by day;
