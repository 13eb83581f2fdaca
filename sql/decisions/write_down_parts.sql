-- One row per portfolio, counterparty and band of lateness: the arithmetic of its suggested write-down.
select * exclude (is_current) from weighed_bands where is_current order by portfolio, company_id, band_rank
