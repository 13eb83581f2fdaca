-- One row per company and period: the filing that counts.
select * exclude (standing, is_undecided, filed_as) from ranked_filings where standing = 1
