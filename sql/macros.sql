-- The few rules that several files share.

-- Approval is due six months after the period ends, and filing 15 days after that.
create temp macro filing_deadline(period_end) as (period_end + interval 6 month + interval 15 day)::date;

create temp macro year_before(period_end) as ((period_end + 1) - interval 1 year)::date;

create temp macro annual_factor(period_start, period_end) as
    if(abs(period_end - period_start + 1 - 365) > 15, 365 / (period_end - period_start + 1), 1);

-- A week's slack, for years of 52 or 53 weeks in a table that gives no start.
create temp macro follows_on(period_start, previous_end) as abs(period_start - previous_end - 1) <= 7;

create temp macro plain_letters(text) as replace(strip_accents(lower(trim(text))), 'ł', 'l');

-- A legal form, from its name or from a company's. Longer forms come first, because a limited
-- partnership's name holds that of its partner: "X sp. z o.o. sp. k.".
create temp macro legal_form_in(text) as (
    case
        when regexp_matches(text, 'komandytowo.{1,3}akcyjna|\bs\.? ?k\.? ?a\b') then 'S.K.A.'
        when regexp_matches(text, 'komandytowa|\bsp\.? ?k(om)?\b') then 'sp.k.'
        when regexp_matches(text, 'spolka jawna|\bsp\.? ?j\b') then 'sp.j.'
        when regexp_matches(text, 'spolka partnerska|\bsp\.? ?p\b') then 'sp.p.'
        when regexp_matches(text, 'z ogr(aniczona|\.) ?odp|\b(sp\.?|spolka) ?z\.? ?o\.? ?o\b') then 'sp. z o.o.'
        when regexp_matches(text, 'prosta spolka akcyjna|\bp\. ?s\. ?a\.?( w .*)?$') then 'P.S.A.'
        when regexp_matches(text, 'spolka akcyjna|\bs\.? ?a\.?( w .*)?$') then 'S.A.'
        when contains(text, 'spoldzielni') then 'spółdzielnia'
        when contains(text, 'fundacja') then 'fundacja'
        when contains(text, 'stowarzyszenie') then 'stowarzyszenie'
    end
);

-- The European Union's ceilings for turnover, rounded in złoty. Filings give no headcount.
create temp macro size_class_of(annual_sales, total_assets) as (
    case
        when greatest(annual_sales, total_assets) <= 9e6 then 'micro'
        when greatest(annual_sales, total_assets) <= 45e6 then 'small'
        when greatest(annual_sales, total_assets) <= 220e6 then 'medium'
        when greatest(annual_sales, total_assets) > 220e6 then 'large'
    end
);

create temp macro folder_of(source) as regexp_replace(source, '[^/!]*$', '');

-- A value of the company's previous statement. `statements` is stored in order, so this needs no sort,
-- which is ten times faster than a partitioned window. Use it before any join or filter.
create temp macro previous(value) as if(lag(company_id) over () = company_id, lag(value) over (), null);

-- One number that ranks what sources say about a company. A tuple would do, at several times the cost.
-- A rank and two days decide; then the content and the row, so that arrival never does.
create temp macro authority_of(rank, said_of, times_overwritten, known_on, document_id, row_number) as (
    (
        (rank::bigint << 60)
        | (coalesce(said_of - date '0001-01-01', 0)::bigint << 38)
        | (greatest(65535 - times_overwritten, 0)::bigint << 20)
        | coalesce(known_on - date '0001-01-01', 0)
    )::hugeint << 64
) + ((hash(document_id) >> 33)::bigint << 32) + coalesce(row_number, 0);

-- A gap in a table's totals, or 0. A table rounded to thousands may be off by as much.
create temp macro beyond_rounding(gap, total) as
    if(gap > if(total % 1000 = 0, least(2000, greatest(2, abs(total) / 1000)), 2), round(gap, 2), 0);
