-- One row per file and doubt about which company it means.
with contradicted as (
    select id_records.*, id_conflicts.krs as given_krs, id_conflicts.nip as given_nip, evidence
    from id_records
    join id_conflicts using (krs, nip)
),

doubts as (
    select source, company_id, 'conflicting_ids' as code,
        format('It gives KRS {} with NIP {}, but {}. It is taken for company {}.', given_krs, given_nip, evidence, company_id)
            as detail
    from with_company(contradicted)
    union
    select source, filed_as, 'ambiguous_company',
        format('{} belongs to several companies, and no KRS number tells which. It is kept apart from them all.', filed_as)
    from id_records
    join (from aliases where company_id is null) on filed_as = best_id(krs, nip, other_id)
    where period_end is null
    union
    -- KRS numbers are issued in order, so a successor should have the higher one.
    select min(source), company_id, 'doubtful_succession',
        format(
            'KRS {} is taken for the successor of KRS {}, since they share a NIP. Its number is the older, so it may be mistyped.',
            company_id, predecessor_id
        )
    from (from lineage where is_inferred and company_id < predecessor_id)
    join id_records on krs = company_id
    group by company_id, predecessor_id
)

select source, company_id, 'warning' as severity, code, detail from doubts
