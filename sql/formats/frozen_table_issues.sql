-- One row per frozen table that counts, and that a rule matches.
select
    source,
    'rule_not_applied' as code,
    'An older krscore read it with flags that it did not record, so the rules cannot be added to them. Run once with those flags, or with --forget-flags.'
        as detail
from documents
semi join (from wanted_readings where is_frozen and has_rules) using (content_id)
