-- One row per company: what models may read about it beside its statements.
select company_id, sector, sector_group, legal_form, exporter_class, ownership
from companies
