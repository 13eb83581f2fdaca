-- One row per NIP or other id that would be a company of its own, had no record tied it to a better id.
select filed_as, min(company_id) as company_id
from aliases
semi join (from id_claims where describes_company) on filed_as = best_id(krs, nip, other_id)
where company_id is not null
group by filed_as
