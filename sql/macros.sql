-- The rules that several files share.

-- Time

-- filing_deadline(period_end) is compiled from pipeline/catalogue/deadlines.yaml. So is nominal_deadline(), which is
-- the same day before it is moved off a weekend or a holiday.

create temp macro days_late(filed_on, period_end) as
    if(filed_on is null, null, greatest(filed_on - filing_deadline(period_end), 0))::integer;

-- Whether the period that an extract lists is this one, given that both end in the same year.
create temp macro is_listed_period(listed_end, is_year_only, period_end) as
    is_year_only or abs(listed_end - period_end) <= 7;

create temp macro year_before(period_end) as ((period_end + 1) - interval 1 year)::date;

-- As a table gives a period by its year alone.
create temp macro is_bare_year(period_start, period_end) as
    period_start is null and month(period_end) = 12 and day(period_end) = 31;

-- Scales a period's flows to a year, if it is over 15 days longer or shorter than one. A few weeks say
-- little about a year: under a quarter counts as a quarter, and under four weeks is not scaled at all.
create temp macro annual_factor(period_start, period_end) as if(
    abs(period_end - period_start + 1 - 365) > 15 and period_end - period_start + 1 >= 28,
    365 / greatest(period_end - period_start + 1, 89),
    1
);

-- Whether a period starts where another ended. A week's slack allows for years of 52 or 53 weeks.
create temp macro follows_on(period_start, previous_end) as abs(period_start - previous_end - 1) <= 7;

-- Identity

-- The id under which a record was filed: the best that it gives.
create temp macro best_id(krs, nip, other_id) as coalesce(krs, nip, other_id);

-- Adds `company_id` to rows that have `krs`, `nip`, `other_id` and `on_day`, and blanks a number that was
-- overruled. This is the one place where ids become a company. A NIP stands for its holder on that day.
create temp macro with_company(records) as table
    select
        coalesce(aliases.company_id, settled_id, best_id(record.krs, record.nip, other_id)) as company_id,
        record.* replace (
            if(settled_id = record.nip, null, record.krs) as krs,
            if(settled_id = record.krs, null, record.nip) as nip
        )
    from query_table(records) as record
    left join (select krs, nip, settled_id from id_conflicts) as conflict
        on conflict.krs = record.krs and conflict.nip = record.nip
    left join aliases
        on aliases.filed_as = coalesce(settled_id, best_id(record.krs, record.nip, other_id))
        and on_day >= held_from and on_day < held_until;

-- The warnings for `records` whose ids contradict each other, and for those of `undated` whose id several companies had.
create temp macro doubtful_ids(records, undated) as table
    with contradicted as (
        select source, krs, nip, other_id, on_day, krs as given_krs, nip as given_nip, evidence
        from query_table(records)
        join id_conflicts using (krs, nip)
    )
    select source, company_id, 'warning' as severity, 'conflicting_ids' as code,
        format('It gives KRS {} with NIP {}, but {}. It is taken for company {}.', given_krs, given_nip, evidence, company_id)
            as detail
    from with_company(contradicted)
    union
    select source, filed_as, 'warning', 'ambiguous_company',
        format('{} belongs to several companies, and no KRS number tells which. It is kept apart from them all.', filed_as)
    from query_table(undated)
    join (from aliases where company_id is null) on filed_as = best_id(krs, nip, other_id);

create temp macro has_valid_check_digit(nip) as
    list_sum(list_transform([6, 5, 7, 2, 3, 4, 5, 6, 7], lambda weight, place: weight * nip[place]::int)) % 11
    = nip[10]::int;

-- An aggregate: the value on which all rows agree, or NULL. An id seen with two companies stands for neither.
create temp macro the_only(value) as if(min(value) = max(value), min(value), null);

create temp macro is_failure(event) as list_contains(getvariable('failure_events'), event);

create temp macro is_warning(event) as event in getvariable('lasting_warnings') or event in getvariable('passing_warnings');

create temp macro may_be_several(event) as event in getvariable('several_at_once');

-- Facts about a company

-- One row per PKD code in the rows: its sector, by the longest start of a code that `sectors` lists.
create temp macro sectors_of(records) as table
    select distinct on (pkd) pkd, sector, sector_group
    from (select distinct pkd from query_table(records))
    join sectors on starts_with(pkd, code)
    order by pkd, length(code) desc;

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

create temp macro legal_form_of(stated_form, name) as
    coalesce(legal_form_in(plain_letters(coalesce(stated_form, name))), lower(stated_form));

-- The proceedings that the law makes a company add to the end of its name. Elsewhere the words mean nothing,
-- and neither do they after "help", "advice" and the like in a name without a legal form.
create temp macro proceedings_in(name) as (
    case regexp_extract(
        regexp_replace(plain_letters(name), '\b(pomoc|dorad|wspar)\w* w \w+$', ''),
        '\bw (upadlosci|restrukturyzacji|likwidacji)( likwidacyjnej| ukladowej| z mozliwoscia zawarcia ukladu)?'
            || '(\W+z siedziba .*)?\W*$',
        1
    )
        when 'upadlosci' then 'bankruptcy'
        when 'restrukturyzacji' then 'restructuring'
        when 'likwidacji' then 'liquidation'
    end
);

-- A name up to its legal form, in bare letters, for telling whether two records mean one company.
create temp macro core_of(name) as nullif(
    regexp_replace(
        regexp_replace(plain_letters(name), '\W(spolka|sp\.|sp z|s\. ?a\b|sa$|p\.s\.a|prosta spolka).*', ''),
        '[^a-z0-9]', '', 'g'
    ),
    ''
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

-- Ranks what sources say about a company: the highest wins. In order: the kind of source, the day that it
-- describes, not having been saved over, the day it became known; then the content and the row, to break
-- ties. They are packed into one integer, because comparing tuples is several times slower.
create temp macro authority_of(rank, said_of, times_overwritten, known_on, content_id, row_number) as (
    (
        (rank::bigint << 60)
        | (coalesce(said_of - date '0001-01-01', 0)::bigint << 38)
        | (greatest(65535 - times_overwritten, 0)::bigint << 20)
        | coalesce(known_on - date '0001-01-01', 0)
    )::hugeint << 64
) + ((hash(content_id) >> 33)::bigint << 32) + coalesce(row_number, 0);

-- Statements

create temp macro folder_of(source) as regexp_replace(source, '[^/!]*$', '');

-- A table may hold 1E-305, and dividing by that overflows. Nothing so small is an amount.
create temp macro without_dust(amount) as if(abs(amount) < 1e-9, 0, amount);

-- A gap in a table's totals, or 0 if rounding explains it: 2 zł, or up to 2,000 zł in whole thousands.
create temp macro beyond_rounding(gap, total) as
    if(gap > if(total % 1000 = 0, least(2000, greatest(2, abs(total) / 1000)), 2), round(gap, 2), 0);

create temp macro table_balance_gap(assets, equity, liabilities, other_side) as
    beyond_rounding(greatest(abs(assets - equity - liabilities), abs(assets - other_side)), assets);

-- NULL for a total of zero, if other lines show that it should be more than rounding.
create temp macro unless_contradicted(total, evidence, size) as
    if(total = 0 and beyond_rounding(abs(evidence), size) > 0, null, total);

-- A remainder is evidence only as far as the statement fails to add up. Otherwise other items make it up.
create temp macro explaining(gap, remainder) as if(remainder > 0, least(gap, remainder), 0);

-- Equal, or one is the other rounded to whole złoty or thousands.
create temp macro is_same_amount(a, b) as (
    abs(a - b) < 0.005
    or (abs(a - b) < 1 and (a % 1 = 0 or b % 1 = 0))
    or (abs(a - b) <= 500 and (a % 1000 = 0) <> (b % 1000 = 0))
);

-- Whether two versions of a part agree on every line that both have. Rounding never excuses 1% of the whole.
create temp macro are_same_amounts(these, those) as coalesce(
    list_bool_and(list_transform(
        these,
        lambda amount, place: case
            when amount = those[place] or amount + those[place] is null then true
            when is_same_amount(amount, those[place])
                then abs(amount - those[place]) <= greatest(1, list_max(list_concat(these, those)) / 100)
            else false
        end
    )),
    true
);

create temp macro owes_over_assets(liabilities, provisions, to_related_parties, assets) as
    round(liabilities - provisions - to_related_parties - assets, 2) > 0;

-- NULL for a line that cannot be right: it is negative, or more than the total that it is part of.
create temp macro if_possible(line, total) as if(line < 0 or line > 1.01 * abs(total) + 2, null, line);

-- What each part of a statement needs to stand by itself.
create temp macro has_balance_totals(assets, equity, liabilities) as list_count([assets, equity, liabilities]) > 1;
create temp macro has_results_totals(sales, profit) as sales + profit is not null;

-- A value of the company's previous statement, or NULL for its first.
--
-- `statements` is stored in order of company and period, and DuckDB keeps that order while it only scans
-- and computes columns. So `lag() over ()` reads the row before without sorting, ten times faster than a
-- partitioned window. A join, grouping or filter may reorder or drop rows: use this before any of them.
-- The compiled history ratios and `warning_signs` rely on the same order. Only family tables may use it, since
-- a night puts the companies that it has built again at the end.
create temp macro previous(value) as if(lag(company_id) over () = company_id, lag(value) over (), null);

-- Ratings

-- Enough for a creditor to go to court over, whether or not the company still trades.
create temp macro has_large_debts(liabilities, assets) as
    coalesce(liabilities >= 50000 or liabilities > greatest(assets, 5000), false);

create temp macro is_dormant(sales, operating_costs, net_profit, liabilities, assets) as
    sales = 0 and coalesce(operating_costs, 0) = 0 and coalesce(net_profit, 0) = 0
    and not has_large_debts(liabilities, assets);

-- The risk in a year is at least half of the year before's. That is judgement: the later years' models see
-- few of the weakest companies, since those have failed by then.
create temp macro next_years_risk(modelled, last_years) as greatest(coalesce(modelled, last_years), last_years / 2);

create temp macro a_year_more(pd, risk) as least(pd + (1 - pd) * risk, 1 + 0 * pd);

create temp macro risk_between(earlier_pd, later_pd) as if(earlier_pd < 1, (later_pd - earlier_pd) / (1 - earlier_pd), 0);

create temp macro is_in_grade(pd, pd_from, pd_to, grade_rank) as pd <= pd_to and (pd > pd_from or grade_rank = 1);

-- The register can be nearly two years late, and seldom says what came of a petition. So a single decision
-- stands for three years.
create temp macro is_standing_warning(event, event_date, ended_on, day) as ended_on is null and (
    event in getvariable('lasting_warnings')
    or (event in getvariable('passing_warnings') and event_date > day - interval 3 year)
);

-- Books

-- The sum of the amounts that are more than so many days late. NULL if the book does not say.
create temp macro later_than(days, lateness, amounts) as
    if(len(amounts) = 0, 0, list_sum(list_transform(amounts, lambda amount, place: if(lateness[place] > days, amount, 0))));

-- A credit balance puts nothing at risk.
create temp macro owed(exposure) as if(exposure < 0, 0, exposure);

create temp macro at_most(part, whole) as if(part is null, null, owed(least(part, whole)));

-- A row of `balances` as the bands of lateness that make up its exposure.
create temp macro in_bands(exposure, past_due, over_30, over_60, over_90, over_180, over_365) as [
    {'band_rank': 1, 'band': 'not_due', 'amount': exposure - past_due},
    {'band_rank': 2, 'band': 'over_0', 'amount': past_due - over_30},
    {'band_rank': 3, 'band': 'over_30', 'amount': over_30 - over_60},
    {'band_rank': 4, 'band': 'over_60', 'amount': over_60 - over_90},
    {'band_rank': 5, 'band': 'over_90', 'amount': over_90 - over_180},
    {'band_rank': 6, 'band': 'over_180', 'amount': over_180 - over_365},
    {'band_rank': 7, 'band': 'over_365', 'amount': over_365},
    {'band_rank': 8, 'band': 'unknown', 'amount': if(past_due is null, exposure, null)}
];

create temp macro is_material(late, exposure) as
    coalesce(late > getvariable('past_due_above') and late > getvariable('past_due_share') * exposure, false);

-- Accounting systems write 0 for no limit.
create temp macro is_over_limit(exposure, credit_limit) as coalesce(credit_limit > 0 and exposure > credit_limit, false);

-- An aggregate: "500.00 CHF, 20.00 USD".
create temp macro in_currencies(amount, currency) as string_agg(format('{:.2f} {}', amount, currency), ', ' order by currency);

-- Decisions

create temp macro down_to_two_digits(amount) as
    rpad(left(floor(amount)::hugeint::varchar, 2), length(floor(amount)::hugeint::varchar)::integer, '0')::double;

create temp macro shifted_odds(pd, intercept, slope) as
    if(pd > 0 and pd < 1, 1 / (1 + exp(-intercept - slope * ln(pd / (1 - pd)))), pd);

-- The gate

create temp macro budget(total, share) as greatest(getvariable('always_allowed'), floor(total * share))::bigint;

create temp macro is_unbalanced(total_assets, equity, total_liabilities) as
    abs(total_assets - equity - total_liabilities) > greatest(2, abs(total_assets) / 100);

create temp macro are_possible(pd_1y, pd_2y, pd_3y) as 0 <= pd_1y and pd_1y <= pd_2y and pd_2y <= pd_3y and pd_3y <= 1;

create temp macro has_grade_against_status(status, pd_1y, grade) as
    (status in ('rated', 'stale', 'financial_sector')) <> (pd_1y is not null and grade is not null);

-- Which statement a filed line or a layout belongs to.
create temp macro statement_of(code) as case
    when code ^@ 'Bilans' then 'balance'
    when code ^@ 'RZiS' then 'results'
    when code ^@ 'RachPrzeplywow' then 'cash_flow'
    else 'equity_changes'
end;

-- A hash as a signed number, which is all that the history and BI drivers take.
create temp macro digest_of(hashed) as (hashed >> 1)::bigint;
