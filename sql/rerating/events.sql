-- One row per legal event of these companies.
from published.events semi join companies using (company_id)
